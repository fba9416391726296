(define-module (counters)
  #:export (define-counter))

(define (step n) (+ n 1))
(define-syntax-rule (define-counter next)
  (begin (define count 0)
         (define (next) (set! count (step count)) count)))
(define-public (report x) (when x (write x) (newline)))

(define-module (client)
  #:use-module (counters))

(define-counter tick)
(tick)
(report (tick))
