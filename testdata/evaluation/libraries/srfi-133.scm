;; Systems: chez
(import (except (rnrs) vector-fill! vector->list list->vector) (srfi :133))
(list (vector-unfold - 3) (vector-unfold-right (lambda (i x) (values x (+ x 1))) 3 0) (vector-reverse-copy '#(1 2 3) 0 2)) ; => (#(0 -1 -2) #(2 1 0) #(2 1))
(list (vector-concatenate '(#(1) #(2))) (vector-append-subvectors '#(a b c) 0 1 '#(d e) 1 2) (vector-empty? '#())) ; => (#(1 2) #(a e) #t)
(list (vector= = '#(1) '#(1.0)) (vector= eq?) (vector-fold list 0 '#(1 2) '#(a b)) (vector-fold-right list 0 '#(1 2))) ; => (#t #t ((0 1 a) 2 b) ((0 2) 1))
(list (vector-count < '#(1 5) '#(2 3 4)) (vector-any (lambda (x) (and (> x 1) x)) '#(1 2)) (vector-every values '#(1 2))) ; => (1 2 2)
(vector-cumulate + 0 '#(1 2 3)) ; !! unsupported
(list (vector-index even? '#(1 2 4)) (vector-index-right even? '#(1 2 4)) (vector-skip < '#(1 2) '#(2 2)) (vector-skip-right even? '#(1 2))) ; => (1 2 1 0)
(list (vector-binary-search '#(1 3 5 7) 7 -) (vector-binary-search '#(1 3) 2 -)) ; => (3 #f)
(vector-partition even? '#(1 2 3 4)) ; => #(2 4 1 3) 2
(let ((v (vector 1 2 3 4))) (vector-swap! v 0 1) (vector-reverse! v 2) (vector-map! - v) v) ; => #(-2 -1 -4 -3)
(let ((v (vector 1 2 3 4))) (vector-unfold! - v 0 2) (vector-reverse-copy! v 2 '#(a b)) v) ; => #(0 -1 b a)
(list (reverse-vector->list '#(1 2 3) 1) (reverse-list->vector '(1 2))) ; => ((3 2) #(2 1))
(vector-swap! (vector 1) 0 1) ; !! index-out-of-range
