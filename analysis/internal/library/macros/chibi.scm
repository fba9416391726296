;; Chibi's everyday syntax, and that of its test library, which CHICKEN has as an egg.

;; Stands for forms such as test-values: the runner catches the failure of any operand.

(define-syntax each-handled
  (syntax-rules ()
    ((_ operand ...) (%unknown (lambda () (%handled operand)) ...))))

(define-syntax opt-lambda
  (syntax-rules ()
    ((_ parameters body ...) (lambda arguments (let-optionals arguments parameters body ...)))))

(define-syntax define-opt
  (syntax-rules ()
    ((_ (name . parameters) body ...) (define name (opt-lambda parameters body ...)))))
