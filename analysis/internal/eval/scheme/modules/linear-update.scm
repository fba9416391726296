;;; How a Session watches a linear-update procedure.

;; Which is the position, from 1, of the argument that may be reused, or all or but-last.
(define (watch who which procedure)
  (lambda arguments
    (let ((filler (%note-linear-update! who)))
      (if filler
          (let ((count (length arguments)))
            (define (hand-over argument position)
              (if (case which ((all) #t) ((but-last) (< position count)) (else (= position which)))
                  (%take-over! argument filler)
                  argument))
            (apply procedure (map hand-over arguments (iota count 1))))
          (apply procedure arguments)))))

;; Returns a copy of a list or a character set, and ruins the original.
(define (%take-over! object filler)
  (cond ((%char-set? object)
         (let ((copy (srfi-14:char-set-copy object)))
           (%char-set-assign! object (srfi-14:char-set-complement object))
           copy))
        ((circular-list? object) (%unspecified "what a linear update leaves of a circular list") object)
        (else
         (let ((copy (list-copy object)))
           (let loop ((rest object))
             (when (pair? rest)
               (let ((next (cdr rest)))
                 (set-car! rest filler)
                 (set-cdr! rest filler)
                 (loop next))))
           copy))))
