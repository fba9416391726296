;;; all -gambit
(define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
(let ((t 1) (u 2)) (swap! t u) (list t u)) ; => (2 1)
(define-syntax my-or (syntax-rules () ((_) #f) ((_ a b ...) (let ((t a)) (if t t (my-or b ...))))))
(let ((if list) (t 5)) (my-or #f t)) ; => 5
(define-syntax m (syntax-rules (in) ((_ in) 'literal) ((_ 1) 'one) ((_ "s") 'text) ((_ #(a ...)) '(a ...)) ((_ a) 'other)))
(list (m in) (m 1) (m "s") (m #(1 2)) (let ((in 1)) (m in))) ; => (literal one text (1 2) other)
(define-syntax m (syntax-rules () ((_ (a b ...) ...) '((a ...) (b ... a) ...)))) (m (1 2 3) (4)) ; => ((1 4) (2 3 1) (4))
(define-syntax m (syntax-rules () ((_ a . b) '(b . a)))) (m 1 2 3) ; => ((2 3) . 1)
(define-syntax def (syntax-rules () ((_ name v) (define-syntax name (syntax-rules () ((_) v)))))) (def one 1) (one) ; => 1
(let ((x 'outer)) (let-syntax ((m (syntax-rules () ((_) x)))) (let ((x 'inner)) (m)))) ; => outer
(list (letrec-syntax ((a (syntax-rules () ((_) 0) ((_ x . y) (b . y)))) (b (syntax-rules () ((_) 1) ((_ x . y) (a . y))))) (a 1 2 3))) ; => (1)
(define-syntax m (syntax-rules () ((_ a) a))) (m) ; refused: bad-form
(define-syntax m (syntax-rules () ((_ a) a))) (m 1 . 2) ; refused: bad-form
(define-syntax 1 (syntax-rules ())) ; refused: bad-form
(define-syntax m) ; refused: bad-form
(let-syntax 1 2) ; refused: bad-form

;;; all -chibi -gambit
(define-syntax m (syntax-rules)) ; refused: bad-form
(define-syntax m (syntax-rules () 1)) (m) ; refused: bad-form
(define-syntax m (syntax-rules () ((_ a ...) (list a)))) (m 1) ; refused: bad-form

;;; all -chibi -mit -gambit
(define-syntax m (syntax-rules () ((_ a) (list a ...)))) (m 1) ; refused: bad-form

;;; all -r5rs -gambit
(define-syntax m (syntax-rules () ((_ a ... b c) '(c b a ...)))) (m 1 2 3 4) ; => (4 3 1 2)
(let () (define-syntax def (syntax-rules () ((_ a) (begin (define t 1) (define a t))))) (define t 2) (def x) (list t x)) ; => (2 1)

;;; all -r5rs -chicken -gambit
(define-syntax m (syntax-rules () ((_ a) '(a (... ...))))) (m 1) ; => (1 ...)
(define-syntax m (syntax-rules () ((_ _ _ a) a))) (m 1 2 3) ; => 3

;;; all -r5rs -r6rs -chez -gambit
(define-syntax m (syntax-rules etc () ((_ a etc) '(a etc ...)))) (m 1 2) ; => (1 2 ...)

;;; r7rs guile gauche chibi
(define-syntax m (syntax-rules () ((_ a) (syntax-error "not this" a (1 . "b") #(2))))) (m x) ; refused: bad-form

;;; mit | (scheme base)
(define-syntax m (syntax-rules () ((_) (syntax-error "no")))) (m) ; refused: bad-form

;;; r7rs r6rs guile chez
(define-syntax m (syntax-rules () ((_ a a) a))) ; refused: duplicate-binding
(define-syntax m (syntax-rules () ((_ a ... b ...) 1))) ; refused: bad-form
(define-syntax m (syntax-rules (1) ((_) 1))) ; refused: bad-form
(define-syntax m (syntax-rules () ((_) 1))) (list m) ; refused: bad-form
(define-syntax m (syntax-rules () ((_) 1))) (set! m 1) ; refused: bad-form

;;; r6rs guile chez
(let () (let-syntax ((one (syntax-rules () ((_) 1)))) (define x (one))) x) ; => 1
(letrec-syntax ((m (syntax-rules () ((_) 1) ((_ a) (m))))) (define x (m 0))) x ; => 1
(define-syntax m (syntax-rules () ((_ (a ...) (b ...)) '((a b) ...)))) (m (1 2) (3)) ; refused: bad-form
(define-syntax m (lambda (x) (syntax-case x (to) ((_ a to b) (syntax (list a b)))))) (m 1 to 2) ; => (1 2)
(define-syntax m (lambda (x) (syntax-case x () ((_ a b) (and (identifier? #'a) (identifier? #'b)) #''names) ((_ a b) #''other))))
(list (m a b) (m a 1)) ; => (names other)
(define-syntax aif (lambda (x) (syntax-case x () ((k a b) (with-syntax ((it (datum->syntax #'k 'it))) #'(let ((it a)) (and it b)))))))
(aif 1 (list it)) ; => (1)
(define-syntax m (lambda (x) (syntax-case x () ((_ a ...) (with-syntax (((t ...) (generate-temporaries #'(a ...)))) #'(let ((t a) ...) (list t ...)))))))
(m 1 2) ; => (1 2)
(define-syntax m (lambda (x) (syntax-case x () ((_ a) (quasisyntax (list a (unsyntax (+ 1 1)) (unsyntax-splicing (list 3)))))))) (m 1) ; ~> (1 2 3)
(define-syntax one (identifier-syntax 1)) (list one) ; ~> (1)
(define-syntax one (lambda (x) (syntax-case x () (a (identifier? #'a) #'1)))) (list one) ; => (1)
(define-syntax m (lambda (x) (syntax-case x () ((_ a) #'a)))) (m) ; refused: bad-form
(lambda (x) (syntax-case x (1))) ; refused: bad-form
(lambda (x) (syntax-case x () (a))) ; refused: bad-form
(lambda () (with-syntax 1 2)) ; refused: bad-form
(lambda () (syntax)) ; refused: bad-form

;;; chez
(define-syntax m (syntax-rules () ((_ a) (identifier? #'a) 'name) ((_ a) 'other))) (list (m a) (m 1)) ; => (name other)
(define-syntax (m x) (syntax-case x () ((_ a) #'(list a)))) (m 1) ; => (1)
(meta define one 1) (define-syntax (m x) one) (m) ; ~> 1
(define-syntax (m x) (syntax-case x () ((k a) (with-implicit (k it) #'(let ((it 1)) a))))) (m it) ; ~> 1

;;; guile
(define-syntax-rule (m a ...) "text" (list a ...)) (m 1 2) ; => (1 2)
(define-syntax-rule m 1) ; refused: bad-form
(define-syntax-parameter it (identifier-syntax 0)) (syntax-parameterize ((it (identifier-syntax 1))) it) ; ~> 1
(defmacro m (a . b) `(list ,a ,@b)) (defmacro-public n () 3) (m 1 2 (n)) ; ~> (1 2 3)
(define-macro m (lambda (a) `(list ,a))) (m 1) ; ~> (1)
(define-macro (1) 2) ; refused: bad-form

;;; guile gauche
(define-macro (def name) `(define ,name 1)) (def x) x ; ~> 1

;;; chicken gauche chibi mit
(define-syntax m (er-macro-transformer (lambda (x rename same?) (list (rename 'list) (cadr x))))) (m 1) ; ~> (1)

;;; chicken
(define-syntax m (ir-macro-transformer (lambda (x inject same?) `(let ((,(inject 'it) 1)) ,(cadr x))))) (m it) ; ~> 1

;;; chibi mit
(define-syntax m (sc-macro-transformer (lambda (x env) `(list ,(make-syntactic-closure env '() (cadr x)))))) (m 1) ; ~> (1)
(define-syntax m (rsc-macro-transformer (lambda (x env) (cadr x)))) (m 1) ; ~> 1
