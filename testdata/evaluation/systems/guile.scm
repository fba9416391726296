;; A case is a program on one line, and what hover shows of its last form. It runs in the real system.
(use-modules (srfi srfi-9)) (define-record-type p (mk x) p? (x px)) (equal? (mk 1) (mk 1)) ; => #t
(use-modules (srfi srfi-9)) (define-record-type p (mk x) p? (x px)) (equal? (mk 1) (mk 2)) ; => #f
(use-modules (srfi srfi-9)) (define-record-type p (mk x) p? (x px)) (define h (make-hash-table)) (hash-set! h (mk 1) 2) (hash-ref h (mk 1)) ; => 2
(assq 1.5 (list (cons 1.5 'a))) ; withheld
(last-pair '()) ; => ()
(false-if-exception (last-pair '())) ; => ()
(+ 1 (values 1 2)) ; => 2
(define (two) (values 1 2)) (let ((x (two))) (list x (two))) ; => (1 1)
(* 0 1.5) ; => 0.0
(exp 0) ; => 1.0
(/ 2.0 0) ; fails
(* 1+2i 1) ; => 1.0+2.0i
(define* (f #:key (a 1)) a) (f #:a 2 #:a 3) ; => 3
(assq-ref '((a . 1) b (c . 2)) 'c) ; => 2
(basename "/a/b.scm" ".scm") ; => "b"
(symbol? (gensym)) ; withheld
