(import (except (scheme base) list-copy list->string list->vector)
        (scheme write)
        (srfi 274 base))

(define rotation '#0=(intro verse chorus . #0#))
(define credits '(words music mix . uncredited))

(write (list->vector rotation 1 6))
(write (list->vector rotation))
(write (list->vector credits))
(write (list-copy credits 3 1))
