(define-syntax m (er-macro-transformer (lambda (f r c) free1)))
(import (only (srfi 166) fn with col row))
(fn (col (line row)) (with ((col line)) free2))
