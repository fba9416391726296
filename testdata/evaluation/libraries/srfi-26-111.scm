;; Systems: guile chez
(import (rnrs) (srfi :26) (srfi :111))
(list ((cut list 1 <> 3 <...>) 2 4 5) ((cute + 1 <>) 2)) ; => ((1 2 3 4 5) 3)
(let ((b (box 1))) (set-box! b 2) (list (box? b) (box? 1) (unbox b))) ; => (#t #f 2)
(unbox 1) ; !! argument-type
