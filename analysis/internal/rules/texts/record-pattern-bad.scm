(use-modules (ice-9 match) (srfi srfi-9))
(define-record-type point (make-point x y) point? (x point-x) (y point-y))
(match (make-point 1 2) (($ point _ x y) (+ x y)))
