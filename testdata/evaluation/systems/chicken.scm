;; A case is a program on one line, and what hover shows of its last form. It runs in the real system.
(define (f #!key (a 1)) a) (f a: 2 a: 3) ; => 2
(define (f a #!optional b) a) (f 1 2 3) ; => 1
(string-length "héllo") ; => 6
(string-ref "é" 1) ; withheld
(substring "héllo" 0 6) ; withheld
(import (srfi 4)) (f64vector-length (make-f64vector 2 #f)) ; withheld
(define-record-type p (mk x) p? (x px)) (equal? (mk 1) (mk 1)) ; => #t
(number->string (/ 1.0 3)) ; withheld
(cos 0) ; => 1.0
(+ 1 (values 1 2)) ; => 2
