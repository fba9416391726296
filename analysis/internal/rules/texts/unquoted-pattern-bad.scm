(use-modules (ice-9 match))
(define (value e) (match e ((+ a b) (list a b)) (_ e)))
