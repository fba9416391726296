;; Systems: guile
(use-modules (ice-9 format))
(format #f "~a ~s ~b ~o ~d~%~~" "a" "b" 5 8 1) ; => "a \"b\" 101 10 1\n~"
(format #f "~5a|~5@a|~5s|~5d|~5,'0d|~@d|~:d|~c" 1 2 "a" 1 2 3 -1234567 #\x) ; => "1    |    2|\"a\"  |    1|00002|+3|-1,234,567|x"
(format #f "~,2f ~6,2f ~,0f ~,2f ~,1f ~,3f" 3.14159 2.5 2.7 1/3 -0.04 2) ; => "3.14   2.50 3. 0.33 -0.0 2.000"
(format #f "~{~a~^, ~}|~{~a=~a ~}|~@{~a~}" (list 1 2) (list 1 2 3 4) 5 6) ; => "1, 2|1=2 3=4 |56"
(format #f "~:[no~;yes~] ~[a~;b~] ~@[x~a~] ~a item~:p, ~a fl~:@p" #f 1 2 2 1) ; => "no b x2 2 items, 1 fly"
(format #f "~?~*~a~&~&~(Ab~) ~:@(ab~)~2%" "<~a>" (list 1) 2 3) ; => "<1>3\nab AB\n\n"
(with-output-to-string (lambda () (format #t "~a" 1))) ; => "1"
(format #f "~x" 255) ; => "ff"
(format #f "~a") ; !! arity
(format #f "~,2f" 0.125) ; ?? "0.13"
(format #f "~r" 1) ; !! unsupported
(format #f "~10t") ; !! unsupported
(format #f "~{~a" (list 1)) ; !! unsupported
