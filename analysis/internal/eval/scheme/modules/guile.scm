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

;;; Symbols and text

(define (symbol . characters) (string->symbol (list->string characters)))
(define (list->symbol characters) (string->symbol (list->string characters)))
(define (symbol-prefix-proc prefix) (lambda (symbol) (common:symbol-append prefix symbol)))
(define (make-symbol name) (common:gensym name))
(define (module-gensym #:optional (prefix "m") module) (common:gensym prefix))
(define (keyword-like-symbol->keyword symbol) (%string->keyword (string-copy (symbol->string symbol) 1)))
(define (substring/copy s start . end) (apply substring s start end))
(define (substring-move! from start end to at) (string-copy! to at from start end))
(define (object->string object #:optional (print write)) (common:call-with-output-string (lambda (port) (print object port))))

(define (%format-to-string template . arguments) (apply format:simple #f template arguments))

(define (string-replace-substring s old new)
  (when (string=? old "") (%unsupported "the replacement of an empty string"))
  (let loop ((start 0) (parts '()))
    (let ((at (%string-search s old start (string-length s))))
      (if at
          (loop (+ at (string-length old)) (cons* new (substring s start at) parts))
          (apply string-append (reverse (cons (substring s start) parts)))))))

;;; File names, as on a POSIX system

(define (file-name-separator? char) (char=? char #\/))
(define (absolute-file-name? name) (srfi-13:string-prefix? "/" name))
(define (%trim-slashes name) (srfi-13:string-trim-right name #\/))

(define (in-vicinity folder name)
  (string-append folder (if (or (string=? folder "") (srfi-13:string-suffix? "/" folder)) "" "/") name))

(define (dirname name)
  (let* ((trimmed (%trim-slashes name))
         (slash (srfi-13:string-index-right trimmed #\/))
         (folder (if slash (%trim-slashes (substring trimmed 0 slash)) "")))
    (cond ((not (string=? folder "")) folder)
          ((absolute-file-name? name) (string #\/))
          (else (string #\.)))))

(define (basename name #:optional (suffix ""))
  (let ((base (last (string-split (%trim-slashes name) #\/))))
    (cond ((string=? base "") (string-copy (if (string=? name "") "" "/")))
          ((not (srfi-13:string-suffix? suffix base)) base)
          ((string=? suffix base) (%unsupported "a suffix that is the whole name"))
          (else (srfi-13:string-drop-right base (string-length suffix))))))

;;; Numbers

(define (inf? x) (= (abs x) +inf.0))
(define (inf) +inf.0)
(define (nan) +nan.0)
(define (%exact x) (if (exact? x) x (%unsupported "this division of inexact numbers")))
(define (euclidean-quotient x y) (rnrs-base:div (%exact x) (%exact y)))
(define (euclidean-remainder x y) (- x (* y (euclidean-quotient x y))))
(define (euclidean/ x y) (values (euclidean-quotient x y) (euclidean-remainder x y)))
(define (ceiling-quotient x y) (ceiling (%exact (/ x y))))
(define (ceiling-remainder x y) (- x (* y (ceiling-quotient x y))))
(define (ceiling/ x y) (values (ceiling-quotient x y) (ceiling-remainder x y)))
(define (round-quotient x y) (round (%exact (/ x y))))
(define (round-remainder x y) (- x (* y (round-quotient x y))))
(define (round/ x y) (values (round-quotient x y) (round-remainder x y)))
(define (bit-extract n start end) (srfi-151:bit-field n start (+ start (%natural 'bit-extract (- end start)))))

;;; Other objects

(define (unspecified? object)
  (when (eq? object (if #f #f)) (%unspecified "the value of a procedure that is called for its effect"))
  (eq? object (if #f #f)))

(define (with-output-to-port port thunk) (parameterize ((current-output-port port)) (thunk)))
(define (with-input-from-port port thunk) (parameterize ((current-input-port port)) (thunk)))
(define (force-output . port) (apply flush-output-port port))
