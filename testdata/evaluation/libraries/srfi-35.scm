;; Systems: guile
(use-modules (srfi srfi-34) (srfi srfi-35))
(define &base (make-condition-type 'base &error '(a)))
(define &derived (make-condition-type 'derived &base '(b)))
(define c (make-compound-condition (make-condition &derived 'b 2 'a 1) (make-condition &message 'message "m")))
(list (condition? c) (condition? 1) (condition-type? &base) (condition-type? c) (error? c) (serious-condition? c)) ; => (#t #f #t #f #t #t)
(list (condition-ref c 'a) (condition-ref c 'b) (condition-message c) (condition-has-type? c &base)) ; => (1 2 "m" #t)
(condition-ref (extract-condition c &base) 'a) ; => 1
(guard (e ((message-condition? e) (condition-message e))) (raise c)) ; => "m"
(make-condition &derived 'a 1) ; !! index-out-of-range
(let ((c (condition (&base (a 1)) (&message (message "m"))))) (list (condition-ref c 'a) (condition-message c))) ; => (1 "m")
