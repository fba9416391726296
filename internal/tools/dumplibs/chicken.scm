;; Prints the exports of the modules that CHICKEN ships, in the form that main.go reads.
(import (chicken file) (chicken pathname) (chicken platform) (chicken sort) (chicken string)
        (chicken condition))

;; Compiled code shows optional and keyword parameters as a rest parameter.
(define (describe-formals formals)
  (let loop ((formals formals) (count 0))
    (cond ((null? formals) count)
          ((and (pair? formals) (not (memq (car formals) '(#!optional #!rest #!key))))
           (loop (cdr formals) (+ count 1)))
          (else (conc count "+")))))

(define (describe global)
  (let ((value (and (##sys#symbol-has-toplevel-binding? global) (##sys#slot global 0))))
    (cond ((not (procedure? value)) "value")
          ((pair? (procedure-information value))
           (describe-formals (cdr (procedure-information value))))
          (else "procedure"))))

(define (dump module)
  (handle-exceptions c #f (eval `(module ,(gensym) () (import ,module))))
  (handle-exceptions c #f (eval `(import (only ,module))))
  (let ((found (##sys#find-module module #f))
        (library (string-split (symbol->string module) ".")))
    (when found
      (receive (exports variables macros) (##sys#module-exports found)
        (for-each (lambda (export)
                    (print "@\t" library "\t" (car export) "\t" (cdr export) "\town\t" (describe (cdr export))))
                  variables)
        (for-each (lambda (export) (print "@\t" library "\t" (car export) "\tsyntax\town\tsyntax"))
                  macros)))))

(define (shipped-modules)
  (map (lambda (file) (string->symbol (pathname-file (pathname-file file))))
       (sort (glob (make-pathname (installation-repository) "chicken.*.import.so")) string<?)))

(print "release\tCHICKEN " (chicken-version))
(for-each dump (append '(scheme r5rs r4rs chicken.module chicken.type srfi-4) (shipped-modules)))
