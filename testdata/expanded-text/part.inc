;; An included file.
(define (area v) (* 3 (square v)))
