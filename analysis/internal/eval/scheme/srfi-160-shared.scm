;;; The loops that the twelve types of SRFI 160 share with each other and with SRFI 178.
;;; Each takes the type's own procedures: size for its length, ref and store! for its elements.

;; The length of the shortest sequence.
(define (%least size sequences) (apply min (map size sequences)))

;; The procedure of an index that applies proc to the sequences' elements there.
(define (%across ref proc sequences)
  (if (null? (cdr sequences))
      (let ((only (car sequences)))
        (lambda (i) (proc (ref only i))))
      (lambda (i) (apply proc (map (lambda (sequence) (ref sequence i)) sequences)))))

;; Folds (proc result index) over the indices from start up to end, or the same downward.
(define (%fold-upward proc init start end)
  (do ((i start (+ i 1)) (result init (proc result i)))
      ((>= i end) result)))

(define (%fold-downward proc init start end)
  (do ((i (- end 1) (- i 1)) (result init (proc result i)))
      ((< i start) result)))

(define (%sequence-fold direction size ref proc init sequences)
  (let ((row (%across ref list sequences)))
    (direction (lambda (result i) (apply proc result (row i))) init 0 (%least size sequences))))

(define (%sequence-for-each size ref proc sequences)
  (let ((visit (%across ref proc sequences)))
    (%fold-upward (lambda (result i) (visit i) result) (if #f #f) 0 (%least size sequences))))

(define (%sequence-map->list size ref proc sequences)
  (let ((compute (%across ref proc sequences)))
    (reverse (%fold-upward (lambda (results i) (cons (compute i) results)) '() 0 (%least size sequences)))))

(define (%sequence-map! size ref store! proc sequences)
  (let ((compute (%across ref proc sequences)) (target (car sequences)))
    (%fold-upward (lambda (result i) (store! target i (compute i))) (if #f #f) 0 (%least size sequences))))

;; Fills a range from (proc index seed ...), which yields an element and the next seeds.
(define (%sequence-unfold! direction store! proc target start end seeds)
  (direction (lambda (seeds i)
               (let-values (((x . next-seeds) (apply proc i seeds)))
                 (store! target i x)
                 next-seeds))
             seeds start end)
  target)

(define (%sequence-index size ref pred sequences)
  (let ((found? (%across ref pred sequences)) (end (%least size sequences)))
    (let loop ((i 0))
      (and (< i end)
           (if (found? i) i (loop (+ i 1)))))))

(define (%sequence-index-right size ref pred sequences)
  (let ((found? (%across ref pred sequences)))
    (let loop ((i (- (%least size sequences) 1)))
      (and (>= i 0)
           (if (found? i) i (loop (- i 1)))))))

;; Goes on while pred's truth is that of the default, and yields its last result.
(define (%sequence-search size ref pred default sequences)
  (let ((test (%across ref pred sequences)) (end (%least size sequences)))
    (let loop ((i 0) (result default))
      (if (or (= i end) (eq? (not result) default))
          result
          (loop (+ i 1) (test i))))))

;; Where the leading elements that satisfy pred end, and where the trailing ones start.
(define (%prefix-end size ref pred sequence)
  (or (%sequence-index size ref (%negation pred) (list sequence))
      (size sequence)))

(define (%suffix-start size ref pred sequence)
  (+ 1 (or (%sequence-index-right size ref (%negation pred) (list sequence)) -1)))

(define (%whole-generator size ref sequence)
  (%generate-upward (lambda (i) (ref sequence i)) 0 (size sequence)))

;; A shorter sequence comes first; those of one length go by their first difference.
(define (%sequence-comparator type? same? ->list)
  (define (before? x y)
    (or (< (real-part x) (real-part y))
        (and (= (real-part x) (real-part y)) (< (imag-part x) (imag-part y)))))
  (define (elements-less? xs ys)
    (cond ((null? xs) #f)
          ((= (car xs) (car ys)) (elements-less? (cdr xs) (cdr ys)))
          (else (before? (car xs) (car ys)))))
  (define (less? a b)
    (let ((xs (->list a)) (ys (->list b)))
      (if (= (length xs) (length ys))
          (elements-less? xs ys)
          (< (length xs) (length ys)))))
  (define (mix x hash)
    (modulo (+ (* hash 31) (if (finite? x) (exact (floor (real-part x))) 0)) 33554393))
  (srfi-128:make-comparator type? same? less? (lambda (sequence) (fold mix 0 (->list sequence)))))
