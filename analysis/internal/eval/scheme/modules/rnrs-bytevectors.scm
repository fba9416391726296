;;; R6RS's bytevectors.

(define (native-endianness) 'little)
(define (bytevector=? a b) (u8vector= a b))
(define (bytevector->u8-list bytes) (u8vector->list bytes))
(define (u8-list->bytevector items) (apply bytevector items))

;; A fill may be signed.
(define (%octet fill) (if (and (exact-integer? fill) (<= -128 fill -1)) (+ fill 256) fill))
(define (bytevector-fill! bytes fill) (standard:bytevector-fill! bytes (%octet fill)))

(define make-bytevector
  (case-lambda
    ((size) (standard:make-bytevector size))
    ((size fill) (standard:make-bytevector size (%octet fill)))))

(define (bytevector-copy! from from-start to to-start count)
  (standard:bytevector-copy! to to-start from from-start (+ from-start count)))

;;; Integers

;; The indices of a number's bytes, from the most significant.
(define (%indices bytes at endianness size)
  (when (eqv? size 0) (%range-error 'bytevector "the size must be positive"))
  (%bounds 'bytevector (bytevector-length bytes) at (+ at size))
  (case endianness
    ((big) (iota size at))
    ((little) (iota size (+ at size -1) -1))
    (else (%type-error 'bytevector "an endianness" endianness))))

(define (bytevector-uint-ref bytes at endianness size)
  (fold (lambda (i n) (+ (* n 256) (bytevector-u8-ref bytes i))) 0 (%indices bytes at endianness size)))

(define (bytevector-sint-ref bytes at endianness size)
  (let ((n (bytevector-uint-ref bytes at endianness size)))
    (if (= (%integer-length n) (* size 8)) (- n (expt 256 size)) n)))

(define (%store! bytes at n endianness size fits?)
  (let ((indices (%indices bytes at endianness size)))
    (unless fits? (%range-error 'bytevector "the number does not fit:" n))
    (fold-right (lambda (i n) (bytevector-u8-set! bytes i (%bitwise-and n 255)) (%arithmetic-shift n -8)) n indices)
    (if #f #f)))

(define (bytevector-uint-set! bytes at n endianness size)
  (%store! bytes at n endianness size (and (>= n 0) (<= (%integer-length n) (* size 8)))))

(define (bytevector-sint-set! bytes at n endianness size)
  (%store! bytes at n endianness size (< (%integer-length n) (* size 8))))

(define (%->list ref bytes endianness size)
  (list-tabulate (/ (%aligned (bytevector-length bytes) size) size) (lambda (i) (ref bytes (* i size) endianness size))))

(define (%from-list store! numbers endianness size)
  (let ((bytes (make-bytevector (* (length numbers) size) 0)))
    (for-each (lambda (n at) (store! bytes at n endianness size)) numbers (iota (length numbers) 0 size))
    bytes))

(define (bytevector->uint-list bytes endianness size) (%->list bytevector-uint-ref bytes endianness size))
(define (bytevector->sint-list bytes endianness size) (%->list bytevector-sint-ref bytes endianness size))
(define (uint-list->bytevector numbers endianness size) (%from-list bytevector-uint-set! numbers endianness size))
(define (sint-list->bytevector numbers endianness size) (%from-list bytevector-sint-set! numbers endianness size))

;;; Numbers of a fixed size

(define (%aligned at size)
  (if (= (remainder at size) 0) at (%unsupported "an access to a bytevector that is not aligned")))

(define (%float-ref bytes at endianness size) (%bits->float (bytevector-uint-ref bytes at endianness size) size))
(define (%float-set! bytes at x endianness size) (bytevector-uint-set! bytes at (%float->bits x size) endianness size))
(define (%reader ref size) (lambda (bytes at endianness) (ref bytes at endianness size)))
(define (%writer store! size) (lambda (bytes at n endianness) (store! bytes at n endianness size)))
(define (%native-reader ref size) (lambda (bytes at) (ref bytes (%aligned at size) 'little size)))
(define (%native-writer store! size) (lambda (bytes at n) (store! bytes (%aligned at size) n 'little size)))

(define bytevector-s8-ref (%native-reader bytevector-sint-ref 1))
(define bytevector-s8-set! (%native-writer bytevector-sint-set! 1))
(define bytevector-u16-ref (%reader bytevector-uint-ref 2))
(define bytevector-u16-set! (%writer bytevector-uint-set! 2))
(define bytevector-u16-native-ref (%native-reader bytevector-uint-ref 2))
(define bytevector-u16-native-set! (%native-writer bytevector-uint-set! 2))
(define bytevector-s16-ref (%reader bytevector-sint-ref 2))
(define bytevector-s16-set! (%writer bytevector-sint-set! 2))
(define bytevector-s16-native-ref (%native-reader bytevector-sint-ref 2))
(define bytevector-s16-native-set! (%native-writer bytevector-sint-set! 2))
(define bytevector-u32-ref (%reader bytevector-uint-ref 4))
(define bytevector-u32-set! (%writer bytevector-uint-set! 4))
(define bytevector-u32-native-ref (%native-reader bytevector-uint-ref 4))
(define bytevector-u32-native-set! (%native-writer bytevector-uint-set! 4))
(define bytevector-s32-ref (%reader bytevector-sint-ref 4))
(define bytevector-s32-set! (%writer bytevector-sint-set! 4))
(define bytevector-s32-native-ref (%native-reader bytevector-sint-ref 4))
(define bytevector-s32-native-set! (%native-writer bytevector-sint-set! 4))
(define bytevector-u64-ref (%reader bytevector-uint-ref 8))
(define bytevector-u64-set! (%writer bytevector-uint-set! 8))
(define bytevector-u64-native-ref (%native-reader bytevector-uint-ref 8))
(define bytevector-u64-native-set! (%native-writer bytevector-uint-set! 8))
(define bytevector-s64-ref (%reader bytevector-sint-ref 8))
(define bytevector-s64-set! (%writer bytevector-sint-set! 8))
(define bytevector-s64-native-ref (%native-reader bytevector-sint-ref 8))
(define bytevector-s64-native-set! (%native-writer bytevector-sint-set! 8))
(define bytevector-ieee-single-ref (%reader %float-ref 4))
(define bytevector-ieee-single-set! (%writer %float-set! 4))
(define bytevector-ieee-single-native-ref (%native-reader %float-ref 4))
(define bytevector-ieee-single-native-set! (%native-writer %float-set! 4))
(define bytevector-ieee-double-ref (%reader %float-ref 8))
(define bytevector-ieee-double-set! (%writer %float-set! 8))
(define bytevector-ieee-double-native-ref (%native-reader %float-ref 8))
(define bytevector-ieee-double-native-set! (%native-writer %float-set! 8))

;;; Strings

(define (string->utf32 string #:optional (endianness 'big))
  (uint-list->bytevector (map char->integer (string->list string)) endianness 4))

(define (string->utf16 string #:optional (endianness 'big))
  (define (units char)
    (let ((beyond (- (char->integer char) #x10000)))
      (if (< beyond 0)
          (list (char->integer char))
          (list (+ #xD800 (quotient beyond #x400)) (+ #xDC00 (remainder beyond #x400))))))
  (uint-list->bytevector (append-map units (string->list string)) endianness 2))

;; Systems differ on byte-order marks and on malformed text.
(define (%code-units bytes endianness size)
  (let ((units (bytevector->uint-list bytes endianness size)))
    (when (and (pair? units) (memv (car units) '(#xFEFF #xFFFE #xFFFE0000)))
      (%unsupported "byte-order marks"))
    units))

(define (%decoded code)
  (if (or (<= #xD800 code #xDFFF) (> code #x10FFFF)) (%unsupported "the decoding of malformed text") (integer->char code)))

(define (utf32->string bytes endianness #:optional mandatory?)
  (list->string (map %decoded (%code-units bytes endianness 4))))

(define (utf16->string bytes endianness #:optional mandatory?)
  (let loop ((units (%code-units bytes endianness 2)) (chars '()))
    (cond ((null? units) (list->string (reverse! chars)))
          ((and (<= #xD800 (car units) #xDBFF) (pair? (cdr units)) (<= #xDC00 (cadr units) #xDFFF))
           (loop (cddr units) (cons (%decoded (+ #x10000 (* (- (car units) #xD800) #x400) (- (cadr units) #xDC00))) chars)))
          (else (loop (cdr units) (cons (%decoded (car units)) chars))))))
