;;; SRFI 125: intermediate hash tables. What it shares with SRFI 69 is there.

(define (make-hash-table kind . options)
  (when (any (lambda (option) (memq option '(weak-keys weak-values ephemeral-keys ephemeral-values))) options)
    (%unspecified "when a weak table loses its entries"))
  (if (srfi-128:comparator? kind)
      (table:make (srfi-128:comparator-equality-predicate kind) (srfi-128:comparator-hash-function kind))
      (table:make kind (and (pair? options) (procedure? (car options)) (car options)))))

;; The SRFI lets the result be immutable. Ours is not, since some programs change it.
(define (hash-table comparator . keys-and-values)
  (let ((table (make-hash-table comparator)))
    (apply hash-table-set! table keys-and-values)
    table))

(define (hash-table-unfold stop? mapper successor seed . options)
  (do ((table (apply make-hash-table options)) (seed seed (successor seed)))
      ((stop? seed) table)
    (let-values (((key value) (mapper seed))) (table:put! table key value))))

(define (alist->hash-table alist . options) (srfi-69:%fill (apply make-hash-table options) alist))
(define (hash-table-contains? table key) (table:contains? table key))
(define (hash-table-empty? table) (= (%table-size table) 0))
(define (hash-table-mutable? table) (%table-mutable? table))

(define (hash-table=? comparator a b)
  (and (= (%table-size a) (%table-size b))
       (every (lambda (entry)
                (let ((other (table:find b (car entry))))
                  (and other (srfi-128:=? comparator (cdr entry) (cdr other)))))
              (%table-entries a))))

(define (hash-table-set! table . keys-and-values)
  (do ((rest keys-and-values (cddr rest))) ((null? rest))
    (table:put! table (car rest) (cadr rest))))

(define (hash-table-delete! table . keys) (count (lambda (key) (table:delete! table key)) keys))

(define (hash-table-intern! table key failure)
  (srfi-69:hash-table-ref table key (lambda () (let ((value (failure))) (table:put! table key value) value))))

(define (hash-table-pop! table)
  (table:note-order table)
  (let ((entry (or (%table-first table) (%range-error 'hash-table-pop! "the table is empty"))))
    (table:remove! table entry)
    (values (car entry) (cdr entry))))

(define (hash-table-clear! table) (%table-clear! table))
(define (hash-table-entries table) (values (table:keys table) (table:data table)))
(define (hash-table-find procedure table failure) (or (any (table:on-entry procedure) (table:entries table)) (failure)))
(define (hash-table-count keep? table) (table:count table keep?))

;; Some implementations take a comparator for the result before the table.
(define (hash-table-map procedure source #:optional table)
  (let ((copy (if table (hash-table-union! (make-hash-table source) table) (%table-copy source #t #t))))
    (hash-table-map! (lambda (key value) (procedure value)) copy)
    copy))

;; These take the table first too, as SRFI 69 does.
(define (hash-table-for-each a b) (if (%table? a) (table:walk a b) (table:walk b a)))
(define (hash-table-walk a b) (hash-table-for-each a b))
(define (hash-table-fold a b c) (if (%table? a) (table:fold a b c) (table:fold c a b)))

(define (hash-table-map! procedure table)
  (table:check-mutable table)
  (for-each (lambda (entry) (set-cdr! entry (procedure (car entry) (cdr entry)))) (table:entries table)))

(define (hash-table-map->list procedure table) (table:map->list table procedure))

(define (hash-table-prune! drop? table)
  (%remove-if! table (table:on-entry drop?) (table:entries table))
  (if #f #f))

(define (%remove-if! table drop? entries)
  (for-each (lambda (entry) (when (drop? entry) (table:remove! table entry))) entries)
  table)

(define (hash-table-copy table #:optional mutable?) (%table-copy table mutable? #t))
(define (hash-table-empty-copy table) (%table-copy table #t #f))
(define (hash-table-union! table other) (srfi-69:%fill table (%table-entries other)))
(define (hash-table-merge! table other) (hash-table-union! table other))

(define (hash-table-intersection! table other)
  (%remove-if! table (lambda (entry) (not (table:find other (car entry)))) (%table-entries table)))

(define (hash-table-difference! table other)
  (%remove-if! table (lambda (entry) (table:find other (car entry))) (%table-entries table)))

(define (hash-table-xor! table other)
  (for-each (lambda (entry) (unless (table:delete! table (car entry)) (table:add! table (car entry) (cdr entry))))
            (%table-entries other))
  table)
