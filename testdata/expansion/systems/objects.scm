;;; guile | (oop goops)
(define-class <a> () (x #:init-keyword #:x #:accessor a-x) (y #:init-form (list 1) #:getter a-y) z)
(define-generic size) (define-accessor label)
(define-method (size (a <a>)) (a-x a))
(define-method ((setter label) (a <a>) value) (set! (a-x a) value))
(let ((a (make <a> #:x 1))) (set! (label a) 2) (list (size a) (a-y a))) ; ~> (2 (1))
(is-a? (class () (x #:init-value 1)) <class>) ; ~> #t
(define-method (+ (a <string>) (b <string>)) (string-append a b)) (+ "a" "b") ; ~> "ab"
(when #t (define-method (f a) a)) (f 1) ; ~> 1
(define-method (f (a <integer>)) (cons a)) (f 1) ; refused: arity

;;; gauche
(define-class <a> () ((x :init-keyword :x :accessor a-x) y) :metaclass <class>)
(define-generic size)
(define-method size ((a <a>) :optional (more (a-x a))) (+ (a-x a) more))
(size (make <a> :x 1)) ; ~> 2
(define-method f ((a <integer>)) (cons a)) (f 1) ; refused: arity

;;; mit
(load-option 'sos) (define-generic f (a)) (define-method f (a) 1)
(define-method f ((a <string>)) (list (call-next-method a))) (f "s") ; ~> (1)
(declare (usual-integrations)) (+ 1 2) ; => 3
(define-structure p x (y 1 read-only #t)) (let ((p (make-p 1 2))) (set-p-x! p 3) (list (p? p) (p-x p) (p-y p))) ; ~> (#t 3 2)
(define-structure (p (type vector) (conc-name p/) (constructor new-p (x #!optional z)) copier) x (y (* 1 2)) z)
(list (vector-ref (new-p 1) 1) (p/x (copy-p (new-p 1 2)))) ; ~> (2 1)
(define-structure p x y) (make-p 1) ; refused: arity

;;; chez
(define-structure (p x) ((y (* x 2)))) (let ((p (make-p 1))) (set-p-x! p 3) (list (p? p) (vector-ref p 1) (p-y p))) ; ~> (#t 3 2)
(define-record r ((immutable a) (integer-32 b)) ((c (+ a b)))) (let ((r (make-r 1 2))) (set-r-b! r 0) (list (r? r) (r-b r) (r-c r))) ; ~> (#t 0 3)
(define-record r (a b)) (make-r 1) ; refused: arity

;;; chicken
(define-record p x y) (let ((p (make-p 1 2))) (p-x-set! p 3) (list (p? p) (p-x p) (p-y p))) ; => (#t 3 2)

;;; gambit
(define-type p id: a x (y unprintable:)) (let ((p (p-copy (make-p 1 2)))) (p-x-set! p 3) (list (p? p) (p-x p) (p-y (p-y-set p 4)))) ; ~> (#t 3 4)
(define-structure p x y) (make-p 1) ; refused: arity

;;; guile
(let ((n 0)) (list (while (< n 3) (set! n (+ n 1))))) ; => (#f)
(list (while #t (break)) (while #t (break 1)) (call-with-values (lambda () (while #t (break 1 2))) list)) ; => (#t 1 (1 2))
(let ((n 0) (odd '())) (while (< n 4) (set! n (+ n 1)) (if (even? n) (continue)) (set! odd (cons n odd))) odd) ; => (3 1)
(while #t (let ((outer break)) (while #t (outer 'out)))) ; => out
(begin (current-source-location) 1) ; ~> 1

;;; guile | (srfi 71)
(let ((a b (values 1 2)) ((values c . d) (values 3 4)) (e 5)) (list a b c d e)) ; => (1 2 3 (4) 5)
(let* ((a 1) (b c (values a 2)) ((values) 0)) (list b c)) ; => (1 2)
(letrec ((f g (values (lambda () (g)) (lambda () 1)))) (f)) ; => 1
(let loop (((values n) 2) (all '())) (if (zero? n) all (loop (- n 1) (cons n all)))) ; => (1 2)
(list (values->list (values 1 2)) (values->vector (values 3))) ; => ((1 2) #(3))

;;; guile | (srfi 35)
(define-condition-type &late &error late? (by late-by)) (late-by (condition (&late (by 1)))) ; => 1

;;; guile | (system repl command)
(define-meta-command ((one demo) repl (form) #:optional more) "one" (list repl form more)) 1 ; ~> 1

;;; guile | (ice-9 peg)
(define-peg-pattern letters body (+ "a")) (peg:tree (match-pattern letters "aa")) ; ~> "aa"

;;; chez
(module inner () (export one (rename (two second))) (define (one) 1) (define (two) 2))
(import inner) (list (one) (second)) ; => (1 2)
