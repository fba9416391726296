(define (unknown x) (if (negative? (current-jiffy)) (read) x))
(vector-map list->vector #((1 2) (3 . 4))) ; want: dotted-list-without-end
(vector-for-each car (vector '(1) 2)) ; want: argument-type
(string-for-each car (make-string 2 #\a)) ; want: argument-type
(fold + 0 '(1 a)) ; want: argument-type
(list->vector (fold cons 0 '(1 2))) ; want: dotted-list-without-end
(filter even? '(1 a)) ; want: argument-type
(any even? '(2 a)) ; => #t
(any even? (list (unknown 2) 'a)) ; => #t
(every even? '(2 a)) ; want: argument-type
(car (find pair? '(1 2))) ; want: argument-type
(list-ref (filter odd? '(1 2)) 1) ; want: index-out-of-range
(list-ref (filter odd? (list 1 (unknown 3))) 1) ; => 3
(list->string (remove char? '(#\a 1))) ; want: element-type
(let* ((l (list 1 2)) (kept (filter number? l))) (set-cdr! (cdr kept) '(3)) (length kept)) ; => 3
(call/cc (lambda (k) (vector-for-each (lambda (x) (if (unknown #t) (k 0)) (car x)) #((1) 2)))) ; => 0
