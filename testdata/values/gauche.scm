(define (start :key (port 80) ((:host name) "")) (list (+ port 1) name))
(start :port 1 :host "a")
(start :name "a") ; want: keyword-argument
(define (forward :key port :allow-other-keys others) (cons port others))
(forward :address "a")
(lambda (path) (open-output-file path :if-exists :append))
(lambda (path) (open-output-file path :if-exist :append)) ; warn: keyword-argument
(define (unquoted) ("a" "b")) ; warn: not-a-procedure
(define (matches? text) (#/a/ text))
