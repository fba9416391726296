;; Systems: chez
(import (rnrs) (srfi :48))
(format "~a ~s ~d ~x ~o ~b ~c~_~t~~" "a" "b" 1.5 32 8 5 #\c) ; => "a \"b\" 1.5 20 10 101 c \t~"
(format #f "~a ~? ~a" 1 "<~s>" '("x") 2) ; => "1 <\"x\"> 2"
(format "~&1~&~&2~%") ; => "\n1\n2\n"
(format "~8,2F|~6F|~5F|~1,2F" 1/3 32 "ab" 4321) ; => "    0.33|    32|   ab|4321.00"
(format "~w" (list 1 2)) ; => "(1 2)"
(call-with-string-output-port (lambda (port) (format port "~a" 1))) ; => "1"
(format "~y" '(1)) ; !! unsupported
