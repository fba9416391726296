;;; R6RS's enumerations. A set is its universe and its members, both lists in the universe's order.

(define %set (%make-record-type 'enum-set #f 2 #f))
(define %make (%record-constructor %set))
(define %universe (%record-accessor %set 0))
(define %members (%record-accessor %set 1))
(define (%select set keep?) (%make (%universe set) (filter keep? (%universe set))))

(define (make-enumeration symbols)
  (unless (every symbol? symbols) (%type-error 'make-enumeration "a list of symbols" symbols))
  (let ((universe (delete-duplicates symbols eq?))) (%make universe universe)))

(define (enum-set-universe set) (%make (%universe set) (%universe set)))
(define (enum-set-indexer set) (let ((universe (%universe set))) (lambda (symbol) (list-index (lambda (x) (eq? x symbol)) universe))))

(define (enum-set-constructor set)
  (let ((universe (%universe set)))
    (lambda (symbols)
      (unless (lset<= eq? symbols universe) (%type-error 'enum-set-constructor "symbols of the universe" symbols))
      (%select set (lambda (symbol) (memq symbol symbols))))))

(define (enum-set->list set) (list-copy (%members set)))
(define (enum-set-member? symbol set) (and (memq symbol (%members set)) #t))
(define (enum-set-subset? a b) (and (lset<= eq? (%universe a) (%universe b)) (lset<= eq? (%members a) (%members b))))
(define (enum-set=? a b) (and (enum-set-subset? a b) (enum-set-subset? b a)))

(define (%combine who keep? a b)
  (unless (equal? (%universe a) (%universe b)) (%type-error who "sets of one enumeration" b))
  (%select a (lambda (symbol) (keep? (enum-set-member? symbol a) (enum-set-member? symbol b)))))

(define (enum-set-union a b) (%combine 'enum-set-union (lambda (x y) (or x y)) a b))
(define (enum-set-intersection a b) (%combine 'enum-set-intersection (lambda (x y) (and x y)) a b))
(define (enum-set-difference a b) (%combine 'enum-set-difference (lambda (x y) (and x (not y))) a b))
(define (enum-set-complement set) (enum-set-difference (enum-set-universe set) set))
(define (enum-set-projection a b) (%select b (lambda (symbol) (enum-set-member? symbol a))))
