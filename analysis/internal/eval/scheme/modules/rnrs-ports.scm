;;; R6RS's ports on strings and bytevectors. There are no transcoders, positions or custom ports.

(define (open-string-input-port s) (open-input-string s))
(define (open-bytevector-input-port bytes #:optional transcoder) (%raw transcoder) (open-input-bytevector bytes))
(define (%raw transcoder) (when transcoder (%unsupported "transcoders")))

(define (%with-extractor port get)
  (values port (lambda () (let ((contents (get port))) (%reset-output! port) contents))))

(define (open-string-output-port) (%with-extractor (open-output-string) get-output-string))
(define (open-bytevector-output-port #:optional transcoder) (%raw transcoder) (%with-extractor (open-output-bytevector) get-output-bytevector))
(define (call-with-string-output-port procedure) (common:call-with-output-string procedure))

(define (call-with-bytevector-output-port procedure #:optional transcoder)
  (let-values (((port extract) (open-bytevector-output-port transcoder)))
    (procedure port)
    (extract)))

;;; Input

(define (port-eof? port) (eof-object? (if (textual-port? port) (peek-char port) (peek-u8 port))))
(define (get-u8 port) (read-u8 port))
(define (lookahead-u8 port) (peek-u8 port))
(define (get-bytevector-n port count) (read-bytevector count port))
(define (get-bytevector-n! port bytes start count) (read-bytevector! bytes port start (+ start count)))
(define (get-bytevector-all port) (read-bytevector (expt 2 62) port))
(define (get-bytevector-some port) (%unspecified "how many bytes get-bytevector-some reads") (get-bytevector-all port))
(define (get-char port) (read-char port))
(define (lookahead-char port) (peek-char port))
(define (get-string-n port count) (read-string count port))
(define (get-string-all port) (read-string (expt 2 62) port))
(define (get-datum port) (read port))

(define (get-string-n! port s start count)
  (%bounds 'get-string-n! (string-length s) start (+ start count))
  (let ((text (read-string count port)))
    (if (eof-object? text) text (begin (string-copy! s start text) (string-length text)))))

;; Only a line feed ends a line.
(define (get-line port)
  (if (port-eof? port)
      (eof-object)
      (do ((char (read-char port) (read-char port)) (chars '() (cons char chars)))
          ((or (eof-object? char) (char=? char #\newline)) (list->string (reverse! chars))))))

;;; Output

(define (put-u8 port octet) (write-u8 octet port))
(define (put-char port char) (write-char char port))
(define (put-datum port datum) (write datum port))
(define (put-string port s #:optional (start 0) (count (- (string-length s) start))) (write-string s port start (+ start count)))

(define (put-bytevector port bytes #:optional (start 0) (count (- (bytevector-length bytes) start)))
  (write-bytevector bytes port start (+ start count)))
