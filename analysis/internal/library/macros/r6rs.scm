;; Syntax of R6RS. A blank line ends each definition.

(define-syntax r6rs-assert
  (syntax-rules ()
    ((_ test) (or test (raise (%failed-assertion 'test))))))

;; The name of a record type is a variable that holds its descriptor.

(define-syntax record-type-descriptor
  (syntax-rules ()
    ((_ name) name)))

(define-syntax record-constructor-descriptor
  (syntax-rules ()
    ((_ name) (%constructor-descriptor name))))
