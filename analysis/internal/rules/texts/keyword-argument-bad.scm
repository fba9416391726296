(use-modules (guile))
(define* (box #:key width height) (list width height))
(box #:widht 3)
