;;; Everyday procedures outside the standards that mean the same in every dialect that has them.
;;; A built-in without a standard name is looked up here by its own.

(define (1+ z) (+ z 1))
(define (add1 z) (+ z 1))
(define (1- z) (- z 1))
(define (-1+ z) (- z 1))
(define (sub1 z) (- z 1))
(define (identity object) object)
(define (void . ignored) (if #f #f))
(define (acons key value alist) (cons (cons key value) alist))
(define (string-null? string) (= (string-length string) 0))

(define (symbol-append . symbols)
  (string->symbol (apply string-append (map symbol->string symbols))))

(define (fold-left combine initial first . others)
  (let loop ((state initial) (lists (cons first others)))
    (let ((cars (%cars 'fold-left lists)))
      (if cars
          (loop (apply combine state cars) (%cdrs lists))
          state))))

(define (call-with-input-string string procedure)
  (procedure (open-input-string string)))

(define (call-with-output-string procedure)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

(define (with-output-to-string thunk)
  (call-with-output-string
   (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

;; As much of SRFI 128 as it takes to use the comparators of SRFI 160.
(define %comparator-procedures
  (let ()
    (define-record-type comparator (make type? same? less? hash) comparator?
      (type? type-test) (same? equality) (less? ordering) (hash hash-function))
    (vector make comparator? type-test equality ordering hash-function)))

(define %make-comparator (vector-ref %comparator-procedures 0))
(define comparator? (vector-ref %comparator-procedures 1))
(define comparator-type-test-predicate (vector-ref %comparator-procedures 2))
(define comparator-equality-predicate (vector-ref %comparator-procedures 3))
(define comparator-ordering-predicate (vector-ref %comparator-procedures 4))
(define comparator-hash-function (vector-ref %comparator-procedures 5))
(define (comparator-test-type comparator object) ((comparator-type-test-predicate comparator) object))
(define (comparator-hash comparator object) ((comparator-hash-function comparator) object))
