;; Systems: mit
(define (sample) (let ((t (make-equal-hash-table))) (hash-table-set! t '(1) 2) t))
(format #f "~a ~s ~5a|~5@a~%" "a" "b" 1 2) ; => "a \"b\" 1    |    2\n"
(format #f "~r" 1) ; !! unsupported
(let ((t (sample))) (hash-table-update! t '(1) -) (hash-table-update!/default t '(1) list 0) (list (hash-table->alist t) (hash-table-size t) (hash-table-ref t 0 list))) ; => ((((1) -2)) 1 ())
(let ((t (make-strong-eqv-hash-table))) (hash-table/put! t 1.5 'a) (list (hash-table/get t 1.5 #f) (hash-table/count t) (hash-table/key-list t))) ; => (a 1 (1.5))
(list (hash-table-fold (sample) list 0) (hash-table-count (lambda (k v) #t) (sample)) (hash-table-delete! (sample) '(1)) (hash-table-intern! (sample) 3 list)) ; => (((1) 2 0) 1 1 ())
(let ((t (make-string-hash-table))) (hash-table-set! t "a" 1) (hash-table-ref/default t (string #\a) 0)) ; => 1
(hash-table-ref (sample) 0) ; !! index-out-of-range
(list (sort '(3 1 2) <) (sort! (vector 2 1) <) (merge-sort '((1 b) (1 a)) (lambda (a b) (< (car a) (car b))))) ; => ((1 2 3) #(1 2) ((1 b) (1 a)))
(list (bitwise-and 6 3) (bit-count 7)) ; => (2 3)
