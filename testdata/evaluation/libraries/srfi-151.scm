;; Systems: chez
(import (only (rnrs) define list lambda let let* cons quote expt - = + even?) (srfi :151))
(list (bitwise-and 12 10) (bitwise-ior 12 10 1) (bitwise-xor 12 10) (bitwise-not 5) (bitwise-and) (bitwise-eqv 37 12) (bitwise-if 3 1 8)) ; => (8 15 6 -6 -1 -42 9)
(list (bitwise-nand 11 26) (bitwise-nor 11 26) (bitwise-andc1 11 26) (bitwise-andc2 11 26) (bitwise-orc1 11 26) (bitwise-orc2 11 26)) ; => (-11 -28 16 1 -2 -17)
(list (arithmetic-shift 1 63) (arithmetic-shift -1 63) (arithmetic-shift 3 64) (arithmetic-shift -5 -1) (arithmetic-shift -5 -100) (arithmetic-shift (expt 2 70) -69)) ; => (9223372036854775808 -9223372036854775808 55340232221128654848 -3 -1 2)
(list (bitwise-and (- (expt 2 70)) (- (expt 2 71) 1)) (bit-count -13) (bit-count (- (expt 2 70) 1)) (integer-length -256) (first-set-bit -40) (first-set-bit 0)) ; => (1180591620717411303424 2 70 8 3 -1)
(list (bit-set? 1 3) (copy-bit 2 0 #t) (bit-swap 0 2 4) (any-bit-set? 3 6) (every-bit-set? 3 6)) ; => (#t 4 1 #t #f)
(list (bit-field 874 4 9) (bit-field-any? 73 1 6) (bit-field-every? 94 1 5) (bit-field-clear 42 1 4) (bit-field-set 42 1 4)) ; => (22 #t #t 32 46)
(list (bit-field-replace 42 2 1 4) (bit-field-replace-same 15 0 1 3) (bit-field-rotate 6 1 0 4) (bit-field-rotate 7 -1 1 4) (bit-field-reverse 6 0 32)) ; => (36 9 12 11 1610612736)
(list (bits->list 6) (bits->vector 1 2) (list->bits '(#f #t)) (bits #t #t) (bitwise-fold cons '() 6) (bitwise-unfold (lambda (i) (= i 4)) even? (lambda (i) (+ i 1)) 0)) ; => ((#f #t #t) #(#t #f) 2 3 (#t #t #f) 5)
(let* ((g (make-bitwise-generator 2)) (a (g)) (b (g))) (list a b)) ; => (#f #t)
(bitwise-and 1.5 1) ; !! argument-type
