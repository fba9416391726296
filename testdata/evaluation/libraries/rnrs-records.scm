;; Systems: guile chez
(import (rnrs))
(define point (make-record-type-descriptor 'point #f #f #f #f '#((mutable x) (immutable y))))
(define point3 (make-record-type-descriptor 'point3 point #f #t #f '#((immutable z))))
(define doubling (make-record-constructor-descriptor point #f (lambda (new) (lambda (x) (new x (* 2 x))))))
(define make-point3 (record-constructor (make-record-constructor-descriptor point3 doubling (lambda (parent) (lambda (x z) ((parent x) z))))))
(let ((p (make-point3 1 5))) ((record-mutator point 0) p 9) (list ((record-accessor point 0) p) ((record-accessor point 1) p) ((record-accessor point3 0) p))) ; => (9 2 5)
(list ((record-predicate point) (make-point3 1 2)) ((record-predicate point3) ((record-constructor doubling) 1)) ((record-predicate point) 1)) ; => (#t #f #f)
((record-accessor point3 0) ((record-constructor (make-record-constructor-descriptor point3 #f #f)) 1 2 3)) ; => 3
(list (record-type-name point3) (eq? (record-type-parent point3) point) (record-type-field-names point) (record-type-sealed? point3) (record-field-mutable? point 1)) ; => (point3 #t #(x y) #t #f)
(list (record? (make-point3 1 2)) (record? 1) (eq? (record-rtd (make-point3 1 2)) point3) (record-type-descriptor? point)) ; => (#t #f #t #t)
((record-accessor point3 0) ((record-constructor doubling) 1)) ; !! argument-type
(record-mutator point 1) ; !! index-out-of-range
(make-record-type-descriptor 'below point3 #f #f #f '#()) ; !! argument-type
(guard (e ((error? e) (list (condition-who e) (condition-message e) (condition-irritants e) (violation? e)))) (error 'me "bad" 1 2)) ; => (me "bad" (1 2) #f)
(guard (e ((assertion-violation? e) (list (who-condition? e) (serious-condition? e) (error? e)))) (assertion-violation 'me "bad" 1)) ; => (#t #t #f)
(let ((c (condition (make-warning) (condition (make-message-condition "m") (make-i/o-file-does-not-exist-error "f"))))) (list (length (simple-conditions c)) (warning? c) (i/o-error? c) (i/o-error-filename c) (condition? 1))) ; => (3 #t #t "f" #f)
(let* ((t (make-record-type-descriptor 'mine (record-rtd (make-error)) #f #f #f '#((immutable a)))) (c ((record-constructor (make-record-constructor-descriptor t #f #f)) 7))) (list (error? c) ((condition-predicate t) (condition c)) ((condition-accessor t (record-accessor t 0)) (condition c)))) ; => (#t #t 7)
(with-exception-handler (lambda (c) (if (warning? c) 1 2)) (lambda () (+ 1 (raise-continuable (make-warning))))) ; => 2
(condition-message (make-error)) ; !! argument-type
(error 'me "bad") ; !! raised
(guard (e (#t (assertion-violation? e))) (car 1)) ; ?? #t
