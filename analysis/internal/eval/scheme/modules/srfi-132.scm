;;; SRFI 132: sorting. Every sort is a stable merge sort.

;; Of equal elements, those of the first list come first.
(define (%merge less? xs ys)
  (let loop ((xs xs) (ys ys) (merged '()))
    (cond ((null? xs) (append-reverse! merged ys))
          ((null? ys) (append-reverse! merged xs))
          ((less? (car ys) (car xs)) (loop xs (cdr ys) (cons (car ys) merged)))
          (else (loop (cdr xs) ys (cons (car xs) merged))))))

(define (%sort less? items)
  (let sort ((items items) (count (length items)))
    (cond ((> count 1)
           (let* ((half (quotient count 2))
                  (front (sort items half)))
             (%merge less? front (sort (list-tail items half) (- count half)))))
          ((= count 1) (list (car items)))
          (else '()))))

;; With <= in place of <, each algorithm puts ties in an order of its own. Where a sort need not be
;; stable, it does so anyway.
(define (%note-ties less? sorted stable?)
  (when (and (%session?) (pair? sorted))
    (for-each (lambda (a b)
                (when (and (not (equal? a b)) (or (less? b a) (and (or (not stable?) (less? a a)) (not (less? a b)))))
                  (%unspecified "the order in which a sort leaves equal elements")))
              sorted (cdr sorted)))
  sorted)

(define (list-stable-sort less? items)
  (%check-procedure 'sort less?)
  (%note-ties less? (%sort less? (%proper 'sort items)) #t))

(define (list-sort less? items)
  (%check-procedure 'sort less?)
  (%note-ties less? (%sort less? (%proper 'sort items)) #f))

(define (list-sort! less? items) (list-sort less? items))
(define (list-stable-sort! less? items) (list-stable-sort less? items))
(define (list-merge less? xs ys) (%merge less? (%proper 'merge xs) (%proper 'merge ys)))
(define (list-merge! less? xs ys) (list-merge less? xs ys))

(define (list-sorted? less? items)
  (or (null? (%proper 'sorted? items)) (not (any less? (cdr items) items))))

(define (list-delete-neighbor-dups same? items)
  (reverse! (fold (lambda (x kept) (if (and (pair? kept) (same? (car kept) x)) kept (cons x kept))) '() items)))

(define (list-delete-neighbor-dups! same? items) (list-delete-neighbor-dups same? items))

;;; Vectors

;; Stores a list, and returns the index after it.
(define (%store! vector at items)
  (vector-copy! vector at (list->vector items))
  (+ at (length items)))

(define (vector-sorted? less? v . range) (list-sorted? less? (apply vector->list v range)))
(define (vector-sort less? v . range) (list->vector (list-sort less? (apply vector->list v range))))
(define (vector-stable-sort less? v . range) (list->vector (list-stable-sort less? (apply vector->list v range))))

(define (vector-sort! less? v #:optional (start 0) (end (vector-length v)))
  (vector-copy! v start (vector-sort less? v start end)))

(define (vector-stable-sort! less? v #:optional (start 0) (end (vector-length v)))
  (vector-copy! v start (vector-stable-sort less? v start end)))

(define (vector-merge less? a b #:optional (start1 0) (end1 (vector-length a)) (start2 0) (end2 (vector-length b)))
  (list->vector (%merge less? (vector->list a start1 end1) (vector->list b start2 end2))))

(define (vector-merge! less? to a b #:optional (at 0) . ranges)
  (vector-copy! to at (apply vector-merge less? a b ranges)))

(define (vector-delete-neighbor-dups same? v . range)
  (list->vector (list-delete-neighbor-dups same? (apply vector->list v range))))

(define (vector-delete-neighbor-dups! same? v #:optional (start 0) (end (vector-length v)))
  (%store! v start (list-delete-neighbor-dups same? (vector->list v start end))))

(define (vector-find-median less? v default . mean) (apply vector-find-median! less? (vector-copy v) default mean))

(define (vector-find-median! less? v default #:optional (mean (lambda (a b) (/ (+ a b) 2))))
  (vector-sort! less? v)
  (let ((half (quotient (vector-length v) 2)))
    (cond ((odd? (vector-length v)) (vector-ref v half))
          ((= half 0) default)
          (else (mean (vector-ref v (- half 1)) (vector-ref v half))))))

(define (vector-separate! less? v k . range)
  (%unspecified "the order in which a selection leaves a vector")
  (apply vector-sort! less? v range))

(define (vector-select! less? v k #:optional (start 0) (end (vector-length v)))
  (vector-separate! less? v k start end)
  (vector-ref v (+ start (%index 'vector-select! (- end start) k))))
