(import (scheme base) (srfi 41))
(define naturals (stream-from 0))
(stream->list 3 naturals) ; => (0 1 2)
(stream-length (stream (/ 1 0) (/ 1 0))) ; => 2
(let* ((n 0) (s (stream-cons (begin (set! n (+ n 1)) n) stream-null))) (list (stream-car s) (stream-car s))) ; => (1 1)
(letrec ((fibs (stream-cons 0 (stream-cons 1 (stream-map + fibs (stream-cdr fibs)))))) (stream-ref fibs 90)) ; => 2880067194370816120
(stream-car (stream-filter (lambda (n) (> n 100000)) naturals)) ; => 100001
(list (stream? stream-null) (stream-null? stream-null) (stream-pair? stream-null) (stream-pair? '(1))) ; => (#t #t #f #f)
(stream-car stream-null) ; !! index-out-of-range
(stream-cdr '(1)) ; !! argument-type
(stream->list (stream-cons 1 2)) ; !! argument-type
(stream->list (stream-append (list->stream '(1 2)) stream-null (stream 3))) ; => (1 2 3)
(stream->list 4 (stream-concat (stream (stream 1) stream-null naturals))) ; => (1 0 1 2)
(stream->list 3 (stream-constant 'a 'b)) ; => (a b a)
(stream->list (stream-take 2 (stream-drop 3 naturals))) ; => (3 4)
(stream->list (stream-take-while odd? (stream-drop-while even? (stream 2 1 3 4)))) ; => (1 3)
(list (stream->list (stream-range 3 0)) (stream->list (stream-range 0 5 2))) ; => ((3 2 1) (0 2 4))
(stream->list (stream-reverse (stream-scan + 0 (stream 1 2 3)))) ; => (6 3 1 0)
(stream->list (stream-zip (port->stream (open-input-string "ab")) naturals)) ; => ((#\a 0) (#\b 1))
(stream->list (stream-unfold square (lambda (x) (< x 4)) (lambda (x) (+ x 1)) 1)) ; => (1 4 9)
(let-values (((odds evens)
              (stream-unfolds (lambda (n)
                                (cond ((> n 4) (values n '() '()))
                                      ((odd? n) (values (+ n 1) (list n) #f))
                                      (else (values (+ n 1) #f (list n)))))
                              1)))
  (list (stream->list odds) (stream->list evens))) ; => ((1 3) (2 4))
(let ((sum 0)) (stream-for-each (lambda (a b) (set! sum (+ sum a b))) (stream 10 20) naturals) sum) ; => 31
(stream->list (stream-of (* x x) (x in (stream-range 0 6)) (even? x))) ; => (0 4 16)
(stream-match (stream 1 2) (() 'none) ((a) a) ((a b . _) (+ a b))) ; => 3
(stream-filter "odd?" naturals) ; !! argument-type
