;;; MIT Scheme's own procedures.

;;; Hash tables

(define (make-equal-hash-table #:optional size) (table:make equal? #f))
(define (make-strong-eqv-hash-table #:optional size) (table:make eqv? #f))
(define (make-strong-eq-hash-table #:optional size) (table:make eq? #f))
(define (make-string-hash-table #:optional size) (table:make string=? #f))
(define (make-hash-table #:optional (kind equal?) . options) (apply srfi-125:make-hash-table kind options))
(define (hash-table/get table key default) (table:ref table key default))
(define (hash-table/remove! table key) (srfi-125:hash-table-delete! table key))
