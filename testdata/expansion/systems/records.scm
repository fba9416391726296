;;; r7rs chicken gauche chibi mit
(define-record-type point (make-point y x) point? (x px set-px!) (y py))
(let ((p (make-point 1 2))) (set-px! p 3) (list (point? p) (point? 1) (px p) (py p))) ; => (#t #f 3 1)
(let () (define-record-type <box> (box a) box? (a unbox)) (unbox (box 1))) ; => 1
(define-record-type point) ; refused: bad-form
(define-record-type point (make-point) 1) ; refused: bad-form
(define-record-type point (make-point) point? 1) ; refused: bad-form

;;; r7rs mit
(define-record-type point (make-point z) point? (x px)) ; refused: bad-form

;;; gauche
(define-record-type point #t #t (x px)) (list (point? (make-point 1)) (px (make-point 2))) ; => (#t 2)

;;; guile | (srfi 9)
(define-record-type <point> (make-point x) point? (x px)) (px (make-point 1)) ; => 1
(define-record-type <point> (make-point z) point? (x px)) ; refused: bad-form

;;; chez | (srfi 9)
(define-record-type point (make-point x) point? (x px)) (px (make-point 1)) ; => 1

;;; guile | (srfi 9 gnu)
(define-immutable-record-type <point> (point x y) point? (x px with-x) (y py))
(let ((p (point 1 2))) (list (px (with-x p 3)) (py (set-field p (py) 4)) (px (set-fields p ((px) 5))))) ; ~> (3 4 5)

;;; r6rs chez | (rnrs)
(define (f r) (define-record-type a (nongenerative) (fields x)) (if r (a? r) (make-a 1))) (f (f #f)) ; => #t
(define-record-type a (opaque #t)) (define-record-type b (parent a)) (record? (make-b)) ; => #f

;;; r6rs chez guile | (rnrs)
(define-record-type point (fields x (mutable y) (immutable z get-z) (mutable w get-w put-w!)) (sealed #t) (opaque #f) (nongenerative))
(let ((p (make-point 1 2 3 4))) (point-y-set! p 5) (put-w! p 6) (list (point? p) (point-x p) (point-y p) (get-z p) (get-w p))) ; => (#t 1 5 3 6)
(define-record-type (a new-a is-a?) (fields x))
(define-record-type b (parent a) (fields y) (protocol (lambda (n) (lambda (y) ((n 0) y)))))
(list (is-a? (make-b 1)) (a-x (make-b 1))) ; => (#t 0)
(define-record-type a (parent-rtd #f #f)) (a? (make-a)) ; => #t
(define-condition-type &late &error make-late late? (by late-by)) (late-by (make-late 1)) ; => 1
(define-condition-type &a &error make-a a? (x a-x)) (define-condition-type &b &a make-b b? (y b-y))
(guard (e ((a? e) (list (a-x e) (b-y e) (error? e) (condition-message e))))
  (raise (condition (make-message-condition "m") (make-b 1 2)))) ; => (1 2 #t "m")
(define-record-type a (fields x)) (define-record-type b (parent a) (fields (mutable y)))
(let ((r (make-b 1 2))) (b-y-set! r 3) (list (a? r) (b? (make-a 1)) (a-x r) (b-y r))) ; => (#t #f 1 3)
(define-record-type a (fields x) (protocol (lambda (new) (lambda () (new 1)))))
(define-record-type b (parent a) (fields y) (protocol (lambda (new) (lambda (y) ((new) (* y 2))))))
(define-record-type c (parent b) (fields z) (protocol (lambda (new) (lambda (y z) ((new y) z)))))
(let ((r (make-c 2 3))) (list (a-x r) (b-y r) (c-z r))) ; => (1 4 3)
(define (f n) (define-record-type a (fields x) (protocol (lambda (new) (lambda () (new n))))) (a-x (make-a)))
(list (f 1) (f 2)) ; => (1 2)
(define-record-type a (fields x) (protocol (lambda (new) (lambda () (new 1)))))
(define-record-type b (parent-rtd (record-type-descriptor a) (record-constructor-descriptor a))
  (protocol (lambda (new) (lambda () ((new))))))
(a-x (make-b)) ; => 1
(define (m) (define-record-type a (nongenerative uid-a) (fields x)) (make-a 1))
(define (g r) (define-record-type a (nongenerative uid-a) (fields x)) (a-x r))
(g (m)) ; => 1
(define (f r) (define-record-type a (fields x)) (if r (a? r) (make-a 1))) (f (f #f)) ; => #f
(define-record-type a (opaque #t)) (define-record-type b (sealed #t) (fields x (mutable y)))
(let ((type (record-type-descriptor b)))
  (list (record? (make-a)) (record-type-sealed? type) (record-type-field-names type) (record-field-mutable? type 1))) ; => (#f #t #(x y) #t)
(guard (e ((assertion-violation? e) 'assertion)) (assert (= 1 2))) ; => assertion
(define-enumeration colour (red green) colours) (colour red) ; => red
(assert 1) ; => 1
(define-record-type (a b)) ; refused: bad-form
(define-record-type a (colours x)) ; refused: bad-form
(define-record-type a (fields (constant x))) ; refused: bad-form
(fields x) ; refused: bad-form
