;; Systems: guile chez
(import (rnrs))
(define bytes bytevector->u8-list)
(list (bitwise-bit-count -2) (bitwise-length 255) (bitwise-bit-set? 4 2) (bitwise-copy-bit 0 2 1) (bitwise-copy-bit-field 0 1 3 7) (bitwise-bit-field 22 1 3)) ; => (-2 8 #t 4 6 3)
(list (bitwise-rotate-bit-field 6 0 4 1) (bitwise-reverse-bit-field 82 1 4) (bitwise-arithmetic-shift-right -6 1) (bitwise-first-bit-set 8)) ; => (12 88 -3 3)
(list (fx+ 1 2) (fx- 1) (fx* 3 4) (fx<? 1 2 3) (fxmax 1 5 2) (fxdiv -7 2) (fxmod0 7 2) (fxand 6 3) (fxarithmetic-shift-left 1 4) (fxbit-set? 2 1) (fixnum? 1.0)) ; => (3 -1 12 #t 5 -4 -1 2 16 #t #f)
(fx+/carry 1 2 3) ; => 6 0
(fx+ 1.0 2) ; !! argument-type
(fixnum-width) ; ?? 61
(list (fl+ 1.0 2.0) (fl/ 1.0 0.0) (fl<? 1.0 2.0) (flsqrt 4.0) (flround 2.5) (fldiv 7.0 2.0) (flnumerator 0.5) (fixnum->flonum 2) (flonum? 1) (flexpt 2.0 3.0)) ; => (3.0 +inf.0 #t 2.0 2.0 3.0 1.0 2.0 #f 8.0)
(fl+ 1 2.0) ; !! argument-type
(list (bytes (make-bytevector 2 -1)) (bytevector=? #vu8(1) (u8-list->bytevector '(1))) (bytevector-s8-ref #vu8(255) 0)) ; => ((255 255) #t -1)
(let ((b (u8-list->bytevector '(1 2 3 4)))) (bytevector-copy! b 0 b 1 2) (bytes b)) ; => (1 1 2 4)
(list (bytevector-u16-ref #vu8(1 2) 0 (endianness big)) (bytevector-s16-ref #vu8(0 128) 0 'little) (bytevector-uint-ref #vu8(1 2 3) 0 'big 3)) ; => (258 -32768 66051)
(let ((b (make-bytevector 8 0))) (bytevector-s32-set! b 1 -2 'big) (list (bytes b) (bytevector->sint-list b 'big 2))) ; => ((0 255 255 255 254 0 0 0) (255 -1 -512 0))
(let ((b (make-bytevector 8 0))) (bytevector-ieee-double-set! b 0 1.5 'big) (list (bytes b) (bytevector-ieee-single-ref b 0 'big))) ; => ((63 248 0 0 0 0 0 0) 1.9375)
(bytevector-u16-set! (make-bytevector 2) 0 65536 'big) ; !! index-out-of-range
(bytevector-u32-ref #vu8(1 2) 0 'big) ; !! index-out-of-range
(list (bytes (string->utf16 (string #\a #\x10437) 'big)) (bytes (string->utf32 "a" 'little)) (map char->integer (string->list (utf16->string #vu8(216 1 220 55) 'big)))) ; => ((0 97 216 1 220 55) (97 0 0 0) (66615))
