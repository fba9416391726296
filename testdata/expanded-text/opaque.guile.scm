(use-modules (ice-9 match))

(define-syntax-rule (inc x) (+ x 1))
(define-syntax-rule (dec x) (- x 1))
(define-macro (both x) `(list ,x ,x))

(define* (f a #:optional (b 2) #:key (c 3))
  (list (dec a) (both (inc b)) c))

(define (g x)
  (let-syntax ((local (syntax-rules () ((_) x))))
    (both (local))))

(define (h x)
  (dec (match x ((a b) (1+ a)) (_ 0))))

(define-syntax-rule (doubled e) (both (* 2 e)))
(define-syntax-rule (first-of e) (match e ((x . _) (list x e))))
(define (k x) (list (doubled 4) (first-of x)))

(write (list (k '(1 2)) (f 1) (f 1 5 #:c '#{odd name}#) (g 4) (h '(1 2))))
