;;; R7RS's procedures that work through a file of the scratch file system.

(define (call-with-input-file name procedure)
  (%check-procedure 'call-with-input-file procedure)
  (call-with-port (open-input-file name) procedure))

(define (call-with-output-file name procedure)
  (%check-procedure 'call-with-output-file procedure)
  (call-with-port (open-output-file name) procedure))

(define (with-input-from-file name thunk)
  (%check-procedure 'with-input-from-file thunk)
  (call-with-input-file name (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

(define (with-output-to-file name thunk)
  (%check-procedure 'with-output-to-file thunk)
  (call-with-output-file name (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

(define (load name #:optional (environment (interaction-environment)))
  (let ((port (open-input-file name)))
    (do ((form (read port) (read port)))
        ((eof-object? form))
      (eval form environment))))
