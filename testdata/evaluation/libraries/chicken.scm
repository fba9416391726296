;; Systems: chicken
(import (chicken format) (chicken sort) (chicken keyword) (chicken bitwise) (chicken port))
(list (sprintf "~a ~S ~x ~b ~o ~c~n~~~?" "a" "b" 255 2 8 #\c "<~a>" '(1)) (format #f "~a" 1) (format "~a~%" 1)) ; => ("a \"b\" ff 10 10 c\n~<1>" "1" "1\n")
(with-output-to-string (lambda () (printf "~a~!" 1))) ; => "1"
(sprintf "~a") ; !! arity
(sprintf "~5a" 1) ; !! unsupported
(list (sort '(3 1 2) <) (sort (vector 2 1) <) (sort! (vector 2 1) <) (merge '(1 3) '(2) <) (sorted? '(2 1) <)) ; => ((1 2 3) #(1 2) #(1 2) (1 2 3) #f)
(list (keyword? #:a) (keyword->string (string->keyword "a")) (get-keyword #:b '(#:a 1 #:b 2)) (get-keyword #:c '() list)) ; => (#t "a" 2 ())
(list (bitwise-and 6 3) (arithmetic-shift 1 70)) ; => (2 1180591620717411303424)
