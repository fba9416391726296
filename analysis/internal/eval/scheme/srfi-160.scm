;;; The higher-order procedures of SRFI 160. This file is a template: the loader puts a tag such
;;; as u8 or f64 in place of each at-sign.

(define (@vector-unfold proc n seed)
  (%sequence-unfold! %fold-upward @vector-set! proc (make-@vector n) 0 n (list seed)))

(define (@vector-unfold-right proc n seed)
  (%sequence-unfold! %fold-downward @vector-set! proc (make-@vector n) 0 n (list seed)))

(define (@vector-unfold! proc target start end seed)
  (%bounds '@vector-unfold! (@vector-length target) start end)
  (%sequence-unfold! %fold-upward @vector-set! proc target start end (list seed)))

(define (@vector-unfold-right! proc target start end seed)
  (%bounds '@vector-unfold-right! (@vector-length target) start end)
  (%sequence-unfold! %fold-downward @vector-set! proc target start end (list seed)))

(define (@vector-fold proc init first . others)
  (%sequence-fold %fold-upward @vector-length @vector-ref proc init (cons first others)))

(define (@vector-fold-right proc init first . others)
  (%sequence-fold %fold-downward @vector-length @vector-ref proc init (cons first others)))

(define (@vector-map proc first . others)
  (list->@vector (%sequence-map->list @vector-length @vector-ref proc (cons first others))))

(define (@vector-map! proc first . others)
  (%sequence-map! @vector-length @vector-ref @vector-set! proc (cons first others)))

(define (@vector-for-each proc first . others)
  (%sequence-for-each @vector-length @vector-ref proc (cons first others)))

(define (@vector-count pred first . others)
  (apply @vector-fold (lambda (n . row) (if (apply pred row) (+ n 1) n)) 0 first others))

(define (@vector-cumulate proc init source)
  (@vector-unfold (lambda (i result)
                    (let ((next (proc result (@vector-ref source i))))
                      (values next next)))
                  (@vector-length source)
                  init))

(define (@vector-take-while pred source)
  (@vector-copy source 0 (%prefix-end @vector-length @vector-ref pred source)))

(define (@vector-drop-while pred source)
  (@vector-copy source (%prefix-end @vector-length @vector-ref pred source)))

(define (@vector-take-while-right pred source)
  (@vector-copy source (%suffix-start @vector-length @vector-ref pred source)))

(define (@vector-drop-while-right pred source)
  (@vector-copy source 0 (%suffix-start @vector-length @vector-ref pred source)))

(define (@vector-index pred first . others)
  (%sequence-index @vector-length @vector-ref pred (cons first others)))

(define (@vector-index-right pred first . others)
  (%sequence-index-right @vector-length @vector-ref pred (cons first others)))

(define (@vector-skip pred first . others)
  (apply @vector-index (%negation pred) first others))

(define (@vector-skip-right pred first . others)
  (apply @vector-index-right (%negation pred) first others))

(define (@vector-any pred first . others)
  (%sequence-search @vector-length @vector-ref pred #f (cons first others)))

(define (@vector-every pred first . others)
  (%sequence-search @vector-length @vector-ref pred #t (cons first others)))

(define (@vector-partition pred source)
  (let-values (((in out) (partition pred (@vector->list source))))
    (values (list->@vector (append in out)) (length in))))

(define (@vector-filter pred source) (list->@vector (filter pred (@vector->list source))))

(define (@vector-remove pred source) (list->@vector (remove pred (@vector->list source))))

(define (make-@vector-generator source) (%whole-generator @vector-length @vector-ref source))

(define write-@vector
  (case-lambda
    ((source) (write-@vector source (current-output-port)))
    ((source port)
     (unless (@vector? source) (%wrong-type 'write-@vector "a vector of that type" source))
     (write source port))))

(define @vector-comparator (%sequence-comparator @vector? @vector= @vector->list))
