package format

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"schemelint/internal/testenv"
	"schemelint/parser"
)

func parse(text string) *parser.Tree { return parser.Parse(text, parser.Options{}) }

func check(t *testing.T, text, want string) {
	t.Helper()
	for _, input := range []string{text, want} {
		if got, err := Text(parse(input)); got != want || err != nil {
			t.Errorf("formatting\n%s\ngives (%v)\n%s\nwant\n%s", input, err, got, want)
		}
	}
}

// sample returns a file as Emacs indents it, and the same without any indentation.
func sample(t testing.TB) (indented, flat string) {
	data, err := os.ReadFile(testenv.Case(t, "formatting/emacs.scm"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		flat += strings.TrimLeft(line, " ")
	}
	return string(data), flat
}

func TestIndentsWithEveryLineEnd(t *testing.T) {
	want, flat := sample(t)
	for _, end := range []string{"\n", "\r\n", "\r"} {
		check(t, strings.ReplaceAll(flat, "\n", end), strings.ReplaceAll(want, "\n", end))
	}
}

func TestSampleIsWhatEmacsMakes(t *testing.T) {
	emacs := testenv.Require(t, "emacs")
	want, flat := sample(t)
	path := filepath.Join(t.TempDir(), "flat.scm")
	if err := os.WriteFile(path, []byte(";; -*- coding: utf-8 -*-\n"+flat), 0o600); err != nil {
		t.Fatal(err)
	}
	const indent = "(progn (setq indent-tabs-mode nil) (indent-region (point-min) (point-max)) (save-buffer 0))"
	if out, err := exec.CommandContext(t.Context(), emacs, "-Q", "--batch", path, "--eval", indent).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	if got, err := os.ReadFile(path); err != nil || !strings.HasSuffix(string(got), want) {
		t.Errorf("Emacs gives (%v)\n%s", err, got)
	}
}

func TestChanges(t *testing.T) {
	for _, c := range [][2]string{
		{"  (a)  \n \t\n(b) ; c  \n  ", "(a)\n\n(b) ; c  \n"},
		{"(f #;(g 1)\n2)", "(f #;(g 1)\n   2)"},
		{"(f a\n;; one\n;; two\n)", "(f a\n   ;; one\n   ;; two\n   )"},
		{"`(#\\: #\\(\n#\\ \n)", "`(#\\: #\\(\n  #\\ \n  )"},
		{"(f \"a  \n b\" c\nd)", "(f \"a  \n b\" c\n   d)"},
		{" (f a ; one\n      ; two\n b)", "(f a ; one\n     ; two\n   b)"},
		{"(guard (e (#t 1))\n(f))", "(guard (e (#t 1))\n  (f))"},
		{"(LET ((A 1))\nA)", "(LET ((A 1))\n  A)"},
		{"(if a\n  b\n  c)", "(if a\n    b\n    c)"},
		{"(library (a)\n(export)\n(define b))", "(library (a)\n  (export)\n  (define b))"},
		{"(with-x a\n  b)\n(with-x a\nb)", "(with-x a\n  b)\n(with-x a\n  b)"},
		{";; (put 'for 'scheme-indent-function 1)\n(for\na\nb)", ";; (put 'for 'scheme-indent-function 1)\n(for\n    a\n  b)"},
		{"(e(k)\nt)\n(e k\nt)\n( e\nt)", "(e(k)\n  t)\n(e k\n   t)\n( e\n  t)"},
		{"(a\n)\n (b)", "(a\n )\n(b)"},
		{"(define (f)\n\t(g))", "(define (f)\n  (g))"},
		{"(function a\n\t  b\nc)", "(function a\n\t  b\n\t  c)"},
	} {
		check(t, c[0], c[1])
	}
}

func TestCustomsAreKept(t *testing.T) {
	for _, text := range []string{
		"",
		"(a)\n\f\n(b)",
		"'(a b\n  c d)\n'(a b\n    c d)\n#(1 2\n  3)",
		"(cond\n  (a b)\n  (c d))",
		"(f a #:x 1\n     #:y 2)",
		"(library (a)\n  (export)\n(define b)\n)",
		"(match x\n       (a b))",
		"(begin\n;;; heading\n; (commented out)\n #| two\n lines |#\n  a)",
		"(f #<<END\n  text  \nEND\n   a)",
	} {
		check(t, text, text)
	}
}

func TestRefusals(t *testing.T) {
	var syntaxError *SyntaxError
	if _, err := Text(parse("(a)\n  (b")); !errors.As(err, &syntaxError) || syntaxError.Position.Line != 1 {
		t.Errorf("with a syntax error: got %v", err)
	}
	staircase := strings.Repeat("(a-long-name-of-a-procedure ", 5000) + strings.Repeat("\nx)", 5000)
	if _, err := Text(parse(staircase)); !errors.Is(err, errTooLarge) {
		t.Errorf("with a huge result: got %v", err)
	}
	if sameTokens("a b", "ab", parser.Auto) || sameTokens("a", "a b", parser.Auto) || sameTokens("; a", ";  a", parser.Auto) {
		t.Error("different tokens pass as the same")
	}
}

func TestRangeChangesOnlyItsLines(t *testing.T) {
	const text = " (f a  \n  b\n  c\n d)"
	start := int32(strings.Index(text, "b"))
	edits, err := Options{}.Edits(parse(text), start, start+2)
	if want := []Edit{{start, start, "  "}}; err != nil || !slices.Equal(edits, want) {
		t.Errorf("got %v, %v; want %v", edits, err, want)
	}
}

func FuzzFormat(f *testing.F) {
	_, flat := sample(f)
	f.Add(flat)
	f.Add("(library a\n(w x ; r\n     ; s\n  y)\t'(a b\n c #:k 1\n#:l)\n(match\n #;a\n b) (lambda () a\nb))")
	f.Fuzz(func(t *testing.T, text string) {
		tree := parse(text)
		if len(tree.Errors) > 0 {
			return
		}
		once, err := Text(tree)
		if errors.Is(err, errTokensChanged) {
			return
		}
		if twice, err := Text(parse(once)); err != nil || twice != once {
			t.Errorf("%q becomes\n%q and then (%v)\n%q", text, once, err, twice)
		}
	})
}

func BenchmarkFormat(b *testing.B) {
	_, flat := sample(b)
	tree := parse(strings.Repeat(flat, 100))
	b.SetBytes(int64(len(tree.Source)))
	for b.Loop() {
		if _, err := Text(tree); err != nil {
			b.Fatal(err)
		}
	}
}
