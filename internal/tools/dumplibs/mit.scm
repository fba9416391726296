;; Prints MIT Scheme's global environment, with its usual options, in the form that main.go reads.
(for-each load-option '(format regular-expression synchronous-subprocess wt-tree *parser xml))

(define (describe-procedure proc)
  (if (or (entity? proc) (apply-hook? proc)) ; these dispatch, and may take more than they tell
      "procedure"
      (let ((arity (procedure-arity proc)))
        (if (procedure-arity-max arity)
            (string (procedure-arity-min arity) "-" (procedure-arity-max arity))
            (string (procedure-arity-min arity) "+")))))

(define (describe name)
  (case (environment-reference-type system-global-environment name)
    ((macro) "syntax")
    ((normal) (let ((value (environment-lookup system-global-environment name)))
                (if (procedure? value) (describe-procedure value) "value")))
    (else "value")))

(define (line . parts)
  (fresh-line)
  (for-each display parts)
  (newline))

(line "release\tMIT Scheme " (get-subsystem-version-string "Release"))
(for-each (lambda (name)
            (line "@\t(mit legacy runtime)\t" (symbol->string name) "\t-\town\t" (describe name)))
          (filter interned-symbol? (environment-bound-names system-global-environment)))
(exit 0)
