;; A case is a program on one line, and what hover shows of its last form. It runs in Chez Scheme.
(import (rnrs)) (list (/ 1.0 0) (/ 0.0 0)) ; => (+inf.0 +nan.0)
(import (rnrs)) (* 0 1.5) ; withheld
(import (rnrs)) (number->string 255 16) ; withheld
(import (rnrs)) (vector-ref (vector 1 2) (exp 0)) ; withheld
