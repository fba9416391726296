(define-library (stack)
  (export push! peek twice)
  (import (prefix (scheme base) s:) (only (scheme base) begin)
          ;; Guile reads the next form in this library's scope.
          (only (guile) define-library import export))
  (begin
    (s:define-syntax first (s:syntax-rules () ((_ x) (s:car x))))
    (s:define (double x) (s:* 2 x))
    (s:define-syntax twice (s:syntax-rules () ((_ x) (double x))))
    (s:define-syntax push!
      (s:syntax-rules () ((_ place x) (s:set! place (s:cons x place)))))
    (s:define (peek stack) (s:when (s:pair? stack) (first stack)))))

(define-library (main)
  (import (scheme base) (scheme write) (stack))
  (begin
    (define (run)
      (let ((items '()))
        (push! items (twice 21))
        (peek items)))
    (write (run))))
