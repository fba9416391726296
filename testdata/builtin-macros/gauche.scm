(use gauche.test)

(let1 a 1 (rlet1 b a (if-let1 c b (and-let1 d c (list d free1)) #f)))
(dotimes (i 3 i) (dolist (x '(1)) (list i x free2)))
(let ((n 0) (p (list 1))) (while (< n 3) (inc! n) (push! (cdr p) free3)) (until n free4))
(lambda r (let-optionals* r ((a 1) b . more) (let-keywords more ((c :c a) . others) (list b c others free5))))
(unwind-protect (begin0 1 free6) 2)
(test* "name" 1 free7)
(test* "name" (test-error) (car 1))
