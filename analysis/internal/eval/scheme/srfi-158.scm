;;; SRFI 158, generators and accumulators.

;;; Constructors

(define (generator . items) (list->generator items))

(define (circular-generator first . others)
  (make-unfold-generator (lambda (ring) #f) car cdr (apply circular-list first others)))

(define make-iota-generator
  (case-lambda
    ((n) (make-iota-generator n 0 1))
    ((n start) (make-iota-generator n start 1))
    ((n start step)
     (unless (real? n) (%wrong-type 'make-iota-generator "a count" n))
     (let ((start (%as-exact-as 'make-iota-generator step start)))
       (make-unfold-generator (lambda (i) (>= i n)) (lambda (i) (+ start (* (if (exact? step) i (inexact i)) step))) %successor 0)))))

(define (%successor n) (+ n 1))

;; Returns start, made inexact if step is.
(define (%as-exact-as who step start)
  (%check-number who start)
  (if (exact? (%check-number who step)) start (inexact start)))

(define make-range-generator
  (case-lambda
    ((start) (make-range-generator start +inf.0 1))
    ((start end) (make-range-generator start end 1))
    ((start end step)
     (%check-number 'make-range-generator end)
     (make-unfold-generator (lambda (x) (>= x end)) values (lambda (x) (+ x step))
                            (%as-exact-as 'make-range-generator step start)))))

(define (make-unfold-generator stop? mapper successor seed)
  (let ((done? #f))
    (lambda ()
      (unless done? (set! done? (stop? seed)))
      (if done?
          (eof-object)
          (let ((x (mapper seed)))
            (set! seed (successor seed))
            x)))))

(define (make-coroutine-generator proc)
  (define return #f)
  (define (yield x)
    (call/cc (lambda (k)
               (set! resume (lambda () (k (if #f #f))))
               (return x))))
  (define (resume)
    (proc yield)
    (set! resume eof-object)
    (return (eof-object)))
  (%check-procedure 'make-coroutine-generator proc)
  (lambda ()
    (call/cc (lambda (k) (set! return k) (resume)))))

(define (make-for-each-generator for-each collection)
  (make-coroutine-generator (lambda (yield) (for-each yield collection))))

;; Makes the procedure (sequence [start [end]]) that returns (generate getter start end).
(define (%sequence-generator who size ref generate)
  (define (make sequence . range)
    (let-values (((start end) (apply %bounds who (size sequence) range)))
      (generate (lambda (i) (ref sequence i)) start end)))
  (case-lambda
    ((sequence) (make sequence))
    ((sequence start) (make sequence start))
    ((sequence start end) (make sequence start end))))

(define (%generate-upward getter start end)
  (make-unfold-generator (lambda (i) (= i end)) getter %successor start))

(define (%generate-downward getter start end)
  (make-unfold-generator (lambda (i) (< i start)) getter (lambda (i) (- i 1)) (- end 1)))

(define vector->generator
  (%sequence-generator 'vector->generator vector-length vector-ref %generate-upward))

(define reverse-vector->generator
  (%sequence-generator 'reverse-vector->generator vector-length vector-ref %generate-downward))

(define string->generator
  (%sequence-generator 'string->generator string-length string-ref %generate-upward))

(define bytevector->generator
  (%sequence-generator 'bytevector->generator bytevector-length bytevector-u8-ref %generate-upward))

;;; Operations

(define (gcons* first . others)
  (let ((items (cons first others)))
    (lambda ()
      (if (null? (cdr items))
          ((car items))
          (let ((x (car items)))
            (set! items (cdr items))
            x)))))

(define (gappend . gens)
  (define (next)
    (if (null? gens)
        (eof-object)
        (let ((x ((car gens))))
          (if (eof-object? x)
              (begin (set! gens (cdr gens)) (next))
              x))))
  next)

(define (gflatten gen)
  (define items '())
  (define (next)
    (cond ((eof-object? items) items)
          ((%at-end? 'gflatten items) (set! items (gen)) (next))
          (else (let ((x (car items)))
                  (set! items (cdr items))
                  x))))
  next)

(define ggroup
  (case-lambda
    ((gen k)
     (%natural 'ggroup k)
     (lambda ()
       (let ((group (generator->list gen k)))
         (if (null? group) (eof-object) group))))
    ((gen k padding)
     (gmap (lambda (group) (append group (make-list (- k (length group)) padding)))
           (ggroup gen k)))))

(define (gmerge less? first . others)
  (fold (lambda (right left) (%merge-two less? left right)) first others))

(define (%merge-two less? left right)
  ;; Each holds a list of the generator's next value, or is empty until that is needed.
  (define left-next '())
  (define right-next '())
  (lambda ()
    (when (null? left-next) (set! left-next (list (left))))
    (when (null? right-next) (set! right-next (list (right))))
    (let ((a (car left-next)) (b (car right-next)))
      (cond ((and (not (eof-object? b)) (or (eof-object? a) (less? b a))) (set! right-next '()) b)
            ((eof-object? a) a)
            (else (set! left-next '()) a)))))

;; The list of each generator's next value, or an end-of-file object if one has ended.
(define (%next-row gens)
  (let ((row (map-in-order (lambda (gen) (gen)) gens)))
    (if (any eof-object? row) (eof-object) row)))

(define (gmap proc first . others)
  (if (null? others)
      (lambda ()
        (let ((x (first)))
          (if (eof-object? x) x (proc x))))
      (gmap (lambda (row) (apply proc row))
            (lambda () (%next-row (cons first others))))))

(define (gcombine proc seed first . others)
  (apply gmap
         (lambda row
           (let-values (((x next-seed) (%apply-with proc row seed)))
             (set! seed next-seed)
             x))
         first others))

(define (gfilter pred gen)
  (define (next)
    (let ((x (gen)))
      (if (or (eof-object? x) (pred x)) x (next))))
  next)

(define (gremove pred gen) (gfilter (%negation pred) gen))

(define (gstate-filter proc state gen)
  (gfilter (lambda (x)
             (let-values (((keep? next-state) (proc x state)))
               (set! state next-state)
               keep?))
           gen))

(define gtake
  (case-lambda
    ((gen k) (gtake gen k (eof-object)))
    ((gen k padding)
     (%check-count 'gtake k)
     (lambda ()
       (if (<= k 0)
           (eof-object)
           (let ((x (gen)))
             (set! k (- k 1))
             (if (eof-object? x) padding x)))))))

(define (%check-count who k)
  (if (and (integer? k) (>= k 0)) k (%wrong-type who "a non-negative integer" k)))

(define (gdrop gen k)
  (%check-count 'gdrop k)
  (gdrop-while (lambda (x) (set! k (- k 1)) (>= k 0)) gen))

(define (gtake-while pred gen)
  (lambda ()
    (let ((x (gen)))
      (if (or (eof-object? x) (pred x))
          x
          (begin (set! gen eof-object) (gen))))))

(define (gdrop-while pred gen)
  (gstate-filter (lambda (x started?)
                   (let ((keep? (or started? (not (pred x)))))
                     (values keep? keep?)))
                 #f gen))

(define gdelete
  (case-lambda
    ((item gen) (gdelete item gen equal?))
    ((item gen same?) (gremove (lambda (x) (same? item x)) gen))))

(define gdelete-neighbor-dups
  (case-lambda
    ((gen) (gdelete-neighbor-dups gen equal?))
    ((gen same?)
     (gstate-filter (lambda (x previous)
                      (if (and previous (same? (car previous) x))
                          (values #f previous)
                          (values #t (list x))))
                    #f gen))))

(define (gindex value-gen index-gen)
  (let ((position 0))
    (lambda ()
      (let ((index (index-gen)))
        (cond ((eof-object? index) index)
              ((< index position) (%range-error 'gindex "the indices must increase, but one is" index))
              (else (let ((skipped (- index position)))
                      (set! position (+ index 1))
                      ((gdrop value-gen skipped)))))))))

(define (gselect value-gen truth-gen)
  (gmap car (gfilter cdr (gmap cons value-gen truth-gen))))

;;; Consumers

(define (generator-fold proc init first . others)
  (if (null? others)
      (let loop ((result init))
        (let ((x (first)))
          (if (eof-object? x) result (loop (proc x result)))))
      (generator-fold (lambda (row result) (%apply-with proc row result))
                      init
                      (apply gmap list first others))))

(define (generator-for-each proc first . others)
  (generator-fold (lambda (row result) (apply proc row) result)
                  (if #f #f)
                  (apply gmap list first others)))

(define (generator-map->list proc first . others)
  (reverse (generator-fold (lambda (row results) (cons (apply proc row) results))
                           '()
                           (apply gmap list first others))))

;; Makes the procedure (gen [k]) that returns (finish values), the last value first.
(define (%collector who finish)
  (define (collect gen) (finish (generator-fold cons '() gen)))
  (case-lambda
    ((gen) (collect (%check-procedure who gen)))
    ((gen k) (collect (gtake gen (%check-count who k))))))

(define (%reversed->vector items) (list->vector (reverse items)))

(define (%reversed->string chars) (list->string (reverse chars)))

(define generator->reverse-list (%collector 'generator->reverse-list values))
(define generator->list (%collector 'generator->list reverse))
(define generator->vector (%collector 'generator->vector %reversed->vector))
(define generator->string (%collector 'generator->string %reversed->string))

(define (generator->vector! target at gen)
  (let ((room (- (vector-length target) (%count 'generator->vector! (vector-length target) at))))
    (vector-copy! target at (generator->vector gen room))
    target))

(define (generator-find pred gen)
  (let ((x ((gfilter pred gen))))
    (and (not (eof-object? x)) x)))

(define (generator-count pred gen)
  (generator-fold (lambda (x n) (if (pred x) (+ n 1) n)) 0 gen))

(define (generator-any pred gen)
  (let ((x (gen)))
    (and (not (eof-object? x))
         (or (pred x) (generator-any pred gen)))))

(define (generator-every pred gen)
  (let loop ((result #t))
    (and result
         (let ((x (gen)))
           (if (eof-object? x) result (loop (pred x)))))))

(define (generator-unfold gen unfold . arguments)
  (apply unfold eof-object? values (lambda (x) (gen)) (gen) arguments))

;;; Accumulators

(define (make-accumulator combine state finish)
  (lambda (x)
    (if (eof-object? x)
        (finish state)
        (set! state (combine x state)))))

(define (count-accumulator) (make-accumulator (lambda (x n) (+ n 1)) 0 values))
(define (list-accumulator) (make-accumulator cons '() reverse))
(define (reverse-list-accumulator) (make-accumulator cons '() values))
(define (vector-accumulator) (make-accumulator cons '() %reversed->vector))
(define (reverse-vector-accumulator) (make-accumulator cons '() list->vector))
(define (string-accumulator) (make-accumulator cons '() %reversed->string))
(define (bytevector-accumulator) (make-accumulator cons '() reverse-list->u8vector))
(define (sum-accumulator) (make-accumulator + 0 values))
(define (product-accumulator) (make-accumulator * 1 values))

(define (%storing-accumulator store! target at)
  (make-accumulator (lambda (x i) (store! target i x) (+ i 1)) at (lambda (i) target)))

(define (vector-accumulator! target at) (%storing-accumulator vector-set! target at))

(define (bytevector-accumulator! target at) (%storing-accumulator bytevector-u8-set! target at))
