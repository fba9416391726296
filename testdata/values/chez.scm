;; The types of R6RS.
(define (a) (fl+ 1 2.0)) ; want: argument-type
(define (b x) (fl+ x 2.0))
(define (c) (fx+ 1 2 3))
(define (d) (hashtable-ref 'k (make-eq-hashtable) #f)) ; want: argument-type
(define (e) (vector-ref (make-eq-hashtable) 0)) ; want: argument-type
(define (f t) (hashtable-update! t 'k (lambda () 1) 0)) ; want: arity
(define (g) (bytevector-u16-ref (make-bytevector 2) 2 'big)) ; want: index-out-of-range
;; Every conversion of a list needs a proper one.
(define (h) (u8-list->bytevector '(k))) ; want: element-type
(define (i) (u8-list->bytevector '(1 300))) ; want: element-type
(define (j) (u8-list->bytevector '(1 . 2))) ; want: dotted-list-without-end
(define (k) (u8-list->bytevector '#0=(1 . #0#))) ; want: circular-list-without-end
(define (l) (list->fxvector (cons 1 2))) ; want: dotted-list-without-end
(define (m) (u8-list->bytevector '(1 255)))
;; Ports have a direction.
(define (n) (put-string (open-input-string "a") "b")) ; want: argument-type
(define (o) (read-char (open-output-string))) ; want: argument-type
(define (p port) (put-char port (get-char port)))
(define (q in) (close-input-port (get-string-all in))) ; want: argument-type
;; Chez's own procedures.
(define (r) (sort < (vector 2 1))) ; want: dotted-list-without-end
(define (s) (sort < '(2 1)))
(define (t) (load-shared-object '("libm.so.6"))) ; want: argument-type
(define-record-type shape (fields name))
(define-record-type disc (parent shape) (fields radius))
(define-record-type ring (parent disc) (fields hole) (protocol (lambda (new) (lambda (hole) ((new 'ring 2) hole)))))
(shape-name (make-disc 'disc 1)) ; => disc
(make-disc 1) ; want: arity
(ring-hole (make-ring 1)) ; => 1
