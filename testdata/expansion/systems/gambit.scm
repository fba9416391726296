;;; gambit
(define-macro (twice x) (list '* 2 x)) (twice 2) ; ~> 4
(##define (f x) (##let ((y x)) (##quote a))) (f 1) ; => a
(touch (future (+ 1 2))) ; ~> 3
(time (+ 1 2) (open-output-string)) ; ~> 3
(receive (a #!optional (b 2)) (values 1) (list a b)) ; ~> (1 2)
(define-type point x y) (point-y (make-point 1 2)) ; ~> 2
(define-record-type point (make-point x) point? (x point-x)) (point-x (make-point 1)) ; => 1
(force (delay-force (delay 1))) ; => 1
(include "part.inc") 1 ; => 1

; The interface to C needs the compiler, and plain gsi 4.9.3 has neither import nor the forms after these two.
;;; gambit | (gambit)
(define f (c-lambda (int) int "abs")) (f 1 2) ; refused: arity
(c-define (f x) (int) int "f" "" x) (f 1) ; ~> 1
(guard (e (#t e)) (raise 1)) ; => 1
(define-values (a b) (values 1 2)) (let-values (((c) b)) (let*-values (((d) c)) (list a d))) ; => (1 2)
(define-library (a) (export b) (import (scheme base)) (begin (define b 1))) (import (a)) (+ b 1) ; ~> 2
(define-syntax m (syntax-rules () ((_ a) 'a))) (let-syntax ((n (syntax-rules () ((_) (m b))))) (letrec-syntax () (n))) ; => b
(define-syntax m (lambda (x) (syntax-case x () ((_ a) (with-syntax ((b (syntax a))) (quasisyntax (list b))))))) (m 1) ; ~> (1)
(define-syntax m (syntax-rules () ((_ a ...) (syntax-error "no" a ...)))) (m 1) ; refused: bad-form

;;; gambit | (scheme base)
(include-ci "part.inc") ; => 42
(include "part.inc") ; => 42
