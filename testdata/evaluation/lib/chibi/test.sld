;;; As much of Chibi Scheme's test library as its R7RS suite uses, over SRFI 64.
(define-library (chibi test)
  (export test test-assert test-error test-values test-begin test-end)
  (import (scheme base) (scheme complex) (scheme inexact) (srfi 64))
  (begin
    ;; The suite gives inexact results to a few digits only.
    (define tolerance 1e-5)

    (define (close? a b)
      (or (= a b)
          (and (nan? a) (nan? b))
          (and (finite? a) (finite? b)
               (<= (abs (- a b)) (* tolerance (if (zero? a) 1 (abs a)))))))

    (define (same? expected actual)
      (or (equal? expected actual)
          (and (number? expected) (inexact? expected) (number? actual)
               (close? (real-part expected) (real-part actual))
               (close? (imag-part expected) (imag-part actual)))))

    (define-syntax test
      (syntax-rules ()
        ((_ expected actual) (test 'actual expected actual))
        ((_ name expected actual)
         (let ((wanted expected))
           (test-equal name wanted (let ((got actual)) (if (same? wanted got) wanted got)))))))

    (define-syntax test-values
      (syntax-rules ()
        ((_ expected actual)
         (test 'actual (call-with-values (lambda () expected) list) (call-with-values (lambda () actual) list)))))))
