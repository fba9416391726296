(import scheme (chicken base))
(define (start #!optional name #!key port host) (list name port host))
(start 'web port: 1 #:host "a")
(start 'web port: 1 address: "a") ; warn: keyword-argument
(start 'web port: 1 port: 2) ; warn: keyword-argument
(start port: 1) ; warn: keyword-argument
(define (forward #!rest options #!key port) (cons port options))
(forward address: "a")
(define-syntax renamed (er-macro-transformer (lambda (form rename . more) (cadr form))))
(define-syntax closed (er-macro-transformer (lambda (form environment) (cadr form)))) ; want: bad-form
