;; Systems: guile chez
(import (rnrs) (srfi :28))
(format "~a and ~s~%~~" "a" "b") ; => "a and \"b\"\n~"
(format "~a") ; !! arity
(format "~d" 1) ; !! unsupported
