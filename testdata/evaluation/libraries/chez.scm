;; Systems: chez
(import (chezscheme) (only (srfi :13) string<) (srfi :14))
(list (sort < '(3 1 2)) (merge < '(1 3) '(2)) (sort! > (list 1 2))) ; => ((1 2 3) (1 2 3) (2 1))
(sort '(2 1) <) ; !! argument-type
(let ((t (make-eq-hashtable))) (set-cdr! (hashtable-cell t 'a 0) 1) (list (eq-hashtable-ref t 'a #f) (hashtable-values t) (hash-table-map t list))) ; => (1 #(1) ((a 1)))
(let ((t (make-hash-table))) (put-hash-table! t 'a 1) (list (get-hash-table t 'a 0) (hash-table? t))) ; => (1 #t)
(list (logand 6 3) (logor 6 3) (ash 1 4) (logbit? 1 2) (unbox (box 1))) ; => (2 7 16 #t 1)
(list (format "~a" 1) (with-output-to-string (lambda () (printf "~s~n" "a")))) ; => ("1" "\"a\"\n")
(format #f "~a ~s ~b ~o ~d~%~~" "a" "b" 5 8 1) ; => "a \"b\" 101 10 1\n~"
(format #f "~5a|~5@a|~5s|~5d|~5,'0d|~@d|~:d|~c" 1 2 "a" 1 2 3 -1234567 #\x) ; => "1    |    2|\"a\"  |    1|00002|+3|-1,234,567|x"
(format #f "~,2f ~6,2f ~,0f ~,2f ~,1f ~,3f" 3.14159 2.5 2.7 1/3 -0.04 2) ; => "3.14   2.50 3. 0.33 -0.0 2.000"
(format #f "~{~a~^, ~}|~{~a=~a ~}|~@{~a~}" (list 1 2) (list 1 2 3 4) 5 6) ; => "1, 2|1=2 3=4 |56"
(format #f "~:[no~;yes~] ~[a~;b~] ~@[x~a~] ~a item~:p, ~a fl~:@p" #f 1 2 2 1) ; => "no b x2 2 items, 1 fly"
(format #f "~?~*~a~&~&~(Ab~) ~:@(ab~)~2%" "<~a>" (list 1) 2 3) ; => "<1>3\nab AB\n\n"
(with-output-to-string (lambda () (format #t "~a" 1))) ; => "1"
(format #f "~x" 255) ; => "FF"
(format #f "~a") ; !! arity
(format #f "~,2f" 0.125) ; ?? "0.13"
(format #f "~r" 1) ; !! unsupported
(format #f "~10t") ; !! unsupported
(format #f "~{~a" (list 1)) ; !! unsupported
(let-values (((out in) (char-set-diff+intersection (char-set #\a #\b) (char-set #\a #\z)))) (list (char-set->list out) (char-set->list in))) ; => ((#\b) (#\a))
(string< "a" "b") ; ?? #t
