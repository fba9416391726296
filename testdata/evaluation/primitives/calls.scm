;;; One call a line. "=> text" is its value, and "!! text" is the end of its error's message.

;;; Numbers
(+) ; => 0
(- 5) ; => -5
(- 0.0) ; => -0.0
(/ 4) ; => 1/4
(+ 9223372036854775807 1) ; => 9223372036854775808
(- -9223372036854775808 1) ; => -9223372036854775809
(* 4294967296 4294967296 1/2) ; => 9223372036854775808
(+ 1 'a) ; !! +: argument 2 must be a number, not a
(/ 1.5 0) ; !! /: division by zero
(modulo 1 0.0) ; !! modulo: division by zero
(< 2 1 'x) ; !! argument 3 must be a real number, not x
(< 1 +nan.0) ; => #f
(= 1 1.0 1+0.0i) ; => #t
(max 1 2.0 3) ; => 3.0
(min 1 +nan.0 0) ; => +nan.0
(floor/ -5 2) ; => -3 1
(truncate/ -5.0 2) ; => -2.0 -1.0
(quotient -9223372036854775808 -1) ; => 9223372036854775808
(odd? 1.5) ; !! must be an integer, not 1.5
(gcd -4) ; => 4
(denominator 0.75) ; => 4.0
(exact 1e19) ; => 10000000000000000000
(exact +inf.0) ; !! an infinity or NaN has no exact value
(exact-integer-sqrt 17) ; => 4 1
(exact-integer-sqrt -1) ; !! -1 is negative
(log 8 2) ; => 3.0
(atan -0.0 -1) ; => -3.141592653589793
(number->string -255/2 16) ; => "-ff/2"
(number->string -2.25 2) ; => "-10.01"
(number->string 1 37) ; !! the radix must be from 2 to 36, not 37
(string->number "1/0") ; => #f
(string->number "#b11" 16) ; => 3
(string->number "#e1e999999999") ; !! exponent is limited to 10000

;;; Lists
(car) ; !! car takes 1 argument, not 0
(caddr '(1 2)) ; !! (1 2) has no caddr: where a pair is needed, it has ()
(tenth (iota 10)) ; => 9
(length '(1 . 2)) ; !! argument 1 must be a proper list, but it is dotted (1 element, then `. 2`)
(length+ '#0=(1 . #0#)) ; => #f
(append '(1) '() '(2) 3) ; => (1 2 . 3)
(append '#0=(1 . #0#) '()) ; !! it is circular (a cycle of 1 element)
(append! (list) (list 1) (list) (list 2) 3) ; => (1 2 . 3)
(concatenate '((1) (2 3))) ; => (1 2 3)
(append-reverse! (list 2 1) '(3)) ; => (1 2 3)
(iota 3 1 1/2) ; => (1 3/2 2)
(cons* 1 2 '(3)) ; => (1 2 3)
(circular-list 1 2) ; => #0=(1 2 . #0#)
(list-tail '(1 . 2) 1) ; => 2
(list-ref '(a b) 2) ; !! the list has 2 elements; the largest valid index is 1
(list-ref '(x . #0=(a b . #0#)) 100000000000000000000) ; => b
(take '#0=(a b . #0#) 3) ; => (a b a)
(split-at! (list 1 2 3) 1) ; => (1) (2 3)
(take-right '(1 2 3 . d) 2) ; => (2 3 . d)
(drop-right '(1 2 3 . d) 2) ; => (1)
(last-pair '(1 2 . 3)) ; => (2 . 3)
(last '#0=(1 . #0#)) ; !! must be a finite list, but it is circular (a cycle of 1 element)
(zip '(1 2) '#0=(a . #0#)) ; => ((1 a) (2 a))
(unzip2 '((1 a) (2 b))) ; => (1 2) (a b)
(memv 1.0 '(1 1.0)) ; => (1.0)
(memq 'x '#0=(a b . #0#)) ; !! it is circular (a cycle of 2 elements)
(assq 'x '((a . 1) 2)) ; !! argument 2 must hold only pairs, not 2
(%assoc "b" '(("a") ("b" 1))) ; => ("b" 1)

;;; Equivalence
(eqv? 0.0 -0.0) ; => #f
(eqv? 100000000000000000000 100000000000000000000) ; => #t
(eqv? "" 0) ; => #f
(equal? '(1 #(2.0 "λ") #u8(3)) '(1 #(2.0 "λ") #u8(3))) ; => #t
(equal? '(1 . 0.0) '(1 . -0.0)) ; => #f
(equal? #u8(1) #s8(1)) ; => #f
(equal? '#0=(a b . #0#) '(a . #1=(b a b a . #1#))) ; => #t
(equal? '#0=(a b . #0#) '#1=(a b a . #1#)) ; => #f
(equal? '#0=#(#0# #0#) '#1=#(#(#1# #1#) #1#)) ; => #t
(equal? (bitvector 1 0) (bitvector #t #f)) ; => #t

;;; Constants
(set-car! (cdr '(1 2)) 0) ; !! (2) is a constant and cannot be changed; copy it first
(string-set! (vector-ref '#("a") 0) 0 #\b) ; !! copy it first
(string-set! (symbol->string 'a) 0 #\b) ; !! copy it first
(reverse! (cons 1 '(2))) ; !! copy it first

;;; Characters and strings
(integer->char #xD800) ; !! 55296 is not a Unicode scalar value
(digit-value #\x0664) ; => 4
(char-ci=? #\ς #\Σ) ; => #t
(string-upcase "Maß") ; => "MASS"
(string-downcase "ΜΈΛΟΣ") ; => "μέλος"
(string-ci=? "Straße" "STRASSE") ; => #t
(string<? "a" "ab" "λ") ; => #t
(substring "aλc" 1 2) ; => "λ"
(substring "abc" 2 1) ; !! start 2 is after end 1; swap them: start comes first, and end is an index, not a count
(string-append "a" "λ" (make-string 2 #\z)) ; => "aλzz"
(string->utf8 "aλ" 1) ; => #u8(206 187)
(utf8->string #u8(206 187) 1) ; !! the bytes from 1 to 2 are not valid UTF-8
(vector->string #(#\a 1)) ; !! must hold only characters, not 1

;;; Vectors
(vector-ref #(1) 1.0) ; !! index 1.0 is not an exact integer; write 1, or convert it with exact
(make-vector 5 'x) ; => #(x x x x x)
(make-vector -1) ; !! the size -1 is negative
(vector-copy! (vector 1 2) 1 #(a b)) ; !! 2 elements do not fit at index 1: there is room for 1
(bytevector 256) ; !! cannot store 256: this type holds only exact integers from 0 to 255
(bytevector-append #u8(1) (u8vector 2)) ; => #u8(1 2)
(s16vector-append-subvectors #s16(1 2 3) 0 1 #s16(4 -5) 1 2) ; => #s16(1 -5)
(s16vector-length #u16()) ; !! must be an s16vector, not #u16()
(f64vector-segment #f64(1.0 2.0 3.0) 2) ; => (#f64(1.0 2.0) #f64(3.0))
(reverse-u32vector->list #u32(1 2 3) 1) ; => (3 2)
(f32? 1) ; => #f
(bitvector->list/bool (integer->bitvector 6)) ; => (#f #t #t)
(bitvector->integer (string->bitvector "#*011")) ; => 6
(string->bitvector "#*021") ; => #f

;;; SRFI 274 and its collections
(list->vector '(1 2 3 4 5 . 6) 2 5) ; => #(3 4 5)
(list->generator '#0=(1 . #0#)) ; !! pass 0 1 to convert each element once
(%list->generator '#0=(1 . #0#)) ; => #<generator>
(ideque->list (ideque-add-front (list->deque '#0=(1 2 . #0#) 1 4) 0)) ; => (0 2 1 2)
(ideque-back (list->ideque '())) ; !! the ideque is empty

;;; The budget is asked first
(make-vector 100000000000) ; !! the budget is exhausted
(make-list 100000000000000000000) ; !! the budget is exhausted
(make-string 1000000000) ; !! the budget is exhausted
(list->vector '#0=(1 . #0#) 0 100000000000000000000) ; !! the budget is exhausted
(take '#0=(1 . #0#) 1000000000) ; !! the budget is exhausted
(expt 7 1000000000) ; !! expt: the number is too large: an exact integer is limited to 4194304 bits
