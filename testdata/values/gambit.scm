(define (start #!optional name #!key port host) (list name port host))
(start 'web port: 1)
(start 'web address: "a") ; want: keyword-argument
(start port: 1) ; want: keyword-argument
(start address:)
(define (forward #!rest options #!key port) (cons port options))
(forward address: "a" 5)
