;; Libraries come first, and the rest is a top-level program.
(current-eval interpret)
(define (run file)
  (guard (error (#t (display "!refused ") (display-condition error)))
    (call-with-input-file file
      (lambda (port)
        (let next ((form (read port)) (program '()))
          (cond ((eof-object? form) (eval (cons 'top-level-program (reverse program))))
                ((and (pair? form) (eq? (car form) 'library)) (eval form) (next (read port) program))
                (else (next (read port) (cons form program)))))))))
