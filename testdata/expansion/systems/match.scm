;;; guile chicken gauche chibi | (match)
(match '(1 (2 3) 4) ((a (b ...) . c) (list a b c))) ; => (1 (2 3) (4))
(match '(a 1) (('b x) 0) (`(a ,(? odd? x)) x) (_ 2)) ; => 1
(match (vector 1 2) (#((and a (not 2)) (or (= - b) b)) (list a b))) ; => (1 -2)
(match 1 (a (=> next) (next)) (b (list b))) ; ~> (1)
(match '(1 2) ((a . (? pair? b)) b)) ; => (2)
(list ((match-lambda ((a) a)) '(1)) ((match-lambda* ((a b) b)) 1 2)) ; => (1 2)
(match-let (((a b) '(1 2))) (match-let* (((c) (list a)) (d c)) (list b d))) ; => (2 1)
(match-let loop (((a . b) '(1 2))) (if (null? b) a (loop b))) ; => 2
(match-letrec (((f) (list (lambda (n) n)))) (f 1)) ; => 1
(match-letrec ((f (lambda (n) (if (zero? n) 0 (f (- n 1))))) ((a) '(3))) (f a)) ; => 0
(let ((a 1)) (match-let (((a) '(2)) ((b) (list a))) (list a b))) ; => (2 1)
(match-let* (((a) '(1)) ((a) (list (+ a 1)))) a) ; => 2
(map (match-lambda (1 'one) (1.0 'inexact) ("s" 'string) (#\c 'char) (#f 'false) (() 'empty) ('(a) 'list) (_ 'other))
     (list 1 1.0 (string #\s) #\c #f '() (list 'a) 'a)) ; => (one inexact string char false empty list other)
(match '(1 2 3 4 5 6 7 8 9 10 11) ((a b c d e f g h i j . k) (list j k e a))) ; => (10 (11) 5 1)
(match '((a 1) (b 2)) (((k v) ...) (list k v))) ; => ((a b) (1 2))
(match '((a 1 2) (b)) (((k v ___) ___) (list k v))) ; => ((a b) ((1 2) ()))
(match '((a 1) b) (((k v) ...) 1) (_ 2)) ; => 2
(match '(1 2 . 3) ((a ...) 1) (((? number?) ...) 2) (_ 3)) ; => 3
(match '(1 2 3 4 5) ((a b ... c d) (list a b c d))) ; => (1 (2 3) 4 5)
(match '((1) (2) 3) (((a) ... b) (list a b))) ; => ((1 2) 3)
(match '(1) ((a ... b c) 1) ((a ... b) (list a b))) ; => (() 1)
(match (vector 1 '(2) '(3)) (#(a) 0) (#(a (b) ...) (list a b))) ; => (1 (2 3))
(match '(f 1 . 2) (`(g . ,x) 0) (`(f ,x . ,y) (list x y))) ; => (1 2)
(match (vector 'a 1) (`#(a ,x) x)) ; => 1
(match '(2 1) ((or (1 a) (a 1)) a)) ; => 2
(match 'c ((or 'a 'b) 1) ((not 'c) 2) ((or) 3) ((and) 4)) ; => 4
(let ((n 0)) (match '(1) (((= (lambda (x) (set! n (+ n 1)) (list x x)) (a b))) (list a b n)))) ; => (1 1 1)
(let ((car cdr) (pair? #f)) (match '(1 2) ((a b) b))) ; => 2
(let loop ((n 100000)) (match (list n) ((0) 'done) ((n) (loop (- n 1))))) ; => done
(call-with-values (lambda () (match 1 (a (values a a)))) list) ; => (1 1)
(let ((x '())) (match x (() 0) (_ (car x)))) ; => 0
(match '(s "a") (('n x) (+ x 1)) ((_ (? number? x)) (+ x 1)) (((? symbol? x) ...) (car 5)) ((_ x) (string-length x))) ; => 1
(match) ; refused: bad-form
(match 1 2) ; refused: bad-form

;;; guile chicken chibi | (match)
(match 1 (a (=> next) (list (next))) (b (list b))) ; => ((1))
(map (match-lambda ((a a) 'same) ((a b) 'other)) '(((1) (1)) (1 2))) ; => (same other)
(map (match-lambda ((a (a b) ...) b) (_ #f)) '((1 (1 2) (1 3)) (1 (2 2)))) ; => ((2 3) #f)
(match '((1 2) 1 2) (((a ...) a ...) a)) ; => (1 2)
(match '(1 2) ((a (? (lambda (b) (> b a)) b)) (list a b))) ; => (1 2)
(match '((1 2)) (((a (? (lambda (b) (> b a)))) ...) a)) ; ~> (1)
(match '(a (b (c 1) (d (e 2)))) ((path *** ('e n)) (list path n))) ; => ((a b d) 2)
(match '(a (b 1)) (('a *** 1) 1) (_ 2)) ; => 2
(define-syntax small? (syntax-rules () ((_ n) (< n 5)))) (match '(1) (((? small? n)) n)) ; => 1
(let ((p (list 1))) (match p (((set! put)) (put "s") (string-length (car p))))) ; ~> 1

;;; guile chicken gauche | (match)
(map (match-lambda ((a ..1) a) (_ #f)) '(() (1 2))) ; => (#f (1 2))

;;; guile | (match)
(match '(1 2 3) ((object struct . rest) (list object struct rest))) ; => (1 2 (3))
(let ((_ 0)) (match '(1 2) ((_ _) 'any) (x 'bound))) ; ~> bound
(catch 'match-error (lambda () (match 1 (2 2))) (lambda (key . args) args)) ; ~> ("match" "no matching pattern" 1)
(use-modules (srfi srfi-9))
(define-record-type <point> (point x y) point? (x point-x) (y point-y))
(map (match-lambda (($ <point> 0 y) y) (($ <point> (a)) a) (_ #f)) (list (point 0 1) (point '(2) 3) 4)) ; => (1 2 #f)

;;; chibi | (match)
(map (match-lambda ((a =.. 2 b) 'two) ((a *.. 0 1) 'few) ((a **1) 'some)) '((1 2 3) (1) (1 2))) ; => (two few some)
(match '(f 1 2 3) (`(f ,@a ,b) (list a b))) ; => ((1 2) 3)
(match-letrec (((f) (list (lambda () b))) ((b) '(1))) (f)) ; => 1
(define-record-type point (make-point x y) point? (x point-x) (y point-y))
(match (make-point 1 2) ((@ point (y b)) b)) ; => 2

;;; gauche | (match)
(map (match-lambda ((a ..2) a) (_ #f)) '((1) (1 2))) ; => (#f (1 2))
