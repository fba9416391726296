;; Syntax that only Gauche has. A blank line ends each definition.

;; ($ f a $ g b) is (f a (g b)).

(define-syntax chain-calls
  (syntax-rules ($ $*)
    ((_ first part ... $) (lambda (argument) (chain-call (first) part ... argument)))
    ((_ part ... $*) (%opaque part ...))
    ((_ first part ...) (chain-call (first) part ...))))

(define-syntax chain-call
  (syntax-rules ($ $*)
    ((_ call) call)
    ((_ (part ...) $ first more ...) (part ... (chain-call (first) more ...)))
    ((_ (part ...) $* first more ...) (apply part ... (chain-call (first) more ...)))
    ((_ (part ...) next more ...) (chain-call (part ... next) more ...))))

(define-syntax cond-list
  (syntax-rules (=> @)
    ((_) '())
    ((_ (test => @ receiver) more ...) (append (cond (test => receiver) (else '())) (cond-list more ...)))
    ((_ (test => receiver) more ...) (cond-list (test => @ (lambda (value) (list (receiver value)))) more ...))
    ((_ (test @ body ...) more ...) (append (if test (let-body body ...) '()) (cond-list more ...)))
    ((_ (test) more ...) (cond-list (test => @ list) more ...))
    ((_ (test body ...) more ...) (cond-list (test @ (list (let-body body ...))) more ...))))

(define-syntax values-ref
  (syntax-rules ()
    ((_ values index) (nth-value index values))))

(define-syntax assume-type
  (syntax-rules ()
    ((_ value type message ...) (%unknown value type (lambda () message) ...))))

(define-syntax gauche-condition-type
  (syntax-rules ()
    ((_ name parent predicate field ...)
     (begin (define name (%unknown parent)) (define-if-named predicate) (gauche-condition-field field) ...))
    ((_ . operands) (%opaque . operands))))

(define-syntax gauche-condition-field
  (syntax-rules ()
    ((_ (field accessor)) (define-if-named accessor))
    ((_ field) (begin))))

(define-syntax define-if-named
  (syntax-rules ()
    ((_ #f) (begin))
    ((_ name) (define (name object) (%unknown object)))))

(define-syntax let-args
  (syntax-rules (else)
    ((_ arguments () body ...) (begin (%unknown arguments) (let-body body ...)))
    ((_ arguments ((else . handler) . more) body ...) (begin (%opaque . handler) (let-args arguments more body ...)))
    ((_ arguments ((#f option . handler) . more) body ...) (begin (%opaque . handler) (let-args arguments more body ...)))
    ((_ arguments ((name option) . more) body ...) ((lambda (name) (let-args arguments more body ...)) (%unknown)))
    ((_ arguments ((name option . handler) . more) body ...)
     ((lambda (name) (let-args arguments more body ...)) (%opaque . handler)))
    ((_ arguments (other . more) body ...) (%opaque arguments other more body ...))
    ((_ arguments rest body ...) ((lambda (rest) (let-body body ...)) (%unknown arguments)))))

(define-syntax rxmatch-let
  (syntax-rules ()
    ((_ match () body ...) (begin (%unknown match) (let-body body ...)))
    ((_ match (#f . more) body ...) (rxmatch-let match more body ...))
    ((_ match (name . more) body ...) (let ((found match)) ((lambda (name) (rxmatch-let found more body ...)) (%unknown found))))))

(define-syntax rxmatch-if
  (syntax-rules ()
    ((_ match names consequent alternative ...)
     (let ((found match)) (if found (rxmatch-let found names consequent) alternative ...)))))

(define-syntax match-let1
  (syntax-rules ()
    ((_ pattern value body ...) (match-let ((pattern value)) body ...))))

(define-syntax do-generator
  (syntax-rules ()
    ((_ (name generator) body ...) (%unknown generator (lambda (name) (let-body body ...))))
    ((_ . operands) (%opaque . operands))))

;; A quasiquote in which each name is renamed. Older code leaves out the backquote.

(define-syntax quasirename
  (syntax-rules (quasiquote)
    ((_ rename (quasiquote template)) (let ((renamer rename)) (quasirename-part renamer template)))
    ((_ rename template) (quasirename rename (quasiquote template)))))

(define-syntax quasirename-part
  (syntax-rules (unquote unquote-splicing)
    ((_ rename (unquote expression)) expression)
    ((_ rename ((unquote-splicing expression) . rest)) (append expression (quasirename-part rename rest)))
    ((_ rename (first . rest)) (cons (quasirename-part rename first) (quasirename-part rename rest)))
    ((_ rename atom) (if (symbol? 'atom) (rename 'atom) 'atom))))
