;; Prints the exports of Chez Scheme's libraries, or of the SRFIs whose numbers are given, in the
;; form that main.go reads.
(define identities (make-eq-hashtable))

(define (identity proc)
  (cdr (hashtable-cell identities proc (hashtable-size identities))))

(define (describe-mask mask)
  (let loop ((count 0) (mask mask) (text ""))
    (cond ((= mask 0) text)
          ((= mask -1) (format "~a~a+" text count))
          (else (loop (+ count 1) (ash mask -1) (if (odd? mask) (format "~a~a," text count) text))))))

(define (dump library)
  (let ((env (environment library)))
    (for-each
     (lambda (name)
       (let ((value (guard (c (#t #f)) (list (eval name env)))))
         (printf "@\t~a\t~a\t" library (symbol->string name))
         (cond ((not value) (printf "syntax\town\tsyntax\n"))
               ((procedure? (car value))
                (printf "~a\town\t~a\n" (identity (car value))
                        (describe-mask (procedure-arity-mask (car value)))))
               (else (printf "value\town\tvalue\n")))))
     (library-exports library))))

(printf "release\t~a\n" (call-with-values scheme-version-number
                          (lambda parts (format "Chez Scheme ~{~a~^.~}" parts))))
(if (null? (command-line-arguments))
    (for-each dump (remove '(chezscheme csv7) (remove '(scheme csv7) (library-list))))
    (for-each (lambda (number) (dump `(srfi ,(string->symbol (string-append ":" number)))))
              (command-line-arguments)))
