;; Systems: chez
(import (except (rnrs) list-sort vector-sort vector-sort!) (srfi :132))
(define (car<? a b) (< (car a) (car b)))
(list (list-sort < '(3 1 2 5 4)) (list-stable-sort car<? '((1 b) (0 x) (1 a))) (list-sorted? < '(1 1 2)) (list-sorted? < '(2 1))) ; => ((1 2 3 4 5) ((0 x) (1 b) (1 a)) #t #f)
(list (list-merge car<? '((1 a) (3 a)) '((1 b) (2 b))) (list-delete-neighbor-dups = '(1 1 2 1))) ; => (((1 a) (1 b) (2 b) (3 a)) (1 2 1))
(list (vector-sort > '#(1 3 2)) (vector-sorted? < '#(9 1 2) 1) (vector-merge < '#(1 3) '#(2)) (vector-delete-neighbor-dups = '#(1 1 2))) ; => (#(3 2 1) #t #(1 2 3) #(1 2))
(let ((v (vector 9 3 2 1 0))) (vector-sort! < v 1 4) v) ; => #(9 1 2 3 0)
(let* ((v (vector 1 1 2 2)) (end (vector-delete-neighbor-dups! = v))) (list end (vector-ref v 1))) ; => (2 2)
(list (vector-find-median < '#(4 1 2 3) 0) (vector-find-median < '#(3 1 2) 0) (vector-find-median < '#() 'none)) ; => (5/2 2 none)
(vector-select! < (vector 5 3 4) 1) ; ?? 4
