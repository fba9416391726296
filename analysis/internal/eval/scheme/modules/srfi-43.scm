;;; SRFI 43, where it differs from SRFI 133: a procedure receives the index before the elements.

;; Calls a procedure of SRFI 133 with a vector of indices before the others.
(define (%with-indices operation procedure vectors)
  (apply operation procedure (list->vector (iota (%least vector-length vectors))) vectors))

(define (%folding fold combine initial vectors)
  (%with-indices (lambda (procedure . vectors) (apply fold procedure initial vectors))
                 (lambda (state i . items) (apply combine i state items))
                 vectors))

(define (vector-fold combine initial v . others) (%folding srfi-133:vector-fold combine initial (cons v others)))
(define (vector-fold-right combine initial v . others) (%folding srfi-133:vector-fold-right combine initial (cons v others)))
(define (vector-map procedure v . others) (%with-indices standard:vector-map procedure (cons v others)))
(define (vector-map! procedure v . others) (vector-copy! v 0 (apply vector-map procedure v others)))
(define (vector-for-each procedure v . others) (%with-indices standard:vector-for-each procedure (cons v others)))
(define (vector-count keep? v . others) (%with-indices srfi-133:vector-count keep? (cons v others)))

;; The copy may reach beyond the end.
(define (vector-copy v #:optional (start 0) (end (vector-length v)) (fill (if #f #f)))
  (let ((within (min end (vector-length v))))
    (vector-append (standard:vector-copy v start within) (make-vector (- end within) fill))))

(define (list->vector items #:optional (start 0) (end (length items))) (standard:list->vector items start end))
(define (reverse-list->vector items) (srfi-133:reverse-list->vector items))
(define (vector->list v . range) (apply standard:vector->list v range))
(define (vector-append . vectors) (apply standard:vector-append vectors))
