;;; Guile's vlists and vhashes.
;;;
;;; A vlist is a chain of nodes. The nodes of a vhash share an index, a hash table from each key to
;;; the nodes that have it, the latest first. An index grows only at its top, so consing onto an
;;; older node starts a new one, whose base is that node.

(define %node (%make-record-type 'vlist #f 4 #f))
(define %make-node (%record-constructor %node))
(define vlist? (%record-predicate %node))
(define %item (%record-accessor %node 0))
(define %rest (%record-accessor %node 1))
(define vlist-length (%record-accessor %node 2))
(define %index-of (%record-accessor %node 3))

(define vlist-null (%make-node #f #f 0 #f))
(define (vlist-null? v) (= (vlist-length v) 0))
(define (%nonempty v) (if (vlist-null? v) (%unsupported "the parts of an empty vlist") v))
(define (vlist-head v) (%item (%nonempty v)))
(define (vlist-tail v) (%rest (%nonempty v)))
(define (vlist-cons item v) (%make-node item v (+ (vlist-length v) 1) #f))
(define (vlist->list v) (unfold vlist-null? %item %rest v))
(define (list->vlist items) (fold-right vlist-cons vlist-null items))
(define (vlist-drop v count) (if (eqv? (%natural 'vlist-drop count) 0) v (vlist-drop (vlist-tail v) (- count 1))))
(define (vlist-take v count) (list->vlist (take (vlist->list v) (min count (vlist-length v)))))
(define (vlist-ref v index) (vlist-head (vlist-drop v index)))
(define (vlist-fold combine initial v) (fold combine initial (vlist->list v)))
(define (vlist-fold-right combine initial v) (fold-right combine initial (vlist->list v)))
(define (vlist-reverse v) (vlist-fold vlist-cons vlist-null v))
(define (vlist-map procedure v) (list->vlist (fold-right (lambda (x rest) (cons (procedure x) rest)) '() (vlist->list v))))
(define (vlist-for-each procedure v) (for-each procedure (vlist->list v)))
(define (vlist-filter keep? v) (vlist-fold-right (lambda (x rest) (if (keep? x) (vlist-cons x rest) rest)) vlist-null v))
(define (vlist-delete x v #:optional (same? equal?)) (vlist-filter (lambda (y) (not (same? y x))) v))
(define (vlist-append . vlists) (reduce-right (lambda (v rest) (vlist-fold-right vlist-cons rest v)) vlist-null vlists))

;;; Vhashes. An index is #(table base length-at-its-top).

(define (vhash? object) (and (vlist? object) (%index-of object) #t))

(define (%cons kind key value v)
  (let* ((size (+ (vlist-length v) 1))
         (old (%index-of v))
         (index (if (and old (= (vector-ref old 2) (vlist-length v))) old (vector (%make-table kind #f) v 0)))
         (node (%make-node (cons key value) v size index))
         (entry (guile:%handle! kind (vector-ref index 0) key '())))
    (vector-set! index 2 size)
    (set-cdr! entry (cons node (cdr entry)))
    node))

;; The nodes of v's own index that have a key.
(define (%matches kind key v)
  (let* ((index (or (%index-of v) (%unsupported "a look-up in a vlist that is no vhash")))
         (entry (%table-find (%table-as (vector-ref index 0) kind) key))
         (size (vlist-length v)))
    (cond ((not entry) '())
          ((= size (vector-ref index 2)) (cdr entry))
          (else (drop-while (lambda (node) (> (vlist-length node) size)) (cdr entry))))))

(define (%base v) (vector-ref (%index-of v) 1))

(define (%assoc kind key v)
  (and (> (vlist-length v) 0)
       (let ((nodes (%matches kind key v)))
         (if (pair? nodes) (%item (car nodes)) (%assoc kind key (%base v))))))

(define (%fold* kind combine result key v)
  (if (vlist-null? v)
      result
      (%fold* kind combine (fold (lambda (node result) (combine (cdr (%item node)) result)) result (%matches kind key v))
              key (%base v))))

(define (%from-alist kind alist) (fold-right (lambda (pair v) (%cons kind (car pair) (cdr pair) v)) vlist-null alist))

;; As in Guile, what remains comes in reverse order.
(define (%delete kind same? key v)
  (if (%assoc kind key v) (%from-alist kind (reverse (alist-delete key (vlist->list v) same?))) v))

(define (%kind hash)
  (cond ((eq? hash guile:hash) 'equal) ((eq? hash guile:hashq) 'eq) ((eq? hash guile:hashv) 'eqv)
        (else (%unsupported "a vhash with its own hash function"))))

(define (vhash-cons key value v #:optional (hash guile:hash)) (%cons (%kind hash) key value v))
(define (vhash-consq key value v) (%cons 'eq key value v))
(define (vhash-consv key value v) (%cons 'eqv key value v))
(define (vhash-assoc key v) (%assoc 'equal key v))
(define (vhash-assq key v) (%assoc 'eq key v))
(define (vhash-assv key v) (%assoc 'eqv key v))
(define (vhash-delete key v) (%delete 'equal equal? key v))
(define (vhash-delq key v) (%delete 'eq eq? key v))
(define (vhash-delv key v) (%delete 'eqv eqv? key v))
(define (vhash-fold* combine initial key v) (%fold* 'equal combine initial key v))
(define (vhash-foldq* combine initial key v) (%fold* 'eq combine initial key v))
(define (vhash-foldv* combine initial key v) (%fold* 'eqv combine initial key v))
(define (%on-item combine) (lambda (pair result) (combine (car pair) (cdr pair) result)))
(define (vhash-fold combine initial v) (vlist-fold (%on-item combine) initial v))
(define (vhash-fold-right combine initial v) (vlist-fold-right (%on-item combine) initial v))
(define (alist->vhash alist #:optional (hash guile:hash)) (%from-alist (%kind hash) alist))
