;;; R7RS's procedures that apply a procedure to elements, from left to right. None changes a result
;;; that it has begun, so a continuation may return into them more than once.

(define (%check-end who list end)
  (unless (null? end)
    (%type-error who "a proper list" list)))

(define map
  (case-lambda
    ((procedure list)
     (or (%map-primitive procedure list)
         (let loop ((rest list))
           (if (pair? rest)
               (cons (procedure (car rest)) (loop (cdr rest)))
               (begin (%check-end 'map list rest) '())))))
    ((procedure first second)
     (or (%map-primitive procedure first second)
         (let loop ((first first) (second second))
           (if (and (pair? first) (pair? second))
               (cons (procedure (car first) (car second)) (loop (cdr first) (cdr second)))
               (%map-lists procedure (list first second))))))
    ((procedure first . others) (%map-lists procedure (cons first others)))))

(define (%map-lists procedure lists)
  (let ((cars (%cars 'map lists)))
    (if cars
        (cons (apply procedure cars) (%map-lists procedure (%cdrs lists)))
        '())))

(define for-each
  (case-lambda
    ((procedure list)
     (let loop ((rest list))
       (if (pair? rest)
           (begin (procedure (car rest)) (loop (cdr rest)))
           (%check-end 'for-each list rest))))
    ((procedure first . others)
     (let loop ((lists (cons first others)))
       (let ((cars (%cars 'for-each lists)))
         (when cars
           (apply procedure cars)
           (loop (%cdrs lists))))))))

;; Folds combine over the results of procedure at each index of the shortest sequence.
(define (%fold-over-indices combine procedure sequences size ref)
  (let ((count (apply min (map size sequences))))
    (do ((i 0 (+ i 1))
         (state '()
                (combine (if (null? (cdr sequences))
                             (procedure (ref (car sequences) i))
                             (apply procedure (map (lambda (sequence) (ref sequence i)) sequences)))
                         state)))
        ((= i count) state))))

(define (%fold-vector-results who combine procedure vectors)
  (define (size vector)
    (if (vector? vector) (vector-length vector) (%type-error who "a vector" vector)))
  (%fold-over-indices combine procedure vectors size vector-ref))

(define (%fold-string-results who combine procedure strings)
  (define (size string)
    (if (string? string) (string-length string) (%type-error who "a string" string)))
  (%fold-over-indices combine procedure strings size string-ref))

(define (%drop-result result state) state)

(define (vector-map procedure first . others)
  (list->vector (reverse (%fold-vector-results 'vector-map cons procedure (cons first others)))))

(define (vector-for-each procedure first . others)
  (%fold-vector-results 'vector-for-each %drop-result procedure (cons first others))
  (if #f #f))

(define (string-map procedure first . others)
  (define (add char chars)
    (if (char? char) (cons char chars) (%type-error 'string-map "a character from the procedure" char)))
  (list->string (reverse (%fold-string-results 'string-map add procedure (cons first others)))))

(define (string-for-each procedure first . others)
  (%fold-string-results 'string-for-each %drop-result procedure (cons first others))
  (if #f #f))

(define member
  (case-lambda
    ((item list) (%member item list))
    ((item list same?)
     (let loop ((rest list))
       (cond ((not (pair? rest)) (%check-end 'member list rest) #f)
             ((same? item (car rest)) rest)
             (else (loop (cdr rest))))))))

(define assoc
  (case-lambda
    ((key list) (%assoc key list))
    ((key list same?)
     (let loop ((rest list))
       (cond ((not (pair? rest)) (%check-end 'assoc list rest) #f)
             ((not (pair? (car rest))) (%type-error 'assoc "a list of pairs" list))
             ((same? key (caar rest)) (car rest))
             (else (loop (cdr rest))))))))
