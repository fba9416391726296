(define-syntax m (er-macro-transformer (lambda (f r c) free1)))
