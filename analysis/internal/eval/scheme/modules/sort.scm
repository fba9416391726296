;;; The sort that takes a list or a vector first, as in Guile, CHICKEN and MIT Scheme.

(define (%items sequence)
  (cond ((vector? sequence) (vector->list sequence))
        ((or (pair? sequence) (null? sequence)) sequence)
        (else (%unsupported "the sorting of anything but lists and vectors"))))

(define (%like sequence items) (if (vector? sequence) (list->vector items) items))

(define (%in-place sequence sorted)
  (if (vector? sequence) (begin (vector-copy! sequence 0 sorted) sequence) sorted))

(define (stable-sort sequence less?) (%like sequence (srfi-132:list-stable-sort less? (%items sequence))))
(define (stable-sort! sequence less?) (%in-place sequence (stable-sort sequence less?)))

;; Guile sorts a vector with quicksort.
(define (quick-sort sequence less?)
  (if (vector? sequence) (srfi-132:vector-sort less? sequence) (stable-sort sequence less?)))

(define (quick-sort! sequence less?) (%in-place sequence (quick-sort sequence less?)))
(define (sort-list items less?) (srfi-132:list-stable-sort less? items))
(define (sort-list! items less?) (sort-list items less?))
(define (sorted? sequence less?) (srfi-132:list-sorted? less? (%items sequence)))
(define (merge xs ys less?) (srfi-132:list-merge less? xs ys))
(define (merge! xs ys less?) (merge xs ys less?))
