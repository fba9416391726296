;; Systems: guile chez
(import (rnrs))
(list (div 7 2) (div -7 2) (div 7 -2) (mod -7 2) (mod -7 -2) (div0 7 2) (mod0 7 2) (div0 -7 -2) (mod0 -7 -2) (mod 7.5 2) (div 7/2 1/3)) ; => (3 -4 -3 1 1 4 -1 3 -1 1.5 10)
(div-and-mod -7 2) ; => -4 1
(div 1 0) ; !! division-by-zero
(list (real-valued? 1) (integer-valued? 2.0) (rational-valued? +inf.0) (integer-valued? 'a)) ; => (#t #t #f #f)
(list (exists < '(3 1) '(2 2)) (for-all values '(1 2)) (fold-left cons 0 '(1 2)) (fold-right cons* 0 '(1 2) '(a b))) ; => (#t 2 ((0 . 1) . 2) (1 a 2 b . 0))
(list (remv 1 '(1 2)) (remq 'a '(a b)) (remove "a" '("a" b)) (remp odd? '(1 2)) (assp even? '((1) (2))) (memp even? '(1 2))) ; => ((2) (b) (b) (2) (2) (2))
(list (list-sort < '(3 1 2)) (vector-sort > '#(1 3 2)) (let ((v (vector 2 1))) (vector-sort! < v) v)) ; => ((1 2 3) #(3 2 1) #(1 2))
(list (char-general-category #\a) (char-general-category #\space) (char-titlecase #\a) (char-title-case? #\A) (string-titlecase "ab cD")) ; => (Ll Zs #\A #f "Ab Cd")
(map (lambda (f) (string-length (f (string #\xe9 #\xfb01)))) (list string-normalize-nfc string-normalize-nfd string-normalize-nfkc string-normalize-nfkd)) ; => (2 3 3 4)
(let ((t (make-hashtable equal-hash equal?))) (hashtable-set! t '(1) 2) (hashtable-update! t '(1) - 0) (hashtable-entries t)) ; => #((1)) #(-2)
(let ((t (make-hashtable (lambda (k) (string-hash (car k))) (lambda (a b) (string=? (car a) (car b)))))) (hashtable-set! t '("a" 1) 1) (hashtable-delete! t '("b")) (list (hashtable-ref t '("a") 0) (hashtable-size t))) ; => (1 1)
(let* ((t (make-eqv-hashtable)) (u (hashtable-copy t))) (hashtable-set! t 1.5 1) (list (hashtable-contains? t 1.5) (hashtable-contains? u 1.5) (hashtable-mutable? u) (hashtable? u))) ; => (#t #f #f #t)
(let ((t (make-eq-hashtable))) (hashtable-set! t 'a 1) (hashtable-clear! t) (list (hashtable-keys t) (hashtable-hash-function t))) ; => (#() #f)
(let ((t (make-eq-hashtable))) (hashtable-set! t 1.5 1) (hashtable-ref t 1.5 #f)) ; ?? 1
(let* ((e (make-enumeration '(a b c))) (s ((enum-set-constructor e) '(c a)))) (list (enum-set->list s) (enum-set->list (enum-set-complement s)) ((enum-set-indexer s) 'c) (enum-set-subset? s e) (enum-set=? s e))) ; => ((a c) (b) 2 #t #f)
(let* ((e (make-enumeration '(a b c))) (make (enum-set-constructor e))) (map (lambda (f) (enum-set->list (f (make '(a b)) (make '(b c))))) (list enum-set-union enum-set-intersection enum-set-difference))) ; => ((a b c) (b) (a))
(enum-set->list (enum-set-projection (make-enumeration '(a b)) (make-enumeration '(b c)))) ; => (b)
(let () (define-enumeration color (red green blue) colors) (list (color red) (enum-set->list (colors blue red)))) ; => (red (red blue))
(let ((p (open-string-input-port "ab\n(1) c"))) (let* ((a (lookahead-char p)) (b (get-line p)) (c (get-datum p)) (d (get-string-all p))) (list a b c d (port-eof? p)))) ; => (#\a "ab" (1) " c" #t)
(call-with-string-output-port (lambda (p) (put-string p "abcd" 1 2) (put-char p #\x) (put-datum p "s"))) ; => "bcx\"s\""
(let-values (((p extract) (open-bytevector-output-port))) (put-u8 p 1) (extract) (put-bytevector p #vu8(1 2 3) 1) (bytevector->u8-list (extract))) ; => (2 3)
(let* ((p (open-bytevector-input-port #vu8(1 2 3))) (a (get-u8 p)) (b (get-bytevector-n p 5))) (list a (bytevector->u8-list b) (eof-object? (get-bytevector-all p)))) ; => (1 (2 3) #t)
