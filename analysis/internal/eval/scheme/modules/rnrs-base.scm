;;; R6RS's base, list, sorting and Unicode libraries, where they are not R7RS's or SRFI 1's.

(define (div x y)
  (cond ((and (exact-integer? x) (exact-integer? y)) (* (if (< y 0) -1 1) (floor-quotient x (abs y))))
        ((not (and (rational? x) (rational? y) (not (eqv? y 0.0)) (not (eqv? y -0.0))))
         (%unsupported "div and mod of an infinity or by an inexact zero"))
        ((< y 0) (ceiling (/ x y)))
        (else (floor (/ x y)))))

(define (mod x y) (- x (* y (div x y))))
(define (div0 x y) (if (< (* 2 (mod x y)) (abs y)) (div x y) (+ (div x y) (if (< y 0) -1 1))))
(define (mod0 x y) (- x (* y (div0 x y))))
(define (div-and-mod x y) (values (div x y) (mod x y)))
(define (div0-and-mod0 x y) (values (div0 x y) (mod0 x y)))
(define (real-valued? object) (and (number? object) (zero? (imag-part object))))
(define (rational-valued? object) (and (real-valued? object) (rational? (real-part object))))
(define (integer-valued? object) (and (real-valued? object) (integer? (real-part object))))

;;; Lists

;; R6RS wants lists of one length, and systems check that at different times.
(define (%even-lists lists)
  (unless (or (null? (cdr lists)) (apply = (map length lists)))
    (%unsupported "lists of different lengths here"))
  lists)

;; Systems differ on several values from a test.
(define (%one-valued test)
  (define (only . results)
    (unless (= (length results) 1) (%unspecified "what becomes of several values from a test"))
    (apply values results))
  (if (and (%session?) (procedure? test)) (lambda items (call-with-values (lambda () (apply test items)) only)) test))

(define (exists test first . others) (apply any (%one-valued test) (%even-lists (cons first others))))
(define (for-all test first . others) (apply every (%one-valued test) (%even-lists (cons first others))))
(define (fold-left combine initial first . others) (apply common:fold-left combine initial (%even-lists (cons first others))))
(define (remv object items) (remove (lambda (x) (eqv? x object)) items))
(define (remq object items) (remove (lambda (x) (eq? x object)) items))
(define (assp test alist) (find (lambda (pair) (test (car pair))) alist))

(define (list-sort less? items) (srfi-132:list-stable-sort less? items))
(define (vector-sort less? v) (srfi-132:vector-stable-sort less? v))
(define (vector-sort! less? v) (srfi-132:vector-sort! less? v))

;;; Unicode

(define char-titlecase %char-titlecase)
(define char-general-category %char-general-category)
(define (char-title-case? char) (eq? (%char-general-category char) 'Lt))
(define string-normalize-nfc %string-normalize-nfc)
(define string-normalize-nfd %string-normalize-nfd)
(define string-normalize-nfkc %string-normalize-nfkc)
(define string-normalize-nfkd %string-normalize-nfkd)

(define (string-titlecase s)
  (unless (every (lambda (char) (or (char<=? #\a char #\z) (char<=? #\A char #\Z) (char=? char #\space))) (string->list s))
    (%unspecified "where a word starts"))
  (%string-titlecase s))
