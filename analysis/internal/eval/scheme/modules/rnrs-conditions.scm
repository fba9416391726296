;;; R6RS's conditions. A simple one is a record. A compound one is an error object with parts.

(define &condition (%type '&condition #f))
(define %simple? (%record-predicate &condition))
(define (condition? object) (or (%simple? object) (error-object? object)))

(define (simple-conditions object)
  (cond ((%simple? object) (list object))
        ((not (error-object? object)) (%type-error 'simple-conditions "a condition" object))
        ((list? (%condition-parts object)) (list-copy (%condition-parts object)))
        (else (%unspecified "the condition that a system raises for an error")
              (list (%for-kind (%condition-parts object))
                    (make-message-condition (error-object-message object))
                    (make-irritants-condition (error-object-irritants object))))))

(define (%for-kind kind)
  (case kind
    ((raised) (make-error))
    ((unbound-identifier) (make-undefined-violation))
    ((read-error) (make-lexical-violation))
    ((file-error) (make-i/o-filename-error #f))
    ((bad-form) (make-syntax-violation #f #f))
    (else (make-assertion-violation))))

(define (condition . conditions)
  (let ((parts (append-map simple-conditions conditions)))
    (define (field type default)
      (let ((part (find (%record-predicate type) parts)))
        (if part ((%record-accessor type 0) part) default)))
    (%make-compound parts (field &message "a condition was raised")
                    (let ((irritants (field &irritants '()))) (if (list? irritants) irritants '())))))

(define (condition-predicate type)
  (let ((is? (%record-predicate type)))
    (lambda (object) (and (condition? object) (any is? (simple-conditions object))))))

(define (condition-accessor type procedure)
  (let ((is? (%record-predicate type)))
    (lambda (object)
      (procedure (or (find is? (simple-conditions object))
                     (%type-error 'condition-accessor "a condition of another type" object))))))

;;; Raising

(define (%raise kind who message irritants)
  (unless (and (string? message) (or (not who) (string? who) (symbol? who)))
    (%unsupported "an error that has no who and message"))
  (raise (apply condition kind (append (if who (list (make-who-condition who)) '())
                                       (list (make-message-condition message) (make-irritants-condition irritants))))))

(define (error who message . irritants) (%raise (make-error) who message irritants))
(define (assertion-violation who message . irritants) (%raise (make-assertion-violation) who message irritants))

(define %assertion-message (string-copy "assertion failed"))

;;; The standard types

(define (%type name parent . fields)
  (%make-record-type name parent (length fields) (vector name (zip (make-list (length fields) 'immutable) fields) #f #f #f)))

;; The index counts inherited fields too.
(define (%field type index) (condition-accessor type (%record-accessor type index)))

(define &message (%type '&message &condition 'message))
(define make-message-condition (%record-constructor &message))
(define message-condition? (condition-predicate &message))
(define %message (%field &message 0))

(define (condition-message object)
  (let ((message (%message object)))
    (when (eq? message %assertion-message) (%unspecified "the message of a failed assertion"))
    message))

(define &warning (%type '&warning &condition))
(define make-warning (%record-constructor &warning))
(define warning? (condition-predicate &warning))

(define &serious (%type '&serious &condition))
(define make-serious-condition (%record-constructor &serious))
(define serious-condition? (condition-predicate &serious))

(define &error (%type '&error &serious))
(define make-error (%record-constructor &error))
(define error? (condition-predicate &error))

(define &violation (%type '&violation &serious))
(define make-violation (%record-constructor &violation))
(define violation? (condition-predicate &violation))

(define &assertion (%type '&assertion &violation))
(define make-assertion-violation (%record-constructor &assertion))
(define assertion-violation? (condition-predicate &assertion))

(define &irritants (%type '&irritants &condition 'irritants))
(define make-irritants-condition (%record-constructor &irritants))
(define irritants-condition? (condition-predicate &irritants))
(define condition-irritants (%field &irritants 0))

(define &who (%type '&who &condition 'who))
(define make-who-condition (%record-constructor &who))
(define who-condition? (condition-predicate &who))
(define condition-who (%field &who 0))

(define &non-continuable (%type '&non-continuable &violation))
(define make-non-continuable-violation (%record-constructor &non-continuable))
(define non-continuable-violation? (condition-predicate &non-continuable))

(define &implementation-restriction (%type '&implementation-restriction &violation))
(define make-implementation-restriction-violation (%record-constructor &implementation-restriction))
(define implementation-restriction-violation? (condition-predicate &implementation-restriction))

(define &lexical (%type '&lexical &violation))
(define make-lexical-violation (%record-constructor &lexical))
(define lexical-violation? (condition-predicate &lexical))

(define &syntax (%type '&syntax &violation 'form 'subform))
(define make-syntax-violation (%record-constructor &syntax))
(define syntax-violation? (condition-predicate &syntax))
(define syntax-violation-form (%field &syntax 0))
(define syntax-violation-subform (%field &syntax 1))

(define &undefined (%type '&undefined &violation))
(define make-undefined-violation (%record-constructor &undefined))
(define undefined-violation? (condition-predicate &undefined))

(define &no-infinities (%type '&no-infinities &implementation-restriction))
(define make-no-infinities-violation (%record-constructor &no-infinities))
(define no-infinities-violation? (condition-predicate &no-infinities))

(define &no-nans (%type '&no-nans &implementation-restriction))
(define make-no-nans-violation (%record-constructor &no-nans))
(define no-nans-violation? (condition-predicate &no-nans))

(define &i/o (%type '&i/o &error))
(define make-i/o-error (%record-constructor &i/o))
(define i/o-error? (condition-predicate &i/o))

(define &i/o-read (%type '&i/o-read &i/o))
(define make-i/o-read-error (%record-constructor &i/o-read))
(define i/o-read-error? (condition-predicate &i/o-read))

(define &i/o-write (%type '&i/o-write &i/o))
(define make-i/o-write-error (%record-constructor &i/o-write))
(define i/o-write-error? (condition-predicate &i/o-write))

(define &i/o-invalid-position (%type '&i/o-invalid-position &i/o 'position))
(define make-i/o-invalid-position-error (%record-constructor &i/o-invalid-position))
(define i/o-invalid-position-error? (condition-predicate &i/o-invalid-position))
(define i/o-error-position (%field &i/o-invalid-position 0))

(define &i/o-filename (%type '&i/o-filename &i/o 'filename))
(define make-i/o-filename-error (%record-constructor &i/o-filename))
(define i/o-filename-error? (condition-predicate &i/o-filename))
(define i/o-error-filename (%field &i/o-filename 0))

(define &i/o-file-protection (%type '&i/o-file-protection &i/o-filename))
(define make-i/o-file-protection-error (%record-constructor &i/o-file-protection))
(define i/o-file-protection-error? (condition-predicate &i/o-file-protection))

(define &i/o-file-is-read-only (%type '&i/o-file-is-read-only &i/o-file-protection))
(define make-i/o-file-is-read-only-error (%record-constructor &i/o-file-is-read-only))
(define i/o-file-is-read-only-error? (condition-predicate &i/o-file-is-read-only))

(define &i/o-file-already-exists (%type '&i/o-file-already-exists &i/o-filename))
(define make-i/o-file-already-exists-error (%record-constructor &i/o-file-already-exists))
(define i/o-file-already-exists-error? (condition-predicate &i/o-file-already-exists))

(define &i/o-file-does-not-exist (%type '&i/o-file-does-not-exist &i/o-filename))
(define make-i/o-file-does-not-exist-error (%record-constructor &i/o-file-does-not-exist))
(define i/o-file-does-not-exist-error? (condition-predicate &i/o-file-does-not-exist))

(define &i/o-port (%type '&i/o-port &i/o 'port))
(define make-i/o-port-error (%record-constructor &i/o-port))
(define i/o-port-error? (condition-predicate &i/o-port))
(define i/o-error-port (%field &i/o-port 0))

(define &i/o-decoding (%type '&i/o-decoding &i/o-port))
(define make-i/o-decoding-error (%record-constructor &i/o-decoding))
(define i/o-decoding-error? (condition-predicate &i/o-decoding))

(define &i/o-encoding (%type '&i/o-encoding &i/o-port 'char))
(define make-i/o-encoding-error (%record-constructor &i/o-encoding))
(define i/o-encoding-error? (condition-predicate &i/o-encoding))
(define i/o-encoding-error-char (%field &i/o-encoding 1))
