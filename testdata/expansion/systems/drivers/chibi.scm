;; Chibi cannot safely escape from an error in a macro, so each case gets a copy of the process.
(import (scheme small) (only (chibi process) fork waitpid) (only (meta) define-library)
        (only (chibi) let-optionals* er-macro-transformer sc-macro-transformer rsc-macro-transformer
              make-syntactic-closure current-environment))
(define environment (current-environment))
(define (run file)
  (flush-output-port)
  (let ((child (fork)))
    (if (zero? child)
        (begin (load file environment) (flush-output-port) (emergency-exit 0))
        (unless (zero? (cadr (waitpid child 0))) (display "!refused")))))
