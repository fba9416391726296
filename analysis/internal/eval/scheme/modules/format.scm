;;; The ways in which the libraries' format procedures take their destination.

;; The destination is #f for a string, #t for the current port, or a port.
(define (to style destination template arguments)
  (unless (and (or (boolean? destination) (port? destination)) (string? template))
    (%unsupported "these arguments of format"))
  (%format style (if (eq? destination #t) (current-output-port) destination) template arguments))

(define (to-optional style first others)
  (cond ((string? first) (%format style #f first others))
        ((null? others) (%type-error 'format "a template string" first))
        (else (to style first (car others) (cdr others)))))

(define (srfi-28 template . arguments) (%format 'srfi-28 #f template arguments))
(define (srfi-48 first . others) (to-optional 'srfi-48 first others))
(define (simple destination template . arguments) (to 'simple destination template arguments))
(define (mit destination template . arguments) (to 'mit destination template arguments))

;; It returns #t after writing to a port.
(define (ice-9 destination template . arguments)
  (let ((result (to 'ice-9 destination template arguments)))
    (if destination #t result)))
