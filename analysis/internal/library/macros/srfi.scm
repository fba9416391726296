;; Syntax of the SRFIs. A blank line ends each definition.

(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () body ...) (let () body ...))
    ((_ ((name value))) (let ((name value)) name))
    ((_ ((test))) test)
    ((_ (test)) test)
    ((_ ((name value) clause ...) body ...)
     (let ((name value)) (and name (and-let* (clause ...) body ...))))
    ((_ ((test) clause ...) body ...) (and test (and-let* (clause ...) body ...)))
    ((_ (test clause ...) body ...) (and test (and-let* (clause ...) body ...)))))

(define-syntax receive
  (syntax-rules ()
    ((_ formals value body1 body ...) (let-values ((formals value)) body1 body ...))))

(define-syntax cut
  (syntax-rules ()
    ((_ operator operand ...) (cut-slots () () operator operand ...))))

(define-syntax cut-slots
  (syntax-rules (<> <...>)
    ((_ (slot ...) (part ...)) (lambda (slot ...) (part ...)))
    ((_ (slot ...) (part ...) <...>) (lambda (slot ... . rest) (apply part ... rest)))
    ((_ (slot ...) (part ...) <> more ...) (cut-slots (slot ... x) (part ... x) more ...))
    ((_ slots (part ...) next more ...) (cut-slots slots (part ... next) more ...))))

(define-syntax cute
  (syntax-rules ()
    ((_ operator operand ...) (cute-values () () operator operand ...))))

(define-syntax cute-values
  (syntax-rules (<> <...>)
    ((_ bindings (part ...)) (let bindings (cut part ...)))
    ((_ bindings (part ...) <> more ...) (cute-values bindings (part ... <>) more ...))
    ((_ bindings (part ...) <...>) (cute-values bindings (part ... <...>)))
    ((_ (binding ...) (part ...) next more ...)
     (cute-values (binding ... (x next)) (part ... x) more ...))))

(define-syntax rec
  (syntax-rules ()
    ((_ (name . formals) body ...) (letrec ((name (lambda formals body ...))) name))
    ((_ name value) (letrec ((name value)) name))))

