;;; What the hash tables of all libraries share. An entry is a pair of a key and a value.
;;; A table's info is a pair of its equivalence and its hash function, or #f for Guile's own tables.

;; The hash function may be #f. The usual equivalences need none.
(define (make same? hash)
  (%check-procedure 'make-hash-table same?)
  (when hash (%check-procedure 'make-hash-table hash))
  (%make-table (cond ((eq? same? eq?) 'eq)
                     ((eq? same? eqv?) 'eqv)
                     ((eq? same? equal?) 'equal)
                     ((eq? same? string=?) 'string)
                     (else 'custom))
               (cons same? (or hash (%hash-for same?)))))

(define (%hash-for same?)
  (cond ((eq? same? string-ci=?) string-ci-hash)
        ((eq? same? string=?) string-hash)
        ((eq? same? char-ci=?) srfi-128:char-ci-hash)
        ((eq? same? =) srfi-128:number-hash)
        (else hash)))

(define (table? object) (and (%table? object) (pair? (%table-info object))))
(define (equivalence table) (car (%table-info table)))
(define (hash-function table) (cdr (%table-info table)))

;; SRFI 69's hash functions may insist on a bound.
(define (%hash-of table key)
  (and (%table-custom? table)
       (let ((hash (hash-function table)))
         (%within (%state-while-hashing)
                  (lambda () (if (%accepts? hash 1) (hash key) (hash key 33554393)))))))

(define (find table key)
  (if (%table-custom? table)
      (assoc key (%table-bucket table (%hash-of table key)) (equivalence table))
      (%table-find table key)))

(define (add! table key value) (%table-add! table key value (%hash-of table key)))
(define (remove! table entry) (%table-remove! table entry (%hash-of table (car entry))))

(define (check-mutable table)
  (unless (%table-mutable? table) (%type-error "hash table" "a mutable table" table)))

(define (ref table key default)
  (let ((entry (find table key)))
    (if entry (cdr entry) default)))

(define (contains? table key) (pair? (find table key)))
(define (size table) (%table-size table))

(define (put! table key value)
  (check-mutable table)
  (let ((entry (find table key)))
    (if entry (set-cdr! entry value) (add! table key value))
    (if #f #f)))

;; Returns the entry that it removed, or #f.
(define (delete! table key)
  (check-mutable table)
  (let ((entry (find table key)))
    (when entry (remove! table entry))
    entry))

(define (update! table key procedure default) (put! table key (procedure (ref table key default))))

(define (note-order table)
  (when (> (%table-size table) 1) (%unspecified "the order of a hash table's entries")))

;; For a caller whose result shows the order. Others use %table-entries.
(define (entries table)
  (note-order table)
  (%table-entries table))

(define (keys table) (map car (entries table)))
(define (data table) (map cdr (entries table)))
(define (->alist table) (alist-copy (entries table)))
(define (on-entry procedure) (lambda (entry) (procedure (car entry) (cdr entry))))
(define (walk table procedure) (for-each (on-entry procedure) (entries table)))
(define (map->list table procedure) (map (on-entry procedure) (entries table)))
(define (count table keep?) (standard:count (on-entry keep?) (entries table)))

(define (fold table combine initial)
  (standard:fold (lambda (entry result) (combine (car entry) (cdr entry) result)) initial (entries table)))

;;; Hash functions

(define (hash object #:optional bound)
  (unless (%hashing?) (%unspecified "the value of a hash"))
  (if (and bound (not (eqv? bound 0)))
      (modulo (%hash object) (%natural 'hash bound))
      (%hash object)))

(define (typed-hash who wanted type? object bound)
  (if (type? object) (hash object bound) (%type-error who wanted object)))

(define (string-hash string #:optional bound) (typed-hash 'string-hash "a string" string? string bound))
(define (string-ci-hash string #:optional bound) (hash (string-foldcase string) bound))
(define (symbol-hash symbol #:optional bound) (typed-hash 'symbol-hash "a symbol" symbol? symbol bound))

;; An object that can change must keep its hash.
(define (hash-by-identity object #:optional bound)
  (hash (and (or (number? object) (symbol? object) (char? object)) object) bound))
