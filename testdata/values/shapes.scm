; Parameters and promises.
(define width (make-parameter 10))
(list->vector '(1 2 3) 0 (width)) ; want: index-out-of-range
(let ((p (make-parameter 10))) (parameterize ((p 2)) (list->vector '(1 2 3) 0 (p)))) ; => #(1 2)
(let ((p (make-parameter '()))) (parameterize ((p '(1 . 2))) (list->vector (p)))) ; want: dotted-list-without-end
(let ((p (make-parameter '()))) (parameterize ((p '(1 . 2))) 0) (list->vector (p))) ; => #()
(let ((p (make-parameter 5 list))) (length (p))) ; => 1
(let* ((p (make-parameter 5)) (f (lambda () (length (p))))) (parameterize ((p '())) (f))) ; => 0
(list->vector (force (delay (cons 1 2)))) ; want: dotted-list-without-end
(let ((p (delay (cons 1 2)))) (set-cdr! (force p) '()) (length (force p))) ; => 1
(let* ((x 5) (p (delay x))) (set! x '()) (force p) (set! x 5) (length (force p))) ; => 0

; Builders.
(define (down n) (if (= n 0) 0 (cons n (down (- n 1)))))
((lambda (n) (list->vector (down n))) 3) ; want: dotted-list-without-end
(define (odds xs) (if (pair? xs) (if (odd? (car xs)) (cons (car xs) (odds (cdr xs))) (odds (cdr xs)))))
(list->vector (odds '(1 2 3))) ; warn: dotted-list-without-end
(define (onto xs tail) (if (null? xs) tail (cons (car xs) (onto (cdr xs) tail))))
((lambda (xs) (length (onto xs xs))) '(1)) ; => 2
((lambda (n) (let ((xs (down n))) (set-cdr! xs '()) (length xs))) 2) ; => 1

; The unspecified value.
((display "a") (display "b")) ; want: not-a-procedure
(lambda (v) ((vector-set! v 0 1) v)) ; warn: not-a-procedure
(lambda (x) ((set! x 1) x)) ; warn: not-a-procedure
(lambda (x) (+ 1 (display x))) ; warn: argument-type
(lambda (xs) (length (for-each display xs))) ; warn: argument-type
(lambda (x) (let ((r (set-car! x 1))) (if (pair? r) (car r) (list r))))

; Elements, results and callbacks.
(define (symbols words) (map (lambda (w) (string->symbol (string-append w w w w w w w w w w w w))) words))
(lambda (words) (map string-upcase (symbols words))) ; warn: argument-type
(lambda (words) (map symbol->string (symbols words)))
((lambda (xs) (let ((n (any odd? xs))) (if n (+ n 1)))) '(1)) ; want: argument-type
(define (retry proc) (let loop ((i 0)) (if (file-exists? "lock") (loop (+ i 1)) (proc "name" i))))
(lambda () (retry (lambda (name) name))) ; warn: arity
(lambda () (retry (lambda (name i) name)))

; letrec and letrec*.
(lambda (c) (letrec ((w (+ c 1)) (h (+ w 1))) (* w h))) ; warn: use-before-init
(lambda (c) (letrec* ((w (+ c 1)) (h (+ w 1))) (* w h)))
(lambda (c) (letrec ((w (+ c 1)) (h (delay w))) (define a 1) (define b a) (list b h)))

; A callback may be called in other ways than those in sight.
(define (each f xs . more) (if (null? more) (f (car xs)) (apply f xs more)))
(lambda (xs) (each cons xs xs))
(define (walk f xs) (if (pair? xs) (begin (display xs) (if (odd? (car xs)) (f xs)) (walk f (cdr xs)))))
(lambda (xs) (walk cons xs)) ; warn: arity
; Accumulators.
(define (gathered xs) (let loop ((xs xs) (found #f)) (if (null? xs) (reverse found) (loop (cdr xs) (cons (car xs) found))))) ; want: dotted-list-without-end
(define (spelt cs) (define (next cs done) (if (pair? cs) (next (cdr cs) (cons (car cs) done)) (list->string done))) (next cs "")) ; want: dotted-list-without-end
(define (mended xs) (let loop ((xs xs) (found #f)) (if (null? xs) (begin (set-cdr! (last-pair found) '()) 0) (if (car xs) (loop (cdr xs) (cons 1 found)) (length found)))))
(define (restarted xs) (let loop ((xs xs) (found #f)) (cond ((null? xs) (reverse found)) ((car xs) (loop (cdr xs) (cons 1 found))) (else (loop (cdr xs) '())))))
(restarted '(#f #t)) ; => (1)
(define (handed-on f) (define (next done) (if (f next) (reverse done) (next (cons 1 done)))) (next 0))
(define (folded xs) (list->vector (fold-right cons 'end xs))) ; want: dotted-list-without-end
(define (folded-well xs) (list->vector (fold cons '() xs)))
(let ((xs (cons 1 2))) (map (lambda (x) (set-cdr! xs '()) x) xs)) ; warn: dotted-list-without-end
(let ((xs (cons 1 2))) (map (lambda (x) (+ x 1)) xs)) ; want: dotted-list-without-end
