(import (scheme base) (scheme read) (scheme time) (only (srfi 1) cons* circular-list iota last-pair take drop fold filter third) (only (srfi 158) list->generator) (srfi 64) (rename (only (srfi 274 160 u8) list->u8vector) (list->u8vector l->b)))
(define (unknown x) (if (negative? (current-jiffy)) (read) x))
(define (convert proc) (lambda (lst start end) (proc (take (drop lst start) (- end start)))))
((convert list->vector) '(1 2 3 4 5 . 6) 2 5) ; => #(3 4 5)
((convert list->vector) '(1 2 3 4 5 . 6) 2 6) ; want: index-out-of-range
(l->b '(1 . 2)) ; want: dotted-list-without-end
(l->b (iota 300)) ; want: element-type
(l->b (iota 300) 0 3) ; => #u8(0 1 2)
(list->vector '(1 2) 1) ; warn: srfi274-not-imported
(list->vector '(1 2) 3) ; want: index-out-of-range, warn: srfi274-not-imported
(list->generator (circular-list 1 2))
(length (cons* 1 2 3)) ; want: dotted-list-without-end
(length (circular-list 1 2)) ; want: circular-list-without-end
(list-ref (iota 5) 5) ; want: index-out-of-range
(third '(1 2)) ; want: argument-type
(let ((xs (iota 4))) (set-cdr! (last-pair xs) xs) (reverse xs)) ; want: circular-list-without-end
(fold (lambda (x) x) 0 '(1)) ; want: arity
(filter even? '(a)) ; want: argument-type
(test-error (car 5))
(define private (cons 1 2))
(define (use-private) (length private)) ; want: dotted-list-without-end
(define too-early (+ defined-below 1)) ; want: use-before-init
(define defined-below 1)
