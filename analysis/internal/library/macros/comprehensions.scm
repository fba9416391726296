;; SRFI 42's eager comprehensions, for their binding structure alone: they cannot be run.

(define-syntax comprehension
  (syntax-rules ()
    ((_ qualifier ... element) (%unknown (lambda () (qualified (qualifier ...) element))))))

;; first-ec, last-ec and vector-of-length-ec take one value before the qualifiers.

(define-syntax comprehension-with-value
  (syntax-rules ()
    ((_ value qualifier ... element) (%unknown value (comprehension qualifier ... element)))))

(define-syntax fold-ec
  (syntax-rules ()
    ((_ init qualifier ... element combine)
     (%unknown init (%opaque combine) (comprehension qualifier ... element)))))

(define-syntax fold3-ec
  (syntax-rules ()
    ((_ default qualifier ... element first combine)
     (%unknown (lambda () default) (%opaque first combine) (comprehension qualifier ... element)))))

(define-syntax qualified
  (syntax-rules (if not and or begin nested : :list :string :vector :integers :range :real-range
                 :char-range :port :dispatched :let :while :until)
    ((_ () element) element)
    ((_ ((if test) . more) element) (if test (qualified more element)))
    ((_ ((not test) . more) element) (if (not test) (qualified more element)))
    ((_ ((and test ...) . more) element) (if (and test ...) (qualified more element)))
    ((_ ((or test ...) . more) element) (if (or test ...) (qualified more element)))
    ((_ ((begin command ...) . more) element) (begin command ... (qualified more element)))
    ((_ ((nested qualifier ...) . more) element) (qualified (qualifier ... . more) element))
    ((_ ((:while generator test) . more) element) (qualified (generator (if test) . more) element))
    ((_ ((:until generator test) . more) element) (qualified (generator (begin test) . more) element))
    ((_ ((: . operands) . more) element) (generated operands more element))
    ((_ ((:list . operands) . more) element) (generated operands more element))
    ((_ ((:string . operands) . more) element) (generated operands more element))
    ((_ ((:vector . operands) . more) element) (generated operands more element))
    ((_ ((:integers . operands) . more) element) (generated operands more element))
    ((_ ((:range . operands) . more) element) (generated operands more element))
    ((_ ((:real-range . operands) . more) element) (generated operands more element))
    ((_ ((:char-range . operands) . more) element) (generated operands more element))
    ((_ ((:port . operands) . more) element) (generated operands more element))
    ((_ ((:dispatched . operands) . more) element) (generated operands more element))
    ((_ ((:let . operands) . more) element) (generated operands more element))
    ((_ qualifiers element) (%opaque qualifiers element))))

(define-syntax generated
  (syntax-rules (index)
    ((_ (name (index position) source ...) more element)
     (%unknown source ... (lambda (name position) (qualified more element))))
    ((_ (name source ...) more element) (%unknown source ... (lambda (name) (qualified more element))))))
