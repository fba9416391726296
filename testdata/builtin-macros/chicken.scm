(import scheme (chicken base) (chicken condition) (chicken type))

(list (receive (values 1 free1)) (receive (a) 1 a))
(lambda r (let-optionals* r ((a 1) (b a) rest) (list b rest (optional r free2))))
(letrec-values (((a b) (values 1 free3))) (set!-values (a b) (values b a)))
(nth-value 0 (the fixnum free4))
(handle-exceptions e (list e free5) 1)
(condition-case 1 ((exn file) 2) (e (exn) (list e free6)) (else 3))
