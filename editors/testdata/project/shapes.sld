(define-library (shapes)
  (export square-area)
  (import (scheme base))
  (begin
    ;; The area of a square.
    (define (square-area side) (* side side))))
