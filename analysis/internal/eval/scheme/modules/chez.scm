;;; Chez Scheme's own procedures.

(define (format first . others) (format:to-optional 'chez first others))
(define (printf template . arguments) (format:to 'chez #t template arguments))
(define (fprintf port template . arguments) (%format 'chez (or port 'none) template arguments))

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
