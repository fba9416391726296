;;; Emacs's scheme-mode indents this file just so.

(define-library (sample)
  (export walk
          point)
  (import (scheme base))
  (begin
    (define-record-type point
      (make-point x y)
      point?
      (x point-x))

    (define (walk tree
                  visit)
      ;; A comment goes with the code.
      (let loop ((rest tree)
                 (seen '()))
        (cond ((null? rest)
               (reverse seen))
              (else
               (when (pair? rest)
                 (visit (car rest)
                        seen))
               (loop
                (cdr rest)
                seen)))))))

(define table
  '((a . 1)
    (b . 2)))

(do ((i 0 (+ i 1)))
    ((= i 3)
     'done)
  (if (odd? i)
      (display i)
      (begin
        (newline)
        (newline))))

(define-syntax swap!
  (syntax-rules ()
    ((_ a b)
     (let ([t a]
           [u b])
       `(,a
         ,@b)))))

(call-with-values
    (lambda ()
      (values 1 2))
  (lambda (a b)
    (case a
      ((1) 'one)
      (else
       ((compose f g)
        b)))))

(dynamic-wind
    before
    during
    after)

(list "λ" (f 1
             2)
      "日本" (g 3
                4))
