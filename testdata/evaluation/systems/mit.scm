;; A case is a program on one line, and what hover shows of its last form. It runs in the real system.
(list (number->string 0.5) (number->string 100.0)) ; => (".5" "100.")
(list (* 0 1.5) (/ 0 1.5) (exp 0)) ; => (0 0 1)
(define-record-type p (mk x) p? (x px)) (equal? (mk 1) (mk 1)) ; => #f
(symbol 'a "b" 1) ; => ab1
