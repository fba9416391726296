;;; Everyday procedures outside the standards that mean the same in every dialect that has them.
;;; A built-in that has no standard name and no other implementation is looked up here by its own.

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

(define (with-input-from-string string thunk)
  (parameterize ((current-input-port (open-input-string string))) (thunk)))

(define (%delete-by same? object items) (remove (lambda (item) (same? object item)) items))

;; Each call gives a symbol that no program spells.
(define %generated (list 0))
(define (gensym #:optional (prefix "g"))
  (%unspecified "the name of a generated symbol")
  (set-car! %generated (+ (car %generated) 1))
  (string->symbol (string-append " " (%displayed prefix) (number->string (car %generated)))))

(define (%displayed object) (call-with-output-string (lambda (port) (display object port))))

(define (%compose procedures)
  (if (null? (cdr procedures))
      (car procedures)
      (let ((outer (car procedures)) (inner (%compose (cdr procedures))))
        (lambda arguments (call-with-values (lambda () (apply inner arguments)) outer)))))

(define (%copy-tree tree) (if (pair? tree) (cons (%copy-tree (car tree)) (%copy-tree (cdr tree))) tree))
