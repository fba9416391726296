;;; What Chibi's runtime gives to the macros that build its language.

(define (append2 first second) (append first second))
(define (apply1 procedure arguments) (apply procedure arguments))
(define (length* items) (if (circular-list? items) #f (let count ((items items) (n 0)) (if (pair? items) (count (cdr items) (+ n 1)) n))))
(define (closure? object) (procedure? object))
(define (opcode? object) #f)
(define (cons-source first rest source) (cons first rest))
(define *features* (begin (%unspecified "the features of the system") '(chibi r7rs full-unicode ratios complex modules)))

(define (fixnum? object)
  (%unspecified "the width of a fixnum")
  (and (exact-integer? object) (<= (- (expt 2 62)) object (- (expt 2 62) 1))))

(define (make-renamer environment) (%renamer environment))

;; The number of required parameters.
(define (procedure-arity procedure)
  (let try ((count 0))
    (cond ((%accepts? procedure count) count)
          ((< count 64) (try (+ count 1)))
          (else (%type-error 'procedure-arity "a procedure" procedure)))))

(define (procedure-variadic? procedure) (%accepts? procedure 65))
(define (procedure-variable-transformer? procedure) (if (procedure? procedure) #f (%unsupported "a wrapped variable transformer")))
