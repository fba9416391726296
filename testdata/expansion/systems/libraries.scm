;; A case that has an import of its own gets no other.

;;; gauche chibi mit
(define-library (a) (export (rename two deux)) (import (scheme base)) (begin (define two 2)))
(import (scheme base) (scheme write) (a))
deux ; => 2
(define-library (b) (import (scheme base)) (cond-expand (no-such-feature (export y)) (else (export x))) (begin (define x 1)))
(import (scheme base) (scheme write) (b))
x ; => 1

;;; r7rs guile gauche chibi mit
(define-library (o) (export one two next) (import (scheme base))
  (begin (define one 1) (define (two) 2) (define-syntax next (syntax-rules () ((_ n) (+ n 1))))))
(import (scheme base) (scheme write) (prefix (rename (except (only (o) one two next) one) (two deux)) o:))
(o:next (o:deux)) ; => 3
(import (scheme base) (rename (scheme write) display)) ; refused: bad-form
(import (scheme base) (only (scheme write) 1)) ; refused: bad-form
(import (scheme base) (prefix (scheme write) a b)) ; refused: bad-form

;;; r7rs
(import (scheme base) (only (scheme write) show)) ; refused: bad-import
(import (scheme base)) (display 1) ; refused: unbound-identifier
(define-library (c) (import (scheme base)) (define x 1)) ; refused: bad-form
(define-library c (import (scheme base))) ; refused: bad-form
(define-library (d) (export 1) (import (scheme base))) ; refused: bad-form

;;; r6rs chez guile
(library (e (1 0)) (export one (rename (two deux))) (import (rnrs)) (define one 1) (define two 2))
(import (rnrs) (for (prefix (e) e:) run))
(list e:one e:deux) ; => (1 2)

;;; r6rs chez
(library (f) (export x) (import (rnrs))) ; refused: undefined-export
(library (g) (export) (import (rnrs)) (set! car 1)) ; refused: assigned-import
(library (h) (export) (import (rnrs)) (define x 1) (define x 2)) ; refused: duplicate-binding
(library (i) (define x 1)) ; refused: bad-form

;;; chez
(module (a) (define hidden 1) (define (a) hidden)) (module m (b) (define b 2)) (let () (import m) (list (a) b)) ; => (1 2)
(define x 'outer) (module (get) (define x 'inner) (define (get) x)) (list x (get)) ; => (outer inner)
(module m ((twice helper)) (define (helper n) (* 2 n)) (define-syntax twice (syntax-rules () ((_ e) (helper e)))))
(let ((helper -)) (import m) (twice 4)) ; => 8
(module a (f) (define (f) 1)) (module b (f) (define (f) 2)) (list (let () (import a) (f)) (let () (import b) (f))) ; => (1 2)
(let () (module (get) (define v #f) (define (get) v) (set! v late)) (define late 5) (get)) ; => 5
(module (make-p p-x) (define-record-type p (fields x))) (p-x (make-p 3)) ; => 3
(module outer (g) (module (f) (define n 2) (define (f) n)) (define n 3) (define (g) (list n (f)))) (import outer) (g) ; => (3 2)
(define-syntax counter (syntax-rules () ((_ next) (module (next) (define n 0) (define (next) (set! n (+ n 1)) n)))))
(counter a) (counter b) (a) (b) (list (a)) ; => (2)
(module (f) (define (f a) a)) (f) ; refused: arity
(library (i) (export get) (import (chezscheme)) (define n 1) (define-syntax get (identifier-syntax n)) (indirect-export get n))
(import (i)) get ; => 1
(library (j) (export) (import (chezscheme)) (define x 1) (export x)) (import (j)) x ; => 1

;;; guile
(define-module (k) #:use-module (srfi srfi-1) #:export (one (two . deux)) #:replace (car) #:re-export (first))
(define one 1) (define two 2) (define (car x) 3) (define four 4) (export four) (re-export second)
(define-module (l) #:use-module ((k) #:select (one deux (car . three)) #:prefix k:) #:autoload (srfi srfi-1) (third) #:no-backtrace)
(use-modules ((k) #:hide (one) #:renamer (symbol-prefix-proc 'j:)))
(list k:one k:deux (k:three 0) j:four) ; ~> (1 2 3 4)
(define-module (m) #:pure #:use-module (scheme base) #:use-module (scheme write)) (define x 1) (list x) ; => (1)
(define-module (n) 1 2) ; refused: bad-form
(define-module 1) ; refused: bad-form

;;; guile chicken gauche
(require-extension (srfi 8)) (receive (a) 1 a) ; => 1

;;; chicken
(module m (one (twice helper)) (import scheme (chicken module)) (export two) (reexport (only (chicken base) add1))
  (define one 1) (define two 2) (define (helper x) (* 2 x)) (define-syntax twice (syntax-rules () ((_ x) (helper x)))))
(import (prefix m m:))
(list m:one m:two (m:twice 2)) ; => (1 2 4)
(module m * (import scheme) (define one 1)) (import m) one ; => 1

;;; gauche
(define-module a (export one) (define one 1))
(define-module b (extend a) (export-all) (use srfi-1 :only (first) :prefix l:))
(select-module b)
(l:first (list one)) ; ~> 1

;;; gauche
(autoload srfi.1 first) (first '(1)) ; ~> 1
