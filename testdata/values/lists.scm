(define (unknown x) (if (negative? (current-jiffy)) (read) x))
;; Constructors.
(list->vector (append '(1 2) 3)) ; want: dotted-list-without-end
(list->vector (append (list 1) '(2) '(3 . 4)) 0 3) ; => #(1 2 3)
(list->vector (append (list 1) '(2)) 0 3) ; want: index-out-of-range
(list->vector (append (unknown '(1)) '(2 . 3))) ; want: dotted-list-without-end
(list->vector (append '(1) (unknown '(2))) 0 2) ; => #(1 2)
(append '(1 . 2) '(3)) ; want: dotted-list-without-end
(list->vector (make-list 3 'a) 0 4) ; want: index-out-of-range
(list->vector (make-list 100000 'a) 100001) ; want: index-out-of-range
(list->string (make-list 100000 1)) ; want: element-type
(let ((n (unknown 2))) (list->vector (make-list n 0) 0 (+ n 1))) ; want: index-out-of-range
(let ((n (unknown 2))) (list->vector (make-list n 0) 0 n)) ; => #(0 0)
(list->vector (reverse '(1 2)) 3) ; want: index-out-of-range
(list->vector (list-tail '(1 2 3) 2) 0 2) ; want: index-out-of-range
(list->vector (list-tail '(1 2 . 3) 1)) ; want: dotted-list-without-end
(list->vector (cddr (list 1 2 3)) 2) ; want: index-out-of-range
(list->vector (vector->list (vector 1 2)) 0 3) ; want: index-out-of-range
(list->vector (string->list "abc" 1) 0 3) ; want: index-out-of-range
(list->u8vector (string->list "abc")) ; want: element-type
(list->vector (list-copy '(1 2 . 3) 1)) ; want: dotted-list-without-end
(list->vector (list-copy '(1 2 . 3) 0 2)) ; => #(1 2)
(list->vector (list-copy '#0=(1 . #0#) 0 3) 4) ; want: index-out-of-range
(vector-ref (list->vector '(1 2 3 . 4) 1 3) 2) ; want: index-out-of-range
(string-ref (list->string '(#\a #\b) 1) 1) ; want: index-out-of-range
(list->vector (stream->list (list->stream '(1 2 3) 1)) 3) ; want: index-out-of-range
(list->vector (ideque->list (list->ideque '(1 2 3) 1)) 3) ; want: index-out-of-range
(list->vector (u8vector->list (list->u8vector '(1 2))) 3) ; want: index-out-of-range
(list->vector (map (lambda (x) (unknown x)) '(1 2)) 3) ; want: index-out-of-range
(list->u8vector (map (lambda (x) (* x 100)) '(1 2 3))) ; want: element-type
(list->string (list #\a (+ (unknown 1) 1))) ; want: element-type
(list->string (list #\a (unknown #\b))) ; => "ab"
(list->string '(#\a #\b 1) 0 2) ; warn: element-outside-range
(list->string '#0=(#\a 1 . #0#) 2 3) ; warn: element-outside-range
(list->string '#0=(#\a 1 . #0#) 2 4) ; want: element-type
(list->string '#0=(#\a 1 . #0#) 100000000000000000000 100000000000000000002) ; want: element-type
(list->vector `(1 ,@(list 2 3) . 4)) ; want: dotted-list-without-end
(length `(0 ,@'(1 . 2) 3)) ; want: dotted-list-without-end
(vector-ref `#(1 ,(unknown 2)) 2) ; want: index-out-of-range
(define (rest-list . items) (list->vector items 0 (+ 1 (length items)))) ; want: index-out-of-range
;; Procedures that need a proper list, or enough pairs.
(reverse '#0=(1 . #0#)) ; want: circular-list-without-end
(apply + 1 '(2 . 3)) ; want: dotted-list-without-end
(map car 5) ; want: dotted-list-without-end
(map + '(1 2) '#0=(1 . #0#)) ; => (2 3)
(list-tail '(1 2) 3) ; want: index-out-of-range
(list-tail '(1 . 2) 1) ; => 2
(list-ref '(1 2) 2) ; want: index-out-of-range
(list-ref '() 0) ; want: index-out-of-range
(list-ref '#0=(1 2 . #0#) 7) ; => 2
(caddr (list 1 2)) ; want: argument-type
(car (cdr (list 1))) ; want: argument-type
(assq 'a '(1 2)) ; want: argument-type
(cdr (assq 'c '((a . 1) (b . 2)))) ; want: argument-type
(cdr (assq (unknown 'a) '((a . 1) (b . 2)))) ; => 1
(let ((xs (unknown '(1 2)))) (list-ref xs (length xs))) ; want: index-out-of-range
(let ((xs (unknown '(1 2)))) (list->vector xs (+ 1 (length xs)))) ; want: index-out-of-range
(let ((xs (unknown '(1 2)))) (list->vector xs (- (length xs) 1))) ; => #(2)
(let ((xs (unknown '(1 2)))) (if (= (length xs) 2) (caddr xs))) ; want: argument-type
(let ((xs (unknown '(1 2)))) (if (list? xs) (length (cons 1 xs)))) ; => 3
;; Joins.
(list->vector (if (unknown #t) '(1) '(1 2)) 0 3) ; want: index-out-of-range
(list->vector (if (unknown #f) '(1) '(1 2)) 0 2) ; => #(1 2)
(list->vector (if (unknown #t) '(1 . 2) '#0=(1 . #0#))) ; want: dotted-list-without-end
(list->vector (case (unknown 1) ((1) 5) ((2) '(1 . 2)) (else "x"))) ; want: dotted-list-without-end
(list->vector (case (unknown 2) ((1) 5) ((2) '(1)) (else "x"))) ; => #(1)
;; Mutation, aliases and escapes.
(let* ((xs (list 1 2)) (ys (cdr xs))) (set-cdr! ys 3) (length xs)) ; want: dotted-list-without-end
(let* ((xs (cons 1 2)) (box (vector xs))) (set-cdr! (vector-ref box 0) '()) (length xs)) ; => 1
(let* ((xs (cons 1 2)) (box (vector xs))) (set-cdr! (vector-ref box (unknown 0)) '()) (length xs)) ; => 1
(let ((xs (cons 1 2))) (if (unknown #t) (set-cdr! xs '())) (length xs)) ; => 1
(let ((xs (list 1))) (if (unknown #t) (set-cdr! xs 1) (set-cdr! xs 2)) (length xs)) ; want: dotted-list-without-end
(let* ((xs (cons 1 2)) (ys (if (unknown #t) xs (cons 3 4)))) (set-cdr! ys '()) (length xs)) ; => 1
(let* ((xs (cons 1 2)) (ys (if (unknown #t) xs (cons 3 4)))) (set-cdr! xs '()) (length ys)) ; => 1
(let ((xs (cons 1 2))) (define (mend!) (set-cdr! xs '())) (mend!) (length xs)) ; => 1
(let ((xs (cons 1 2))) (define (mend!) (set-cdr! xs '())) ((unknown mend!)) (length xs)) ; => 1
(let ((xs (cons 1 2))) (define (count) (length xs)) (set-cdr! xs '()) (count)) ; => 1
(let ((xs (cons 1 2))) (define (count) (length xs)) ((unknown count))) ; want: dotted-list-without-end
(let* ((xs (cons 1 2)) (ys (list xs))) (define (mend!) (set-cdr! (car ys) '())) ((unknown mend!)) (length xs)) ; => 1
(let ((xs (cons 1 2))) (for-each (lambda (p) (set-cdr! p '())) (list xs)) (length xs)) ; => 1
(let ((xs (cons 1 2))) (for-each (lambda (p) (set-cdr! p '())) (unknown (list xs))) (length xs)) ; => 1
(let ((xs (cons 1 2))) (display xs) (length xs)) ; want: dotted-list-without-end
(let ((xs (list 1 2 3))) (define (tie! l) (set-cdr! (cddr l) l)) (tie! xs) (length xs)) ; want: circular-list-without-end
(let ((xs (list 1 2))) (let loop ((p xs)) (if (null? (cdr p)) (set-cdr! p xs) (loop (cdr p)))) (length xs)) ; want: circular-list-without-end
(let ((xs '(1 2))) (set! xs (cons 0 5)) (length xs)) ; want: dotted-list-without-end
(let ((xs 5)) (do ((i 0 (+ i 1))) ((= i (unknown 2))) (if (> i 0) (car xs)) (set! xs '(1))))
(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(list->vector ring) ; want: circular-list-without-end
;; Another file may change a script's data before it calls this.
(define (use-ring) (list->vector ring))
(define table '(1 2 . 3))
(define (use-table) (list->vector table)) ; want: dotted-list-without-end
(define (use-later) (list->vector later 0 9)) ; want: index-out-of-range
(define later '(1 2 3))
(let ((l (make-list (unknown 2) 0))) (set-cdr! (last-pair l) l) (list->vector l)) ; want: circular-list-without-end
(let* ((l (make-list (unknown 2) 0)) (end (last-pair l))) (set-cdr! l '()) (set-cdr! end l) (length l)) ; => 1
(let ((l (unknown (list 1 2)))) (set-cdr! l 5) (list->vector l)) ; want: dotted-list-without-end
(let ((l (unknown (list 1 2)))) (set-cdr! l l) (list->vector l 0 3)) ; => #(1 1 1)
(let ((n (unknown 3))) (list->vector (iota n) 0 (+ n 1))) ; want: index-out-of-range
(let ((l (unknown '(1 2)))) (list->vector (reverse l) 0 (+ (length l) 1))) ; want: index-out-of-range
(let ((l (unknown '(1 2)))) (vector-ref (list->vector l) (length l))) ; want: index-out-of-range
(list->u8vector (string->list (unknown "abc")) 0 1) ; want: element-type
(list->vector (generator->list (list->generator '(1 2 3))) 0 4) ; want: index-out-of-range
(list->vector (append-reverse '(1 2) 3)) ; want: dotted-list-without-end
(list->vector (xcons 1 2)) ; want: dotted-list-without-end
(list->vector (cdr (assoc "b" '(("a" 1) ("b" 1 . 2))))) ; want: dotted-list-without-end
(let-values (((front back) (split-at '(1 2 3) 1))) (list->vector front 0 2)) ; want: index-out-of-range
(let-values (((q r) (floor/ 7 2))) (list->vector '(1 2) q)) ; want: index-out-of-range
(let-values (((in out rest) (partition odd? (unknown '(1))))) in) ; want: arity
(memq 'a '(b . 2)) ; want: dotted-list-without-end
(memq 'b '(b . 2)) ; => (b . 2)
(memq (unknown 'b) '(b . 2)) ; => (b . 2)
(assq 'a (circular-list '(b . 1))) ; want: circular-list-without-end
