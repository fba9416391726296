;; Systems: guile chez
(import (except (rnrs) string-hash string-ci-hash) (srfi :69))
(define (sample) (alist->hash-table '(((1 "a") . x) (2.5 . y))))
(let ((t (sample))) (list (hash-table? t) (hash-table? '()) (hash-table-size t) (hash-table-ref t (list 1 "a")) (hash-table-ref t 0 list))) ; => (#t #f 2 x ())
(hash-table-ref (sample) 0) ; !! index-out-of-range
(let* ((t (sample)) (u (hash-table-copy t))) (hash-table-delete! t 2.5) (list (hash-table-exists? t 2.5) (hash-table-ref/default u 2.5 #f))) ; => (#f y)
(let ((t (make-hash-table string-ci=? string-ci-hash))) (hash-table-set! t "a" 1) (hash-table-set! t "A" 2) (hash-table-values t)) ; => (2)
(let ((t (make-hash-table eq?))) (hash-table-set! t (list 1) 1) (hash-table-ref/default t (list 1) 'none)) ; => none
(let ((t (make-hash-table))) (do ((i 0 (+ i 1))) ((= i 500)) (hash-table-set! t i i) (hash-table-delete! t (- i 3))) (hash-table-size t)) ; => 3
(hash-table-ref (hash-table-merge! (sample) (alist->hash-table '((z . 1)))) 'z) ; => 1
(hash-table-keys (sample)) ; ?? ((1 "a") 2.5)
(hash-table-fold (sample) (lambda (k v s) (cons v s)) '()) ; ?? (y x)
(= (hash "a") (hash (string #\a))) ; ?? #t