(define-syntax assume
  (syntax-rules ()
    ((_ test message ...) (or test (error "assumption failed" 'test message ...)))))

;; SRFI 35

(define-syntax srfi-35-condition
  (syntax-rules ()
    ((_ (type (field value) ...) ...) (%condition-of (list type (cons 'field value) ...) ...))
    ((_ . operands) (%opaque . operands))))

;; SRFI 128

(define-syntax comparator-if<=>
  (syntax-rules ()
    ((_ a b less same greater) (comparator-if<=> #f a b less same greater))
    ((_ comparator a b less same greater) (case (%order comparator a b) ((-1) less) ((0) same) (else greater)))))

(define-syntax hash-bound
  (syntax-rules ()
    ((_) (%hash-constant 33554432))))

(define-syntax hash-salt
  (syntax-rules ()
    ((_) (%hash-constant 16064047))))

;; SRFI 41

(define-syntax stream-cons
  (syntax-rules ()
    ((_ first rest) (%stream-cons (lambda () first) (lambda () rest)))))

(define-syntax stream-lambda
  (syntax-rules ()
    ((_ formals body1 body ...) (lambda formals (%stream-lazy (lambda () body1 body ...))))))

(define-syntax define-stream
  (syntax-rules ()
    ((_ (name . formals) body1 body ...) (define name (stream-lambda formals body1 body ...)))))

(define-syntax stream
  (syntax-rules ()
    ((_) stream-null)
    ((_ first rest ...) (stream-cons first (stream rest ...)))))

(define-syntax stream-let
  (syntax-rules ()
    ((_ name ((variable init) ...) body1 body ...)
     ((letrec ((name (stream-lambda (variable ...) body1 body ...))) name) init ...))))

(define-syntax stream-of
  (syntax-rules ()
    ((_ element clause ...) (stream-of-onto element stream-null clause ...))))

(define-syntax stream-of-onto
  (syntax-rules (in is)
    ((_ element tail) (stream-cons element tail))
    ((_ element tail (name in source) clause ...)
     (stream-let loop ((rest source))
       (if (stream-null? rest)
           tail
           (let ((name (stream-car rest)))
             (stream-of-onto element (loop (stream-cdr rest)) clause ...)))))
    ((_ element tail (name is value) clause ...)
     (let ((name value)) (stream-of-onto element tail clause ...)))
    ((_ element tail test clause ...) (if test (stream-of-onto element tail clause ...) tail))))

;; A clause that matches yields its value in a list, so that #f can mean no match.

(define-syntax stream-match
  (syntax-rules ()
    ((_ source clause ...)
     (let ((subject (%check-stream 'stream-match source)))
       (car (or (stream-match-clause subject clause) ...
                (error "stream-match: no clause matches")))))))

(define-syntax stream-match-clause
  (syntax-rules ()
    ((_ subject (pattern value)) (stream-match-pattern subject pattern () (list value)))
    ((_ subject (pattern test value))
     (stream-match-pattern subject pattern () (and test (list value))))))

(define-syntax stream-match-pattern
  (syntax-rules (_)
    ((self subject () bindings result) (and (stream-null? subject) (let bindings result)))
    ((self subject (_ . pattern) bindings result)
     (and (stream-pair? subject)
          (let ((rest (stream-cdr subject))) (stream-match-pattern rest pattern bindings result))))
    ((self subject (name . pattern) (binding ...) result)
     (and (stream-pair? subject)
          (let ((first (stream-car subject)) (rest (stream-cdr subject)))
            (stream-match-pattern rest pattern (binding ... (name first)) result))))
    ((self subject _ bindings result) (let bindings result))
    ((self subject name (binding ...) result) (let-values (((name) subject)) (let (binding ...) result)))))

;; SRFI 64. Each helper takes the test's name or #f, the form for reports, and thunks.

(define-syntax test-assert
  (syntax-rules ()
    ((_ test) (test-assert #f test))
    ((_ name test) (%test-assert name 'test (lambda () test)))))

(define-syntax test-compare
  (syntax-rules ()
    ((_ same? expected actual) (test-compare same? #f expected actual))
    ((_ same? name expected actual)
     (%test-compare name 'actual same? (lambda () expected) (lambda () actual)))))

(define-syntax test-eq
  (syntax-rules ()
    ((_ operand ...) (test-compare eq? operand ...))))

(define-syntax test-eqv
  (syntax-rules ()
    ((_ operand ...) (test-compare eqv? operand ...))))

(define-syntax test-equal
  (syntax-rules ()
    ((_ operand ...) (test-compare equal? operand ...))))

(define-syntax test-approximate
  (syntax-rules ()
    ((_ expected actual tolerance) (test-approximate #f expected actual tolerance))
    ((_ name expected actual tolerance)
     (test-compare (lambda (a b) (<= (magnitude (- a b)) tolerance)) name expected actual))))

;; Any exception passes, as the SRFI allows. The type may be a keyword, so it is not evaluated.

(define-syntax test-error
  (syntax-rules ()
    ((_ test) (%test-error #f 'test (lambda () (%expect-error test))))
    ((_ type test) (test-error (and (string? 'type) 'type) type test))
    ((_ name type test)
     (begin (lambda () (%opaque type))
            (%test-error name 'test (lambda () (%expect-error test)))))))

(define-syntax test-group
  (syntax-rules ()
    ((_ name body ...) (%test-group name (lambda () body ... (if #f #f))))))

(define-syntax test-group-with-cleanup
  (syntax-rules ()
    ((_ name body ... cleanup)
     (test-group name
       (dynamic-wind (lambda () #f) (lambda () body ... #f) (lambda () cleanup))))))

(define-syntax test-with-runner
  (syntax-rules ()
    ((_ runner body ...)
     (let ((saved (test-runner-current)))
       (dynamic-wind (lambda () (test-runner-current runner))
                     (lambda () body ...)
                     (lambda () (test-runner-current saved)))))))

;; SRFI 166. A formatter reads the state variables that it lists, each perhaps under another name.

(define-syntax formatter
  (syntax-rules ()
    ((_ () body ...) (deferred body ...))
    ((_ ((name variable) . more) body ...) (%unknown variable (lambda (name) (formatter more body ...))))
    ((_ (name . more) body ...) (formatter ((name name) . more) body ...))))

(define-syntax with-variables
  (syntax-rules ()
    ((_ ((variable value) ...) part ...) (%unknown variable ... value ... part ...))))
