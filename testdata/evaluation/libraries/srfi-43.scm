;; Systems: guile chez
(import (except (rnrs) vector-map vector-for-each vector-fill! vector->list list->vector) (srfi :43))
(list (vector-map (lambda (i x) (* i x)) '#(5 6 7)) (vector-map list '#(a b) '#(c d e))) ; => (#(0 6 14) #((0 a c) (1 b d)))
(list (vector-fold (lambda (i s x) (cons (list i x) s)) '() '#(a b)) (vector-fold-right (lambda (i s x) (cons i s)) '() '#(a b))) ; => (((1 b) (0 a)) (0 1))
(let ((v (vector 1 2))) (vector-map! + v) (list v (vector-count (lambda (i x) (< i x)) v))) ; => (#(1 3) 2)
(list (vector-copy '#(a b c) 1 4 'x) (vector-reverse-copy '#(a b c) 1) (vector-unfold (lambda (i x) (values x (* x 2))) 3 1)) ; => (#(b c x) #(c b) #(1 2 4))
(list (vector-index even? '#(1 2)) (vector-binary-search '#(1 3 5) 5 -) (vector= eq? '#(a) '#(a))) ; => (1 2 #t)
