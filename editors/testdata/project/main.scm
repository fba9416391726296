(import (except (scheme base) list->vector)
        (only (srfi 274 base) list->vector)
        (shapes))

(define-syntax twice (syntax-rules () ((_ e) (list e e))))

(list->vector '(1 2 3 4 5 . 6) 2 5)
(list "😀" (list->vector '(a b c) 2 1))
(twice (square-area 3))
