;;; guile chez r6rs
(define-syntax swap! (lambda (x) (syntax-case x () ((_ a b) (and (identifier? #'a) (not (bound-identifier=? #'a #'b))) #'(let ((t a)) (set! a b) (set! b t))))))
(let ((t 1) (u 2)) (swap! t u) (list t u)) ; => (2 1)
(define-syntax my-or (lambda (x) (syntax-case x () ((_ e ...) (let loop ((es #'(e ...))) (if (null? es) #'#f #`(let ((t #,(car es))) (if t t #,(loop (cdr es))))))))))
(let ((if list) (t 5)) (my-or #f t)) ; => 5
(define-syntax aif (lambda (x) (syntax-case x () ((k c a b) (with-syntax ((it (datum->syntax #'k 'it))) #'(let ((it c)) (if it a b)))))))
(define-syntax twice (syntax-rules () ((_ e) (aif e (* it 2) 0))))
(let ((it 1)) (list (aif 3 it 0) (twice it))) ; => (3 2)
(define-syntax both (lambda (x) (syntax-case x () ((_ (v e) ...) (with-syntax (((t ...) (generate-temporaries #'(v ...)))) #'(let ((t e) ...) (set! v t) ...))))))
(let ((a 1) (b 2)) (both (a b) (b a)) (list a b)) ; => (2 1)
(define-syntax m (lambda (x) (syntax-case x () ((_ a ...) #`(list #,(length #'(a ...)) #,@(reverse #'(a ...)) '#(#,@#'(a ...)) '(0 . #,(+ 1 1)))))))
(m 7 8) ; => (2 8 7 #(7 8) (0 . 2))
(define-syntax m (lambda (x) (syntax-case x () ((_ a b) (list #'list (free-identifier=? #'a #'b) (free-identifier=? #'a #'car))))))
(list (m car car) (let ((car 1)) (m car cdr))) ; => ((#t #t) (#f #f))
(define-syntax m (lambda (x) (let ((form x)) (syntax-case form (in) ((_ in) #''literal) ((_ 1 "s") #''constants) ((_ #(a ... b)) #''b) ((_ (a . b)) #''b) ((_ a) #''other)))))
(list (m in) (m 1 "s") (m #(1 2)) (m (1 2 . 3)) (let ((in 1)) (m in))) ; => (literal constants 2 (2 . 3) other)
(define-syntax def (lambda (x) (syntax-case x () ((_ n v) (let ((get (datum->syntax #'n (string->symbol (string-append "get-" (symbol->string (syntax->datum #'n))))))) #`(define-syntax #,get (lambda (y) (syntax-case y () ((_ e (... ...)) (let ((count (length #'(e (... ...))))) (with-syntax ((c count)) #'(list v c e (... ...)))))))))))))
(def x 1) (get-x 'a 'b) ; => (1 2 a b)
(define cell (list 1)) (define-syntax head (identifier-syntax (car cell))) (define-syntax plus (identifier-syntax +)) (plus head head) ; => 2
(define cell (vector 1)) (define-syntax head (identifier-syntax (_ (vector-ref cell 0)) ((set! _ e) (vector-set! cell 0 e))))
(begin (set! head 5) (list head cell)) ; => (5 #(5))
(define cell (vector 1))
(define-syntax head (make-variable-transformer (lambda (x) (syntax-case x (set!) ((set! _ e) #'(vector-set! cell 0 e)) (id (identifier? #'id) #'(vector-ref cell 0))))))
(begin (set! head 5) head) ; => 5
(define-syntax next (let ((count 0)) (lambda (x) (set! count (+ count 1)) count))) (next) (next) (next) ; => 3
(let ((x 'outer)) (let-syntax ((m (lambda (s) (car (list #'x))))) (let ((x 'inner)) (m)))) ; => outer
(syntax->datum (syntax-case #'(1 (2 3)) () ((a (b ...)) #'(b ... a)))) ; => (2 3 1)
(define-syntax m (lambda (x) (syntax-case x () ((_ a) (if (identifier? #'a) #''a (syntax-violation 'm "not a name" x #'a))))))
(m 1) ; refused: bad-form
(define-syntax m (lambda (x) (let ((form x)) (syntax-case form () ((_ a) #'a))))) (m) ; refused: bad-form

;;; guile
(define-syntax-parameter it (lambda (x) (syntax-violation 'it "used outside with-it" x)))
(define-syntax-rule (with-it v e) (let ((t v)) (syntax-parameterize ((it (identifier-syntax t))) e)))
(define-syntax-rule (double) (* it 2))
(with-it 1 (list it (with-it 5 (double)) (double))) ; => (1 10 2)
(define-syntax-parameter it (lambda (x) (syntax-violation 'it "used outside with-it" x))) (list it) ; refused: bad-form
(eval-when (expand load eval) (define (square n) (* n n)) (define base (square 3)))
(define-syntax m (lambda (x) (syntax-case x () ((_ n) (+ base (square (syntax->datum #'n)))))))
(let ((square 0) (base 0)) (m 4)) ; => 25
(define-syntax m (lambda (x) (with-ellipsis ::: (syntax-case x () ((_ a :::) #`'(a ::: ... #,@#'(a :::))))))) (m 1 2) ; => (1 2 ... 1 2)
(defmacro m (a . rest) `(list ',a ,@(reverse rest))) (m x 1 2) ; => (x 2 1)

;;; guile gambit gauche
(define-macro (aif c a b) `(let ((it ,c)) (if it ,a ,b))) (aif (+ 1 2) (* it it) 0) ; => 9
(define-macro (swap! a b) (let ((t (gensym))) `(let ((,t ,a)) (set! ,a ,b) (set! ,b ,t))))
(let ((t 1) (g 2)) (swap! t g) (list t g)) ; => (2 1)
(define-macro (def name v) `(define-macro (,name) ,v)) (def one 1) (one) ; => 1

;;; chez
(meta define (square n) (* n n))
(define-syntax (m x) (syntax-case x () ((k n e) (with-implicit (k it) #`(let ((it #,(square (datum n)))) e)))))
(m 3 (+ it 1)) ; => 10
(define-syntax it (identifier-syntax 1)) (define-syntax get (syntax-rules () ((_) it)))
(list (get) (fluid-let-syntax ((it (identifier-syntax 2))) (get))) ; => (1 2)
(meta define wide #t) (meta-cond ((not wide) (define n 32)) (wide (define n 64)) (else (define n 0))) n ; => 64
(define-syntax size (make-compile-time-value 3))
(define-syntax value-of (lambda (x) (lambda (lookup) (syntax-case x () ((_ id) (lookup #'id))))))
(list (value-of size) (value-of car) (let ((size 1)) (value-of size))) ; => (3 #f #f)
(define unit) (define speed 5) (define-property speed unit "m/s")
(define-syntax unit-of (lambda (x) (lambda (lookup) (syntax-case x () ((_ id) (lookup #'id #'unit))))))
(list (unit-of speed) (let () (define-property speed unit "km/h") (unit-of speed)) (unit-of speed) (unit-of unit)) ; => ("m/s" "km/h" "m/s" #f)
(define-syntax with-adder (lambda (x) (syntax-case x () ((_ k n e) #`(let-syntax ((k '#,(lambda (y) (+ 1 (datum n))))) e)))))
(with-adder next 4 (next)) ; => 5
(define-syntax one (lambda (x) (syntax-case x () ((k e) (with-implicit (k it) #'(let-syntax ((it (identifier-syntax 1))) e))))))
(define-syntax two (lambda (x) (syntax-case x () ((k e) (with-implicit (k it) #'(let-syntax ((it (identifier-syntax (+ it 1)))) e))))))
(let () (one (two (list it (two it))))) ; => (2 3)
(let ((n 1)) (alias m n) (alias otherwise else) (set! m 2) (cond (#f 0) (otherwise n))) ; => 2

;;; guile chez r6rs
(define-syntax m (let ((pick (lambda (a b) b))) (pick #f (syntax-rules (to) ((_ a to b ...) '(b ... a)) ((_ a) 'a)))))
(list (m 1 to 2 3) (m x)) ; => ((2 3 1) x)
(define-syntax plus (car (list (identifier-syntax +)))) (list (plus 1 2) (apply plus '(3 4))) ; => (3 7)

;;; chibi
(define-syntax define-getter
  (syntax-rules () ((_ name) (begin (define kept 1) (define-syntax name (er-macro-transformer (lambda (f r c) (syntax-quote kept))))))))
(define-getter get) (let ((kept 2)) (get)) ; => 1

;;; chicken mit chibi gauche
(define-syntax swap! (er-macro-transformer (lambda (f r c) `(,(r 'let) ((,(r 't) ,(cadr f))) (,(r 'set!) ,(cadr f) ,(car (cddr f))) (,(r 'set!) ,(car (cddr f)) ,(r 't))))))
(let ((t 1) (let 2)) (swap! t let) (list t let)) ; => (2 1)
(define-syntax else? (er-macro-transformer (lambda (f r c) (if (c (cadr f) (r 'else)) 1 2))))
(list (else? else) (else? other) (let ((else 0)) (else? else))) ; => (1 2 2)
(define-syntax with-it (er-macro-transformer (lambda (f r c) `(,(r 'let) ((it ,(cadr f))) ,@(cddr f)))))
(define-syntax pass (syntax-rules () ((_ e) (let ((t 3)) (with-it t e)))))
(let ((t 1)) (with-it 2 (list it t (pass t)))) ; => (2 1 1)

;;; chicken
(define-syntax with-it (ir-macro-transformer (lambda (f i c) `(let ((t ,(cadr f))) (let ((,(i 'it) t)) ,@(cddr f))))))
(let ((t 1) (let 0)) (with-it 2 (list it t))) ; => (2 1)
(define-syntax in? (ir-macro-transformer (lambda (f i c) (if (c (cadr f) 'in) `(quote ,(strip-syntax (cadr f))) 0))))
(list (in? in) (in? out)) ; => (in 0)

;;; chicken | (scheme) (chicken base) (chicken syntax)
(begin-for-syntax (define base 10)) (define-for-syntax (add n) (+ base n))
(define-syntax m (er-macro-transformer (lambda (f r c) (add (cadr f))))) (m 1) ; => 11
(define-syntax m (er-macro-transformer (lambda (f r c) (syntax-error 'm "never right" f)))) (m) ; refused: bad-form

;;; mit chibi
(define-syntax my-or (sc-macro-transformer (lambda (f e) `(let ((t ,(make-syntactic-closure e '() (cadr f)))) (if t t ,(make-syntactic-closure e '() (car (cddr f))))))))
(let ((t 5) (if list)) (my-or #f (+ t 1))) ; => 6
(define-syntax with-it (sc-macro-transformer (lambda (f e) `(let ((it 1) (t 2)) ,(make-syntactic-closure e '(it) (cadr f))))))
(let ((t 3)) (with-it (list it t))) ; => (1 3)
(define-syntax first (rsc-macro-transformer (lambda (f e) (list (make-syntactic-closure e '() 'car) (cadr f)))))
(let ((car '(1 2))) (first car)) ; => 1

;;; mit
(define-syntax named (er-macro-transformer (lambda (f r c) (if (syntax-match? '(identifier + expression) (cdr f)) `(,(r 'list) ',(cadr f) ,@(cddr f)) (ill-formed-syntax f)))))
(named a 1 2) ; => (a 1 2)
(define-syntax named (er-macro-transformer (lambda (f r c) (if (syntax-match? '(identifier ? string) (cdr f)) 1 (ill-formed-syntax f)))))
(named a 2) ; refused: bad-form

;;; gambit
(define-macro (tag name) `(list ,(string->keyword (##string-append (symbol->string name) "-tag")) ,(##fx+ 1 2)))
(let ((both (tag a))) (cons (keyword->string (car both)) (cdr both))) ; => ("a-tag" 3)

;;; guile chez r6rs
(define-syntax tag (lambda (x) (syntax-case x () ((_ (k v) ...) #`(let ((t 0)) (list #,@(map (lambda (k v) (if (eq? (syntax->datum k) 'plain) v #`(cons t #,v))) #'(k ...) #'(v ...))))))))
(let ((t 9)) (list (tag (a 1)) (tag (a 2)) (tag (a t)) (tag (a (tag (a t)))) (tag (plain t)) (tag (a 3) (plain 4)) (tag (plain 5)))) ; => (((0 . 1)) ((0 . 2)) ((0 . 9)) ((0 (0 . 9))) (9) ((0 . 3) 4) (5))
(define-syntax m (lambda (x) (let ((form x)) (syntax-case form (in) ((_ in) #''literal) ((_ 1) #''one) ((_ (a)) #''list) ((_ a) (identifier? #'a) #''name) ((_ a) #''other)))))
(list (m in) (m in) (m in) (let ((in 1)) (m in)) (m 1) (m 2) (m (1)) (m (1 2)) (m (1 . 2)) (m out) (m in)) ; => (literal literal literal name one other list other other name literal)
(define-syntax state (let ((cell (vector 0))) (lambda (x) (syntax-case x () ((_) (vector-ref cell 0)) ((_ n) (begin (vector-set! cell 0 (syntax->datum #'n)) 0))))))
(define a (+ (state) (state) (state) (state))) (define b (state 5)) (define c (state)) (+ a b c (state) (state)) ; ~> 15
(define-syntax count (let ((cell (make-vector 1 0))) (lambda (x) (vector-set! cell 0 (+ (vector-ref cell 0) 1)) (vector-ref cell 0)))) (+ (count) (count) (count) (count) (count)) ; => 15
(define-syntax same? (lambda (x) (syntax-case x () ((_ a b) (equal? (syntax->datum #'a) (syntax->datum #'b))))))
(list (same? (1) (1)) (same? (1) (1)) (same? (1) (1)) (same? (1) (2)) (same? a a) (same? a b) (same? "s" "s") (same? "s" "t")) ; => (#t #t #t #f #t #f #t #f)
(define-syntax call (lambda (x) (syntax-case x () ((_ f args) (cons #'f #'args)))))
(list (call + (1)) (call + (1)) (call + (1 2)) (call + (1 2 3)) (call + ())) ; => (1 1 3 6 0)
(define-syntax with-it (lambda (x) (syntax-case x () ((k e) #`(let ((#,(datum->syntax #'k 'it) 1)) e)))))
(define-syntax hide (syntax-rules () ((_ e) (with-it e)))) (let ((it 0)) (list (with-it it) (with-it it) (with-it it) (hide it) (with-it it))) ; => (1 1 1 0 1)
(define-syntax bind (lambda (x) (syntax-case x () ((_ e) #'(let ((t 1)) (e t))) ((_ e f) #'(let ((t 2)) (bind (lambda (u) (list t u))))))))
(list (bind -) (bind -) (bind -) (bind 0 0) (bind 0 0) (bind 0 0)) ; => (-1 -1 -1 (2 1) (2 1) (2 1))
(define-syntax m (lambda (x) (syntax-case x () ((_ a) (if (identifier? #'a) #''a (syntax-violation 'm "not a name" x #'a)))))) (m a) (m b) (m c) (m 1) ; refused: bad-form
