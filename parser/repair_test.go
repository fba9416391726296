package parser_test

import (
	"strings"
	"testing"

	"schemelint/parser"
)

const definitions = `(define (first a)
  (display "one")
  a)

(define (second b)
  (let ((c (+ b 1))
        [d 2])
    (display "two")
    (if (zero? c)
        d
        (list c d))))

(define (third)
  (display "three"))`

// surroundings holds the ways in which definitions stand in a file.
var surroundings = map[string]func(string) string{
	"script": func(body string) string { return body + "\n" },
	"CRLF":   func(body string) string { return strings.ReplaceAll(body, "\n", "\r\n") },
	"define-library": func(body string) string {
		return "(define-library (a)\n  (export first)\n  (begin\n    " + strings.ReplaceAll(body, "\n", "\n    ") + "))\n"
	},
	"flush library": func(body string) string { return "(library (a)\n  (export first)\n\n" + body + "\n)\n" },
}

func TestRecoveryRebuildsTheStructure(t *testing.T) {
	for _, c := range []struct{ right, wrong, culprit string }{
		{"(list c d))))", "(list c d)))", "(define"},
		{"(list c d))))", "(list c d", "(list"},
		{"(list c d))))", "(list c d)))))", ")"},
		{"(second b)", "(second b", "(second"},
		{"(second b)", "(second b))", ")"},
		{"(+ b 1))", "(+ b 1)", "(c"},
		{"(+ b 1))", "(+ b 1)))", ")"},
		{"[d 2])", "[d 2)", "[d"},
		{"[d 2])", "[d 2]", "("},
		{"(zero? c)", "(zero? c))", ")"},
		{`"two")`, `"two)`, `"two`},
	} {
		for name, surround := range surroundings {
			text := surround(strings.Replace(definitions, c.right, c.wrong, 1))
			tree := parse(text, parser.Auto)
			checkTree(t, tree)
			if got, want := written(tree), written(parse(surround(definitions), parser.Auto)); got != want || len(tree.Errors) != 1 {
				t.Errorf("%s, %s:\n got %s\nwant %s\nerrors %v", name, c.wrong, got, want, tree.Errors)
				continue
			}
			e := tree.Errors[0]
			if text[e.Start:e.End] != c.culprit || e.Start < e.GuessStart || e.Start > e.GuessEnd {
				t.Errorf("%s, %s: the error is on %q at %d", name, c.wrong, text[e.Start:e.End], e.Start)
			}
			if guess := text[e.GuessStart:e.GuessEnd]; !strings.HasPrefix(guess, "(define (second") || strings.Contains(guess, "third") {
				t.Errorf("%s, %s: the guess is %q", name, c.wrong, guess)
			}
		}
	}
}

func TestEverySingleSlipStaysInItsDefinition(t *testing.T) {
	for name, surround := range surroundings {
		text := surround(definitions)
		from, to := strings.Index(text, "(define (second"), strings.Index(text, "(define (third")
		for at := from; at < to; at++ {
			if !strings.ContainsRune(`()[]"`, rune(text[at])) {
				continue
			}
			for _, wrong := range []string{text[:at] + text[at+1:], text[:at+1] + text[at:]} {
				tree := parse(wrong, parser.Auto)
				got := written(tree)
				if len(tree.Errors) == 0 || !strings.Contains(got, `(define (first a) (display "one") a)`) ||
					!strings.Contains(got, `(define (third) (display "three"))`) {
					t.Errorf("%s: %q\nreads as %s", name, wrong, got)
				}
				for _, e := range tree.Errors {
					if guess := wrong[e.GuessStart:e.GuessEnd]; strings.Contains(guess, "first") || strings.Contains(guess, "third") {
						t.Errorf("%s: the guess is %q", name, guess)
					}
				}
			}
		}
	}
}

func TestSeveralSlipsAreFoundApart(t *testing.T) {
	wrong := strings.NewReplacer("  a)", "  a))", "(list c d))))", "(list c d)))", `"three"))`, `"three"`).Replace(definitions)
	tree := parse(wrong, parser.Auto)
	if got, want := written(tree), written(parse(definitions, parser.Auto)); got != want || len(tree.Errors) != 3 {
		t.Errorf("got %s with errors %v", got, tree.Errors)
	}
}

func TestUnfinishedFormReachesTheCursor(t *testing.T) {
	const typed = "(define (f x)\n  (string-append x "
	tree := parse(typed+"\n\n(g)\n", parser.Auto)
	call := tree.Forms[0].Children[2]
	if len(tree.Forms) != 2 || call.Flags&parser.Unclosed == 0 || int(call.End) != len(typed) {
		t.Errorf("%d forms; the call is %+v", len(tree.Forms), call)
	}
}

func TestOddIndentationIsNotRepaired(t *testing.T) {
	const odd = "(define (f)\n(define x 1)\n(list x\n2))\n   (g)\n"
	if tree := parse(odd, parser.Auto); len(tree.Errors) > 0 || len(tree.Forms) != 2 {
		t.Errorf("balanced: %s with errors %v", written(tree), tree.Errors)
	}
	tree := parse(odd+"(h\n(i)", parser.Auto)
	if got, want := written(tree), "(define (f) (define x 1) (list x 2)) (g) (h) (i)"; got != want || len(tree.Errors) != 1 {
		t.Errorf("with a slip elsewhere: %s with errors %v", got, tree.Errors)
	}
}
