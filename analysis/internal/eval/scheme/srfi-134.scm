;;; SRFI 134, immutable deques. The operations on either end are primitives; all that take linear
;;; time go through lists.

(define (%ideque-items who deque)
  (if (ideque? deque) (ideque->list deque) (%wrong-type who "an ideque" deque)))

(define (%ideque-items-from-back who deque) (reverse (%ideque-items who deque)))

(define (%reversed->ideque items) (list->ideque (reverse items)))

;; Calls (proc procedure list ...), with the elements of each deque as a list.
(define (%on-ideques who proc procedure deques)
  (apply proc procedure (map (lambda (deque) (%ideque-items who deque)) deques)))

(define (%two-ideques split argument items)
  (let-values (((front back) (split argument items)))
    (values (list->ideque front) (list->ideque back))))

(define (ideque . items) (list->ideque items))

(define (ideque-tabulate n proc) (list->ideque (list-tabulate (%natural 'ideque-tabulate n) proc)))

(define (ideque-unfold stop? mapper successor seed)
  (list->ideque (unfold stop? mapper successor seed)))

(define (ideque-unfold-right stop? mapper successor seed)
  (list->ideque (unfold-right stop? mapper successor seed)))

(define (ideque= same? . deques) (%on-ideques 'ideque= list= same? deques))

(define (ideque-any pred deque) (any pred (%ideque-items 'ideque-any deque)))

(define (ideque-every pred deque) (every pred (%ideque-items 'ideque-every deque)))

(define (ideque-ref deque index)
  (let ((items (%ideque-items 'ideque-ref deque)))
    (list-ref items (%index 'ideque-ref (length items) index))))

(define (%ideque-part who part deque n)
  (let ((items (%ideque-items who deque)))
    (list->ideque (part items (%count who (length items) n)))))

(define (ideque-take deque n) (%ideque-part 'ideque-take take deque n))

(define (ideque-take-right deque n) (%ideque-part 'ideque-take-right take-right deque n))

(define (ideque-drop deque n) (%ideque-part 'ideque-drop drop deque n))

(define (ideque-drop-right deque n) (%ideque-part 'ideque-drop-right drop-right deque n))

(define (ideque-split-at deque n)
  (values (%ideque-part 'ideque-split-at take deque n) (%ideque-part 'ideque-split-at drop deque n)))

(define (ideque-append . deques)
  (list->ideque (append-map (lambda (deque) (%ideque-items 'ideque-append deque)) deques)))

(define (ideque-reverse deque) (%reversed->ideque (%ideque-items 'ideque-reverse deque)))

(define (ideque-count pred deque) (count pred (%ideque-items 'ideque-count deque)))

(define (ideque-zip first . others)
  (list->ideque (%on-ideques 'ideque-zip map list (cons first others))))

(define (ideque-map proc deque) (list->ideque (map proc (%ideque-items 'ideque-map deque))))

(define (ideque-filter-map proc deque)
  (list->ideque (filter-map proc (%ideque-items 'ideque-filter-map deque))))

(define (ideque-append-map proc deque)
  (list->ideque (append-map proc (%ideque-items 'ideque-append-map deque))))

(define (ideque-for-each proc deque) (for-each proc (%ideque-items 'ideque-for-each deque)))

(define (ideque-for-each-right proc deque)
  (for-each proc (%ideque-items-from-back 'ideque-for-each-right deque)))

(define (ideque-fold proc init deque) (fold proc init (%ideque-items 'ideque-fold deque)))

(define (ideque-fold-right proc init deque)
  (fold proc init (%ideque-items-from-back 'ideque-fold-right deque)))

(define (ideque-filter pred deque) (list->ideque (filter pred (%ideque-items 'ideque-filter deque))))

(define (ideque-remove pred deque) (list->ideque (remove pred (%ideque-items 'ideque-remove deque))))

(define (ideque-partition pred deque) (%two-ideques partition pred (%ideque-items 'ideque-partition deque)))

(define (ideque-span pred deque) (%two-ideques span pred (%ideque-items 'ideque-span deque)))

(define (ideque-break pred deque) (%two-ideques break pred (%ideque-items 'ideque-break deque)))

(define (%find-or pred items failure)
  (let ((tail (find-tail pred items)))
    (if tail (car tail) (failure))))

(define ideque-find
  (case-lambda
    ((pred deque) (ideque-find pred deque (lambda () #f)))
    ((pred deque failure) (%find-or pred (%ideque-items 'ideque-find deque) failure))))

(define ideque-find-right
  (case-lambda
    ((pred deque) (ideque-find-right pred deque (lambda () #f)))
    ((pred deque failure) (%find-or pred (%ideque-items-from-back 'ideque-find-right deque) failure))))

(define (ideque-take-while pred deque)
  (list->ideque (take-while pred (%ideque-items 'ideque-take-while deque))))

(define (ideque-drop-while pred deque)
  (list->ideque (drop-while pred (%ideque-items 'ideque-drop-while deque))))

(define (ideque-take-while-right pred deque)
  (%reversed->ideque (take-while pred (%ideque-items-from-back 'ideque-take-while-right deque))))

(define (ideque-drop-while-right pred deque)
  (%reversed->ideque (drop-while pred (%ideque-items-from-back 'ideque-drop-while-right deque))))

(define (ideque->generator deque) (list->generator (%ideque-items 'ideque->generator deque)))

(define (generator->ideque gen) (list->ideque (generator->list gen)))
