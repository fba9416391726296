(import (scheme base) (srfi 1))
(list-tabulate 3 -) ; => (0 -1 -2)
(unfold (lambda (x) (> x 3)) square (lambda (x) (+ x 1)) 1) ; => (1 4 9)
(unfold not-pair? car cdr '(1 2 . 3) values) ; => (1 2 . 3)
(unfold-right null? car cdr '(1 2) '(3)) ; => (2 1 3)
(fold cons* '() '(a b) (circular-list 1 2 3)) ; => (b 2 a 1)
(fold + 0 '(1 . 2)) ; !! argument-type
(fold + 0 (circular-list 1) (circular-list 2)) ; !! argument-type
(fold-right cons* '() '(a b) '(1 2 3)) ; => (a 1 b 2)
(fold-right + 0 (iota 100000)) ; => 4999950000
(pair-fold (lambda (pair tail) (set-cdr! pair tail) pair) '() (list 1 2 3)) ; => (3 2 1)
(pair-fold-right cons '() '(a b)) ; => ((a b) (b))
(let ((n 0)) (pair-for-each (lambda (tail) (set! n (+ n (length tail)))) '(a b c)) n) ; => 6
(list (reduce - 0 '(1 2 3 4)) (reduce-right - 0 '(1 2 3 4)) (reduce - 'none '())) ; => (2 -2 none)
(count < '(3 1 4 1) (circular-list 1 10)) ; => 2
(append-map (lambda (x) (list x (- x))) '(1 2)) ; => (1 -1 2 -2)
(filter-map (lambda (x) (and (number? x) (* x x))) '(a 2 b 3)) ; => (4 9)
(map! + (list 1 2) '(10 20)) ; => (11 22)
(partition even? '(1 2 3 4)) ; => (2 4) (1 3)
(filter even? (circular-list 1)) ; !! argument-type
(delete 2 '(1 2 3 4) <) ; => (1 2)
(delete-duplicates '((a . 1) (b . 2) (a . 3)) (lambda (x y) (eq? (car x) (car y)))) ; => ((a . 1) (b . 2))
(alist-delete 'a '((a . 1) (b . 2))) ; => ((b . 2))
(find even? (circular-list 1 6 3)) ; => 6
(find even? '(1 2 . x)) ; => 2
(find even? '(1 3 . x)) ; !! argument-type
(find-tail even? '(1 3)) ; => #f
(break even? '(1 3 4 5)) ; => (1 3) (4 5)
(list (any + '(1) '(2)) (any odd? '()) (every + '(1 2) '(3 4 5)) (every odd? '()) (every odd? '(2 1))) ; => (3 #f 6 #t #f)
(list-index < '(3 1 4) '(2 7 1)) ; => 1
(list (list= eq?) (list= = '(1 2) '(1 2) '(1 2.0)) (list= = '(1) '(1 2))) ; => (#t #t #f)
(list (lset<= eq? '(a) '(a b a) '(a b c)) (lset= eq? '(b a) '(a b) '(a c))) ; => (#t #f)
(lset-adjoin eq? '(a b) 'a 'c 'd) ; => (d c a b)
(lset-union eq? '(a b c d e) '(a e i o u)) ; => (u o i a b c d e)
(lset-diff+intersection eq? '(a b c) '(a) '(c)) ; => (b) (a c)
(lset= eq? '(b c i) (lset-xor eq? '(a b c e) '(a e i))) ; => #t
