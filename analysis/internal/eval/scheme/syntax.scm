;;; What the built-in macros of the modules' libraries expand to.

;; The constructor of define-enumeration.
(define (%enum-set universe members)
  ((rnrs-enums:enum-set-constructor (rnrs-enums:make-enumeration universe)) members))

;; SRFI 35's condition. Each part is a type followed by an association list of its fields.
(define (%condition-of . parts)
  (define (make part)
    (unless (lset= eq? (map car (cdr part)) (srfi-35:%fields (car part)))
      (%unsupported "a condition whose parts do not each name their own fields"))
    (apply srfi-35:make-condition (car part) (append-map (lambda (field) (list (car field) (cdr field))) (cdr part))))
  (apply rnrs-conditions:condition (map make parts)))

;; SRFI 128's comparator-if<=>, where #f stands for the default comparator.
(define (%order comparator a b)
  (let ((c (or comparator srfi-128:default-comparator)))
    (cond ((srfi-128:=? c a b) 0) ((srfi-128:<? c a b) -1) (else 1))))

(define (%hash-constant n)
  (unless (%hashing?) (%unspecified "the bound and salt of hashes"))
  n)

;; R6RS's record-constructor-descriptor.
(define (%constructor-descriptor type) (rnrs-records:%descriptor-of type))

;; The values that define-condition-type defines: the type, perhaps a constructor, the predicate and the accessors.
(define (%condition-type name parent constructor? fields)
  (unless (srfi-35:condition-type? parent) (%type-error 'define-condition-type "a condition type as the parent" parent))
  (let* ((type (apply rnrs-conditions:%type name parent fields))
         (positions (iota (length fields) (%record-type-size parent)))
         (procedures (cons (rnrs-conditions:condition-predicate type)
                           (map (lambda (position) (rnrs-conditions:%field type position)) positions))))
    (apply values type (if constructor? (cons (%record-constructor type) procedures) procedures))))

;; What R6RS's assert raises.
(define (%failed-assertion test)
  (rnrs-conditions:condition (rnrs-conditions:make-assertion-violation)
                             (rnrs-conditions:make-message-condition rnrs-conditions:%assertion-message)
                             (rnrs-conditions:make-irritants-condition (list test))))

;; Chibi's er-macro-transformer.
(define (%explicit-renaming procedure)
  (lambda (form at-use at-macro)
    (procedure form (%renamer at-macro) (lambda (a b) (%identifier=? at-use a at-use b)))))
