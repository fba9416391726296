;; Binding forms of SRFIs and implementations. A blank line ends each definition.

;; SRFI 71: a binding may have several variables, or (values . formals).

(define-syntax srfi-71-let
  (syntax-rules ()
    ((_ (binding ...) body ...) (srfi-71-sort let let-values (binding ...) () () body ...))
    ((_ name (binding ...) body ...) (srfi-71-loop name (binding ...) () body ...))))

(define-syntax srfi-71-let*
  (syntax-rules ()
    ((_ (binding ...) body ...) (srfi-71-sort let* let*-values (binding ...) () () body ...))))

(define-syntax srfi-71-letrec
  (syntax-rules ()
    ((_ (binding ...) body ...) (srfi-71-sort letrec letrec-values (binding ...) () () body ...))))

;; This collects the bindings for both keywords. The plain ones become #f once they will not do.

(define-syntax srfi-71-sort
  (syntax-rules (values)
    ((_ one many () #f bindings body ...) (many bindings body ...))
    ((_ one many () plain bindings body ...) (one plain body ...))
    ((_ one many (((values) value) . more) plain (done ...) body ...)
     (srfi-71-sort one many more #f (done ... (ignored value)) body ...))
    ((_ one many (((values . formals) value) . more) plain (done ...) body ...)
     (srfi-71-sort one many more #f (done ... (formals value)) body ...))
    ((_ one many ((name value) . more) (plain ...) (done ...) body ...)
     (srfi-71-sort one many more (plain ... (name value)) (done ... ((name) (values value))) body ...))
    ((_ one many ((name value) . more) #f (done ...) body ...)
     (srfi-71-sort one many more #f (done ... ((name) (values value))) body ...))
    ((_ one many ((first name ... value) . more) plain (done ...) body ...)
     (srfi-71-sort one many more #f (done ... ((first name ...) value)) body ...))
    ((_ one many malformed plain done body ...) (let malformed body ...))))

(define-syntax srfi-71-loop
  (syntax-rules (values)
    ((_ loop () bindings body ...) (let loop bindings body ...))
    ((_ loop (((values name) value) . more) (done ...) body ...) (srfi-71-loop loop more (done ... (name value)) body ...))
    ((_ loop (binding . more) (done ...) body ...) (srfi-71-loop loop more (done ... binding) body ...))))

(define-syntax values->list
  (syntax-rules ()
    ((_ expression) (call-with-values (lambda () expression) list))))

(define-syntax values->vector
  (syntax-rules ()
    ((_ expression) (call-with-values (lambda () expression) vector))))

;; A command of Guile's REPL. Its parameters are the REPL, perhaps a list of expressions, and data.

(define-syntax define-meta-command
  (syntax-rules ()
    ((_ (name repl (expression ...) . data) body ...) (%unknown (lambda* (repl expression ... . data) body ...)))
    ((_ (name repl . data) body ...) (%unknown (lambda* (repl . data) body ...)))))

;; Stands for forms such as define-peg-pattern, whose other operands are no code.

(define-syntax define-unknown
  (syntax-rules ()
    ((_ name operand ...) (define name (%unknown)))))

;; Stands for forms such as current-source-location, whose operands are no code.

(define-syntax unknown-value
  (syntax-rules ()
    ((_ operand ...) (%unknown))))

;; Advice to a compiler, which changes no result.

(define-syntax declaration
  (syntax-rules ()
    ((_ operand ...) (begin))))
