;; Reads lists of a module's name and some symbols. For each symbol that the module sees, prints its
;; sort: procedure or macro if it is written in Scheme, and value for anything but a procedure or
;; syntax. Primitives, core syntax and unbound names are left out.
(use-modules (ice-9 match) (system vm program))

(define (sort-of value)
  (cond ((macro? value) (and (memq (macro-type value) '(macro syntax-parameter)) 'macro))
        ((program? value) (and (not (primitive-code? (program-code value))) 'procedure))
        (else 'value)))

(let next ((request (read)))
  (match request
    (((? string? file) module . names)
     (let ((module (false-if-exception (resolve-module module #:ensure #f))))
       (for-each (lambda (name)
                   (let* ((variable (and module (false-if-exception (module-variable module name))))
                          (sort (and variable (variable-bound? variable) (sort-of (variable-ref variable)))))
                     (when sort
                       (format #t "\n= ~a ~a ~a\n" file (symbol->string name) sort))))
                 names))
     (next (read)))
    (_ #t)))
