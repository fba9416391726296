;;; SRFI 69: basic hash tables.

(define (make-hash-table #:optional (same? equal?) hash . options)
  (unless (and (procedure? same?) (or (not hash) (procedure? hash)) (every exact-integer? options))
    (%unsupported "the options of make-hash-table"))
  (table:make same? hash))

;; The first mention of a key wins.
(define (alist->hash-table alist . options) (%fill (apply make-hash-table options) alist))

(define (%fill table alist)
  (for-each (lambda (pair) (unless (table:find table (car pair)) (table:add! table (car pair) (cdr pair)))) alist)
  table)

(define (hash-table? object) (table:table? object))
(define (hash-table-equivalence-function table) (table:equivalence table))
(define (hash-table-hash-function table) (table:hash-function table))

(define (hash-table-ref table key #:optional failure success)
  (let ((entry (table:find table key)))
    (cond (entry (if success (success (cdr entry)) (cdr entry)))
          (failure (failure))
          (else (%range-error 'hash-table-ref "there is no such key:" key)))))

(define (hash-table-ref/default table key default) (table:ref table key default))
(define (hash-table-set! table key value) (table:put! table key value))
(define (hash-table-delete! table key) (table:delete! table key) (if #f #f))
(define (hash-table-exists? table key) (table:contains? table key))

(define (hash-table-update! table key procedure #:optional failure success)
  (table:put! table key (procedure (hash-table-ref table key failure success))))

(define (hash-table-update!/default table key procedure default) (table:update! table key procedure default))
(define (hash-table-size table) (%table-size table))
(define (hash-table-keys table) (table:keys table))
(define (hash-table-values table) (table:data table))
(define (hash-table-walk table procedure) (table:walk table procedure))
(define (hash-table-fold table combine initial) (table:fold table combine initial))
(define (hash-table->alist table) (table:->alist table))
(define (hash-table-copy table) (%table-copy table #t #t))

(define (hash-table-merge! table other)
  (for-each (lambda (entry)
              (let ((own (table:find table (car entry))))
                (when (and own (not (eqv? (cdr own) (cdr entry))))
                  (%unspecified "which value hash-table-merge! keeps"))
                (table:put! table (car entry) (cdr entry))))
            (%table-entries other))
  table)

(define hash table:hash)
(define string-hash table:string-hash)
(define string-ci-hash table:string-ci-hash)
(define hash-by-identity table:hash-by-identity)
