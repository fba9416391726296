;; Systems: guile
(use-modules (ice-9 vlist) (ice-9 hash-table)
             ((srfi srfi-69) #:select ((make-hash-table . make-table) hash-table-update! hash-table-update!/default hash-table->alist)))
(define v (alist->vhash '((a . 1) (b . 2) (a . 3))))
(list (simple-format #f "~a~%~S~~" "a" "b") (format #f "~a" 1)) ; => ("a\n\"b\"~" "1")
(format #f "~d" 1) ; !! unsupported
(let* ((h (make-hash-table)) (a (hash-set! h "k" 1)) (b (hash-ref h (string #\k))) (c (hash-remove! h "k"))) (list a b c (hash-ref h "k") (hash-ref h "k" 0) (hash-table? h))) ; => (1 1 ("k" . 1) #f 0 #t)
(let ((h (make-hash-table 7))) (set-cdr! (hashq-create-handle! h 'a 0) 5) (list (hashq-ref h 'a) (hashq-get-handle h 'b) (hash-map->list cons h) (hash-fold list 0 h))) ; => (5 #f ((a . 5)) (a 5 0))
(let ((h (alist->hashv-table '((1 . a) (2 . b) (1 . c))))) (list (hashv-ref h 1) (hash-count (lambda (k v) #t) h))) ; => (a 2)
(let ((h (make-hash-table))) (hashq-set! h 'a 1) (hash-ref h 'a)) ; ?? 1
(hash-map->list cons (alist->hash-table '((1 . a) (2 . b)))) ; ?? ((1 . a) (2 . b))
(hash-ref '() 1) ; !! argument-type
(list (sort '(3 1 2) <) (sort #(3 1 2) >) (stable-sort '((1 b) (1 a) (0)) (lambda (a b) (< (car a) (car b)))) (sorted? #(1 2) <) (merge '(1 3) '(2) <)) ; => ((1 2 3) #(3 2 1) ((0) (1 b) (1 a)) #t (1 2 3))
(let ((v (vector 2 1))) (sort! v <) v) ; => #(1 2)
(sort "ba" char<?) ; !! unsupported
(list (keyword? #:a) (keyword? 'a) (keyword->symbol #:a) (eq? (symbol->keyword 'a) #:a)) ; => (#t #f a #t)
(list (string-split "a,b,,c" #\,) (string-split "" #\,) (string-rindex "aba" #\a) (string-reverse "abcd" 1 3) (string-titlecase "ab cd" 3) (string-upcase! (string #\a))) ; => (("a" "b" "" "c") ("") 2 "acbd" "ab Cd" "A")
(list (logand 6 3) (logior 6 3) (lognot 0) (ash 1 70) (ash -8 -1) (logcount -2) (logtest 1 2) (logbit? 1 2)) ; => (2 7 -1 1180591620717411303424 -4 1 #f #t)
(list (vhash-assoc 'a v) (vhash-assoc 'z v) (vhash-fold* cons '() 'a v) (vlist->list (vhash-delete 'b v)) (vlist-length v) (vhash? v) (vhash? vlist-null)) ; => ((a . 1) #f (3 1) ((a . 3) (a . 1)) 3 #t #f)
(let* ((x (vhash-cons 'k 1 v)) (y (vhash-cons 'k 2 v))) (list (vhash-assoc 'k x) (vhash-assoc 'k y) (vhash-assoc 'k v) (vhash-assoc 'b y) (vhash-assoc 'a (vlist-tail v)))) ; => ((k . 1) (k . 2) #f (b . 2) (a . 3))
(list (vhash-assq 'a (vhash-consq 'a 1 vlist-null)) (vhash-fold (lambda (k v s) (cons v s)) '() v) (vhash-fold-right (lambda (k v s) (cons v s)) '() v)) ; => ((a . 1) (3 2 1) (1 2 3))
(let ((l (list->vlist '(1 2 3)))) (map vlist->list (list (vlist-map - l) (vlist-filter odd? l) (vlist-take l 2) (vlist-drop l 2) (vlist-append l (vlist-reverse l))))) ; => ((-1 -2 -3) (1 3) (1 2) (3) (1 2 3 3 2 1))
(let ((t (make-table))) (hash-table-update! t 'n list list) (hash-table-update!/default t 'n list 0) (hash-table->alist t)) ; => ((n (())))
(char-set-diff+intersection (char-set) (char-set)) ; !! unsupported
(list (string< "a" "b") (string-ci= "A" "a") (string>= "xb" "b" 1)) ; => (#t #t #t)
