;; A case is a program on one line, and what hover shows of its last form. It runs in Guile.
(exp 0) ; withheld
(* 0 1.5) ; withheld
(eq? 1.5 1.5) ; withheld
(eq? "" "") ; withheld
(eqv? 1.5 1.5) ; => #t
(make-string 2) ; withheld
(list (values 1 2)) ; withheld
(exp 1) ; => 2.718281828459045
