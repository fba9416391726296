;; Systems: chez
(import (except (rnrs) string-hash string-ci-hash) (only (srfi :128) make-default-comparator) (srfi :125))
(define c (make-default-comparator))
(define (table . alist) (alist->hash-table alist c))
(define (is? t . alist) (hash-table=? c t (apply table alist)))
(let ((t (table))) (hash-table-set! t 'a 1 "b" 2) (let ((n (hash-table-delete! t 'a 'z))) (list n (hash-table-ref t "b" #f list) (hash-table-empty? t)))) ; => (1 (2) #f)
(let ((t (table '(a . 1)))) (list (hash-table-intern! t 'a list) (hash-table-intern! t 'b list) (hash-table-contains? (hash-table c 1 2) 1))) ; => (1 () #t)
(hash-table-pop! (table '(a . 1))) ; => a 1
(hash-table-pop! (table)) ; !! index-out-of-range
(list (hash-table-find list (table '(a . 1)) list) (hash-table-map->list list (table '(a . 1))) (hash-table-fold list 0 (table '(a . 1)))) ; => ((a 1) ((a 1)) (a 1 0))
(list (is? (hash-table-union! (table '(a . 1)) (table '(a . 2) '(b . 3))) '(a . 1) '(b . 3)) (is? (hash-table-xor! (table '(a . 1)) (table '(a . 2) '(b . 3))) '(b . 3))) ; => (#t #t)
(list (is? (hash-table-intersection! (table '(a . 1) '(b . 2)) (table '(a . 2))) '(a . 1)) (is? (hash-table-difference! (table '(a . 1)) (table '(a . 2))))) ; => (#t #t)
(hash-table-size (hash-table-unfold zero? (lambda (i) (values i i)) (lambda (i) (- i 1)) 3 c)) ; => 3
(hash-table-set! (hash-table-copy (table) #f) 1 2) ; !! argument-type
(hash-table-entries (table '(a . 1) '(b . 2))) ; ?? (a b) (1 2)
