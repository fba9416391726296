;; Everyday syntax of the implementations. A blank line ends each definition. Where the whole
;; grammar is not known, the last clause leaves the use unchecked.

;; Definitions

(define-syntax define-enumeration
  (syntax-rules ()
    ((_ type (symbol ...) constructor)
     (begin (define-syntax type (syntax-rules () ((_ name) 'name)))
            (define-syntax constructor (syntax-rules () ((_ . names) (%enum-set '(symbol ...) 'names))))))))

(define-syntax curried-define
  (syntax-rules ()
    ((_ ((head . outer) . inner) body ...) (curried-define (head . outer) (lambda* inner body ...)))
    ((_ . operands) (define* . operands))))

(define-syntax curried-define-public
  (syntax-rules ()
    ((_ ((head . outer) . inner) body ...)
     (curried-define-public (head . outer) (lambda* inner body ...)))
    ((_ . operands) (define*-public . operands))))

(define-syntax define-immutable-record-type
  (syntax-rules ()
    ((_ type constructor predicate (field accessor setter ...) ...)
     (begin (define-record-type type constructor predicate (field accessor) ...)
            (begin (define (setter record value) (%unknown record value)) ...) ...))
    ((_ . operands) (%opaque . operands))))

(define-syntax set-field
  (syntax-rules ()
    ((_ record (accessor ...) value) (%unknown record accessor ... value))))

(define-syntax set-fields
  (syntax-rules ()
    ((_ record ((accessor ...) value) ...) (%unknown record (%unknown accessor ... value) ...))))

;; Binding

(define-syntax pmatch
  (syntax-rules ()
    ((_ subject clause ...) (%unknown subject (pmatch-clause clause) ...))))

(define-syntax pmatch-clause
  (syntax-rules (guard)
    ((_ (pattern (guard test ...) body ...))
     (lambda () (pmatch-pattern pattern (if (and test ...) (let-body body ...)))))
    ((_ (pattern body ...)) (lambda () (pmatch-pattern pattern (let-body body ...))))))

(define-syntax pmatch-pattern
  (syntax-rules (unquote)
    ((_ (unquote name) body) ((lambda (name) body) (%unknown)))
    ((_ (first . rest) body) (pmatch-pattern first (pmatch-pattern rest body)))
    ((_ constant body) body)))

(define-syntax let-body
  (syntax-rules ()
    ((_) (if #f #f))
    ((_ body ...) (let () body ...))))

(define-syntax let1
  (syntax-rules ()
    ((_ name value body ...) (let ((name value)) (let-body body ...)))))

(define-syntax rlet1
  (syntax-rules ()
    ((_ name value body ...) (let ((name value)) body ... name))))

(define-syntax if-let1
  (syntax-rules ()
    ((_ name value branch ...) (let ((name value)) (if name branch ...)))))

(define-syntax and-let1
  (syntax-rules ()
    ((_ name value body ...) (and-let* ((name value)) body ...))))

(define-syntax chicken-receive
  (syntax-rules ()
    ((_ values) (call-with-values (lambda () values) list))
    ((_ . operands) (receive . operands))))

(define-syntax letrec-values
  (syntax-rules ()
    ((_ ((formals value) ...) body ...)
     (let () (define-values formals value) ... (let-body body ...)))))

(define-syntax fluid-let
  (syntax-rules ()
    ((_ bindings body ...) (fluid-let-swap bindings () body ...))))

(define-syntax fluid-let-swap
  (syntax-rules ()
    ((_ () ((name value other) ...) body ...)
     (let ((other value) ...)
       (let ((swap (lambda () (let ((old name)) (set! name other) (set! other old)) ... #f)))
         (dynamic-wind swap (lambda () (let-body body ...)) swap))))
    ((_ (((place ...) value) . more) done body ...)
     (begin (%opaque place ... value) (fluid-let-swap more done body ...)))
    ((_ ((name value) . more) (done ...) body ...)
     (fluid-let-swap more (done ... (name value other)) body ...))
    ((_ ((name) . more) done body ...) (fluid-let-swap ((name (%unknown)) . more) done body ...))
    ((_ . operands) (%opaque . operands))))

(define-syntax with-fluids
  (syntax-rules ()
    ((_ ((fluid value) ...) body ...) (begin (%unknown fluid ... value ...) (let-body body ...)))))

;; The variables are bound by lambda because they are parameters, which may go unused.

(define-syntax let-optionals
  (syntax-rules ()
    ((_ arguments () body ...) (begin arguments (let-body body ...)))
    ((_ arguments ((name default) . more) body ...)
     (let ((given arguments))
       ((lambda (name) (let-optionals (if (pair? given) (cdr given) '()) more body ...))
        (if (pair? given) (car given) default))))
    ((_ arguments ((part ...) . more) body ...) (%opaque arguments (part ...) more body ...))
    ((_ arguments (name . more) body ...) (let-optionals arguments ((name #f) . more) body ...))
    ((_ arguments rest body ...) ((lambda (rest) (let-body body ...)) arguments))))

;; CHICKEN's let-optionals* lets a last plain name take the remaining arguments.

(define-syntax chicken-let-optionals
  (syntax-rules ()
    ((_ arguments (binding ... (name default)) body ...)
     (let-optionals arguments (binding ... (name default)) body ...))
    ((_ arguments (binding ... rest) body ...) (let-optionals arguments (binding ... . rest) body ...))
    ((_ . operands) (%opaque . operands))))

(define-syntax optional
  (syntax-rules ()
    ((_ arguments) (optional arguments #f))
    ((_ arguments default) (let ((given arguments)) (if (pair? given) (car given) default)))))

(define-syntax let-keywords
  (syntax-rules ()
    ((_ arguments () body ...) (begin (%unknown arguments) (let-body body ...)))
    ((_ arguments ((name key ... default) . more) body ...)
     (let ((given arguments))
       ((lambda (name) (let-keywords given more body ...)) (%unknown given (lambda () default)))))
    ((_ arguments ((part ...) . more) body ...) (%opaque arguments (part ...) more body ...))
    ((_ arguments (name . more) body ...) (let-keywords arguments ((name #f) . more) body ...))
    ((_ arguments #t body ...) (let-keywords arguments () body ...))
    ((_ arguments #f body ...) (let-keywords arguments () body ...))
    ((_ arguments rest body ...) ((lambda (rest) (let-body body ...)) (%unknown arguments)))))

(define-syntax guile-let-keywords
  (syntax-rules ()
    ((_ rest allow-other-keys? bindings body ...) (guile-let-optional rest bindings body ...))))

;; Guile binds the name of the argument list again, to what is left of it.

(define-syntax guile-let-optional
  (syntax-rules ()
    ((_ (part ...) bindings body ...) (let-keywords (part ...) bindings body ...))
    ((_ rest bindings body ...)
     (let-keywords rest bindings ((lambda (rest) (let-body body ...)) (%unknown rest))))))

(define-syntax with-implicit
  (syntax-rules ()
    ((_ (context name ...) body ...)
     (with-syntax ((name (%datum->syntax (syntax context) 'name)) ...) body ...))))

;; What syntax-rules and identifier-syntax are inside an expression.

(define-syntax syntax-rules-procedure
  (syntax-rules ()
    ((_ (literal ...) ((keyword . pattern) template) ...)
     (lambda (use) (syntax-case use (literal ...) ((_ . pattern) (syntax template)) ...)))
    ((_ . operands) (%opaque . operands))))

(define-syntax identifier-syntax-procedure
  (syntax-rules ()
    ((_ template) (lambda (use) (syntax-case use () ((_ . operands) (syntax (template . operands))) (_ (syntax template)))))
    ((_ . operands) (%opaque . operands))))

;; In Chibi every transformer is a procedure of a form and two environments, which others may call.

(define-syntax explicit-renaming
  (syntax-rules ()
    ((_ procedure) (%explicit-renaming procedure))))

(define-syntax meta-cond
  (syntax-rules (else)
    ((_) (begin))
    ((_ (else form ...)) (begin form ...))
    ((_ (test form ...) clause ...)
     (let-syntax ((choose (lambda (use) (syntax-case use () ((_ yes no) (if test (syntax yes) (syntax no)))))))
       (choose (begin form ...) (meta-cond clause ...))))))

(define-syntax datum
  (syntax-rules ()
    ((_ template) (%syntax->datum (syntax template)))))

;; Assignment

(define-syntax generalized-set!
  (syntax-rules ()
    ((_ (accessor operand ...) value) (%unknown accessor operand ... value))
    ((_ . operands) (set! . operands))))

(define-syntax set!-values
  (syntax-rules ()
    ((_ (name ...) values) (begin (%unknown values) (set! name (%unknown)) ...))
    ((_ . operands) (%opaque . operands))))

;; Stands for push!, pop!, inc! and the like, whose first operand is a place.

(define-syntax modify!
  (syntax-rules ()
    ((_ place operand ...)
     (let ((value (%unknown place operand ...))) (generalized-set! place value) (%unknown value)))))

;; Control

(define-syntax assert
  (syntax-rules ()
    ((_ test message ...) (or test (error "assertion failed" 'test message ...)))))

(define-syntax begin0
  (syntax-rules ()
    ((_ first more ...) (call-with-values (lambda () first) (lambda results more ... (apply values results))))))

(define-syntax let/ec
  (syntax-rules ()
    ((_ escape body ...) (call-with-current-continuation (lambda (escape) (let-body body ...))))))

(define-syntax while
  (syntax-rules (=>)
    ((_ test => name body ...) (let loop () (let ((name test)) (if name (begin (let-body body ...) (loop))))))
    ((_ value test => name body ...)
     (let loop () (let ((name value)) (if (test name) (begin (let-body body ...) (loop))))))
    ((_ test body ...) (let loop () (if test (begin (let-body body ...) (loop)))))))

(define-syntax until
  (syntax-rules (=>)
    ((_ value test => name body ...) (while value (lambda (x) (not (test x))) => name body ...))
    ((_ test body ...) (while (not test) body ...))))

(define-syntax dotimes
  (syntax-rules ()
    ((_ (count) body ...) (dotimes (index count) body ...))
    ((_ (index count result ...) body ...)
     (let ((limit count))
       (do ((index 0 (+ index 1))) ((>= index limit) result ...) (let-body body ...))))))

(define-syntax dolist
  (syntax-rules ()
    ((_ (elements) body ...) (dolist (element elements) body ...))
    ((_ (element elements result ...) body ...)
     (begin (for-each (lambda (element) (let-body body ...)) elements)
            ((lambda (element) (let-body result ...)) '())))))

(define-syntax cons-stream
  (syntax-rules ()
    ((_ first rest) (cons first (delay rest)))))

(define-syntax nth-value
  (syntax-rules ()
    ((_ index values) (list-ref (call-with-values (lambda () values) list) index))))

;; Stands for forms such as with-mutex: the body runs once, with something done to an object.

(define-syntax with-object
  (syntax-rules ()
    ((_ object body ...) (begin (%unknown object) (let-body body ...)))))

;; Stands for forms such as future: the body may run later, elsewhere, or many times.

(define-syntax deferred
  (syntax-rules ()
    ((_ body ...) (%unknown (lambda () (let-body body ...))))))

;; Stands for forms such as parallel: each operand is an expression that may run.

(define-syntax each-deferred
  (syntax-rules ()
    ((_ operand ...) (%unknown (lambda () operand) ...))))

(define-syntax shift
  (syntax-rules ()
    ((_ continuation body ...) (%unknown (lambda (continuation) (let-body body ...))))))

;; Stands for forms such as the: the first operand is a type or a label.

(define-syntax annotated
  (syntax-rules ()
    ((_ annotation body ...) (let-body body ...))))

(define-syntax trace-lambda
  (syntax-rules ()
    ((_ name formals body ...) (lambda formals body ...))))

(define-syntax trace-case-lambda
  (syntax-rules ()
    ((_ name clause ...) (case-lambda clause ...))))

;; Handlers

(define-syntax false-if-exception
  (syntax-rules ()
    ((_ attempt) (guard (exception (#t #f)) attempt))
    ((_ attempt keyword message ...) (guard (exception (#t (%unknown message ...) #f)) attempt))))

(define-syntax handle-exceptions
  (syntax-rules ()
    ((_ name handler body ...) (guard (exception (#t ((lambda (name) handler) exception))) body ...))))

(define-syntax condition-case
  (syntax-rules ()
    ((_ attempt clause ...)
     (guard (exception ((%unknown exception) (condition-clause exception clause)) ...) attempt))))

(define-syntax condition-clause
  (syntax-rules (else)
    ((_ exception (else body ...)) (let-body body ...))
    ((_ exception ((kind ...) body ...)) (let-body body ...))
    ((_ exception (name (kind ...) body ...)) ((lambda (name) (let-body body ...)) exception))))

(define-syntax unwind-protect
  (syntax-rules ()
    ((_ attempt cleanup ...)
     (dynamic-wind (lambda () #f) (lambda () attempt) (lambda () (let-body cleanup ...))))))

;; Tests

(define-syntax gauche-test*
  (syntax-rules (test-error)
    ((_ name (test-error detail ...) test compare ...)
     (%unknown name detail ... (lambda () (%expect-error test)) compare ...))
    ((_ name expected test option ...) (%unknown name expected (lambda () (%handled test)) option ...))))

;; A receive whose variables are any parameter list, such as (a #!optional b).

(define-syntax lambda-receive
  (syntax-rules ()
    ((_ parameters expression body ...) (call-with-values (lambda () expression) (lambda parameters body ...)))))

;; These files of Gambit's only make the built-in names visible inside a namespace.

(define-syntax gambit-include
  (syntax-rules ()
    ((_ "~~lib/gambit#.scm") (begin))
    ((_ "~~lib/r5rs#.scm") (begin))
    ((_ "~~lib/r4rs#.scm") (begin))
    ((_ file ...) (include file ...))))

;; Gambit's interface to C. A procedure has one parameter for each type.

(define-syntax c-lambda
  (syntax-rules ()
    ((_ (type ...) result code) (c-parameters (type ...) ()))
    ((_ . operands) (%opaque . operands))))

(define-syntax c-parameters
  (syntax-rules ()
    ((_ () (parameter ...)) (lambda (parameter ...) (%unknown parameter ...)))
    ((_ (type . types) (parameter ...)) (c-parameters types (parameter ... argument)))))

(define-syntax c-define
  (syntax-rules ()
    ((_ (name . parameters) types result c-name scope body ...) (define (name . parameters) body ...))
    ((_ . operands) (%opaque . operands))))

;; The interfaces to C of Chez Scheme, CHICKEN and Guile.

(define-syntax foreign-procedure
  (syntax-rules ()
    ((_ convention ... entry (type ...) result) (begin (%unknown entry) (c-parameters (type ...) ())))
    ((_ . operands) (%opaque . operands))))

(define-syntax foreign-lambda
  (syntax-rules ()
    ((_ result name type ...) (c-parameters (type ...) ()))))

(define-syntax foreign-lambda*
  (syntax-rules ()
    ((_ result (parameter ...) code ...) (c-parameters (parameter ...) ()))))

(define-syntax define-wrapped-pointer-type
  (syntax-rules ()
    ((_ type predicate wrap unwrap printer)
     (begin (define type (%unknown printer)) (define-if-named predicate) (define-if-named wrap) (define-if-named unwrap)))))

(define-syntax record-case
  (syntax-rules (else)
    ((_ value) (%unknown value))
    ((_ value (else body ...)) (begin value (let-body body ...)))
    ((_ value (keys parameters body ...) clause ...)
     (let ((record value))
       (if (%unknown record) (%unknown (lambda parameters body ...)) (record-case record clause ...))))))

(define-syntax define-record-printer
  (syntax-rules ()
    ((_ (type record port) body ...) (%unknown (lambda (record port) body ...)))
    ((_ type printer) (%unknown printer))))
