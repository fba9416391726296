(import (chibi))
(define (first-char s) (string-cursor-ref s (string-cursor-start s)))
(define (head s) (substring-cursor s 0 (string-cursor-end s))) ; want: argument-type
(define (inside? s i) (< i (string-cursor-end s))) ; want: argument-type
