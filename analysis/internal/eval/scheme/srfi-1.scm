;;; The higher-order procedures of SRFI 1. Results are gathered in reverse and then copied, so
;;; that a continuation may return twice. The linear-update variants never reuse their argument.

;;; Walking several lists

;; Folds (proc tails elements result) over the lists, one of which must be finite.
(define (%fold-lists who proc init lists)
  (%shortest who lists)
  (let loop ((lists lists) (result init))
    (let ((elements (%cars who lists)))
      (if elements
          (let ((rests (%cdrs lists)))
            (loop rests (proc lists elements result)))
          result))))

(define (%apply-with proc arguments final)
  (apply proc (append arguments (list final))))

;; Calls (proc element ...) on each row of the lists, and folds (combine value result) over that.
(define (%fold-results who proc combine init first others)
  (if (null? others)
      (fold (lambda (x result) (combine (proc x) result)) init (%proper who first))
      (%fold-lists who
                   (lambda (tails elements result) (combine (apply proc elements) result))
                   init
                   (cons first others))))

;;; Constructors

(define (list-tabulate n proc)
  (do ((i (- (%natural 'list-tabulate n) 1) (- i 1))
       (result '() (cons (proc i) result)))
      ((< i 0) result)))

(define unfold
  (case-lambda
    ((stop? mapper successor seed)
     (reverse (unfold-right stop? mapper successor seed)))
    ((stop? mapper successor seed make-tail)
     (let loop ((seed seed) (reversed '()))
       (if (stop? seed)
           (append-reverse reversed (make-tail seed))
           (let ((x (mapper seed)))
             (loop (successor seed) (cons x reversed))))))))

(define unfold-right
  (case-lambda
    ((stop? mapper successor seed)
     (unfold-right stop? mapper successor seed '()))
    ((stop? mapper successor seed tail)
     (let loop ((seed seed) (result tail))
       (if (stop? seed)
           result
           (let ((x (mapper seed)))
             (loop (successor seed) (cons x result))))))))

;;; Folding and mapping

(define fold
  (case-lambda
    ((proc init items)
     (let loop ((items (%proper 'fold items)) (result init))
       (if (null? items)
           result
           (loop (cdr items) (proc (car items) result)))))
    ((proc init first . others)
     (%fold-lists 'fold
                  (lambda (tails elements result) (%apply-with proc elements result))
                  init
                  (cons first others)))))

(define (fold-right proc init first . others)
  (if (null? others)
      (fold proc init (reverse (%proper 'fold-right first)))
      (fold (lambda (elements result) (%apply-with proc elements result))
            init
            (%fold-results 'fold-right list cons '() first others))))

(define (pair-fold proc init first . others)
  (%fold-lists 'pair-fold
               (lambda (tails elements result) (%apply-with proc tails result))
               init
               (cons first others)))

(define (pair-fold-right proc init first . others)
  (fold (lambda (tails result) (%apply-with proc tails result))
        init
        (%fold-lists 'pair-fold-right
                     (lambda (tails elements result) (cons tails result))
                     '()
                     (cons first others))))

(define (pair-for-each proc first . others)
  (%fold-lists 'pair-for-each
               (lambda (tails elements result) (apply proc tails) result)
               (if #f #f)
               (cons first others)))

(define (reduce proc default items)
  (if (null? (%proper 'reduce items))
      default
      (fold proc (car items) (cdr items))))

(define (reduce-right proc default items)
  (reduce proc default (reverse (%proper 'reduce-right items))))

(define (count pred first . others)
  (%fold-results 'count pred (lambda (found? n) (if found? (+ n 1) n)) 0 first others))

(define (map-in-order proc first . others)
  (reverse (%fold-results 'map-in-order proc cons '() first others)))

(define (map! proc first . others)
  (reverse (%fold-results 'map! proc cons '() (%proper 'map! first) others)))

(define (append-map proc first . others)
  (concatenate (reverse (%fold-results 'append-map proc cons '() first others))))

(define append-map! append-map)

(define (filter-map proc first . others)
  (reverse (%fold-results 'filter-map proc
                          (lambda (x kept) (if x (cons x kept) kept))
                          '() first others)))

;;; Filtering and deleting

(define (filter pred items)
  (let loop ((items (%proper 'filter items)) (kept '()))
    (cond ((null? items) (reverse kept))
          ((pred (car items)) (loop (cdr items) (cons (car items) kept)))
          (else (loop (cdr items) kept)))))

(define (remove pred items)
  (filter (%negation pred) (%proper 'remove items)))

(define (%negation pred)
  (case-lambda
    ((x) (not (pred x)))
    (arguments (not (apply pred arguments)))))

(define (partition pred items)
  (let loop ((items (%proper 'partition items)) (in '()) (out '()))
    (cond ((null? items) (values (reverse in) (reverse out)))
          ((pred (car items)) (loop (cdr items) (cons (car items) in) out))
          (else (loop (cdr items) in (cons (car items) out))))))

(define filter! filter)
(define remove! remove)
(define partition! partition)

(define delete
  (case-lambda
    ((x items) (delete x items equal?))
    ((x items same?) (remove (lambda (y) (same? x y)) (%proper 'delete items)))))

(define delete-duplicates
  (case-lambda
    ((items) (delete-duplicates items equal?))
    ((items same?)
     (reverse (fold (lambda (x kept) (%adjoin same? x kept))
                    '()
                    (%proper 'delete-duplicates items))))))

(define alist-delete
  (case-lambda
    ((key alist) (alist-delete key alist equal?))
    ((key alist same?)
     (remove (lambda (entry) (same? key (car entry))) (%proper 'alist-delete alist)))))

(define delete! delete)
(define delete-duplicates! delete-duplicates)
(define alist-delete! alist-delete)

;;; Searching. A search may be given a circular list, and looks no further than it must.

(define (%at-end? who items)
  (cond ((pair? items) #f)
        ((null? items) #t)
        (else (%wrong-type who "a list that ends in ()" items))))

(define (%find-tail who pred items)
  (let loop ((rest items))
    (if (if (pair? rest) (pred (car rest)) (%at-end? who rest))
        rest
        (loop (cdr rest)))))

(define (find-tail pred items)
  (let ((tail (%find-tail 'find-tail pred items)))
    (and (pair? tail) tail)))

(define (find pred items)
  (let ((tail (%find-tail 'find pred items)))
    (and (pair? tail) (car tail))))

(define (drop-while pred items)
  (%find-tail 'drop-while (%negation pred) items))

(define (%span who pred items)
  (let loop ((items items) (taken '()))
    (if (or (%at-end? who items) (not (pred (car items))))
        (values (reverse taken) items)
        (loop (cdr items) (cons (car items) taken)))))

(define (span pred items) (%span 'span pred items))

(define (break pred items) (%span 'break (%negation pred) items))

(define (take-while pred items)
  (let-values (((taken rest) (%span 'take-while pred items)))
    taken))

(define span! span)
(define break! break)
(define take-while! take-while)

;; Goes on while pred's truth is that of the default. The last call of pred is a tail call.
(define (%search who pred default first others)
  (if (null? others)
      (let loop ((items first))
        (cond ((%at-end? who items) default)
              ((null? (cdr items)) (pred (car items)))
              (else (let ((result (pred (car items))))
                      (if (eq? (not result) default) result (loop (cdr items)))))))
      (let loop ((lists (cons first others)) (elements (%cars who (cons first others))))
        (if elements
            (let* ((rests (%cdrs lists)) (next (%cars who rests)))
              (if next
                  (let ((result (apply pred elements)))
                    (if (eq? (not result) default) result (loop rests next)))
                  (apply pred elements)))
            default))))

(define (any pred first . others) (%search 'any pred #f first others))

(define (every pred first . others) (%search 'every pred #t first others))

(define (list-index pred first . others)
  (let loop ((lists (cons first others)) (index 0))
    (let ((elements (%cars 'list-index lists)))
      (and elements
           (if (apply pred elements)
               index
               (loop (%cdrs lists) (+ index 1)))))))

;;; Comparing, and lists as sets. The comparison always gets an element of an earlier list first.

(define (%each-neighbour? related? items)
  (or (null? items)
      (and (every related? items (cdr items)) #t)))

(define (list= same? . lists)
  (%each-neighbour? (lambda (a b)
                      (and (= (length (%proper 'list= a)) (length (%proper 'list= b)))
                           (every same? a b)))
                    lists))

(define (%matches? same? x items)
  (if (and (eq? same? eq?) (list? items))
      (and (memq x items) #t)
      (any (lambda (y) (same? x y)) items)))

(define (%swapped same?)
  (if (eq? same? eq?) same? (lambda (a b) (same? b a))))

(define (%subset? same? a b)
  (every (lambda (x) (%matches? same? x b)) a))

(define (%adjoin same? x items)
  (if (%matches? (%swapped same?) x items) items (cons x items)))

(define (lset<= same? . lists)
  (%each-neighbour? (lambda (a b) (%subset? same? a b)) lists))

(define (lset= same? . lists)
  (%each-neighbour? (lambda (a b) (and (%subset? same? a b) (%subset? (%swapped same?) b a)))
                    lists))

(define (lset-adjoin same? items . elements)
  (fold (lambda (x items) (%adjoin same? x items)) items elements))

(define (lset-union same? . lists)
  (reduce (lambda (items union)
            (cond ((null? union) items)
                  ((eq? items union) union)
                  (else (apply lset-adjoin same? union items))))
          '()
          lists))

(define (lset-intersection same? first . others)
  (filter (lambda (x) (every (lambda (items) (%matches? same? x items)) others)) first))

(define (lset-diff+intersection same? first . others)
  (partition (lambda (x) (not (any (lambda (items) (%matches? same? x items)) others))) first))

(define (lset-difference same? first . others)
  (let-values (((difference shared) (apply lset-diff+intersection same? first others)))
    difference))

;; The order of the result is that of SRFI 1's example.
(define (lset-xor same? . lists)
  (reduce (lambda (b a)
            (let-values (((only-a shared) (lset-diff+intersection same? a b)))
              (cond ((null? only-a) (lset-difference (%swapped same?) b a))
                    ((null? shared) (append b a))
                    (else (append-reverse (lset-difference (%swapped same?) b shared) only-a)))))
          '()
          lists))

(define lset-union! lset-union)
(define lset-intersection! lset-intersection)
(define lset-difference! lset-difference)
(define lset-xor! lset-xor)
(define lset-diff+intersection! lset-diff+intersection)
