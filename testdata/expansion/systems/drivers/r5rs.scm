;; A module of Guile's that has only the report's names. Its cond and case want else and => unbound.
(define (run file)
  (catch #t
    (lambda ()
      (let ((module (make-fresh-user-module)))
        (purify-module! module)
        (module-use! module (resolve-interface '(ice-9 r5rs)))
        (module-use! module (resolve-interface '(guile) #:select '(syntax-rules ... _ unquote unquote-splicing)))
        (call-with-input-file file
          (lambda (port)
            (do ((form (read port) (read port))) ((eof-object? form))
              (eval form module))))))
    (lambda error (display "!refused ") (write error))))
