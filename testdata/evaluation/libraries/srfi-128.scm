;; Systems: chez
(import (except (rnrs) string-hash string-ci-hash symbol-hash) (srfi :128))
(define c (make-default-comparator))
(define reals (make-comparator real? = < #f))
(list (comparator? c) (comparator-ordered? reals) (comparator-hashable? reals) (comparator-test-type reals 'a)) ; => (#t #t #f #f)
(list (<? c 1 2 3) (<=? c "a" "a" "b") (>? c #\b #\a) (=? c '(1 #(2)) '(1 #(2.0))) (<? c '() '(1)) (<? c '#(9) '#(1 2)) (>=? c #f #t)) ; => (#t #t #t #t #t #t #f)
(let ((p (make-pair-comparator reals reals))) (list (<? p '(1 . 2) '(1 . 3)) (=? p '(1 . 2) '(1 . 3)) (comparator-test-type p '(1)))) ; => (#t #f #f)
(let ((l (make-list-comparator reals list? null? car cdr))) (list (<? l '(1 2) '(2)) (=? l '(1) '(1)) (comparator-test-type l '(a)))) ; => (#t #t #f)
(<? (make-vector-comparator reals vector? vector-length vector-ref) '#(2) '#(1 2)) ; => #t
(comparator-check-type reals 'a) ; !! argument-type
(comparator-hash reals 1) ; !! raised
(<? c 1 "a") ; ?? #f
(list (comparator-if<=> reals 1 2 'less 'same 'more) (comparator-if<=> "b" "a" 'less 'same 'more)) ; => (less more)
(< (hash-salt) (hash-bound)) ; ?? #t
