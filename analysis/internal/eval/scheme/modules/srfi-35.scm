;;; SRFI 35: conditions, which are those of R6RS with fields by name.

(define &condition rnrs-conditions:&condition)
(define &message rnrs-conditions:&message)
(define &serious rnrs-conditions:&serious)
(define &error rnrs-conditions:&error)
(define condition? rnrs-conditions:condition?)
(define message-condition? rnrs-conditions:message-condition?)
(define serious-condition? rnrs-conditions:serious-condition?)
(define condition-message rnrs-conditions:condition-message)
(define (make-compound-condition first . others) (apply rnrs-conditions:condition first others))

;; What a system itself raises is an error.
(define (error? object)
  (or (rnrs-conditions:error? object) (and (error-object? object) (symbol? (%condition-parts object)))))

(define (make-condition-type name parent fields)
  (unless (condition-type? parent) (%type-error 'make-condition-type "a condition type" parent))
  (unless (every symbol? (cons name fields)) (%type-error 'make-condition-type "symbols as names" (cons name fields)))
  (apply rnrs-conditions:%type name parent fields))

(define (condition-type? object)
  (and (%record-type? object) (or (eq? object &condition) (condition-type? (%record-type-parent object)))))

;; The names of a type's fields, the inherited ones first.
(define (%fields type)
  (if type (append (%fields (%record-type-parent type)) (vector->list (rnrs-records:record-type-field-names type))) '()))

(define (make-condition type . names-and-values)
  (let ((given (unfold null? (lambda (rest) (cons (car rest) (cadr rest))) cddr names-and-values)))
    (unless (lset= eq? (map car given) (%fields type))
      (%range-error 'make-condition "the type has the fields" (%fields type)))
    (apply (%record-constructor type) (map (lambda (name) (cdr (assq name given))) (%fields type)))))

(define (%part-of object type) (find (%record-predicate type) (rnrs-conditions:simple-conditions object)))
(define (condition-has-type? object type) (and (%part-of object type) #t))

(define (condition-ref object name)
  (let loop ((parts (rnrs-conditions:simple-conditions object)))
    (when (null? parts) (%range-error 'condition-ref "the condition has no field" name))
    (let* ((type (%record-type-of (car parts)))
           (index (list-index (lambda (field) (eq? field name)) (%fields type))))
      (if index ((%record-accessor type index) (car parts)) (loop (cdr parts))))))

(define (extract-condition object type)
  (let ((part (or (%part-of object type) (%type-error 'extract-condition "a condition of that type" object))))
    (apply (%record-constructor type) (list-tabulate (%record-type-size type) (lambda (i) ((%record-accessor type i) part))))))
