;;; How a Session looks at the arguments of a built-in before it calls it.

(define (screened screen procedure)
  (lambda arguments
    (apply screen arguments)
    (apply procedure arguments)))
