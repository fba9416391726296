;;; all
(list ((lambda (a . b) (list a b)) 1 2) ((lambda all all))) ; => ((1 (2)) ())
(let ((x 1)) (let ((x 2) (y x)) (list x y))) ; => (2 1)
(let* ((x 1) (x (+ x 1)) (y x)) (list x y)) ; => (2 2)
(let loop ((i 0) (all '())) (if (= i 2) all (loop (+ i 1) (cons i all)))) ; => (1 0)
(let ((f -)) (let f ((n (f 1))) n)) ; => -1
(letrec ((e? (lambda (n) (or (= n 0) (o? (- n 1))))) (o? (lambda (n) (and (> n 0) (e? (- n 1)))))) (e? 4)) ; => #t
(define (f a . b) (define (g) (h)) (define (h) (cons a b)) (g)) (f 1 2) ; => (1 2)
(let () (begin (define a 1) (define b 2)) (+ a b)) ; => 3
(lambda) ; refused: bad-form
(let ((1 2)) 3) ; refused: bad-form
(let 1 2) ; refused: bad-form
(let* 1 2) ; refused: bad-form
(letrec 1 2) ; refused: bad-form
(let loop 1 2) ; refused: bad-form
(define 5 1) ; refused: bad-form
(define) ; refused: bad-form

;;; all -r6rs
(define x 1) (define x (+ x 1)) x ; => 2
(define old-abs abs) (define (abs x) 0) (list (old-abs -1) (abs 1)) ; => (1 0)

;;; all -gauche
(lambda (x 1) x) ; refused: bad-form

;;; all -mit
(let (x) 1) ; refused: bad-form

;;; all -mit -r5rs
(let ((x)) 1) ; refused: bad-form

;;; all -r5rs -chibi
(let ((x 1 2)) x) ; refused: bad-form
(define x 1 2) ; refused: bad-form

;;; all -chicken -gauche
(lambda (x x) x) ; refused: duplicate-binding

;;; all -chicken -gauche
(let ((x 1) (x 2)) x) ; refused: duplicate-binding

;;; chicken gauche
((lambda (_ _) 1) 2 3) ; => 1

;;; r7rs r6rs guile chez chicken
(lambda (x)) ; refused: bad-form

;;; r7rs r6rs guile chez
(lambda () (define a 1)) ; refused: bad-form
(lambda () (list (define a 1))) ; refused: bad-form
(let () (define a 1) (define a 2) a) ; refused: duplicate-binding

;;; r6rs chez
(define ((f a) b) a) ; refused: bad-form

;;; mit chicken gauche
(define ((f a) b) (list a b)) ((f 1) 2) ; => (1 2)

;;; guile | (ice-9 curried-definitions)
(define ((f a) b) (list a b)) (define-public ((g a) b) (list b a)) (list ((f 1) 2) ((g 1) 2)) ; => ((1 2) (2 1))

;;; all -r5rs
(letrec* ((a 1) (b (+ a 1))) b) ; => 2
(let ((f (case-lambda ((a) 1) ((a b) 2) ((a b c . more) more)))) (list (f 0) (f 0 0) (f 1 2 3 4))) ; => (1 2 (4))
(case-lambda 1) ; refused: bad-form

;;; all -r5rs -guile -gambit
(let ((a 0)) (let-values (((a . b) (values 1 2)) (c (values a))) (list a b c))) ; => (1 (2) (0))
(let*-values (((a b) (values 1 2)) ((a) (+ a b))) a) ; => 3
(let-values (((1) 2)) 3) ; refused: bad-form

;;; guile | (srfi 11)
(let-values (((a . b) (values 1 2))) (let*-values (((c) a) ((d) c)) (list b d))) ; => ((2) 1)
(let-values (((1) 2)) 3) ; refused: bad-form

;;; all -r5rs -r6rs -gambit
(define-values (a b . c) (values 1 2 3)) (list a b c) ; => (1 2 (3))
(let () (define-values (a b) (values 1 2)) (list a b)) ; => (1 2)
(define-values (a)) ; refused: bad-form

;;; chez chicken gauche mit
(define x 1) (define (f) x) (let ((inside (fluid-let ((x 2)) (f)))) (list inside x)) ; => (2 1)

;;; guile
(define* (f a #:optional (b a) #:key (c 3) d) (list a b c d)) (f 1 2 #:d 4) ; ~> (1 2 3 4)
((lambda* (#:key a #:allow-other-keys #:rest r) a) #:a 1 #:b 2) ; ~> 1
((case-lambda* "text" ((a #:optional (b 2)) (list a b))) 1) ; => (1 2)
(define-public (f) 1) (f) ; => 1
(lambda* (#:unknown a) a) ; refused: bad-form

;;; guile | (ice-9 optargs)
(define*-public (f #:optional (a 1)) a) (f) ; => 1
(let ((rest '(1))) (let-optional rest ((a 0) (b 2)) (list a b))) ; ~> (1 2)
(let ((rest '(#:a 1))) (let-keywords rest #f ((a 0) (b 2)) (list a b))) ; ~> (1 2)

;;; guile | (ice-9 control)
(let/ec k (+ 1 (k 2))) ; => 2
(reset (+ 1 (shift k (k (k 1))))) ; ~> 3
(% (+ 1 (abort 2)) (lambda (k v) v)) ; ~> 2

;;; guile | (ice-9 threads)
(monitor 1 2) ; => 2

;;; guile | (oop goops)
(define-method (f (a <integer>) b . c) (list a b c)) (f 1 2) ; ~> (1 2 ())
(is-a? (method ((a <integer>)) a) <method>) ; ~> #t

;;; guile | (system base pmatch)
(pmatch '(add 1 2) ((add ,a . ,b) (guard (odd? a)) b) (else 0)) ; ~> (2)

;;; chez
((trace-lambda f (a) a) . ()) ; refused: arity
(procedure? (trace-case-lambda f ((a) a))) ; => #t
((rec f (lambda (n) (if (= n 0) 0 (f (- n 1))))) 2) ; => 0

;;; chicken mit
((lambda (a #!optional b #!rest c) (list a b c)) 1 2 3) ; => (1 2 (3))

;;; chicken
((lambda (#!optional (a 1) #!key (b 2)) (list a b))) ; ~> (1 2)
(let-optionals '(1) ((a 0) (b 2)) (list a b (optional '() 3))) ; => (1 2 3)
(let-optionals* '(1 2 3) ((a 0) (b a) rest) (list a b rest)) ; => (1 2 (3))
(list (receive (values 1 2)) (receive (a . b) (values 1 2) b)) ; => ((1 2) (2))
(letrec-values (((a b) (values 1 2))) (list a b)) ; => (1 2)
(let ((a 0) (b 0)) (set!-values (a b) (values 1 2)) (list a b)) ; ~> (1 2)

;;; chibi gauche
(let-optionals* '(1) ((a 0) (b a)) (list a b)) ; => (1 1)

;;; chibi | (chibi optional)
(let-keywords '(a: 1) ((a 0) (b 2)) (list a b)) ; ~> (1 2)
((opt-lambda ((a 0) (b 2)) (list a b)) 1) ; => (1 2)
(define-opt (f (a 0) . more) (list a more)) (f 1 2) ; => (1 (2))

;;; mit
((named-lambda (f a) (list a)) 1) ; => (1)
(named-lambda f 1) ; refused: bad-form
(let ((a)) 1) ; ~> 1

;;; gauche
(let1 a 1 (rlet1 b (+ a 1) (if-let1 c b (and-let1 d c d) #f))) ; => 2
(list ((^ (a :optional (b 2)) (list a b)) 1) (get-optional '() 3)) ; => ((1 2) 3)
(let-keywords '(:a 1) ((a 0)) a) ; ~> 1
