;;; guile chicken gauche chibi | (match)
(match '(1 (2 3) 4) ((a (b ...) . c) (list a b c))) ; ~> (1 (2 3) (4))
(match '(a 1) (('b x) 0) (`(a ,(? odd? x)) x) (_ 2)) ; ~> 1
(match (vector 1 2) (#((and a (not 2)) (or (= - b) b)) (list a b))) ; ~> (1 -2)
(match 1 (a (=> next) (next)) (b (list b))) ; ~> (1)
(match '(1 2) ((a . (? pair? b)) b)) ; ~> (2)
(list ((match-lambda ((a) a)) '(1)) ((match-lambda* ((a b) b)) 1 2)) ; ~> (1 2)
(match-let (((a b) '(1 2))) (match-let* (((c) (list a)) (d c)) (list b d))) ; ~> (2 1)
(match-let loop (((a . b) '(1 2))) (if (null? b) a (loop b))) ; ~> 2
(match-letrec (((f) (list (lambda (n) n)))) (f 1)) ; ~> 1
(match) ; refused: bad-form
(match 1 2) ; refused: bad-form
