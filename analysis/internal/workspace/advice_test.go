package workspace

import (
	"strings"
	"testing"
)

// Each program draws one finding, which names the likely mistake.
func TestAdvice(t *testing.T) {
	for _, c := range []struct {
		name, text string
		// says is part of the message or help, note the text of the last note, and fix that of the first edit.
		says, note, fix string
	}{
		{
			"base case", "(define (span a b) (cond ((> a b) '()) ((= a b) b) (else (cons a (span (+ a 1) b)))))\n(list->vector (span 1 4))",
			"base case of span", "b", "",
		},
		{"no base case", "(define (f x) (if (pair? x) (cons 1 (f (cdr x)))))\n(define (g x) (length (f x)))", "give f a base case", "(if (pair? x) (cons 1 (f (cdr x))))", ""},
		{"no range", "(import (scheme base))\n(list->vector '(1 . 2))", "take list->vector from SRFI 274 and pass 0 1", "", ""},
		{"nil", "(import (rnrs))\n(display nil)", "write '()", "", "'()"},
		{"false", "(import (rnrs))\n(display false)", "write #f", "", "#f"},
		{"let*", "(define (f r) (let ((d (* 2 r)) (c (* 3 d))) c))", "write let*", "d", "let*"},
		{"letrec", "(define (f r) (let ((g (lambda () (g)))) (g)))", "write letrec", "g", "letrec"},
		{"letrec*", "(define (f r) (letrec ((d r) (c d)) c))", "write letrec*", "", "letrec*"},
		{"hidden", "(define (f list) (list (car list)))", "the parameter list hides the built-in", "list", ""},
		{"begin", "((display 1) (display 2))", "begin", "", "begin "},
		{"use", "#!/usr/bin/env csi -s\n(use srfi-1)\n(use extras)", "use is CHICKEN 4's", "", ""},
		{"import", "(module m () (import chicken scheme extras) (use ports) (car '(1)))", "(chicken) is CHICKEN 4's", "", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			found := check(t, writeProject(t, "-- a.scm --\n"+c.text)).Diagnostics
			if len(found) != 1 {
				t.Fatalf("got %+v", found)
			}
			d, note, fix := found[0], "", ""
			for _, related := range d.Related {
				note = related.Span.Text()
			}
			if len(d.Fixes) > 0 {
				fix = d.Fixes[0].Edits[0].NewText
			}
			if !strings.Contains(d.Message+"\n"+d.Help, c.says) || note != c.note || fix != c.fix {
				t.Errorf("got %s; %s; note %q; fix %q", d.Message, d.Help, note, fix)
			}
		})
	}
}
