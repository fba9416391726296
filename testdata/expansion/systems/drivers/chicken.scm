;; CHICKEN has one top level, so each case gets a copy of the process.
(import (chicken process) (chicken condition) (chicken load))
(load-verbose #f)
(define (run file)
  (flush-output)
  (process-wait
   (process-fork
    (lambda ()
      (handle-exceptions error (begin (display "!refused ") (write (get-condition-property error 'exn 'message #f)))
        (load file))
      (flush-output)))))
