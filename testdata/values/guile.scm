(use-modules (ice-9 match) (ice-9 receive))
(define* (opt a #:optional (b 1)) (+ a b))
(opt) ; want: arity
(opt 1 2 3) ; want: arity
(opt 1 "2") ; want: argument-type
(define* (keyed a #:key b) a)
(keyed 1 #:b 2)
(catch #t (lambda () (car 5)) (lambda _ #f)) ; warn: argument-type
(false-if-exception (car 5)) ; warn: argument-type
(match 5 ((a . b) (+ a b)) (_ 0))
(define (matched x) (match x ((a b) (car 5)) (_ 0))) ; want: argument-type
(receive (a b) (values 1) a) ; want: arity
(vector-ref (vector 1) (1+ 0)) ; want: index-out-of-range
(list-head '(1 2) 3) ; want: index-out-of-range
(define old-iota iota)
(define (iota n) n)
(define too-early (+ defined-below 1)) ; warn: use-before-init
(define defined-below 1)
(define (phases a b c) (define d 5) (define-macro (m) (list (car d) c)) d)
(let ((e 1) (f 2) (g 3)) (define-macro (m) (let ((x 5)) (list (car e) g))) e)
(lambda (h) (define-macro (m) (let ((x 5)) (car h))) h)
