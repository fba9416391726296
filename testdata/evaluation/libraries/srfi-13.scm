;; Systems: guile chez
(import (except (rnrs) string-for-each string-hash string-upcase string-downcase string-titlecase string-copy string->list) (srfi :13) (srfi :14))
(define (changed change! s . others) (let ((copy (string-copy s))) (apply change! copy others) copy))
(list (string-null? "") (string-every char-numeric? "12") (string-any #\b "abc" 2) (string-every (char-set #\a) "aab" 0 2)) ; => (#t #t #f #t)
(list (string-tabulate (lambda (i) (integer->char (+ i 97))) 3) (reverse-list->string '(#\a #\b))) ; => ("abc" "ba")
(list (string-join '("a" "b")) (string-join '("a" "b") ", " 'suffix) (string-join '("a") "/" 'prefix) (string-join '())) ; => ("a b" "a, b, " "/a" "")
(string-join '() "," 'strict-infix) ; !! index-out-of-range
(list (string-take "abcd" 1) (string-drop "abcd" 1) (string-take-right "abcd" 1) (string-drop-right "abcd" 1)) ; => ("a" "bcd" "d" "abc")
(string-take "ab" 3) ; !! index-out-of-range
(list (string-pad "325" 5) (string-pad "71325" 3) (string-pad-right "ab" 3 #\.) (string-pad-right "abcd" 2)) ; => ("  325" "325" "ab." "ab")
(list (string-trim "  a b ") (string-trim-right "  a b ") (string-trim-both "  a b ") (string-trim-both "xxx" #\x)) ; => ("a b " "  a b" "a b" "")
(string-trim-both "-ab--c-" #\- 3) ; => "c"
(list (string-prefix-length "abc" "abd") (string-suffix-length-ci "xAB" "ab") (string-prefix? "ab" "abc") (string-suffix? "abc" "bc")) ; => (2 2 #t #f)
(list (string-prefix-ci? "AB" "abc") (string-suffix? "xbc" "abcd" 1 3 0 3)) ; => (#t #t)
(list (string<> "a" "a") (string-ci> "a" "B") (string< "xb" "b" 1)) ; => (#f #f #f)
(list (string-compare "abc" "abd" - list vector) (string-compare-ci "xAB" "ab" - list vector 1)) ; => (-2 (3))
(list (string-index "a,b,c" #\,) (string-index "a,b,c" #\, 2) (string-index-right "a,b,c" #\,) (string-index "ab" char-numeric?)) ; => (1 3 3 #f)
(list (string-skip "  a" char-set:whitespace) (string-skip-right "a  " #\space) (string-count "banana" #\a 2)) ; => (2 0 2)
(string-index "abc" #\a 4) ; !! start-after-end
(list (string-contains "λ banana" "nan") (string-contains "banana" "an" 2) (string-contains "ab" "") (string-contains-ci "aBc" "bC") (string-contains "ab" "c")) ; => (4 3 0 1 #f)
(string-contains (string-append (make-string 300 #\a) "b") "ab") ; => 299
(list (string-titlecase "hello wORLD") (string-reverse "abc") (changed string-upcase! "abc" 1) (changed string-reverse! "abcd" 1 3)) ; => ("Hello World" "cba" "aBC" "acbd")
(list (string-concatenate '("a" "b")) (string-concatenate-reverse '("b" "a") "cd" 1)) ; => ("ab" "abc")
(list (string-map char-upcase "abc" 1) (string-fold cons '() "ab") (string-fold-right cons '() "abc" 1)) ; => ("BC" (#\b #\a) (#\b #\c))
(let ((seen '())) (string-for-each (lambda (c) (set! seen (cons c seen))) "abc" 1) seen) ; => (#\c #\b)
(list (string-unfold null? car cdr '(#\a #\b) "<" (lambda (x) ">")) (string-unfold-right null? car cdr '(#\a #\b) ">" (lambda (x) "<"))) ; => ("<ab>" "<ba>")
(list (xsubstring "abcdef" 2) (xsubstring "abc" -1 6) (string-replace "abcd" "XY" 1 2)) ; => ("cdefab" "cabcabc" "aXYcd")
(list (string-tokenize " a bc  d") (string-tokenize "a1b22" char-set:digit)) ; => (("a" "bc" "d") ("1" "22"))
(list (string-filter char-numeric? "a1b2") (string-delete #\a "banana" 1)) ; => ("12" "nn")
(< (string-hash "a" 10) 10) ; ?? #t
