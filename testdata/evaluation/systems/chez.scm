;; A case is a program on one line, and what hover shows of its last form. It runs in the real system.
(case "a" [("a") 1] [else 2]) ; => 1
(/ 2.0 0) ; => +inf.0
(define (ratio a n) (/ (inexact a) n)) (ratio 1 0) ; => +inf.0
(/ 2 0) ; fails
(number->string 255 16) ; => "FF"
(* 0 1.5) ; => 0
(vector-ref (vector 1 2) (exp 0)) ; => 2
(vector-ref (vector 1 2) (log 1)) ; => 1
(bytevector -1 255) ; => #u8(255 255)
(dynamic-wind #t (lambda () 1) (lambda () 2) (lambda () 3)) ; => 2
(define v (make-vector 2)) (+ 1 (vector-ref v 0)) ; withheld
(define v (make-vector 2)) (if (vector-ref v 0) 1 2) ; withheld
(define v (make-vector 2)) (vector-set! v 0 4) (+ 1 (vector-ref v 0)) ; => 5
(define-record-type point (fields x)) (equal? (make-point 1) (make-point 1)) ; => #f
(format "~a" (void)) ; withheld
(format "~a" 1e21) ; withheld
(format "~s ~a" '(a "b" #\c) 1.5) ; => "(a \"b\" #\\c) 1.5"
(sin 1.0) ; => 0.8414709848078965
