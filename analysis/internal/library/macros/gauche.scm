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

(define-syntax typecase
  (syntax-rules ()
    ((_ subject clause ...) (let ((value subject)) (typecase-clauses value clause ...)))))

(define-syntax typecase-clauses
  (syntax-rules (else =>)
    ((_ value) (%unknown value))
    ((_ value (else => receiver)) (receiver value))
    ((_ value (else body ...)) (let-body body ...))
    ((_ value (type => receiver) . more) (if (%unknown value type) (receiver value) (typecase-clauses value . more)))
    ((_ value (type body ...) . more) (if (%unknown value type) (let-body body ...) (typecase-clauses value . more)))))

(define-syntax get-keyword*
  (syntax-rules ()
    ((_ keyword arguments default ...) (%unknown keyword arguments (lambda () default) ...))))

(define-syntax glet1
  (syntax-rules ()
    ((_ name value body ...) ((lambda (name) (if (eof-object? name) name (let-body body ...))) value))))

(define-syntax rxmatch-cond
  (syntax-rules (test else =>)
    ((_) (%unknown))
    ((_ (else body ...)) (let-body body ...))
    ((_ (test value => receiver) . more) (cond (value => receiver) (else (rxmatch-cond . more))))
    ((_ (test value body ...) . more) (if value (let-body body ...) (rxmatch-cond . more)))
    ((_ (attempt (name ...) body ...) . more) (rxmatch-if attempt (name ...) (let-body body ...) (rxmatch-cond . more)))
    ((_ . operands) (%opaque . operands))))

(define-syntax rxmatch-case
  (syntax-rules ()
    ((_ subject clause ...) (let ((text subject)) (rxmatch-clauses text clause ...)))))

(define-syntax rxmatch-clauses
  (syntax-rules (test else =>)
    ((_ text) (%unknown text))
    ((_ text (else => receiver)) (receiver text))
    ((_ text (else body ...)) (let-body body ...))
    ((_ text (test predicate => receiver) . more) (cond ((predicate text) => receiver) (else (rxmatch-clauses text . more))))
    ((_ text (test predicate body ...) . more) (if (predicate text) (let-body body ...) (rxmatch-clauses text . more)))
    ((_ text (regexp (name ...) body ...) . more)
     (rxmatch-if (%unknown regexp text) (name ...) (let-body body ...) (rxmatch-clauses text . more)))
    ((_ . operands) (%opaque . operands))))

;; The bindings of a parser: ($let* ((digits ($many digit)) (space)) ...)

(define-syntax $let*
  (syntax-rules ()
    ((_ () body ...) (deferred body ...))
    ((_ ((name parser) . more) body ...) (%unknown parser (lambda (name) ($let* more body ...))))
    ((_ ((parser) . more) body ...) (%unknown parser ($let* more body ...)))
    ((_ (parser . more) body ...) (%unknown parser ($let* more body ...)))))
