;;; CHICKEN's own procedures.

(define (format first . others) (format:to-optional 'chicken first others))
(define (sprintf template . arguments) (format:to 'chicken #f template arguments))
(define (printf template . arguments) (format:to 'chicken #t template arguments))
(define (fprintf port template . arguments) (%format 'chicken (or port 'none) template arguments))

(define (get-keyword keyword items #:optional failure)
  (unless (%keyword? keyword) (%type-error 'get-keyword "a keyword" keyword))
  (let loop ((rest items))
    (cond ((null? rest) (and failure (failure)))
          ((eq? (car rest) keyword) (cadr rest))
          (else (loop (cddr rest))))))
