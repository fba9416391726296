(import (scheme base) (srfi 178) (only (srfi 158) generator->list))
(define a (bitvector 1 1 0 0))
(define b (bitvector 1 0 1 0))
(bitvector-unfold (lambda (i x y) (values x y x)) 3 1 0) ; => #*101
(bitvector-fold/bool (lambda (items x) (cons x items)) '() a) ; => (#f #f #t #t)
(bitvector-map->list/int + a b) ; => (2 1 1 0)
(list (bitvector-and a b) (bitvector-ior a b) (bitvector-xor a b) (bitvector-eqv a b b) (bitvector-not a)) ; => (#*1000 #*1110 #*0110 #*1100 #*0011)
(list (bitvector-nand a b) (bitvector-nor a b) (bitvector-andc1 a b) (bitvector-orc2 a b) a) ; => (#*0111 #*0001 #*0010 #*1101 #*1100)
(list (bitvector-prefix-length a b) (bitvector-suffix? (bitvector 1 0) b) (bitvector-prefix? a (bitvector 1))) ; => (1 #t #f)
(list (bitvector-pad 0 a 5) (bitvector-pad-right 1 a 2) (bitvector-trim-both 0 (bitvector 0 1 0 1 0))) ; => (#*01100 #*1100 #*101)
(list (bitvector-logical-shift a 1 1) (bitvector-logical-shift a -9 0)) ; => (#*1001 #*0000)
(list (bitvector-count 1 a) (bitvector-count-run #f a 2) (bitvector-first-bit 1 (bitvector 0))) ; => (2 2 -1)
(bitvector-if a b (bitvector 0 0 0 1)) ; => #*1001
(list (bitvector-field-any? a 2 4) (bitvector-field-every? a 0 2) (bitvector-field-flip a 1 3)) ; => (#f #t #*1010)
(list (bitvector-field-rotate a 1 1 4) (bitvector-field-replace a b 2 4) (bitvector-field-set a 3 4)) ; => (#*1001 #*1110 #*1101)
(bitvector-field-clear a 3 1) ; !! start-after-end
(generator->list (make-bitvector/int-generator b)) ; => (1 0 1 0)
