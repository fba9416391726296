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
(define (listen #!key port) port)
(define-syntax listen-as (syntax-rules () ((_ name) (listen 'name))))
(define (web) (listen-as web)) ; warn: keyword-argument
(define (mail) (listen-as mail))
(define-syntax listen-with (syntax-rules () ((_ key) (listen key 1))))
(define (first-slip) (listen-with prot:)) ; warn: keyword-argument
(define (second-slip) (listen-with pot:)) ; warn: keyword-argument
