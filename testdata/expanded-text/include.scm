(import (scheme base) (scheme write))

(define-syntax square
  (syntax-rules () ((_ x) (let ((v x)) (* v v)))))

(cond-expand
 (r7rs (include "part.inc"))
 (else (define (area r) 0)))

(write (area 3))
