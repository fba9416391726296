;; Systems: guile chez
(import (rnrs) (srfi :14))
(define abc (string->char-set "cabc"))
(define (is? set s) (char-set= set (string->char-set s)))
(list (char-set? abc) (char-set? "a") (char-set-size abc) (char-set-contains? abc #\c) (char-set-contains? abc #\d)) ; => (#t #f 3 #t #f)
(list (char-set<= (char-set #\a) abc char-set:ascii) (char-set<= abc (char-set #\a)) (char-set= abc (ucs-range->char-set 97 100))) ; => (#t #f #t)
(list (is? (char-set-union abc (->char-set #\x)) "abcx") (is? (char-set-xor abc (->char-set "cd")) "abd") (is? (char-set-delete abc #\b) "ac")) ; => (#t #t #t)
(list (is? (char-set-difference abc (char-set #\a) (char-set #\c)) "b") (is? (char-set-intersection abc char-set:hex-digit) "abc")) ; => (#t #t)
(list (char-set-contains? (char-set-complement abc) #\a) (char-set-contains? (char-set-complement abc) #\d)) ; => (#f #t)
(list (is? (char-set-map char-upcase abc) "ABC") (char-set-count char-lower-case? abc) (char-set-any char-numeric? abc)) ; => (#t 3 #f)
(list (is? (char-set-unfold null? car cdr '(#\x) abc) "abcx") (is? (char-set-filter (lambda (c) (char<? c #\b)) abc) "a")) ; => (#t #t)
(map (lambda (set) (char-set-size (char-set-intersection set char-set:ascii))) (list char-set:letter char-set:punctuation char-set:symbol char-set:graphic char-set:printing char-set:whitespace char-set:blank char-set:iso-control)) ; => (52 23 9 94 100 6 2 33)
(char-set->list (char-set #\a)) ; => (#\a)
(char-set->string abc) ; ?? "abc"
(char-set-ref abc (char-set-cursor-next abc (char-set-cursor abc))) ; ?? #\b
(char-set-contains? char-set:letter #\λ) ; ?? #t
(char-set-contains? 'abc #\a) ; !! argument-type
