;;; all
(quote (a . (b 1))) ; => (a b 1)
(list (if #f 1 2) (if 0 1)) ; => (2 1)
(list (and) (and 1 2) (and #f (car '())) (or) (or 1) (or #f 2)) ; => (#t 2 #f #f 1 2)
(let ((x 1)) (set! x (+ x 1)) x) ; => 2
(begin 1 2) ; => 2
(cond (#f 1) ((assv 2 '((2 . b))) => cdr) (else 3)) ; => b
(list (cond ((+ 1 2))) (cond ((null? 1) 1) (else 2 3))) ; => (3 3)
(list (case (* 2 3) ((2 3) 'prime) ((4 6) 'composite)) (case 'z ((a) 1) (else 2))) ; => (composite 2)
(do ((i 0 (+ i 1)) (sum 0) (all '() (cons i all))) ((= i 3) (cons sum all)) (set! sum (+ sum i))) ; => (3 2 1 0)
(let* ((n 0) (p (delay (begin (set! n (+ n 1)) n)))) (force p) (force p)) ; => 1
(quasiquote (1 (unquote (+ 1 1)) (unquote-splicing (list 3 4)) 5)) ; => (1 2 3 4 5)
(let ((x 2)) (list `(1 . ,x) `#(a ,x ,@(list x)) `(,@(list 1) . b) `(,@(list x)) `(a b) `,x)) ; => ((1 . 2) #(a 2 2) (1 . b) (2) (a b) 2)
(equal? `(a `(b ,(c ,(+ 1 2)))) '(a `(b ,(c 3)))) ; => #t
(let ((if list)) (if 1 2 3 4)) ; => (1 2 3 4)
(if) ; refused: bad-form
(quote) ; refused: bad-form
(set! 1 2) ; refused: bad-form
(car . 1) ; refused: bad-form
(cond 1) ; refused: bad-form
(case) ; refused: bad-form
(case 1 2) ; refused: bad-form
(do ((i 0)) ()) ; refused: bad-form
(do (1) (#t)) ; refused: bad-form
(delay) ; refused: bad-form
(quasiquote) ; refused: bad-form
(and . 1) ; refused: bad-form
(list ,car) ; refused: bad-form
(else 1) ; refused: bad-form

;;; all -r5rs -chibi
(if 1 2 3 4) ; refused: bad-form
(cond (1 =>)) ; refused: bad-form

;;; all -r5rs -chicken
(cond (else 1) (#f 2)) ; refused: bad-form

;;; all -gauche -mit
() ; refused: bad-form

;;; r7rs r6rs r5rs guile chez mit
(list if) ; refused: bad-form

;;; all -r5rs
(list (when 1 2 3) (unless #f 4)) ; => (3 4)
(when) ; refused: bad-form

;;; all -r5rs -r6rs -chez -gambit
(list (case 1 ((1) => list) (else 2)) (case 3 ((1) 1) (else => -))) ; => ((1) -3)

;;; r7rs r6rs chez gauche chibi mit
(guard (e ((symbol? e) (list e)) ((assq 'a e) => cdr)) (raise '((a . 1)))) ; => 1
(guard (e (else e)) (guard (e ((number? e) 0)) (raise 'passed))) ; => passed
(guard 1 2) ; refused: bad-form

;;; guile | (srfi 34)
(guard (e ((symbol? e) (list e))) (raise 'a)) ; => (a)
(guard 1 2) ; refused: bad-form

;;; chicken | (scheme base)
(guard (e ((symbol? e) (list e))) (raise 'a)) ; => (a)
(include-ci "part.inc") ; => 42
(define-syntax m (syntax-rules () ((_) (syntax-error "no")))) (m) ; refused: bad-form

;;; all -r5rs -r6rs
(let ((p (make-parameter 1))) (list (parameterize ((p 2)) (p)) 3)) ; => (2 3)
(parameterize 1 2) ; refused: bad-form

;;; r6rs | (srfi 39)
(let ((p (make-parameter 1))) (parameterize ((p 2)) (p))) ; => 2

;;; r7rs guile gauche chibi mit
(include-ci "part.inc") ; => 42

;;; guile
(include-from-path "part.inc") ; => 42

;;; r7rs chicken gauche chibi mit
(force (delay-force (delay 1))) ; => 1

;;; guile chez | (srfi 45)
(force (lazy (delay 1))) ; => 1

;;; all -r5rs -r6rs -chez
(cond-expand (no-such-feature 1) ((and (not no-such-feature) (or (and))) 2) (else 3)) ; => 2
(let () (cond-expand ((or) (define x 1)) (else (define x 2))) x) ; => 2
(cond-expand 1) ; refused: bad-form

;;; r6rs chez | (srfi 0)
(cond-expand (no-such-feature 1) (else 2)) ; => 2

;;; gauche chibi mit
(list (cond-expand ((library (scheme base)) 1) (else 2)) (cond-expand ((library (no such)) 1) (else 2))) ; => (1 2)

;;; chez chibi mit gauche
(cadr '#0=(1 . #0#)) ; => 1

;;; guile
(cond ((values 1 2) (lambda (a b) #t) => list) (else 0)) ; ~> (1 2)
(eval-when (expand load eval) (define x 1)) x ; => 1
(list ((@ (srfi srfi-1) first) '(1)) ((@@ (srfi srfi-1) second) '(1 2))) ; ~> (1 2)
(let ((p (make-procedure-with-setter car set-car!)) (x (list 1))) (set! (p x) 2) x) ; ~> (2)
(let ((f (make-fluid 1))) (with-fluids ((f 2)) (fluid-ref f))) ; ~> 2
(list (false-if-exception (error "no")) (false-if-exception 1)) ; => (#f 1)
(add-to-load-path "lib") 1 ; ~> 1

;;; chez
(case 'a (a 1) (else 2)) ; => 1
(eval-when (compile load eval) (define x 1)) x ; => 1
(critical-section 1 2) ; => 2
(with-mutex (make-mutex) 1) ; ~> 1

;;; gauche
(eval-when (:execute) (define x 1)) x ; => 1

;;; r6rs chez
(list (begin)) ; refused: bad-form
(cond) ; refused: bad-form
(when 1) ; refused: bad-form
(cond (else)) ; refused: bad-form
`(1 (unquote 2 3)) ; => (1 2 3)

;;; chicken
(cond (else 1) (#f 2)) ; => 1
(let ((x (list 1))) (set! (car x) 2) x) ; ~> (2)
(list (nth-value 1 (values 1 2)) (assert 3)) ; => (2 3)

;;; chicken | (chicken type)
(let ((x 1)) (the fixnum (assume ((x fixnum)) x))) ; => 1

;;; chicken | (chicken time)
(time 1) ; => 1

;;; chicken | (chicken condition)
(handle-exceptions e 1 (error "no")) ; => 1
(condition-case (error "no") ((exn file) 1) (e (exn) 2) (e () 3)) ; ~> 2
(handle-exceptions) ; refused: bad-form

;;; mit gauche
(list ()) ; => (())
(call-with-values (lambda () (begin0 (values 1 2) 3)) list) ; ~> (1 2)

;;; mit
(force (cdr (cons-stream 1 2))) ; => 2
(cons-stream 1) ; refused: bad-form
(let ((x 1)) (set! x) 2) ; ~> 2
(local-declare ((integrate-operator car)) 1) ; => 1
(let ((a (lambda () 1))) ((bundle #f a) 'a)) ; ~> 1

;;; gauche
(let ((n 0)) (while (< n 3) (set! n (+ n 1))) (until (> n 4) (set! n (+ n 1))) n) ; => 5
(let ((n 0)) (dotimes (i 3) (set! n (+ n i))) (dolist (x '(4 5) n) (set! n (+ n x)))) ; => 12
(let ((n 0)) (inc! n) n) ; ~> 1
(let/cc k (unwind-protect (k 1) 2)) ; => 1

;;; gauche | (gauche test)
(begin (lambda () (test* "name" 1 1)) 1) ; ~> 1

;;; all -gambit
(list . (1 . (2))) ; => (1 2)
(let ((=> #f)) (cond (car => 'ok))) ; => ok

;;; all -r5rs -r6rs -gambit
(include "part.inc") ; => 42

;;; gauche
(map (^x (* x x)) (map (^_ 3) '(1 2))) ; => (9 9)
(list ($ + 1 $ * 2 3) ($ + 1 $* list 2 3) (($ - 1 $ abs $) -3)) ; => (7 6 -2)
(cond-list (#t 1) (#f 2) ((+ 1 2)) (4 => -) (#t @ '(5 6)) (7 => @ list)) ; => (1 3 -4 5 6 7)
(values-ref (values 1 2) 1) ; => 2
(car (lcons 1 (list 2))) ; ~> 1
(values->list (values 1 2)) ; => (1 2)
(let ((a 1) (b 2)) (set!-values (a b) (values b a)) (assume-type a <integer>) a) ; ~> 2
(define-condition-type <slip> <error> slip? (cause slip-cause) (plain)) (slip? 1) ; ~> #f
(define-condition-type <slip> <error> #f (cause slip-cause)) (slip-cause) ; refused: arity
(rxmatch-if (rxmatch #/(a)b/ "ab") (#f first) first 'none) ; ~> "a"
(rxmatch-let (rxmatch #/a/ "a") (whole) (car whole 1)) ; refused: arity
(rxmatch-cond ((rxmatch #/a/ "a") (whole) (car whole 1)) (else 0)) ; refused: arity
(rxmatch-case "a" (#/a/ (whole) (car whole 1)) (else 0)) ; refused: arity
(typecase (get-keyword* :a '() 1) (<integer> (cons 1)) (else 0)) ; refused: arity
(begin (assert (pair? '(1))) 1) ; => 1
(define-syntax unless-zero (er-macro-transformer (^[f r c] (quasirename r `(if (zero? ,(cadr f)) 'zero (begin ,@(cddr f)))))))
(let ((if list) (zero? not)) (list (unless-zero 0 1) (unless-zero 1 2 3))) ; => (zero 3)

;;; gauche | (gauche parseopt)
(let-args '("-v" "a") ((verbose "v") (size "s=i" 1) (else (option . more) option) . files) (list verbose size files)) ; ~> (#t 1 ("a"))

;;; gauche | (gauche generator)
(let ((sum 0)) (do-generator (n (generator 1 2)) (set! sum (+ sum n))) sum) ; ~> 3
(glet1 n 1 (+ n 1)) ; => 2

;;; gauche | (gauche partcont)
(reset (+ 1 (shift k (k 2)))) ; ~> 3

;;; gauche | (match)
(match-let1 (a . b) '(1 2) (list b a)) ; => ((2) 1)

;;; chez
(record-case '(add 1 2) ((negate) (a) (- a)) ((add) (a b) (+ a b)) (else 0)) ; ~> 3
(define (magnitude-in-c) (foreign-procedure "abs" (int) int)) (procedure? magnitude-in-c) ; => #t
((foreign-procedure "abs" (int) int)) ; refused: arity

;;; chicken
(define-record point x) (define-record-printer (point p out) (display (point-x p) out)) (point-x (make-point 1)) ; ~> 1

;;; guile | (system foreign)
(define-wrapped-pointer-type bottle bottle? wrap unwrap (lambda (b port) #t)) (bottle? (wrap %null-pointer)) ; ~> #t

;;; guile | (ice-9 optargs)
(defmacro* scaled (e #:optional (by 2)) `(* ,by ,e)) (list (scaled 2) (scaled 2 5)) ; => (4 10)

;;; chicken | (chicken foreign)
((foreign-lambda int "abs" int)) ; refused: arity
((foreign-lambda* int ((int n)) "C_return(n);") 1) ; ~> 1

;;; chibi
(exception-protect 1 2) ; => 1
