(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))

(define (tak x y z)
  (if (not (< y x)) z (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))))

(define (compose f g) (lambda (x) (f (g x))))

(define (iterate f n x) (if (= n 0) x (iterate f (- n 1) (f x))))

(display (list (fib 32) (tak 27 18 9) (iterate (compose (lambda (x) (+ x 3)) (lambda (x) (- x 1))) 1000000 0)))
