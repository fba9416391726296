;; Prints Gambit's global environment in the form that main.go reads, without the names in a
;; namespace, such as ##car.
;;
;; A compiled procedure tells how many parameters it has, but not which are optional. So it is called
;; with each count of a useless object, to see which counts it refuses.

(define-type useless)

;; A call of these would leave, wait, or touch the terminal, a file or the network.
(define never-called
  '(address-infos break emergency-exit exit help make-tls-context open-udp primordial-exception-handler step
    tcp-service-unregister! thread-mailbox-extract-and-rewind thread-mailbox-next thread-receive udp-read-u8vector))

(define (outcome proc count)
  (with-exception-catcher
   (lambda (e)
     (cond ((keyword-expected-exception? e) 'keywords)
           ((and (wrong-number-of-arguments-exception? e)
                 (eq? proc (wrong-number-of-arguments-exception-procedure e)))
            'refused)
           (else 'taken)))
   (lambda ()
     (parameterize ((current-input-port (open-input-string "")) (current-output-port (open-output-string)))
       (apply proc (make-list count (make-useless)))
       'taken))))

(define (describe-procedure proc)
  (define (refuses? count) (eq? (outcome proc count) 'refused))
  (let* ((parameters (##subprocedure-nb-parameters proc))
         (least (let next ((count 0)) (if (and (< count parameters) (refuses? count)) (next (+ count 1)) count))))
    ;; Keyword arguments come in pairs, so one refusal proves no limit.
    (if (and (refuses? (+ parameters 1)) (refuses? (+ parameters 2)))
        (list least "-" parameters)
        (list least "+"))))

(define (describe name)
  (let ((value (##global-var-ref (##make-global-var name))))
    (cond ((not (procedure? value)) "value")
          ((##parameter? value) "0-1")
          ((or (##closure? value) (memq name never-called)) "procedure")
          (else (describe-procedure value)))))

(define (export name description)
  (if (not (memv #\# (string->list (symbol->string name))))
      (println "\n@\t(gambit)\t" name "\t-\town\t" (description))))

;; The variables of this script are interpreted procedures, or the list above.
(define (built-in? name)
  (and (##global-var? name)
       (let ((value (##global-var-ref (##make-global-var name))))
         (not (or (##unbound? value)
                  (eq? value never-called)
                  (and (procedure? value) (##interp-procedure? value)))))))

;; Slot 0 of the symbol table is a count. Each other starts a chain of symbols.
(define (all-symbols)
  (let next ((chains (cdr (vector->list (##symbol-table)))) (found '()))
    (cond ((null? chains) found)
          ((symbol? (car chains)) (next (cons (##vector-ref (car chains) 2) (cdr chains)) (cons (car chains) found)))
          (else (next (cdr chains) found)))))

(println "release\tGambit " (substring (system-version-string) 1 (string-length (system-version-string))))
(for-each (lambda (name) (if (built-in? name) (export name (lambda () (describe name))))) (all-symbols))
(let next ((scope (##vector-ref ##interaction-cte 0)))
  (if (not (##cte-top? scope))
      (begin (if (##cte-macro? scope) (export (##cte-macro-name scope) (lambda () "syntax")))
             (next (##cte-parent-cte scope)))))
