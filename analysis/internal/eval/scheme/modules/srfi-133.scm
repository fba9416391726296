;;; SRFI 133: vectors.

(define (%unfold! direction procedure v start end seeds)
  (%bounds 'vector-unfold (vector-length v) start end)
  (%sequence-unfold! direction vector-set! procedure v start end seeds))

(define (vector-unfold procedure size . seeds) (%unfold! %fold-upward procedure (make-vector size) 0 size seeds))
(define (vector-unfold-right procedure size . seeds) (%unfold! %fold-downward procedure (make-vector size) 0 size seeds))
(define (vector-unfold! procedure v start end . seeds) (%unfold! %fold-upward procedure v start end seeds) (if #f #f))
(define (vector-unfold-right! procedure v start end . seeds) (%unfold! %fold-downward procedure v start end seeds) (if #f #f))
(define (reverse-vector->list v . range) (reverse! (apply vector->list v range)))
(define (reverse-list->vector items) (list->vector (reverse items)))
(define (vector-reverse-copy v . range) (list->vector (apply reverse-vector->list v range)))
(define (vector-reverse-copy! to at from . range) (vector-copy! to at (apply vector-reverse-copy from range)))

(define (vector-reverse! v #:optional (start 0) (end (vector-length v)))
  (vector-reverse-copy! v start v start end))

(define (vector-concatenate vectors) (apply vector-append vectors))

(define (vector-append-subvectors . ranges)
  (vector-concatenate (unfold null? (lambda (r) (vector-copy (car r) (cadr r) (caddr r))) cdddr ranges)))

(define (vector-empty? v) (= (vector-length v) 0))
(define (vector= same? . vectors) (apply list= same? (map vector->list vectors)))
(define (vector-fold combine initial v . others) (%sequence-fold %fold-upward vector-length vector-ref combine initial (cons v others)))
(define (vector-fold-right combine initial v . others) (%sequence-fold %fold-downward vector-length vector-ref combine initial (cons v others)))
(define (vector-map! procedure v . others) (%sequence-map! vector-length vector-ref vector-set! procedure (cons v others)))
(define (vector-count keep? v . others) (apply count keep? (map vector->list (cons v others))))

(define (vector-cumulate combine initial v)
  (vector-unfold (lambda (i so-far) (let ((next (combine so-far (vector-ref v i)))) (values next next)))
                 (vector-length v) initial))

(define (vector-index found? v . others) (%sequence-index vector-length vector-ref found? (cons v others)))
(define (vector-index-right found? v . others) (%sequence-index-right vector-length vector-ref found? (cons v others)))
(define (vector-skip skip? v . others) (apply vector-index (%opposite skip?) v others))
(define (vector-skip-right skip? v . others) (apply vector-index-right (%opposite skip?) v others))
(define (%opposite test) (lambda items (not (apply test items))))
(define (vector-any test v . others) (%sequence-search vector-length vector-ref test #f (cons v others)))
(define (vector-every test v . others) (%sequence-search vector-length vector-ref test #t (cons v others)))

(define (vector-binary-search v sought compare)
  (define (matches? i) (and (< -1 i (vector-length v)) (zero? (compare (vector-ref v i) sought))))
  (let loop ((low 0) (high (vector-length v)))
    (and (< low high)
         (let* ((middle (quotient (+ low high) 2))
                (order (compare (vector-ref v middle) sought)))
           (cond ((negative? order) (loop (+ middle 1) high))
                 ((positive? order) (loop low middle))
                 (else (when (and (%session?) (or (matches? (- middle 1)) (matches? (+ middle 1))))
                         (%unspecified "which of several matches a binary search finds"))
                       middle))))))

(define (vector-partition keep? v)
  (let-values (((kept others) (partition keep? (vector->list v))))
    (values (list->vector (append kept others)) (length kept))))

(define (vector-swap! v i j)
  (let ((x (vector-ref v i)))
    (vector-set! v i (vector-ref v j))
    (vector-set! v j x)))
