;;; R7RS's control features. Multiple values travel as one object, so a variable can hold them.

(define (call-with-values producer consumer)
  (%apply-values consumer (producer)))

;; Calls a thunk in another dynamic state.
(define (%within state thunk)
  (let ((outside (%dynamic-state)))
    (%enter-state! state)
    (let ((results (thunk)))
      (%enter-state! outside)
      results)))

(define (dynamic-wind before thunk after)
  (%check-procedure 'dynamic-wind before)
  (%check-procedure 'dynamic-wind thunk)
  (%check-procedure 'dynamic-wind after)
  (before)
  (let ((results (%within (%state-with-wind before after) thunk)))
    (after)
    results))

(define (%wind-to! state)
  (do ((path (%wind-path state) (cdr path)))
      ((null? path) (%enter-state! state))
    (%enter-state! (caar path))
    ((cdar path))))

;; The machine calls this for a continuation that lies in other winds.
(define (%travel continuation results)
  (%wind-to! (%continuation-state continuation))
  (continuation results))

(define exit
  (case-lambda
    (() (exit #t))
    ((status)
     (%wind-to! (%outermost-state))
     (emergency-exit status))))

(define (with-exception-handler handler thunk)
  (%check-procedure 'with-exception-handler handler)
  (%check-procedure 'with-exception-handler thunk)
  (%within (%state-with-handler handler) thunk))

(define (raise object)
  ((%pop-handler! object) object)
  (%handler-returned object))

(define (raise-continuable object)
  (%expect-handler)
  (%offer object))

(define (%offer object)
  (%within (%dynamic-state) (lambda () ((%pop-handler! object) object))))

;; Each continuation receives a thunk, to call once it has been reached.
(define (%guard body clauses)
  ((call/cc
    (lambda (leave)
      (define (handler object)
        ((call/cc
          (lambda (return)
            (define (decline)
              (return (lambda () (%offer object))))
            (leave (lambda () (clauses object decline)))))))
      (let ((results (%within (%state-with-handler handler) body)))
        (lambda () results))))))

(define make-parameter
  (case-lambda
    ((initial) (%make-parameter initial))
    ((initial converter)
     (%check-procedure 'make-parameter converter)
     (%make-parameter (converter initial) converter))))

;; Bindings alternate between a parameter and its value.
(define (%state-with-parameters bindings)
  (do ((bindings bindings (cddr bindings))
       (state (%dynamic-state)
              (let* ((parameter (car bindings))
                     (converted ((%parameter-converter parameter) (cadr bindings))))
                (%state-with-parameter state parameter converted))))
      ((null? bindings) state)))

(define (%parameterize body . bindings)
  (%within (%state-with-parameters bindings) body))

;; Binds parameters for the rest of a session.
(define (%parameterize! . bindings)
  (%enter-state! (%state-with-parameters bindings)))

(define (force object)
  (cond ((not (promise? object)) object)
        ((%promise-thunk object)
         => (lambda (thunk)
              (%resolve-promise! object (thunk))
              (force object)))
        (else (%promise-value object))))

(define eval
  (case-lambda
    ((code) (eval code (interaction-environment)))
    ((code environment) ((%compile code environment)))))

(define (call-with-port port procedure)
  (unless (port? port)
    (%type-error 'call-with-port "a port" port))
  (let ((results (procedure port)))
    (close-port port)
    results))
