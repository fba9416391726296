(define-module (hex) #:export (hex) #:use-module (ice-9 format))
(define (hex n) (format #f "~2,'0x" n))
