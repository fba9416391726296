(define (from n) (cons-stream n (from free1)))
