(define-library (counter user)
  (export next-twice!)
  (import (scheme base) (counter))
  (begin (define (next-twice!) (next!) (next!))))
