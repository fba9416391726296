(use-modules (guile))
(define* (box #:key width height) (list width height))
(box #:width 3)
