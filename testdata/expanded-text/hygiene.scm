(import (scheme base) (scheme write))

(define-syntax swap!
  (syntax-rules ()
    ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))

(define-syntax my-or
  (syntax-rules ()
    ((_) #f)
    ((_ e) e)
    ((_ e rest ...) (let ((t e)) (if t t (my-or rest ...))))))

(define-syntax pair-of
  (syntax-rules ()
    ((_ x) (list x x))))

(define-syntax define-counter
  (syntax-rules ()
    ((_ next) (begin (define count 0)
                     (define (next) (set! count (+ count 1)) count)))))

(define (show x) (write x) (newline))

;; The macro's temporary meets the user's.
(let ((tmp 1) (other 2))
  (swap! tmp other)
  (show (list tmp other)))

(show (let ((t 5)) (my-or #f #f t)))

;; The user's variables hide what the macros mean.
(show (let ((list vector) (if 7)) (list (pair-of if) (my-or #f if))))

(define count 'mine)
(define-counter tick)
(tick)
(show (list (tick) count))

(show (let ((x 1) (y 2)) (let ((x y) (y x)) (list x y))))
(show (let ((x 'outer))
        (let-syntax ((get (syntax-rules () ((_) x))))
          (let ((x 'inner)) (list x (get))))))
