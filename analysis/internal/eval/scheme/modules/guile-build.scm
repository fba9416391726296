;;; What Guile's macros ask about the system that they are compiled by. The answers are those of
;;; the release that the tables come from, on a 64-bit machine.

(define (%of-release value)
  (%unspecified "the release of the system")
  value)
(define (major-version) (%of-release "3"))
(define (minor-version) (%of-release "0"))
(define (micro-version) (%of-release "8"))
(define (effective-version) (%of-release "3.0"))
(define (version) (%of-release "3.0.8"))

(define (%of-width value)
  (%unspecified "the width of a fixnum")
  value)
(define most-positive-fixnum (%of-width (- (expt 2 61) 1)))
(define (target-most-positive-fixnum) (%of-width (- (expt 2 61) 1)))
(define (target-most-negative-fixnum) (%of-width (- (expt 2 61))))
(define (target-word-size) (%of-width 8))

(define (array? object) (or (vector? object) (string? object) (bytevector? object) (%unless-datum object)))
(define (%unless-datum object)
  (if (or (pair? object) (null? object) (symbol? object) (number? object) (char? object) (boolean? object))
      #f
      (%unsupported "array? of such a value")))

(define (self-evaluating? object)
  (not (or (pair? object) (symbol? object) (null? object))))

;; The number of each kind of expression in the interpreter's own representation.
(define (memoized-typecode kind)
  (%of-release
   (list-index (lambda (known) (eq? known kind))
               '(seq if lambda capture-env let quote capture-module apply call/cc call-with-values call
                 lexical-ref lexical-set! box-ref box-set! resolve call-with-prompt))))

(define (include-deprecated-features) (%of-release #t))
(define (system-file-name-convention) (%unspecified "the operating system") 'posix)
