;;; Guile's own procedures on lists, association lists and procedures.

;;; Association lists. These pass over an element that is no pair, and stop at any end.

(define (%sloppy same? key alist)
  (let loop ((rest alist))
    (cond ((not (pair? rest)) #f)
          ((and (pair? (car rest)) (same? key (caar rest))) (car rest))
          (else (loop (cdr rest))))))

(define (sloppy-assq key alist)
  (cond ((not (pair? alist)) #f)
        ((and (pair? (car alist)) (eq? key (car (car alist)))) (car alist))
        (else (sloppy-assq key (cdr alist)))))
(define (sloppy-assv key alist) (%sloppy eqv? key alist))
(define (sloppy-assoc key alist)
  (if (symbol? key) (sloppy-assq key alist) (%sloppy equal? key alist)))
(define (assq-ref alist key) (and=> (sloppy-assq key alist) cdr))
(define (assv-ref alist key) (and=> (sloppy-assv key alist) cdr))
(define (assoc-ref alist key) (and=> (sloppy-assoc key alist) cdr))

(define (%set! entry alist key value)
  (cond (entry (set-cdr! entry value) alist)
        (else (cons (cons key value) alist))))

(define (assq-set! alist key value) (%set! (sloppy-assq key alist) alist key value))
(define (assv-set! alist key value) (%set! (sloppy-assv key alist) alist key value))
(define (assoc-set! alist key value) (%set! (sloppy-assoc key alist) alist key value))
(define (%remove! entry alist) (if entry (delq1! entry alist) alist))
(define (assq-remove! alist key) (%remove! (sloppy-assq key alist) alist))
(define (assv-remove! alist key) (%remove! (sloppy-assv key alist) alist))
(define (assoc-remove! alist key) (%remove! (sloppy-assoc key alist) alist))

;;; Lists

(define (delq object items) (common:%delete-by eq? object items))
(define (delv object items) (common:%delete-by eqv? object items))

(define (%unlink! same? object items all?)
  (let ((head (cons #f items)))
    (let loop ((before head))
      (cond ((not (pair? (cdr before))) (cdr head))
            ((not (same? object (cadr before))) (loop (cdr before)))
            (else (set-cdr! before (cddr before))
                  (if all? (loop before) (cdr head)))))))

(define (delq! object items) (%unlink! eq? object items #t))
(define (delv! object items) (%unlink! eqv? object items #t))
(define (delq1! object items) (%unlink! eq? object items #f))
(define (delv1! object items) (%unlink! eqv? object items #f))
(define (delete1! object items) (%unlink! equal? object items #f))
(define (last-pair items) (if (null? items) items (standard:last-pair items)))
(define (list-cdr-ref items k) (list-tail items k))
(define (list-index items object) (standard:list-index (lambda (item) (eq? item object)) items))
(define (and-map test items) (every (rnrs-base:%one-valued test) items))
(define (or-map test items) (any (rnrs-base:%one-valued test) items))
(define (cons-source source first rest) (cons first rest))

(define (copy-tree tree)
  (cond ((pair? tree) (cons (copy-tree (car tree)) (copy-tree (cdr tree))))
        ((vector? tree) (vector-map copy-tree tree))
        (else tree)))

(define (vector-move-left! from start end to at)
  (vector-copy from start end)
  (vector-copy to at (+ at (- end start)))
  (do ((i start (+ i 1))) ((= i end)) (vector-set! to (+ at (- i start)) (vector-ref from i))))

;;; Procedures

(define (and=> value procedure) (and value (procedure value)))
(define (->bool object) (and object #t))
(define (const . results) (lambda ignored (apply values results)))
(define (negate test) (lambda arguments (not (apply test arguments))))
(define (compose first . others) (common:%compose (cons first others)))
(define (noop . arguments) (and (pair? arguments) (car arguments)))
