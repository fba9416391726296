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
;; The types of Guile's own procedures.
(define (swapped-sort) (sort < '(2 1))) ; want: argument-type
(define (right-sort) (sort '(2 1) <))
(define (swapped-table) (hash-ref 'k (make-hash-table))) ; want: argument-type
(define (right-table) (let ((h (make-hash-table))) (hash-set! h 'k '(1)) (car (hash-ref h 'k))))
(define (not-called x) (and=> x "unknown")) ; warn: argument-type
(define (short-walker h) (hash-for-each (lambda (entry) entry) h)) ; warn: arity
(define (split-by-string s) (string-split s ",")) ; want: argument-type
(define (dotted-set) (list->char-set '(#\a . #\b))) ; want: dotted-list-without-end
(define (star? s n) (string= s "*" 6 n))
(define* (sized name #:optional unit #:key (width 1) (h 2 #:height)) (* width h))
(sized 'a #:width 2 #:height 3)
(sized 'a 'cm #:width 2)
(sized 'a #:widht 2) ; want: keyword-argument
(sized 'a #:h 2) ; want: keyword-argument
(sized 'a #:width) ; want: keyword-argument
(sized 'a 'cm 2 3) ; want: keyword-argument
(sized 'a #:width 2 #:width 3) ; warn: keyword-argument
(sized 'a #:height "3") ; want: argument-type
(string-length (sized 'a)) ; want: argument-type
(apply sized 'a '(#:width 2 #:width 3))
(apply sized 'a '(#:depth 2)) ; want: keyword-argument
(lambda (x) (sized 'a x #:depth 2)) ; want: keyword-argument
(lambda (x) (sized 'a x 2))
(lambda (x) (sized 'a x #:depth))
(lambda (x) (sized 'a x 2 #:depth 3)) ; want: keyword-argument
(lambda (x) (sized 'a 'cm x "3"))
(define* (lenient #:key a #:allow-other-keys) a)
(lenient #:b 1 #:a 2)
(define* (gathering #:key a #:rest others) others)
(gathering 1 #:a 2 3)
(gathering 1 #:b 2) ; want: keyword-argument
(lambda (x) (gathering x #:b 2))
((case-lambda* ((#:key a) a) ((#:key b) b)) #:b 1)
(lambda (x) (resolve-module x #f #:ensure #f))
(lambda (x) (resolve-module x #:ensur #f)) ; warn: keyword-argument
(lambda (x) (open-input-file x #:encoding "UTF-8"))
(lambda (x) (open-input-file x "UTF-8")) ; want: keyword-argument
(lambda () (open-input-file 5 #:binary #t)) ; want: argument-type
(let ((xs '(1 2))) (filter! even? xs) (string-length (car xs)))
