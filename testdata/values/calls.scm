(define (unknown x) (if (negative? (current-jiffy)) (read) x))
;; Arity.
(car '(1) 2) ; want: arity
(define (early) (late 1 2)) ; want: arity
(define (late x) x)
(define (self n) (self)) ; want: arity
(let loop ((i 0)) (if (< i 1) (loop))) ; want: arity
((case-lambda ((a) a) ((a b c) a)) 1 2) ; want: arity
((lambda (a . more) a)) ; want: arity
(apply (lambda (a) a) 1 2 (unknown '())) ; want: arity
(apply (lambda (a b) a) 1 (unknown '(2))) ; => 1
(let () (define (adder n) (lambda (x) (+ x n))) ((adder 1) 2 3)) ; want: arity
(let () (define (twice f) (f 1 2)) (twice (lambda (x) x))) ; want: arity
(map (lambda (a b) a) (unknown '())) ; warn: arity
(map (lambda (a b) a) '()) ; => ()
(vector-map cons #(1)) ; want: arity
(call-with-values (lambda () (values 1 2)) (lambda (a) a)) ; want: arity
(let-values (((a b) (values 1 2 3))) a) ; want: arity
(let-values (((a b) (values '(1 . 2) 2))) (length a)) ; want: dotted-list-without-end
(let-values (((a . b) (values 1 2))) (cadr b)) ; want: argument-type
(list (values 1 2)) ; warn: arity
(call/cc (lambda () 1)) ; want: arity
(define (redefined a) a)
(define (uses-redefined) (redefined 1 2))
(define (redefined a b) a)
;; Types.
(+ 1 "2") ; want: argument-type
(string-append "a" (length '(1))) ; want: argument-type
(define (both x) (string-length x) (+ x 1)) ; want: argument-type
(define (narrowed x) (if (and (pair? x) (unknown #t)) (vector-ref x 0))) ; want: argument-type
(define (excluded x) (if (or (null? x) (pair? x)) 0 (car x))) ; want: argument-type
(define (negated x) (cond ((not (string? x)) (string-length x)) (else 0))) ; want: argument-type
(define (checked x) (unless (symbol? x) (error "no symbol" x)) (car x)) ; want: argument-type
(define (selected x) (case x ((a b) (+ x 1)) (else (+ x 1)))) ; want: argument-type
(define (searched k l) (let ((hit (assq k l))) (if hit 0 (cdr hit)))) ; want: argument-type
(define (through-predicate x) (define (text? y) (string? y)) (if (text? x) (car x))) ; want: argument-type
(define (either x) (if (or (string? x) (pair? x)) (car x)))
(map car '((1) 2)) ; want: argument-type
(for-each (lambda (s) (string-length s)) (list "a" 'b)) ; want: argument-type
(string-for-each (lambda (c) (+ c 1)) "abc") ; want: argument-type
(make-vector -1) ; want: argument-type
(bytevector 1 256) ; want: argument-type
(even? 1.5) ; want: argument-type
("f" 1) ; want: not-a-procedure
((+ 1 2)) ; want: not-a-procedure
(define (shadows list) (if (pair? list) (list 1))) ; want: not-a-procedure
(/ 1 0) ; want: division-by-zero
(/ 1 0.0) ; => +inf.0
(let ((n (- 2 2))) (modulo 5 n)) ; want: division-by-zero
(let () (define (mean xs) (/ (apply + xs) (length xs))) (mean '())) ; want: division-by-zero
;; Records.
(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y))
(define-record-type line (make-line from) line? (from line-from))
(make-point 1) ; want: arity
(point-x (make-line 1)) ; want: argument-type
(point-x '(1 . 2)) ; want: argument-type
(car (make-point 1 2)) ; want: argument-type
(length (point-y (make-point 1 '(1 . 2)))) ; want: dotted-list-without-end
(let ((p (make-point 1 2))) (set-point-x! p "s") (string-length (point-x p))) ; => 1
(define (other-record r) (if (line? r) (point-x r))) ; want: argument-type
(define (no-point r) (if (point? r) 0 (point-x r))) ; want: argument-type
;; Ranges of strings and vectors.
(vector-ref #(1 2) 2) ; want: index-out-of-range
(vector-ref (unknown #(1)) -1) ; want: index-out-of-range
(vector-ref #(1 2) (/ 1 2)) ; want: index-not-exact-integer
(define (by-name v s) (vector-ref v (symbol->string s))) ; want: index-not-exact-integer
(define (last-of v) (vector-ref v (vector-length v))) ; want: index-out-of-range
(define (beyond v i) (if (>= i (vector-length v)) (vector-ref v i))) ; want: index-out-of-range
(define (within v i) (if (< i (vector-length v)) (vector-ref v i)))
(define (backwards s n) (substring s (+ n 1) n)) ; want: start-after-end
(define (below v i) (if (< i 0) (vector-ref v i))) ; want: index-out-of-range
(string->list "abc" 4) ; want: index-out-of-range
(string-ref (string-append "a" "b") 2) ; want: index-out-of-range
(vector-copy (vector 1 2) 1 3) ; want: index-out-of-range
(bytevector-copy! (make-bytevector 2 0) 1 (bytevector 1 2)) ; want: index-out-of-range
(bytevector-copy! (make-bytevector 2 0) 0 (bytevector 1 2 3) 1)
(vector-fill! (make-vector 2 0) 0 2 1) ; want: start-after-end
;; Loops.
(let ((v (make-vector 3 0))) (do ((i 0 (+ i 1))) ((> i 3)) (vector-ref v i))) ; want: index-out-of-range
(let ((v (make-vector 3 0))) (do ((i 0 (+ i 1))) ((= i 3) i) (vector-ref v i))) ; => 3
(let loop ((xs '(1 2 . 3))) (if (null? xs) 0 (loop (cdr xs)))) ; want: argument-type
(define (forever) (let loop ((i 0)) (loop (+ i 1))))
;; Literals.
(set-car! '(1 2) 0) ; want: mutated-literal
(let ((xs '(1 2))) (set-car! (cdr xs) 0)) ; want: mutated-literal
(let () (define (clear! v) (vector-fill! v 0)) (clear! #(1 2))) ; want: mutated-literal
(string-set! (string-copy "abc") 0 #\x)
(define queue '(()))
(define (first-queued) (caar queue))
(define (enqueue! x) (set-car! queue (cons x (car queue)))) ; want: mutated-literal
;; Initialization.
(letrec ((a (+ b 1)) (b 1)) a) ; want: use-before-init
(let () (define (get) b) (define a (get)) (define b 1) a) ; want: use-before-init
(let () (define (get) b) (define b 1) (get)) ; => 1
(display defined-below) ; warn: use-before-init
(define defined-below 1)
(define hook #f)
(define (run-hook) (hook))
;; Code that is not reached, or fails on some paths only.
(if #f (car 5))
(define (after-error) (error "stop") (car 5))
(let ((x '())) (call/cc (lambda (k) (when (null? x) (k 0)) (car x)))) ; => 0
(let () (define (maybe x c) (if c (car x) 0)) (maybe 5 (unknown #f))) ; => 0
(let () (define (leave x k) (if (not (pair? x)) (k 0)) (car x)) (call/cc (lambda (k) (leave 5 (unknown k))))) ; => 0
(let () (define (sure x c) (if c (error "c")) (car x)) (sure 5 (unknown #f))) ; want: argument-type
(define (two-faults) (car 5) (cdr 6)) ; want: argument-type, want: argument-type
(let () (define (broken x) (car 5)) (broken 1)) ; want: argument-type
;; The order of operands, and continuations that are entered again.
(let ((x 5)) (list (car x) (begin (set! x '(1)) 2)))
(let ((xs (cons 1 2))) (list (length xs) (set-cdr! xs '())))
(let ((xs (list 1)) (again #f)) (call/cc (lambda (k) (set! again k))) (if (unknown (string? (car xs))) (string-length (car xs)) (begin (set-car! xs "ab") (again #f)))) ; => 2
;; Handlers.
(guard (e (#t 0)) (car 5)) ; warn: argument-type
(guard (e (#t (car 5))) (raise 1)) ; want: argument-type
(call/cc (lambda (k) (with-exception-handler k (lambda () (car 5))))) ; warn: argument-type
(let () (define (try thunk) (guard (e (#t #f)) (thunk))) (try (lambda () (car 5)))) ; warn: argument-type
(let () (define (risky) (car 5)) (with-exception-handler raise risky)) ; warn: argument-type
(let-syntax ((fails? (syntax-rules () ((_ e) (guard (c (#t #t)) e #f))))) (fails? (car 5)))
(let ((x 5)) (guard (e (#t #f)) (set! x '(1)) (raise 1)) (car x)) ; => 1
;; Macros.
(define-syntax first-or (syntax-rules () ((_ test x) (if test (car x) 0))))
(first-or (unknown #f) 5) ; => 0
(first-or #t 5) ; want: argument-type
(define-syntax by-type (syntax-rules () ((_ x e) (if (string? x) e e))))
(define (copied x) (by-type x (if (unknown #f) (car x))))
;; Procedures and macros of a test library.
(define-syntax check-error (syntax-rules () ((_ e) (guard (c (#t #t)) e #f))))
(check-error (car 5))
(define-syntax assert-raises (syntax-rules () ((_ e) (guard (c (#t 'ok)) e (error "no exception")))))
(assert-raises (car 5)) ; => ok
(assert-raises (list (car 5))) ; warn: argument-type
(define-syntax succeeds? (syntax-rules () ((_ e) (guard (c (#t #f)) e #t))))
(succeeds? (car 5)) ; warn: argument-type
(define (choke) (vector-ref #(1 2) 3)) ; warn: index-out-of-range
(check-error (choke)) ; => #t
;; Calls are followed into these forms.
(let () (define (f xs) (call/cc (lambda (k) (length xs)))) (f '(1 . 2))) ; want: dotted-list-without-end
(let ((p (make-parameter 1))) (length (parameterize ((p 2)) (cons 1 2)))) ; want: dotted-list-without-end
(let ((xs (list 1))) (dynamic-wind (lambda () (set-cdr! xs 2)) (lambda () 0) newline) (length xs)) ; want: dotted-list-without-end
((if (unknown #t) car (lambda (a) a)) '(1) 2) ; want: arity
((if (unknown #t) cons car) 1 2) ; => (1 . 2)
(map (if (unknown #t) cons xcons) '(1)) ; want: arity
