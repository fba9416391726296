;;; Chez Scheme's own procedures.

(define (format first . others) (format:to-optional 'chez first others))
(define (printf template . arguments) (format:to 'chez #t template arguments))
(define (fprintf port template . arguments) (%format 'chez (or port 'none) template arguments))

(define (errorf who template . arguments) (rnrs-conditions:error who (apply format #f template arguments)))

;;; What macros ask about the system that they are compiled by

(define (scheme-version-number) (%unspecified "the release of the system") (values 9 5 8))
(define (optimize-level) (%unspecified "the level of optimization") 2)

;;; Hash tables

(define (hashtable-values table) (list->vector (table:data table)))
(define (hashtable-cells table) (list->vector (table:entries table)))
(define (hashtable-cell table key default) (or (table:find table key) (table:add! table key default)))
(define (eq-hashtable? object) (and (table:table? object) (eq? (table:equivalence object) eq?)))
(define (%eq table) (if (eq-hashtable? table) table (%type-error "hash table" "an eq? table" table)))
(define (eq-hashtable-ref table key default) (table:ref (%eq table) key default))
(define (eq-hashtable-set! table key value) (table:put! (%eq table) key value))
(define (eq-hashtable-contains? table key) (table:contains? (%eq table) key))
(define (eq-hashtable-delete! table key) (rnrs-hashtables:hashtable-delete! (%eq table) key))
(define (eq-hashtable-update! table key procedure default) (table:update! (%eq table) key procedure default))
(define (eq-hashtable-cell table key default) (hashtable-cell (%eq table) key default))
(define (make-hash-table) (table:make eq? #f))
(define (hash-table-map table procedure) (table:map->list (%eq table) procedure))
(define (hash-table-for-each table procedure) (table:walk (%eq table) procedure))

;;; Lists

(define (atom? object) (not (pair? object)))
(define (andmap test first . others) (apply rnrs-base:for-all test first others))
(define (ormap test first . others) (apply rnrs-base:exists test first others))
(define (enumerate items) (iota (length items)))

(define (%substitute same? new old tree)
  (let walk ((tree tree))
    (cond ((same? tree old) new)
          ((pair? tree) (cons (walk (car tree)) (walk (cdr tree))))
          (else tree))))

(define (subst new old tree) (%substitute equal? new old tree))
(define (substv new old tree) (%substitute eqv? new old tree))
(define (substq new old tree) (%substitute eq? new old tree))

;;; Numbers and bytevectors

(define (fx= a . others) (apply rnrs-arithmetic:fx=? a (if (null? others) (list a) others)))
(define (fx< a b . others) (apply rnrs-arithmetic:fx<? a b others))
(define (fx> a b . others) (apply rnrs-arithmetic:fx>? a b others))
(define (fx<= a b . others) (apply rnrs-arithmetic:fx<=? a b others))
(define (fx>= a b . others) (apply rnrs-arithmetic:fx>=? a b others))
(define (fx1+ n) (rnrs-arithmetic:fx+ n 1))
(define (fx1- n) (rnrs-arithmetic:fx- n 1))
(define (nonnegative? x) (>= x 0))
(define (nonpositive? x) (<= x 0))
(define (ratnum? object) (and (rational? object) (exact? object) (not (integer? object))))

;; A byte may be signed.
(define (bytevector . bytes)
  (apply standard:bytevector (map (lambda (byte) (if (and (exact-integer? byte) (<= -128 byte -1)) (+ byte 256) byte)) bytes)))

;; A first of four arguments asks for a critical section, which makes no difference here.
(define (dynamic-wind . arguments) (apply standard:dynamic-wind (if (= (length arguments) 4) (cdr arguments) arguments)))
