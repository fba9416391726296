(import (scheme base) (srfi 160 s16) (srfi 160 f64) (srfi 160 c128) (only (srfi 158) generator->list) (srfi 128))
(define v (s16vector 1 -2 3 4))
(s16vector-unfold (lambda (i seed) (values (* i seed) (+ seed 1))) 3 10) ; => #s16(0 11 24)
(s16vector-unfold-right (lambda (i seed) (values seed (+ seed 1))) 3 0) ; => #s16(2 1 0)
(begin (s16vector-unfold! (lambda (i seed) (values seed seed)) v 1 3 0) v) ; => #s16(1 0 0 4)
(s16vector-fold-right (lambda (items x) (cons x items)) '() v) ; => (1 -2 3 4)
(f64vector-map * (f64vector 1.5 2.0) (f64vector 2.0)) ; => #f64(3.0)
(c128vector-map square (c128vector +i)) ; => #c128(-1.0+0.0i)
(s16vector-map (lambda (x) 40000) v) ; !! element-type
(s16vector-map - (f64vector)) ; !! argument-type
(begin (s16vector-map! - v) v) ; => #s16(-1 2 -3 -4)
(s16vector-cumulate + 0 v) ; => #s16(1 -1 2 6)
(list (s16vector-take-while-right positive? v) (s16vector-drop-while positive? v)) ; => (#s16(3 4) #s16(-2 3 4))
(list (s16vector-index even? v) (s16vector-skip-right even? v) (s16vector-count positive? v)) ; => (1 2 3)
(list (s16vector-any zero? v) (s16vector-every - v) (s16vector-every - (s16vector))) ; => (#f -4 #t)
(s16vector-partition even? v) ; => #s16(-2 4 1 3) 2
(generator->list (make-s16vector-generator (s16vector-remove odd? v))) ; => (-2 4)
(let ((port (open-output-string))) (write-s16vector v port) (get-output-string port)) ; => "#s16(1 -2 3 4)"
(map (comparator-ordering-predicate s16vector-comparator) (list (s16vector 9) v v) (list v (s16vector 1 -2 4 0) v)) ; => (#t #t #f)
(list (comparator? f64vector-comparator) (comparator-test-type f64vector-comparator v)) ; => (#t #f)
(apply = (map (lambda (z) (comparator-hash c128vector-comparator (c128vector z +inf.0))) '(1.5+2i 1.5+2i))) ; => #t
