(define-module (hex) #:export (hex))
(define (hex n) (format #f "~2,'0x" n))
