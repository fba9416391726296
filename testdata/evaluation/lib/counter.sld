(define-library (counter)
  (export next!)
  (import (scheme base) (scheme write))
  (begin
    (define count 0)
    (define (next!) (set! count (+ count 1)) count)
    (display "started\n")))
