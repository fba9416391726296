;;; The procedures of SRFI 178, bitvectors, that are not primitives.

(define (bitvector-unfold proc n . seeds)
  (%sequence-unfold! %fold-upward bitvector-set! proc (make-bitvector n) 0 n seeds))

(define (bitvector-unfold-right proc n . seeds)
  (%sequence-unfold! %fold-downward bitvector-set! proc (make-bitvector n) 0 n seeds))

(define (make-bitvector-accumulator) (make-accumulator cons '() reverse-list->bitvector))

;;; Iterating over bits as integers

(define (bitvector-fold/int proc init first . others)
  (%sequence-fold %fold-upward bitvector-length bitvector-ref/int proc init (cons first others)))

(define (bitvector-fold-right/int proc init first . others)
  (%sequence-fold %fold-downward bitvector-length bitvector-ref/int proc init (cons first others)))

(define (bitvector-map->list/int proc first . others)
  (%sequence-map->list bitvector-length bitvector-ref/int proc (cons first others)))

(define (bitvector-map/int proc first . others)
  (list->bitvector (apply bitvector-map->list/int proc first others)))

(define (bitvector-map!/int proc first . others)
  (%sequence-map! bitvector-length bitvector-ref/int bitvector-set! proc (cons first others)))

(define (bitvector-for-each/int proc first . others)
  (%sequence-for-each bitvector-length bitvector-ref/int proc (cons first others)))

(define (make-bitvector/int-generator bits) (%whole-generator bitvector-length bitvector-ref/int bits))

;;; Iterating over bits as booleans

(define (bitvector-fold/bool proc init first . others)
  (%sequence-fold %fold-upward bitvector-length bitvector-ref/bool proc init (cons first others)))

(define (bitvector-fold-right/bool proc init first . others)
  (%sequence-fold %fold-downward bitvector-length bitvector-ref/bool proc init (cons first others)))

(define (bitvector-map->list/bool proc first . others)
  (%sequence-map->list bitvector-length bitvector-ref/bool proc (cons first others)))

(define (bitvector-map/bool proc first . others)
  (list->bitvector (apply bitvector-map->list/bool proc first others)))

(define (bitvector-map!/bool proc first . others)
  (%sequence-map! bitvector-length bitvector-ref/bool bitvector-set! proc (cons first others)))

(define (bitvector-for-each/bool proc first . others)
  (%sequence-for-each bitvector-length bitvector-ref/bool proc (cons first others)))

(define (make-bitvector/bool-generator bits) (%whole-generator bitvector-length bitvector-ref/bool bits))

;;; Prefixes, suffixes, padding and trimming

(define (bitvector-prefix-length a b)
  (or (%sequence-index bitvector-length bitvector-ref/bool %differ? (list a b))
      (%least bitvector-length (list a b))))

(define (bitvector-suffix-length a b)
  (bitvector-prefix-length (bitvector-reverse-copy a) (bitvector-reverse-copy b)))

(define (bitvector-prefix? a b) (= (bitvector-prefix-length a b) (bitvector-length a)))

(define (bitvector-suffix? a b) (= (bitvector-suffix-length a b) (bitvector-length a)))

(define (%padding who bit bits n)
  (make-bitvector (max 0 (- (%natural who n) (bitvector-length bits))) bit))

(define (bitvector-pad bit bits n) (bitvector-append (%padding 'bitvector-pad bit bits n) bits))

(define (bitvector-pad-right bit bits n) (bitvector-append bits (%padding 'bitvector-pad-right bit bits n)))

(define (%is-bit bit)
  (let ((wanted (bit->boolean bit)))
    (lambda (x) (eq? x wanted))))

(define (bitvector-trim bit bits) (bitvector-copy bits (bitvector-count-run bit bits 0)))

(define (bitvector-trim-right bit bits)
  (bitvector-copy bits 0 (%suffix-start bitvector-length bitvector-ref/bool (%is-bit bit) bits)))

(define (bitvector-trim-both bit bits) (bitvector-trim bit (bitvector-trim-right bit bits)))

;;; Logical operations. Those that change their first argument also return it.

(define (%differ? a b) (not (eq? a b)))

(define (%combine-bits! operation target others)
  (for-each (lambda (other) (bitvector-map!/bool operation target other)) others)
  target)

(define (bitvector-not! bits) (bitvector-field-flip! bits 0 (bitvector-length bits)))
(define (bitvector-not bits) (bitvector-not! (bitvector-copy bits)))

(define (bitvector-and! a b . more) (%combine-bits! (lambda (x y) (and x y)) a (cons b more)))
(define (bitvector-ior! a b . more) (%combine-bits! (lambda (x y) (or x y)) a (cons b more)))
(define (bitvector-xor! a b . more) (%combine-bits! %differ? a (cons b more)))
(define (bitvector-eqv! a b . more) (%combine-bits! eq? a (cons b more)))
(define (bitvector-nand! a b) (%combine-bits! (lambda (x y) (not (and x y))) a (list b)))
(define (bitvector-nor! a b) (%combine-bits! (lambda (x y) (not (or x y))) a (list b)))
(define (bitvector-andc1! a b) (%combine-bits! (lambda (x y) (and (not x) y)) a (list b)))
(define (bitvector-andc2! a b) (%combine-bits! (lambda (x y) (and x (not y))) a (list b)))
(define (bitvector-orc1! a b) (%combine-bits! (lambda (x y) (or (not x) y)) a (list b)))
(define (bitvector-orc2! a b) (%combine-bits! (lambda (x y) (or x (not y))) a (list b)))

(define (bitvector-and a b . more) (apply bitvector-and! (bitvector-copy a) b more))
(define (bitvector-ior a b . more) (apply bitvector-ior! (bitvector-copy a) b more))
(define (bitvector-xor a b . more) (apply bitvector-xor! (bitvector-copy a) b more))
(define (bitvector-eqv a b . more) (apply bitvector-eqv! (bitvector-copy a) b more))
(define (bitvector-nand a b) (bitvector-nand! (bitvector-copy a) b))
(define (bitvector-nor a b) (bitvector-nor! (bitvector-copy a) b))
(define (bitvector-andc1 a b) (bitvector-andc1! (bitvector-copy a) b))
(define (bitvector-andc2 a b) (bitvector-andc2! (bitvector-copy a) b))
(define (bitvector-orc1 a b) (bitvector-orc1! (bitvector-copy a) b))
(define (bitvector-orc2 a b) (bitvector-orc2! (bitvector-copy a) b))

(define (bitvector-if mask consequent alternative)
  (bitvector-map/bool (lambda (choice x y) (if choice x y)) mask consequent alternative))

;;; Operations as on integers

(define (%check-integer who n)
  (if (exact-integer? n) n (%wrong-type who "an exact integer" n)))

(define (bitvector-logical-shift bits count bit)
  (let* ((n (min (abs (%check-integer 'bitvector-logical-shift count)) (bitvector-length bits)))
         (vacated (make-bitvector n bit)))
    (if (negative? count)
        (bitvector-append vacated (bitvector-drop-right bits n))
        (bitvector-append (bitvector-drop bits n) vacated))))

(define (bitvector-count bit bits)
  (let ((wanted? (%is-bit bit)))
    (bitvector-fold/bool (lambda (n x) (if (wanted? x) (+ n 1) n)) 0 bits)))

(define (bitvector-count-run bit bits start)
  (let ((wanted? (%is-bit bit)) (end (bitvector-length bits)))
    (do ((i (%count 'bitvector-count-run end start) (+ i 1)))
        ((or (= i end) (not (wanted? (bitvector-ref/bool bits i))))
         (- i start)))))

(define (bitvector-first-bit bit bits)
  (or (%sequence-index bitvector-length bitvector-ref/bool (%is-bit bit) (list bits)) -1))

;;; Fields

(define (%field who bits start end)
  (%bounds who (bitvector-length bits) start end)
  (bitvector-copy bits start end))

(define (bitvector-field-any? bits start end)
  (>= (bitvector-first-bit 1 (%field 'bitvector-field-any? bits start end)) 0))

(define (bitvector-field-every? bits start end)
  (< (bitvector-first-bit 0 (%field 'bitvector-field-every? bits start end)) 0))

(define (bitvector-field-clear! bits start end) (bitvector-fill! bits 0 start end) bits)

(define (bitvector-field-set! bits start end) (bitvector-fill! bits 1 start end) bits)

(define (bitvector-field-flip! bits start end)
  (bitvector-copy! bits start (bitvector-map/bool not (%field 'bitvector-field-flip! bits start end)))
  bits)

(define (bitvector-field-replace! to from start end)
  (%bounds 'bitvector-field-replace! (bitvector-length to) start end)
  (bitvector-copy! to start from 0 (- end start))
  to)

(define (bitvector-field-replace-same! to from start end)
  (bitvector-copy! to start from start end)
  to)

(define (bitvector-field-clear bits start end) (bitvector-field-clear! (bitvector-copy bits) start end))

(define (bitvector-field-set bits start end) (bitvector-field-set! (bitvector-copy bits) start end))

(define (bitvector-field-flip bits start end) (bitvector-field-flip! (bitvector-copy bits) start end))

(define (bitvector-field-replace to from start end)
  (bitvector-field-replace! (bitvector-copy to) from start end))

(define (bitvector-field-replace-same to from start end)
  (bitvector-field-replace-same! (bitvector-copy to) from start end))

(define (bitvector-field-rotate bits count start end)
  (let* ((field (%field 'bitvector-field-rotate bits start end))
         (n (modulo (%check-integer 'bitvector-field-rotate count) (max 1 (- end start)))))
    (bitvector-field-replace bits (bitvector-append (bitvector-drop field n) (bitvector-take field n)) start end)))
