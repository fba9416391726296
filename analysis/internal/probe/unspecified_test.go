package probe

import "testing"

func TestUnspecifiedValuesAreWithheld(t *testing.T) {
	const (
		guile   = "(use-modules (srfi srfi-1)) "
		table   = guile + "(define h (make-hash-table)) (hash-set! h 'a 1) "
		updated = "unknown: depends on what delete! leaves of its argument, which is unspecified"
		ties    = "unknown: depends on the order in which a sort leaves equal elements, which is unspecified"
	)
	expectAll(t, patient, [][2]string{
		{table + "(hash-set! h 'b 2) {(hash-ref h 'b)}", "2"},
		{table + "{(hash-map->list cons h)}", "((a . 1))"},
		{table + "(hash-set! h 'b 2) {(hash-map->list cons h)}", "unknown: depends on the order of a hash table's entries, which is unspecified"},
		{guile + "{(hash 'a 10)}", "unknown: depends on the value of a hash, which is unspecified"},
		{guile + "{(sort '((1 a) (1 b)) (lambda (a b) (< (car a) (car b))))}", "((1 a) (1 b))"},
		{guile + "{(sort '((1 a) (1 b)) (lambda (a b) (<= (car a) (car b))))}", ties},
		{guile + "{(sort #((1 a) (1 b)) (lambda (a b) (< (car a) (car b))))}", ties},
		{guile + "{(delete! 2 (list 1 2 3))}", "(1 3)"},
		{guile + "(define l (list 1 2 3)) (set! l (delete! 2 l)) {(length l)}", "2"},
		{guile + "(define l (list 1 2 3)) (delete! 2 l) {(length l)}", updated},
		{guile + "(define (f) (let ((l (list 1 2))) (delete! 2 l) (cdr l))) {(f)}", updated},
		{guile + `(call-with-output-file "a" newline) {(file-exists? "a")}`, "unknown: depends on a file"},
	})
}
