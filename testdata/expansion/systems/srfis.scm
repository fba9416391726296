;;; all -r5rs | (srfi 2)
(list (and-let* ((a 1) ((odd? a)) a (b (+ a 1))) b) (and-let* ((a #f)) 1) (and-let* ())) ; => (2 #f #t)
(and-let* 1 2) ; refused: bad-form

;;; all -r5rs | (srfi 8)
(receive (a . b) (values 1 2) (list a b)) ; => (1 (2))
(receive) ; refused: bad-form

;;; all -r5rs | (srfi 26)
(let* ((n 0) (f (cut list n <> <...>)) (g (cute list n <>))) (set! n 1) (list (f 2 3) (g 2))) ; => ((1 2 3) (0 2))

;;; all -r5rs | (srfi 31)
((rec (f n) (if (= n 0) 1 (* n (f (- n 1))))) 3) ; => 6
(rec) ; refused: bad-form

;;; all -r5rs | (srfi 145)
(begin (assume (odd? 1) "why") 1) ; => 1

;;; guile chicken gauche chibi | (srfi 17)
(let ((p (list 1))) (set! (car p) 2) p) ; ~> (2)

;;; all -r5rs | (srfi 41)
(define-stream (from n) (stream-cons n (from (+ n 1))))
(list (stream->list 2 (from 1)) (stream->list ((stream-lambda (a) (stream a 2)) 1))) ; => ((1 2) (1 2))
(stream->list 2 (stream-let loop ((n 0)) (stream-cons n (loop (+ n 2))))) ; => (0 2)
(stream->list (stream-of 1 (odd? 1))) ; => (1)
(stream-match (stream 1 2 3) (() 0) ((a _ . b) (odd? a) (list a (stream-car b))) (all 1)) ; => (1 3)
(stream-cons 1) ; refused: bad-form

;;; all -r5rs -chez | (srfi 41)
(stream->list (stream-of (list x y) (x in (stream 1 2 3)) (y is (- x)) (odd? x))) ; => ((1 -1) (3 -3))

;;; all -r5rs -chez | (srfi 42)
(list-ec (: k 3) (if (odd? k)) (:list x (index i) '(a)) (:let y x) (list k i y)) ; ~> ((1 0 a))

;;; all -r5rs | (srfi 42)
(list-ec (:range i 2) i) ; ~> (0 1)
(list (first-ec #f (:range i 1 3) i) (fold-ec 0 (:range i 3) i +) (fold3-ec 0 (:range i 1 3) i - +)) ; ~> (1 3 1)

;;; all -r5rs | (srfi 64)
(define runner (test-runner-null))
(test-with-runner runner
  (test-group "g" (test-assert #t) (test-eq 'a 'a) (test-eqv "n" 1 1) (test-equal '(1) '(2))
    (test-group-with-cleanup "h" (test-approximate 1 1.1 0.2) (test-error #t (car (cdr (list 1)))) #f)))
(list (test-runner-pass-count runner) (test-runner-fail-count runner)) ; => (5 1)
