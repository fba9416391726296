;;; Guile's own procedures.

;;; Hash tables. The procedure, not the table, chooses the equivalence.

(define (make-hash-table #:optional (size 0)) (%natural 'make-hash-table size) (%make-table 'equal #f))
(define (hash-table? object) (and (%table? object) (not (%table-info object))))
(define (%own table) (if (hash-table? table) table (%type-error "hash table" "one of Guile's own tables" table)))
(define (%find kind table key) (%table-find (%table-as (%own table) kind) key))
(define (%ref kind table key default) (let ((entry (%find kind table key))) (if entry (cdr entry) default)))
(define (%handle! kind table key initial) (or (%find kind table key) (%table-add! table key initial)))
(define (%set! kind table key value) (set-cdr! (%handle! kind table key value) value) value)

(define (%remove! kind table key)
  (let ((entry (%find kind table key)))
    (when entry (%table-remove! table entry))
    entry))

;; The first mention of a key wins.
(define (%from-alist kind alist)
  (let ((table (make-hash-table)))
    (for-each (lambda (pair) (%handle! kind table (car pair) (cdr pair))) alist)
    table))

(define (hash-ref table key #:optional default) (%ref 'equal table key default))
(define (hash-set! table key value) (%set! 'equal table key value))
(define (hash-remove! table key) (%remove! 'equal table key))
(define (hash-get-handle table key) (%find 'equal table key))
(define (hash-create-handle! table key initial) (%handle! 'equal table key initial))
(define (alist->hash-table alist) (%from-alist 'equal alist))

(define (hashq-ref table key #:optional default) (%ref 'eq table key default))
(define (hashq-set! table key value) (%set! 'eq table key value))
(define (hashq-remove! table key) (%remove! 'eq table key))
(define (hashq-get-handle table key) (%find 'eq table key))
(define (hashq-create-handle! table key initial) (%handle! 'eq table key initial))
(define (alist->hashq-table alist) (%from-alist 'eq alist))

(define (hashv-ref table key #:optional default) (%ref 'eqv table key default))
(define (hashv-set! table key value) (%set! 'eqv table key value))
(define (hashv-remove! table key) (%remove! 'eqv table key))
(define (hashv-get-handle table key) (%find 'eqv table key))
(define (hashv-create-handle! table key initial) (%handle! 'eqv table key initial))
(define (alist->hashv-table alist) (%from-alist 'eqv alist))

(define (hash-clear! table) (%table-clear! (%own table)))
(define (hash-fold combine initial table) (table:fold (%own table) combine initial))
(define (hash-for-each procedure table) (table:walk (%own table) procedure))
(define (hash-for-each-handle procedure table) (for-each procedure (table:entries (%own table))))
(define (hash-map->list procedure table) (table:map->list (%own table) procedure))
(define (hash-count keep? table) (count (table:on-entry keep?) (%table-entries (%own table))))
(define (hash key size) (table:hash key size))
(define (hashq key size) (table:hash-by-identity key size))
(define (hashv key size) (table:hash-by-identity key size))

;;; Keywords

(define (keyword? object) (%keyword? object))
(define (symbol->keyword symbol) (%string->keyword (symbol->string symbol)))
(define (keyword->symbol keyword) (string->symbol (%keyword->string keyword)))

;;; Strings, where Guile departs from SRFI 13 or adds to it

;; These keep what lies outside the range.
(define (%converted convert! s range) (let ((copy (string-copy s))) (apply convert! copy range) copy))
(define (string-reverse s . range) (%converted srfi-13:string-reverse! s range))
(define (string-titlecase s . range) (%converted srfi-13:string-titlecase! s range))

;; These return the string.
(define (string-upcase! s . range) (apply srfi-13:string-upcase! s range) s)
(define (string-downcase! s . range) (apply srfi-13:string-downcase! s range) s)
(define (string-titlecase! s . range) (apply srfi-13:string-titlecase! s range) s)

(define (string-split s criterion)
  (let loop ((end (string-length s)) (parts '()))
    (let ((at (srfi-13:string-index-right s criterion 0 end)))
      (if at
          (loop at (cons (substring s (+ at 1) end) parts))
          (cons (substring s 0 end) parts)))))

;; A change to the result would show in the original.
(define (substring/shared s start . end)
  (%unspecified "whether a substring shares its characters")
  (apply substring s start end))

;; These return #t, where other implementations of the SRFI return an index.
(define (string= a b . ranges) (srfi-13:%on-parts 'string= string=? values a b ranges))
(define (string<> a b . ranges) (srfi-13:%on-parts 'string<> srfi-13:%differ? values a b ranges))
(define (string< a b . ranges) (srfi-13:%on-parts 'string< string<? values a b ranges))
(define (string> a b . ranges) (srfi-13:%on-parts 'string> string>? values a b ranges))
(define (string<= a b . ranges) (srfi-13:%on-parts 'string<= string<=? values a b ranges))
(define (string>= a b . ranges) (srfi-13:%on-parts 'string>= string>=? values a b ranges))
(define (string-ci= a b . ranges) (srfi-13:%on-parts 'string-ci= string=? srfi-13:%fold-case a b ranges))
(define (string-ci<> a b . ranges) (srfi-13:%on-parts 'string-ci<> srfi-13:%differ? srfi-13:%fold-case a b ranges))
(define (string-ci< a b . ranges) (srfi-13:%on-parts 'string-ci< string<? srfi-13:%fold-case a b ranges))
(define (string-ci> a b . ranges) (srfi-13:%on-parts 'string-ci> string>? srfi-13:%fold-case a b ranges))
(define (string-ci<= a b . ranges) (srfi-13:%on-parts 'string-ci<= string<=? srfi-13:%fold-case a b ranges))
(define (string-ci>= a b . ranges) (srfi-13:%on-parts 'string-ci>= string>=? srfi-13:%fold-case a b ranges))
