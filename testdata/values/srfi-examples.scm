;; The examples in the text of SRFI 274, and instances of its equations.
(list->vector '(1 2 3 4 5 . 6)) ; want: dotted-list-without-end
(list->vector '(1 2 3 4 5 . 6) 2) ; want: dotted-list-without-end
(list->vector '(1 2 3 4 5 . 6) 2 5) ; => #(3 4 5)
(list->vector '(1 2 3 4 5) 2 5) ; => #(3 4 5)
(list->vector '(dah dah didah) 1 2) ; => #(dah)
(equal? (list->string (string->list "scheme" 1 4)) (substring "scheme" 1 4)) ; => #t
(let ((l '(#\a #\b #\c))) (equal? (string->list (list->string l 1 2)) (list-copy l 1 2))) ; => #t
(let ((l '(1 2 . 3))) (equal? (list-copy l 1) (list-copy (list-tail l 1)))) ; => #t
(let ((l (list (list 1)))) (eqv? (car l) (car (list-copy l 0 1)))) ; => #t
(define (convert proc) (case-lambda ((lst) (proc lst)) ((lst start) (proc (drop lst start))) ((lst start end) (proc (take (drop lst start) (- end start))))))
((convert list->vector) '(1 2 3 4 5 . 6) 2 5) ; => #(3 4 5)
((convert list->vector) '(1 2 3 4 5 . 6) 2) ; want: dotted-list-without-end
