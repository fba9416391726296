(import (scheme base) (srfi 134) (only (srfi 158) generator->list))
(define d (ideque 1 2 3 4))
(ideque-tabulate 3 -) ; => #<ideque 0 -1 -2>
(ideque-unfold-right null? car cdr '(1 2)) ; => #<ideque 2 1>
(ideque-remove-back (ideque-add-front d 0)) ; => #<ideque 0 1 2 3>
(list (ideque= = d d (ideque 1 2 3 4.0)) (ideque= = d (ideque))) ; => (#t #f)
(list (ideque-ref d 3) (ideque-count odd? d) (ideque-any even? d) (ideque-every - d)) ; => (4 2 #t -4)
(ideque-ref d 4) ; !! index-out-of-range
(ideque-map - '(1)) ; !! argument-type
(ideque-split-at d 1) ; => #<ideque 1> #<ideque 2 3 4>
(ideque-append (ideque-take-right d 1) (ideque-reverse (ideque-drop-right d 2))) ; => #<ideque 4 2 1>
(ideque-zip d (ideque 'a)) ; => #<ideque (1 a)>
(list (ideque-fold cons '() d) (ideque-fold-right cons '() d)) ; => ((4 3 2 1) (1 2 3 4))
(ideque-partition odd? d) ; => #<ideque 1 3> #<ideque 2 4>
(list (ideque-find-right odd? d) (ideque-find zero? d (lambda () 'none))) ; => (3 none)
(ideque-take-while-right (lambda (x) (> x 2)) d) ; => #<ideque 3 4>
(generator->list (ideque->generator (generator->ideque (ideque->generator d)))) ; => (1 2 3 4)
