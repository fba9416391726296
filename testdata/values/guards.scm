(define (unknown x) (if (negative? (current-jiffy)) (read) x))
(let ((x '(1 . 2))) (if (proper-list? x) (length x) 0)) ; => 0
(let ((x (cons 1 2))) (if (dotted-list? x) 0 (length x))) ; => 0
(let ((x (circular-list 1))) (if (circular-list? x) 0 (length x))) ; => 0
(let ((x (circular-list 1))) (if (length+ x) (length x) 0)) ; => 0
(let ((x (unknown '(1 . 2)))) (if (list? x) 0 (length x))) ; want: dotted-list-without-end
(let ((x (unknown '(1 . 2)))) (when (dotted-list? x) (list->vector x))) ; want: dotted-list-without-end
(let ((x (unknown (circular-list 1)))) (when (circular-list? x) (reverse x))) ; want: circular-list-without-end
(let ((x (unknown (cons 1 2)))) (unless (list? x) (set-cdr! x '()) (length x))) ; => 1
(let ((x (unknown #(1)))) (if (list? x) 0 (vector-ref x (vector-length x)))) ; want: index-out-of-range
(let ((x (list 1 2))) (if (every char? x) (list->string x) 0)) ; => 0
(let ((x '(1 300))) (if (any (lambda (b) (> b 255)) x) 0 (list->u8vector x))) ; => 0
(let ((x '(1 300))) (if (any (lambda (b) (> b 999)) x) 0 (list->u8vector x))) ; want: element-type
(let ((i 5) (l (list 1))) (and (<= 0 (unknown 0) i (length l)) (list->vector l 0 i))) ; => #f
(let ((i (unknown 3))) (and (<= 3 i 5) (vector-ref #(1 2) i))) ; want: index-out-of-range
(let ((i (unknown 5)) (j (unknown 2))) (when (> i j) (substring (unknown "abcdefg") i j))) ; want: start-after-end
(let ((s (string))) (if (string=? s "") 0 (string-ref s 0))) ; => 0
(let ((l (list 1))) (if (equal? l '(1)) 0 (cadr l))) ; => 0
(let ((l '(1))) (if (lset<= = '(1 2) l) (cadr l) 0)) ; => 0
(let ((l '(1))) (if (lset<= = '(1) l) (car 5) 0)) ; want: argument-type
(let ((l '(1))) (lset<= = '(1 2) l) (cadr l)) ; want: argument-type
(let ((l '(1))) (if (lset<= = (unknown '(1)) l) (cadr l) 0)) ; want: argument-type
(define assigned-by-eval 5)
(begin (eval '(set! assigned-by-eval '()) (interaction-environment)) (length assigned-by-eval)) ; => 0
