(define (from n) (cons-stream n (from free1)))
(declare (usual-integrations))
(define-structure (point (conc-name point/) (constructor point (x))) x (y free2))
(point/y (point free3))
