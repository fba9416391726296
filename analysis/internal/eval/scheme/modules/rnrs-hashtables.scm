;;; R6RS's hash tables.

(define (make-eq-hashtable #:optional (size 0)) (%natural 'make-eq-hashtable size) (table:make eq? #f))
(define (make-eqv-hashtable #:optional (size 0)) (%natural 'make-eqv-hashtable size) (table:make eqv? #f))

(define (make-hashtable hash same? #:optional size)
  (%check-procedure 'make-hashtable hash)
  (table:make same? hash))

(define (hashtable? object) (table:table? object))
(define (hashtable-size table) (%table-size table))
(define (hashtable-ref table key default) (table:ref table key default))
(define (hashtable-set! table key value) (table:put! table key value))
(define (hashtable-delete! table key) (table:delete! table key) (if #f #f))
(define (hashtable-contains? table key) (table:contains? table key))
(define (hashtable-update! table key procedure default) (table:update! table key procedure default))
(define (hashtable-copy table #:optional mutable?) (%table-copy table mutable? #t))
(define (hashtable-clear! table #:optional size) (%table-clear! table))
(define (hashtable-keys table) (list->vector (table:keys table)))
(define (hashtable-entries table) (values (hashtable-keys table) (list->vector (table:data table))))
(define (hashtable-equivalence-function table) (table:equivalence table))
(define (hashtable-mutable? table) (%table-mutable? table))

(define (hashtable-hash-function table)
  (let ((hash (table:hash-function table)))
    (and (not (eq? hash table:hash)) hash)))

(define (equal-hash object) (table:hash object))
(define string-hash table:string-hash)
(define string-ci-hash table:string-ci-hash)
(define symbol-hash table:symbol-hash)
