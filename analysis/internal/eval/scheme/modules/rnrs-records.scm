;;; R6RS's procedural records and their inspection.

(define %nongenerative (table:make eq? #f))

(define (%detail type index)
  (vector-ref (or (%record-type-details type) (%unsupported "the inspection of a built-in type")) index))

(define (%field-spec? spec)
  (and (list? spec) (= (length spec) 2) (memq (car spec) '(mutable immutable)) (symbol? (cadr spec))))

(define (make-record-type-descriptor name parent uid sealed? opaque? fields)
  (define who 'make-record-type-descriptor)
  (unless (symbol? name) (%type-error who "a symbol" name))
  (unless (every %field-spec? (vector->list fields)) (%type-error who "a vector of field specifiers" fields))
  (when (and parent (record-type-sealed? parent)) (%type-error who "a parent that is not sealed" parent))
  (let* ((opaque? (if opaque? #t (and parent (record-type-opaque? parent))))
         (details (vector name (map list-copy (vector->list fields)) (and sealed? #t) opaque? uid))
         (earlier (and uid (table:ref %nongenerative uid #f))))
    (when uid (%unspecified "the record types that have the same uid"))
    (cond ((not earlier)
           (let ((type (%make-record-type name parent (vector-length fields) details)))
             (when uid (table:put! %nongenerative uid type))
             type))
          ((and (eq? parent (%record-type-parent earlier))
                (equal? (vector-copy details 1) (vector-copy (%record-type-details earlier) 1)))
           earlier)
          (else (%range-error who "another type has the uid" uid)))))

(define (record-type-descriptor? object) (%record-type? object))
(define (record-type-name type) (%detail type 0))
(define (record-type-parent type) (%record-type-parent type))
(define (record-type-field-names type) (list->vector (map cadr (%detail type 1))))
(define (record-type-sealed? type) (%detail type 2))
(define (record-type-opaque? type) (%detail type 3))
(define (record-type-generative? type) (not (%detail type 4)))
(define (record-type-uid type)
  (let ((uid (%detail type 4)))
    (if (symbol? uid) uid (begin (%unspecified "the uid of a type that names none") (and uid (record-type-name type))))))
(define (record-field-mutable? type index) (eq? (car (list-ref (%detail type 1) index)) 'mutable))

(define (record? object)
  (let ((type (%record-type-of object)))
    (and type (not (record-type-opaque? type)))))

(define (record-rtd record)
  (if (record? record) (%record-type-of record) (%type-error 'record-rtd "a record that is not opaque" record)))

;;; Fields. An index does not count the parent's.

(define (%inherited type)
  (let ((parent (%record-type-parent type))) (if parent (%record-type-size parent) 0)))

(define (%own type) (- (%record-type-size type) (%inherited type)))
(define (%position who type index) (+ (%inherited type) (%index who (%own type) index)))
(define (record-predicate type) (%record-predicate type))
(define (record-accessor type index) (%record-accessor type (%position 'record-accessor type index)))

(define (record-mutator type index)
  (let ((position (%position 'record-mutator type index)))
    (unless (record-field-mutable? type index) (%range-error 'record-mutator "the field is immutable:" index))
    (%record-modifier type position)))

;;; Constructors

(define %descriptor (%make-record-type 'record-constructor-descriptor #f 3 #f))
(define %make-descriptor (%record-constructor %descriptor))
(define %descriptor-type (%record-accessor %descriptor 0))
(define %descriptor-parent (%record-accessor %descriptor 1))
(define %descriptor-protocol (%record-accessor %descriptor 2))

(define (make-record-constructor-descriptor type parent-descriptor protocol)
  (define who 'make-record-constructor-descriptor)
  (when protocol (%check-procedure who protocol))
  (let ((parent (%record-type-parent type)))
    (when (and parent-descriptor (not (eq? (%descriptor-type parent-descriptor) parent)))
      (%type-error who "a descriptor of the parent type" parent-descriptor))
    (when (and parent-descriptor (not protocol) (%descriptor-protocol parent-descriptor))
      (%unsupported "the default protocol below another"))
    (%make-descriptor type (or parent-descriptor (and parent (make-record-constructor-descriptor parent #f #f))) protocol)))

;; The descriptors of the types that define-record-type has given a parent or a protocol.
(define %defined (table:make eq? #f))

(define (%descriptor-of type)
  (unless (%record-type? type) (%type-error 'record-constructor-descriptor "a record type" type))
  (or (table:ref %defined type #f) (make-record-constructor-descriptor type #f #f)))

(define (%defined-constructor type parent-descriptor protocol)
  (let* ((parent (%record-type-parent type))
         (inherited (if (eq? parent-descriptor #t) (and parent (%descriptor-of parent)) parent-descriptor))
         (descriptor (make-record-constructor-descriptor type inherited protocol)))
    (table:put! %defined type descriptor)
    (record-constructor descriptor)))

(define (record-constructor descriptor)
  (when (%record-type? descriptor) (%unsupported "record-constructor on a record type"))
  (%constructor descriptor (%record-constructor (%descriptor-type descriptor)) '()))

;; Later holds the values that the types below the descriptor's have given to their fields.
(define (%constructor descriptor make later)
  (let ((type (%descriptor-type descriptor)) (parent (%descriptor-parent descriptor)) (protocol (%descriptor-protocol descriptor)))
    (define (with-later fields count)
      (unless (= (length fields) count) (%range-error (record-type-name type) "wrong number of fields:" fields))
      (append fields later))
    (cond ((not protocol) (lambda fields (apply make (with-later fields (%record-type-size type)))))
          ((not parent) (protocol (lambda fields (apply make (with-later fields (%own type))))))
          (else (protocol (lambda arguments
                            (lambda fields (apply (%constructor parent make (with-later fields (%own type))) arguments))))))))
