;;; SRFI 128: comparators, with what SRFI 162 adds.

(define %comparator (%make-record-type 'comparator #f 4 #f))
(define %make (%record-constructor %comparator))
(define comparator? (%record-predicate %comparator))
(define comparator-type-test-predicate (%record-accessor %comparator 0))
(define comparator-equality-predicate (%record-accessor %comparator 1))
(define comparator-ordering-predicate (%record-accessor %comparator 2))
(define comparator-hash-function (%record-accessor %comparator 3))

(define (%unordered a b) (error "the comparator has no ordering"))
(define (%unhashable object) (error "the comparator has no hash function"))

(define (make-comparator type? same? less? hash)
  (%make (if (eq? type? #t) (lambda (object) #t) type?)
         (if (eq? same? #t) (lambda (a b) (not (or (less? a b) (less? b a)))) same?)
         (or less? %unordered)
         (or hash %unhashable)))

(define (comparator-ordered? c) (not (eq? (comparator-ordering-predicate c) %unordered)))
(define (comparator-hashable? c) (not (eq? (comparator-hash-function c) %unhashable)))
(define (comparator-test-type c object) ((comparator-type-test-predicate c) object))
(define (comparator-hash c object) ((comparator-hash-function c) object))

(define (comparator-check-type c object)
  (if (comparator-test-type c object) #t (%type-error 'comparator-check-type "a value of the comparator's type" object)))

;;; Comparing

(define (%same? c a b) ((comparator-equality-predicate c) a b))
(define (%less? c a b) ((comparator-ordering-predicate c) a b))

(define (%chain related? a b others)
  (and (related? a b) (or (null? others) (%chain related? b (car others) (cdr others)))))

(define (=? c a b . others) (%chain (comparator-equality-predicate c) a b others))
(define (<? c a b . others) (%chain (comparator-ordering-predicate c) a b others))
(define (>? c a b . others) (%chain (lambda (a b) (%less? c b a)) a b others))
(define (<=? c a b . others) (%chain (lambda (a b) (or (%same? c a b) (%less? c a b))) a b others))
(define (>=? c a b . others) (%chain (lambda (a b) (or (%same? c a b) (%less? c b a))) a b others))
(define (comparator-max-in-list c items) (fold (lambda (x best) (if (%less? c best x) x best)) (car items) (cdr items)))
(define (comparator-min-in-list c items) (fold (lambda (x best) (if (%less? c x best) x best)) (car items) (cdr items)))
(define (comparator-max c first . others) (comparator-max-in-list c (cons first others)))
(define (comparator-min c first . others) (comparator-min-in-list c (cons first others)))

;;; Containers

(define (%lists-less? c xs ys)
  (cond ((null? ys) #f)
        ((null? xs) #t)
        ((%same? c (car xs) (car ys)) (%lists-less? c (cdr xs) (cdr ys)))
        (else (%less? c (car xs) (car ys)))))

(define (%shorter-or-less? c xs ys)
  (if (= (length xs) (length ys)) (%lists-less? c xs ys) (< (length xs) (length ys))))

(define (%combine-hashes hashes) (fold (lambda (hash sum) (modulo (+ (* sum 31) hash) 33554393)) 1 hashes))

(define (%sequence-comparator c type? ->list less?)
  (make-comparator
   (lambda (object) (and (type? object) (every (comparator-type-test-predicate c) (->list object)) #t))
   (lambda (a b) (list= (comparator-equality-predicate c) (->list a) (->list b)))
   (lambda (a b) (less? c (->list a) (->list b)))
   (lambda (object) (%combine-hashes (map (comparator-hash-function c) (->list object))))))

(define (make-list-comparator c type? empty? head tail)
  (%sequence-comparator c type? (lambda (sequence) (unfold empty? head tail sequence)) %lists-less?))

(define (make-vector-comparator c type? size ref)
  (%sequence-comparator c type? (lambda (sequence) (list-tabulate (size sequence) (lambda (i) (ref sequence i))))
                        %shorter-or-less?))

(define (make-pair-comparator first second)
  (make-comparator
   (lambda (p) (and (pair? p) (comparator-test-type first (car p)) (comparator-test-type second (cdr p))))
   (lambda (a b) (and (%same? first (car a) (car b)) (%same? second (cdr a) (cdr b))))
   (lambda (a b) (if (%same? first (car a) (car b)) (%less? second (cdr a) (cdr b)) (%less? first (car a) (car b))))
   (lambda (p) (%combine-hashes (list (comparator-hash first (car p)) (comparator-hash second (cdr p)))))))

;;; The default comparator

(define %registered (box '()))
(define (comparator-register-default! c) (set-box! %registered (cons c (unbox %registered))))

(define (%rank object)
  (cond ((null? object) 0) ((pair? object) 1) ((boolean? object) 2) ((char? object) 3) ((string? object) 4)
        ((symbol? object) 5) ((number? object) 6) ((vector? object) 7) ((bytevector? object) 8) (else 9)))

(define (%registered-for a b)
  (%unspecified "the comparators that have been registered")
  (find (lambda (c) (and (comparator-test-type c a) (comparator-test-type c b))) (unbox %registered)))

(define (%default=? a b)
  (and (= (%rank a) (%rank b))
       (case (%rank a)
         ((1) (and (%default=? (car a) (car b)) (%default=? (cdr a) (cdr b))))
         ((6) (= a b))
         ((7) (list= %default=? (vector->list a) (vector->list b)))
         ((9) (let ((c (%registered-for a b))) (if c (%same? c a b) (equal? a b))))
         (else (equal? a b)))))

(define (%default<? a b)
  (if (= (%rank a) (%rank b))
      (case (%rank a)
        ((0) #f)
        ((1) (if (%default=? (car a) (car b)) (%default<? (cdr a) (cdr b)) (%default<? (car a) (car b))))
        ((2) (and (not a) b))
        ((3) (char<? a b))
        ((4) (string<? a b))
        ((5) (string<? (symbol->string a) (symbol->string b)))
        ((6) (if (= (real-part a) (real-part b)) (< (imag-part a) (imag-part b)) (< (real-part a) (real-part b))))
        ((7) (%shorter-or-less? default-comparator (vector->list a) (vector->list b)))
        ((8) (%shorter-or-less? default-comparator (u8vector->list a) (u8vector->list b)))
        (else (let ((c (%registered-for a b))) (and c (%less? c a b)))))
      (begin
        (unless (= (+ (%rank a) (%rank b)) 1) (%unspecified "the order of values of different types"))
        (< (%rank a) (%rank b)))))

(define (default-hash object)
  (case (%rank object)
    ((1) (%combine-hashes (list (default-hash (car object)) (default-hash (cdr object)))))
    ((6) (number-hash object))
    ((7) (%combine-hashes (map default-hash (vector->list object))))
    ((9) (let ((c (%registered-for object object))) (if c (comparator-hash c object) (table:hash object))))
    (else (table:hash object))))

(define (boolean-hash object) (table:typed-hash 'boolean-hash "a boolean" boolean? object #f))
(define (char-hash object) (table:typed-hash 'char-hash "a character" char? object #f))
(define (char-ci-hash object) (char-hash (char-foldcase object)))
(define (number-hash z) (table:hash (if (finite? z) (exact z) #f)))
(define string-hash table:string-hash)
(define string-ci-hash table:string-ci-hash)
(define symbol-hash table:symbol-hash)

(define default-comparator (make-comparator #t %default=? %default<? default-hash))
(define eq-comparator (make-comparator #t eq? %default<? default-hash))
(define eqv-comparator (make-comparator #t eqv? %default<? default-hash))
(define equal-comparator (make-comparator #t equal? %default<? default-hash))
(define (make-default-comparator) default-comparator)
(define (make-eq-comparator) eq-comparator)
(define (make-eqv-comparator) eqv-comparator)
(define (make-equal-comparator) equal-comparator)
(define boolean-comparator (make-comparator boolean? boolean=? %default<? boolean-hash))
(define real-comparator (make-comparator real? = < number-hash))
(define char-comparator (make-comparator char? char=? char<? char-hash))
(define char-ci-comparator (make-comparator char? char-ci=? char-ci<? char-ci-hash))
(define string-comparator (make-comparator string? string=? string<? string-hash))
(define string-ci-comparator (make-comparator string? string-ci=? string-ci<? string-ci-hash))
(define pair-comparator (make-pair-comparator default-comparator default-comparator))
(define list-comparator (make-list-comparator default-comparator list? null? car cdr))
(define vector-comparator (make-vector-comparator default-comparator vector? vector-length vector-ref))
