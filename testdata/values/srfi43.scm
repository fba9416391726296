(import (except (scheme base) vector-map) (only (srfi 43) vector-map))
;; This vector-map passes the index too, unlike the standard one.
(define (without-index) (vector-map (lambda (x) x) (make-vector 2 0))) ; warn: arity
(define (with-index) (vector-map (lambda (i x) (+ i 1)) (vector 'a 'b)))
