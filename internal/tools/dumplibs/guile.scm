;; Prints the exports of the modules that Guile ships, in the form that main.go reads.
(use-modules (ice-9 ftw) (srfi srfi-1) (system vm program))

(define (range required optional rest?)
  (cond (rest? (simple-format #f "~a+" required))
        (else (simple-format #f "~a-~a" required (+ required optional)))))

(define (clause-range clause)
  (range (length (assq-ref clause 'required))
         (length (assq-ref clause 'optional))
         (or (assq-ref clause 'rest)
             (assq-ref clause 'allow-other-keys?)
             (pair? (assq-ref clause 'keyword)))))

;; The keywords are listed only where the procedure takes no others, and nothing else beside them.
(define (describe-clauses clauses)
  (let* ((clause (car clauses)) (keywords (map car (assq-ref clause 'keyword))))
    (if (or (null? keywords) (pair? (cdr clauses)) (assq-ref clause 'rest) (assq-ref clause 'allow-other-keys?))
        (string-join (map clause-range clauses) ",")
        (apply string-append
               (range (length (assq-ref clause 'required)) (length (assq-ref clause 'optional)) #f)
               (map object->string keywords)))))

(define (describe-procedure proc)
  (cond ((parameter? proc) "0-1")
        ((procedure-with-setter? proc) (describe-procedure (procedure proc)))
        ((not (program? proc)) "procedure") ; a generic or another applicable struct
        ((primitive-code? (program-code proc)) (apply range (procedure-minimum-arity proc)))
        (else (let ((clauses (false-if-exception (program-arguments-alists proc))))
                (if (pair? clauses)
                    (describe-clauses clauses)
                    "procedure")))))

;; A macro that yields a procedure as a bare identifier only inlines that procedure.
(define (describe name variable interface)
  (let ((value (and (variable-bound? variable) (variable-ref variable))))
    (cond ((procedure? value) (describe-procedure value))
          ((not (macro? value)) "value")
          (else (let ((module (make-module)))
                  (module-use! module interface)
                  (catch #t
                    (lambda ()
                      (let ((value (eval name module)))
                        (if (procedure? value) (describe-procedure value) "value")))
                    (lambda _ "syntax")))))))

(define out (current-output-port))

(define (dump name)
  (let ((interface (resolve-interface name))
        (seen (make-hash-table)))
    (define own (make-hash-table))
    (module-for-each (lambda (symbol variable) (hashq-set! own variable #t)) (resolve-module name))
    (let walk ((part interface))
      (for-each
       (lambda (export)
         (unless (hashq-ref seen (car export))
           (hashq-set! seen (car export) #t)
           (simple-format out "@\t~a\t~a\t~a\t~a\t~a\n" name (symbol->string (car export))
                          (object-address (cdr export))
                          (if (hashq-ref own (cdr export)) "own" "imported")
                          (describe (car export) (cdr export) interface))))
       (module-map cons part))
      (for-each walk (module-uses part)))))

(define (declared-name file)
  (let ((form (false-if-exception (call-with-input-file file read))))
    (and (pair? form)
         (memq (car form) '(define-module library define-library))
         (filter symbol? (cadr form)))))

(define (shipped-modules)
  (let ((files '()))
    (ftw (%library-dir)
         (lambda (file stat flag)
           (when (string-suffix? ".scm" file) (set! files (cons file files)))
           #t))
    (filter-map declared-name (sort files string<?))))

(simple-format out "release\tGuile ~a\n" (version))
(dump '(guile))
;; Its file starts with another form. The modules of other languages change the process.
(dump '(rnrs))
(for-each (lambda (name) (false-if-exception (dump name)))
          (remove (lambda (name) (and (eq? (car name) 'language) (memq (cadr name) '(elisp ecmascript))))
                  (delete '(rnrs) (shipped-modules))))
