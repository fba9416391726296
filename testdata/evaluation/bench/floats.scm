(define (escape-time cx cy)
  (let loop ((x 0.0) (y 0.0) (i 0))
    (if (or (= i 100) (> (+ (* x x) (* y y)) 4.0))
        i
        (loop (+ (- (* x x) (* y y)) cx) (+ (* 2.0 x y) cy) (+ i 1)))))

(define (mandelbrot step)
  (do ((cy -1.0 (+ cy step))
       (total 0 (do ((cx -2.0 (+ cx step))
                     (total total (+ total (escape-time cx cy))))
                    ((> cx 1.0) total))))
      ((> cy 1.0) total)))

(define (integrate f from to steps)
  (let ((width (/ (- to from) steps)))
    (do ((i 0 (+ i 1))
         (sum 0.0 (+ sum (* width (f (+ from (* width (+ i 0.5))))))))
        ((= i steps) sum))))

(define (circle x) (sqrt (- 1.0 (* x x))))

(display (list (mandelbrot 0.01) (round (* 4e6 (integrate circle 0.0 1.0 1000000)))))
