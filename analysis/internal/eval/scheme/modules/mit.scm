;;; MIT Scheme's own procedures.

;;; Hash tables

(define (make-equal-hash-table #:optional size) (table:make equal? #f))
(define (make-strong-eqv-hash-table #:optional size) (table:make eqv? #f))
(define (make-strong-eq-hash-table #:optional size) (table:make eq? #f))
(define (make-string-hash-table #:optional size) (table:make string=? #f))
(define (make-hash-table #:optional (kind equal?) . options) (apply srfi-125:make-hash-table kind options))
(define (hash-table/get table key default) (table:ref table key default))
(define (hash-table/remove! table key) (srfi-125:hash-table-delete! table key))

;;; Lists

(define (except-last-pair items) (drop-right items 1))
(define (sublist items start end) (drop (take items end) start))
(define (delq object items) (common:%delete-by eq? object items))
(define (delv object items) (common:%delete-by eqv? object items))
(define (del-assq key alist) (alist-delete key alist eq?))
(define (del-assv key alist) (alist-delete key alist eqv?))
(define (del-assoc key alist) (alist-delete key alist equal?))
(define (tree-copy tree) (common:%copy-tree tree))
(define (alist? object) (and (list? object) (every pair? object)))
(define (list-of-type? object test) (and (list? object) (every test object) #t))
(define (make-initialized-list size element) (list-tabulate size element))
(define (reduce-left combine initial items) (if (null? items) initial (common:fold-left combine (car items) (cdr items))))

;;; Vectors and strings

(define (subvector v start end) (vector-copy v start end))
(define (subvector->list v start end) (vector->list v start end))
(define (vector-head v end) (vector-copy v 0 end))
(define (vector-tail v start) (vector-copy v start))
(define (vector-first v) (vector-ref v 0))
(define (make-initialized-vector size element) (list->vector (map element (iota size))))
(define (string-head s end) (substring s 0 end))
(define (string-tail s start) (substring s start))
(define (string-prefix? prefix s) (srfi-13:string-prefix? prefix s))
(define (string-suffix? suffix s) (srfi-13:string-suffix? suffix s))
(define (string-search-forward part s start) (%string-search s part start (string-length s)))
(define (substring? part s) (and (string-search-forward part s 0) #t))
(define (string-pad-left s size #:optional (char #\space)) (srfi-13:string-pad s size char))
(define (string-pad-right s size #:optional (char #\space)) (srfi-13:string-pad-right s size char))
(define (char->string char) (standard:string char))
(define (char-ascii? char) (< (char->integer char) 128))
(define (write-to-string object) (guile:object->string object))

;; These take any objects, as display shows them.
(define (string . objects) (apply string-append (map %text objects)))
(define (symbol . objects) (string->symbol (apply string objects)))

(define (%text object)
  (cond ((symbol? object) (symbol->string object))
        ((or (string? object) (char? object) (number? object)) (common:%displayed object))
        (else (%unsupported "the conversion of such an object to a string"))))

(define (symbol<? a b) (string<? (symbol->string a) (symbol->string b)))
(define (generate-uninterned-symbol) (common:gensym))

;;; Numbers and procedures

(define (exact-nonnegative-integer? object) (and (exact-integer? object) (>= object 0)))
(define (exact-positive-integer? object) (and (exact-integer? object) (> object 0)))
(define (exact-rational? object) (and (rational? object) (exact? object)))
(define (cube z) (* z z z))
(define (round->exact x) (exact (round x)))
(define (floor->exact x) (exact (floor x)))
(define (ceiling->exact x) (exact (ceiling x)))
(define (truncate->exact x) (exact (truncate x)))
(define (false? object) (not object))
(define (constant-procedure result) (lambda ignored result))
(define (identity-procedure object) object)

;; The fix: procedures check nothing, so they have no known result for other numbers.
(define (%fix n) (if (fix:fixnum? n) n (%unsupported "a fixnum operation on another object")))
(define (fix:fixnum? object) (and (exact-integer? object) (<= (- (expt 2 57)) object (- (expt 2 57) 1))))
(define (index-fixnum? object) (and (fix:fixnum? object) (>= object 0)))
(define (fix:+ a b) (%fix (+ (%fix a) (%fix b))))
(define (fix:- a b) (%fix (- (%fix a) (%fix b))))
(define (fix:* a b) (%fix (* (%fix a) (%fix b))))
(define (fix:quotient a b) (%fix (quotient (%fix a) (%fix b))))
(define (fix:remainder a b) (remainder (%fix a) (%fix b)))
(define (fix:= a b) (= (%fix a) (%fix b)))
(define (fix:< a b) (< (%fix a) (%fix b)))
(define (fix:> a b) (> (%fix a) (%fix b)))
(define (fix:<= a b) (<= (%fix a) (%fix b)))
(define (fix:>= a b) (>= (%fix a) (%fix b)))
(define (fix:min a b) (min (%fix a) (%fix b)))
(define (fix:max a b) (max (%fix a) (%fix b)))
(define (fix:zero? n) (zero? (%fix n)))
(define (fix:and a b) (%bitwise-and (%fix a) (%fix b)))
(define (fix:or a b) (%bitwise-ior (%fix a) (%fix b)))
(define (fix:xor a b) (%bitwise-xor (%fix a) (%fix b)))
(define (fix:1+ n) (fix:+ n 1))
(define (fix:-1+ n) (fix:- n 1))
(define (fix:positive? n) (positive? (%fix n)))
(define (fix:negative? n) (negative? (%fix n)))

;;; The patterns with which macros check their operands

(define (syntax-match? pattern object)
  (define (next? then) (and (pair? object) (syntax-match? (cadr pattern) (car object)) (syntax-match? then (cdr object))))
  (cond ((procedure? pattern) (pattern object))
        ((symbol? pattern) (%is-a? pattern object))
        ((not (pair? pattern)) (eqv? pattern object))
        ((eq? (car pattern) 'quote) (eqv? (cadr pattern) object))
        ((eq? (car pattern) '*) (or (next? pattern) (syntax-match? (cddr pattern) object)))
        ((eq? (car pattern) '+) (next? (cons '* (cdr pattern))))
        ((eq? (car pattern) '?) (or (next? (cddr pattern)) (syntax-match? (cddr pattern) object)))
        (else (and (pair? object) (syntax-match? (car pattern) (car object)) (syntax-match? (cdr pattern) (cdr object))))))

(define (%is-a? kind object)
  (case kind
    ((symbol identifier) (symbol? object))
    ((string) (string? object))
    ((datum form expression) #t)
    (else (%unsupported "such a pattern of syntax-match?"))))
