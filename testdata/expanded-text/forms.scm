(import (scheme base) (scheme write) (scheme lazy) (scheme case-lambda))

(define (show . values) (write values) (newline))

(define-syntax define-box
  (syntax-rules ()
    ((_ type make ref set) (define-record-type type (make value) box? (value ref set)))))
(define-box <cell> cell cell-ref cell-set!)
(define-record-type point (make-point x y) point? (x px) (y py set-py!))

(define (classify n)
  (cond ((assv n '((1 . one) (2 . two))) => cdr)
        ((and (> n 10) (even? n) (< n 100)) 'big)
        ((memv n '(3 4)))
        (else (case n ((5 6) 'few) ((7) => -) (else "many")))))
(show (map classify '(1 12 3 5 7 9)))

(define area
  (case-lambda ((r) (* 3 r r)) ((w h . more) (* w h))))
(define-values (q . rest) (values 1 2 3))
(show (area 2) (area 2 3) q rest (cell-ref (cell #\a)) (px (make-point 1 2)))

(define (sums n)
  (define total 0)
  (do ((i 0 (+ i 1)) (limit n)) ((= i limit))
    (when (odd? i) (set! total (+ total i)) total)
    (unless (odd? i) (set! total (- total 1))))
  (let loop ((i 3) (acc '()))
    (if (zero? i) (cons total acc) (loop (- i 1) (cons i acc)))))
(show (sums 10))

(show (let*-values (((a b) (values 1 2)) ((c) (values (+ a b)))) c)
      (letrec ((even (lambda (n) (or (zero? n) (odd (- n 1)))))
               (odd (lambda (n) (and (positive? n) (even (- n 1))))))
        (even 10))
      (let* ((x 1) (x (+ x 1))) x))

(let ((x 1) (more '(2 3)))
  (show `(a ,x ,@more b) `(,@more) `(a . ,x) `#(,x ,@more) `(a ,@more) `(1 `(2 ,(3 ,x)))))

(define depth (make-parameter 0))
(show (parameterize ((depth 1)) (depth))
      (force (delay-force (delay 4)))
      (guard (outer (#t (list 'outer outer)))
        (guard (e ((string? e) e) ((assq 'a e) => cdr))
          (raise '((b . 1)))))
      (guard (e (else (if (string? e) 'text)
                      'handled))
        (raise 1)))
