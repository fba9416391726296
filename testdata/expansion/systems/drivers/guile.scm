;; After a library form Guile would stay in that library.
(define (load-forms file)
  (call-with-input-file file
    (lambda (port)
      (do ((form (read-syntax port) (read-syntax port))) ((eof-object? form))
        (syntax-case form (library define-library)
          ((library . _) (eval form (current-module)))
          ((define-library . _) (eval form (current-module)))
          (_ (primitive-eval form)))))))
(define (run file)
  (catch #t
    (lambda ()
      (save-module-excursion
       (lambda ()
         (set-current-module (make-fresh-user-module))
         (load-forms (canonicalize-path file)))))
    (lambda error (display "!refused ") (write error))))
