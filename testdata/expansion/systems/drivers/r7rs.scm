;; A module of Guile's in which a program sees only what it imports.
(install-r7rs!)
(define (run file)
  (catch #t
    (lambda ()
      (let ((module (make-fresh-user-module)))
        (purify-module! module)
        (module-use! module (resolve-interface '(guile) #:select '(import define-library export begin)))
        (call-with-input-file (canonicalize-path file)
          (lambda (port)
            (do ((form (read-syntax port) (read-syntax port))) ((eof-object? form))
              (eval form module))))))
    (lambda error (display "!refused ") (write error))))
