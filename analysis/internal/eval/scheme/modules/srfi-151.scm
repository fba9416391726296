;;; SRFI 151: bitwise operations.

(define bitwise-and %bitwise-and)
(define bitwise-ior %bitwise-ior)
(define bitwise-xor %bitwise-xor)
(define arithmetic-shift %arithmetic-shift)
(define bit-count %bit-count)
(define integer-length %integer-length)
(define (bitwise-not i) (%bitwise-xor i -1))
(define (bitwise-eqv . numbers) (fold (lambda (a b) (bitwise-not (%bitwise-xor a b))) -1 numbers))
(define (bitwise-nand a b) (bitwise-not (%bitwise-and a b)))
(define (bitwise-nor a b) (bitwise-not (%bitwise-ior a b)))
(define (bitwise-andc1 a b) (%bitwise-and (bitwise-not a) b))
(define (bitwise-andc2 a b) (%bitwise-and a (bitwise-not b)))
(define (bitwise-orc1 a b) (%bitwise-ior (bitwise-not a) b))
(define (bitwise-orc2 a b) (%bitwise-ior a (bitwise-not b)))
(define (bitwise-if mask a b) (%bitwise-xor b (%bitwise-and mask (%bitwise-xor a b))))

;;; Single bits

(define (bit-set? index i) (odd? (%arithmetic-shift i (- (%natural 'bit-set? index)))))
(define (copy-bit index i on?) (bit-field-replace i (%digit on?) index (+ index 1)))
(define (%digit on?) (if (boolean? on?) (if on? 1 0) (%type-error 'bits "a boolean" on?)))
(define (bit-swap a b i) (copy-bit a (copy-bit b i (bit-set? a i)) (bit-set? b i)))
(define (any-bit-set? mask i) (not (= (%bitwise-and mask i) 0)))
(define (every-bit-set? mask i) (= (%bitwise-and mask i) mask))
(define (first-set-bit i) (if (eqv? i 0) -1 (- (%integer-length (%bitwise-xor i (- i 1))) 1)))

;;; Fields

(define (%mask start end)
  (when (< (%natural 'bit-field end) (%natural 'bit-field start))
    (%unsupported "a bit field that ends before it starts"))
  (- (%arithmetic-shift 1 end) (%arithmetic-shift 1 start)))

(define (bit-field i start end) (%arithmetic-shift (%bitwise-and i (%mask start end)) (- start)))
(define (bit-field-any? i start end) (any-bit-set? (%mask start end) i))
(define (bit-field-every? i start end) (every-bit-set? (%mask start end) i))
(define (bit-field-clear i start end) (bitwise-andc2 i (%mask start end)))
(define (bit-field-set i start end) (%bitwise-ior i (%mask start end)))
(define (bit-field-replace to from start end) (bit-field-replace-same to (%arithmetic-shift from start) start end))
(define (bit-field-replace-same to from start end) (bitwise-if (%mask start end) from to))

(define (bit-field-rotate i count start end)
  (let ((field (bit-field i start end)) (width (- end start)))
    (if (= width 0)
        i
        (let ((count (modulo count width)))
          (bit-field-replace i (%bitwise-ior (%arithmetic-shift field count) (%arithmetic-shift field (- count width)))
                             start end)))))

(define (bit-field-reverse i start end)
  (bit-field-replace i (list->bits (reverse! (bits->list (bit-field i start end) (- end start)))) start end))

;;; Sequences of booleans, from the least significant bit

(define (bits->list i #:optional (size (%integer-length i))) (list-tabulate size (lambda (index) (bit-set? index i))))
(define (list->bits booleans) (fold-right (lambda (on? i) (+ (* i 2) (%digit on?))) 0 booleans))
(define (bits->vector i . size) (list->vector (apply bits->list i size)))
(define (vector->bits booleans) (list->bits (vector->list booleans)))
(define (bits . booleans) (list->bits booleans))
(define (bitwise-fold combine initial i) (fold combine initial (bits->list i)))
(define (bitwise-for-each procedure i) (for-each procedure (bits->list i)))
(define (bitwise-unfold stop? mapper successor seed) (list->bits (unfold stop? (lambda (s) (and (mapper s) #t)) successor seed)))

(define (make-bitwise-generator i)
  (lambda ()
    (let ((on? (odd? i)))
      (set! i (%arithmetic-shift i -1))
      on?)))
