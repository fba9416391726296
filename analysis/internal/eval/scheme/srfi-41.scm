;;; SRFI 41, streams, over the cells of package srfi274. The library's syntax is not available
;;; here: stream-cons is %stream-cons on two thunks, and a stream-lambda's body is a %stream-lazy.

(define stream-null (%stream-empty))

(define (%check-stream who stream)
  (if (stream? stream) stream (%wrong-type who "a stream" stream)))

(define (%check-streams who streams)
  (for-each (lambda (stream) (%check-stream who stream)) streams)
  streams)

(define (%check-procedure who proc)
  (if (procedure? proc) proc (%wrong-type who "a procedure" proc)))

;; Forces the first cell, in constant space, and returns the rest of the stream or #f at its end.
(define (%stream-force who stream)
  (let ((thunk (%stream-thunk (%check-stream who stream))))
    (if thunk
        (begin (%stream-resolve! stream (%check-stream who (thunk)))
               (%stream-force who stream))
        (%stream-rest stream))))

(define (stream-pair? x)
  (and (stream? x) (%stream-force 'stream-pair? x) #t))

(define (stream-null? x)
  (and (stream? x) (not (%stream-force 'stream-null? x))))

(define (%stream-rest-of who stream)
  (or (%stream-force who stream)
      (%range-error who "the stream is empty")))

(define (stream-car stream)
  (%stream-rest-of 'stream-car stream)
  (let ((thunk (%stream-first-thunk stream)))
    (when thunk (%stream-resolve-first! stream (thunk)))
    (%stream-first stream)))

(define (stream-cdr stream) (%stream-rest-of 'stream-cdr stream))

;; A stream that is (proc rest), given that the source has a first element and that rest; else empty.
(define (%stream-step who source proc)
  (%check-stream who source)
  (%stream-lazy (lambda ()
                  (let ((rest (%stream-force who source)))
                    (if rest (proc rest) stream-null)))))

;; The first element of source, still unforced, and then the stream that make-rest returns.
(define (%stream-keep source make-rest)
  (%stream-cons (lambda () (stream-car source)) make-rest))

;;; Consumers

(define (stream-fold proc init stream)
  (let ((rest (%stream-force 'stream-fold stream)))
    (if rest
        (stream-fold proc (proc init (stream-car stream)) rest)
        init)))

(define (stream-length stream)
  (let loop ((stream stream) (n 0))
    (let ((rest (%stream-force 'stream-length stream)))
      (if rest (loop rest (+ n 1)) n))))

(define stream->list
  (case-lambda
    ((stream) (reverse (stream-fold xcons '() (%check-stream 'stream->list stream))))
    ((n stream)
     (%check-stream 'stream->list stream)
     (stream->list (if n (stream-take (%natural 'stream->list n) stream) stream)))))

(define (stream-ref stream n)
  (let loop ((stream stream) (left (%natural 'stream-ref n)))
    (let ((rest (%stream-force 'stream-ref stream)))
      (cond ((not rest) (%range-error 'stream-ref "the stream ends before index" n))
            ((zero? left) (stream-car stream))
            (else (loop rest (- left 1)))))))

(define (stream-for-each proc first . others)
  (let loop ((streams (%check-streams 'stream-for-each (cons first others))))
    (when (every stream-pair? streams)
      (apply proc (map stream-car streams))
      (loop (map stream-cdr streams)))))

;;; Producers

(define port->stream
  (case-lambda
    (() (port->stream (current-input-port)))
    ((port)
     (unless (input-port? port) (%wrong-type 'port->stream "an input port" port))
     (%stream-lazy (lambda ()
                     (let ((char (read-char port)))
                       (if (eof-object? char)
                           stream-null
                           (%stream-cons (lambda () char) (lambda () (port->stream port))))))))))

(define (stream-constant . items)
  (let loop ((rest items))
    (cond ((pair? rest) (%stream-cons (lambda () (car rest)) (lambda () (loop (cdr rest)))))
          ((pair? items) (loop items))
          (else stream-null))))

(define (stream-iterate proc seed)
  (%check-procedure 'stream-iterate proc)
  (%stream-cons (lambda () seed) (lambda () (stream-iterate proc (proc seed)))))

(define (%check-number who x)
  (if (number? x) x (%wrong-type who "a number" x)))

(define stream-from
  (case-lambda
    ((first) (stream-from first 1))
    ((first step)
     (%check-number 'stream-from step)
     (stream-iterate (lambda (x) (+ x step)) (%check-number 'stream-from first)))))

(define stream-range
  (case-lambda
    ((first past)
     (let ((rising? (< (%check-number 'stream-range first) (%check-number 'stream-range past))))
       (stream-range first past (if rising? 1 -1))))
    ((first past step)
     (%check-number 'stream-range past)
     (let ((before? (if (positive? (%check-number 'stream-range step)) < >)))
       (stream-take-while (lambda (x) (before? x past))
                          (stream-from (%check-number 'stream-range first) step))))))

(define (stream-unfold mapper continue? successor seed)
  (%check-procedure 'stream-unfold mapper)
  (%check-procedure 'stream-unfold continue?)
  (%check-procedure 'stream-unfold successor)
  (%stream-lazy
   (lambda ()
     (if (continue? seed)
         (%stream-cons (lambda () (mapper seed))
                       (lambda () (stream-unfold mapper continue? successor (successor seed))))
         stream-null))))

;; Each call of proc yields the next seed and, for each stream, (value), #f for nothing, or () to end it.
(define (stream-unfolds proc seed)
  (define (step seed) (call-with-values (lambda () (proc seed)) list))
  (define (column rounds index)
    (%stream-lazy
     (lambda ()
       (let ((result (list-ref (stream-car rounds) index))
             (make-rest (lambda () (column (stream-cdr rounds) index))))
         (cond ((pair? result) (%stream-cons (lambda () (car result)) make-rest))
               ((not result) (make-rest))
               (else stream-null))))))
  (let ((rounds (stream-iterate (lambda (round) (step (car round))) (step seed))))
    (apply values (map (lambda (index) (column rounds index))
                       (iota (- (length (stream-car rounds)) 1) 1)))))

;;; Transformers

(define (%stream-prepend who stream make-rest)
  (%stream-lazy
   (lambda ()
     (let ((rest (%stream-force who stream)))
       (if rest
           (%stream-keep stream (lambda () (%stream-prepend who rest make-rest)))
           (make-rest))))))

(define (stream-append . streams)
  (let loop ((streams (%check-streams 'stream-append streams)))
    (cond ((null? streams) stream-null)
          ((null? (cdr streams)) (car streams))
          (else (%stream-prepend 'stream-append (car streams) (lambda () (loop (cdr streams))))))))

(define (stream-concat streams)
  (%stream-step 'stream-concat streams
                (lambda (rest)
                  (%stream-prepend 'stream-concat (stream-car streams) (lambda () (stream-concat rest))))))

(define (stream-take n stream)
  (%check-stream 'stream-take stream)
  (if (zero? (%natural 'stream-take n))
      stream-null
      (%stream-step 'stream-take stream
                    (lambda (rest) (%stream-keep stream (lambda () (stream-take (- n 1) rest)))))))

(define (stream-drop n stream)
  (if (zero? (%natural 'stream-drop n))
      (%check-stream 'stream-drop stream)
      (%stream-step 'stream-drop stream (lambda (rest) (stream-drop (- n 1) rest)))))

(define (stream-take-while pred stream)
  (%check-procedure 'stream-take-while pred)
  (%stream-step 'stream-take-while stream
                (lambda (rest)
                  (if (pred (stream-car stream))
                      (%stream-keep stream (lambda () (stream-take-while pred rest)))
                      stream-null))))

(define (stream-drop-while pred stream)
  (%check-procedure 'stream-drop-while pred)
  (%stream-step 'stream-drop-while stream
                (lambda (rest)
                  (if (pred (stream-car stream)) (stream-drop-while pred rest) stream))))

(define (stream-filter pred stream)
  (%check-procedure 'stream-filter pred)
  (%stream-step 'stream-filter stream
                (lambda (rest)
                  (if (pred (stream-car stream))
                      (%stream-keep stream (lambda () (stream-filter pred rest)))
                      (stream-filter pred rest)))))

(define (stream-map proc first . others)
  (%check-procedure 'stream-map proc)
  (let loop ((streams (%check-streams 'stream-map (cons first others))))
    (%stream-lazy
     (lambda ()
       (if (every stream-pair? streams)
           (%stream-cons (lambda () (apply proc (map stream-car streams)))
                         (lambda () (loop (map stream-cdr streams))))
           stream-null)))))

(define (stream-zip first . others)
  (apply stream-map list (%check-streams 'stream-zip (cons first others))))

(define (stream-scan proc init stream)
  (%check-procedure 'stream-scan proc)
  (%check-stream 'stream-scan stream)
  (%stream-cons (lambda () init)
                (lambda ()
                  (%stream-step 'stream-scan stream
                                (lambda (rest) (stream-scan proc (proc init (stream-car stream)) rest))))))

(define (stream-reverse stream)
  (%check-stream 'stream-reverse stream)
  (%stream-lazy
   (lambda ()
     (let loop ((stream stream) (reversed stream-null))
       (let ((rest (%stream-force 'stream-reverse stream)))
         (if rest
             (loop rest (%stream-keep stream (lambda () reversed)))
             reversed))))))
