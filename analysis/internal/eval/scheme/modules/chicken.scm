;;; CHICKEN's own procedures.

(define (format first . others) (format:to-optional 'chicken first others))
(define (sprintf template . arguments) (format:to 'chicken #f template arguments))
(define (printf template . arguments) (format:to 'chicken #t template arguments))
(define (fprintf port template . arguments) (%format 'chicken (or port 'none) template arguments))

(define (get-keyword keyword items #:optional failure)
  (unless (%keyword? keyword) (%type-error 'get-keyword "a keyword" keyword))
  (let loop ((rest items))
    (cond ((null? rest) (and failure (failure)))
          ((eq? (car rest) keyword) (cadr rest))
          (else (loop (cddr rest))))))

;;; Lists

(define (atom? object) (not (pair? object)))
(define (butlast items) (drop-right items 1))
(define (foldl combine initial items) (common:fold-left combine initial items))
(define (foldr combine initial items) (fold-right combine initial items))
(define (tail? object items) (or (eq? object items) (and (pair? (%proper 'tail? items)) (tail? object (cdr items)))))
(define (rassoc value alist #:optional (same? eqv?)) (find (lambda (entry) (same? value (cdr entry))) alist))
(define (compress flags items) (append-map (lambda (flag item) (if flag (list item) '())) flags (take items (length flags))))

(define (alist-ref key alist #:optional (same? eqv?) default)
  (let ((entry (find (lambda (entry) (same? key (car entry))) alist)))
    (if entry (cdr entry) default)))

(define (alist-update key value alist #:optional (same? eqv?))
  (cond ((null? alist) (list (cons key value)))
        ((same? key (caar alist)) (cons (cons key value) (cdr alist)))
        (else (cons (cons (caar alist) (cdar alist)) (alist-update key value (cdr alist) same?)))))

(define (flatten . lists)
  (append-map (lambda (item) (if (list? item) (apply flatten item) (list item))) lists))

(define (intersperse items separator)
  (if (or (null? items) (null? (cdr items))) items (cons* (car items) separator (intersperse (cdr items) separator))))

(define (chop items size)
  (unless (positive? (%natural 'chop size)) (%range-error 'chop "the size must be positive" size))
  (cond ((null? items) '())
        ((< (length items) size) (list items))
        (else (cons (take items size) (chop (drop items size) size)))))

;;; Procedures

(define (constantly . results) (lambda ignored (apply values results)))
(define (complement test) (lambda arguments (not (apply test arguments))))
(define (flip procedure) (lambda (a b) (procedure b a)))
(define (compose . procedures) (if (null? procedures) values (common:%compose procedures)))
(define (o . procedures) (lambda (x) (fold-right (lambda (procedure x) (procedure x)) x procedures)))
(define (conjoin . tests) (lambda (x) (and (every (lambda (test) (test x)) tests) #t)))
(define (disjoin . tests) (lambda (x) (any (lambda (test) (test x)) tests)))

;;; Text

(define (print . objects) (for-each display objects) (newline))
(define (print* . objects) (for-each display objects))
(define (->string object) (common:%displayed object))
(define (conc . objects) (apply string-append (map ->string objects)))
(define (string-intersperse strings #:optional (separator " ")) (srfi-13:string-join strings separator))
(define (reverse-list->string characters) (list->string (reverse characters)))
(define (reverse-string-append strings) (apply string-append (reverse strings)))
(define (substring-index part s #:optional (start 0)) (%string-search s part start (string-length s)))

(define (string-chomp s #:optional (suffix "\n"))
  (if (srfi-13:string-suffix? suffix s) (srfi-13:string-drop-right s (string-length suffix)) s))

(define (string-split s #:optional (separators " \t\n") keep-empty?)
  (let* ((separators (string->list separators))
         (parts (guile:string-split s (lambda (char) (memv char separators)))))
    (if keep-empty? parts (remove common:string-null? parts))))

(define (signum x) (if (exact? x) (cond ((positive? x) 1) ((negative? x) -1) (else 0)) (%unsupported "signum of an inexact number")))
