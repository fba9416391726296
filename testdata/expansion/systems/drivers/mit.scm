(define (run file)
  (call/cc
   (lambda (return)
     (with-exception-handler
      (lambda (error)
        (display "!refused ")
        (if (condition? error) (display (condition/report-string error)))
        (return #f))
      (lambda ()
        (parameterize ((param:suppress-loading-message? #t))
          (load file (extend-top-level-environment system-global-environment))))))))
