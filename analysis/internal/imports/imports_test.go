package imports

import (
	"strings"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

func firstUnit(t *testing.T, dialect parser.Dialect, text string) *core.Unit {
	t.Helper()
	tree := parser.Parse(text, parser.Options{Dialect: dialect})
	return expand.File(t.Context(), &source.File{Path: "a.scm", Text: text}, tree, expand.Options{Dialect: dialect}).Units[0]
}

func importOf(t *testing.T, unit *core.Unit, library string) *core.Import {
	t.Helper()
	for _, im := range unit.Imports {
		if im.Library == library {
			return im
		}
	}
	t.Fatalf("no import of %s", library)
	return nil
}

func applied(edit diag.Edit) string {
	text := edit.Span.File.Text
	return text[:edit.Span.Start] + edit.NewText + text[edit.Span.End:]
}

type editCase struct {
	dialect    parser.Dialect
	text, want string
}

// checkEdit compares the outcome of an edit with want, under each kind of line end.
func checkEdit(t *testing.T, text, want string, edit func(text string) string) {
	t.Helper()
	for _, newline := range []string{"\n", "\r\n", "\r"} {
		before, after := strings.ReplaceAll(text, "\n", newline), strings.ReplaceAll(want, "\n", newline)
		if got := edit(before); got != after {
			t.Errorf("%q\n got %q\nwant %q", before, got, after)
		}
	}
}

func TestAdd(t *testing.T) {
	const refused = ""
	for _, test := range []editCase{
		{parser.R7RS, "(import (scheme base))", "(import (scheme base) (a b))"},
		{parser.R7RS, "(import (scheme base)\n\t(scheme cxr))", "(import (scheme base)\n\t(scheme cxr)\n\t(a b))"},
		{parser.R7RS, "(import (only (a b) g))", "(import (only (a b) g f))"},
		{parser.R7RS, "(import (prefix (only (a b) g) p:))", "(import (prefix (only (a b) g) p:) (a b))"},
		{parser.R7RS, "(import (rename (a b) (g h)))", "(import (rename (a b) (g h)) (a b))"},
		{parser.R7RS, "(import (scheme base)) (cond-expand (else (import (c))))", "(import (scheme base) (a b)) (cond-expand (else (import (c))))"},
		{parser.R7RS, "(define-library (l)\n  (export))", "(define-library (l)\n  (import (a b))\n  (export))"},
		{parser.R7RS, "(f)", refused},
		{parser.R6RS, "(library (l) (export) (import (rnrs)))", "(library (l) (export) (import (rnrs) (a b)))"},
		{parser.Guile, "(define-module (m))\n", "(define-module (m)\n  #:use-module (a b))\n"},
		{parser.Guile, "(define-module (m)\n  #:use-module (c))", "(define-module (m)\n  #:use-module (c)\n  #:use-module (a b))"},
		{parser.Guile, "(use-modules ((a b) #:select (g)))", "(use-modules ((a b) #:select (g f)))"},
		{parser.Guile, "(use-modules ((a b) #:select (g) #:prefix p:))", "(use-modules ((a b) #:select (g) #:prefix p:) (a b))"},
		{parser.Guile, ";;; Title\n\n;; About f.\n(f)", ";;; Title\n\n(use-modules (a b))\n\n;; About f.\n(f)"},
		{parser.Guile, "; only a comment", refused},
		{parser.Gauche, "(use c.d)\n", "(use c.d)\n(use a.b)\n"},
		{parser.Gauche, "(f)\n", "(use a.b)\n\n(f)\n"},
		{parser.Chicken, "#!/usr/bin/csi -s\n(f)", "#!/usr/bin/csi -s\n(import (a b))\n\n(f)"},
	} {
		checkEdit(t, test.text, test.want, func(text string) string {
			if edit, ok := Add(firstUnit(t, test.dialect, text), "(a b)", "f"); ok {
				return applied(edit)
			}
			return refused
		})
	}
}

func TestRemove(t *testing.T) {
	for _, test := range []editCase{
		{parser.R7RS, "(import (c) (a b) (d))", "(import (c) (d))"},
		{parser.R7RS, "(import (c) (only (a b) f))", "(import (c))"},
		{parser.R7RS, "(import (a b)\n        (c))", "(import (c))"},
		{parser.R7RS, "(import (c) (a b)\n        (d))", "(import (c)\n        (d))"},
		{parser.R7RS, "(import (c)\n        (a b)\n        (d))", "(import (c)\n        (d))"},
		{parser.R7RS, "(import (c)\n        (a b))", "(import (c))"},
		{parser.R7RS, "(import (c) ; why\n        (a b))", "(import (c) ; why\n        )"},
		{parser.R7RS, "(import (a b) ; why\n        (c))", "(import ; why\n        (c))"},
		{parser.R7RS, "(import (c))\n(import (a b))\n(f)", "(import (c))\n(f)"},
		{parser.R6RS, "(library (l) (export) (import (a b)))", "(library (l) (export) (import))"},
		{parser.Guile, "(define-module (m)\n  #:use-module (a b)\n  #:export (f))", "(define-module (m)\n  #:export (f))"},
		{parser.Guile, "(define-module (m) :use-module ((a b) :select (f)))", "(define-module (m))"},
		{parser.Gauche, "(use a.b :only (f))\n(f)", "(f)"},
		{parser.Guile, "(define-module (m) #:use-module ; why\n (a b))", "no edit"},
		{parser.Chez, "(module m (x) (define x 1)) (import m (a b))", "(module m (x) (define x 1)) (import m)"},
	} {
		checkEdit(t, test.text, test.want, func(text string) string {
			unit := firstUnit(t, test.dialect, text)
			if edit, ok := Remove(unit, importOf(t, unit, "(a b)")); ok {
				return applied(edit)
			}
			return "no edit"
		})
	}
}

func TestExcept(t *testing.T) {
	for set, want := range map[string]string{
		"(rnrs)":                  "(except (rnrs) f g)",
		"(except (rnrs) car)":     "(except (rnrs) car f g)",
		"(prefix (rnrs) p:)":      "(except (prefix (rnrs) p:) f g)",
		"(for (rnrs) run expand)": "(for (except (rnrs) f g) run expand)",
	} {
		unit := firstUnit(t, parser.R6RS, "(import "+set+")")
		if got := Except(importOf(t, unit, "(rnrs)"), []string{"f", "g"}).NewText; got != want {
			t.Errorf("%s: got %s, want %s", set, got, want)
		}
	}
}

func TestEntry(t *testing.T) {
	for _, test := range []struct{ set, name, want string }{
		{"(scheme base)", "car", "car"},
		{"(scheme base)", "display", ""},
		{"(only (scheme base) car)", "car", "car"},
		{"(only (scheme base) car)", "cdr", ""},
		{"(except (scheme base) car)", "car", ""},
		{"(prefix (scheme base) p:)", "p:car", "car"},
		{"(prefix (scheme base) p:)", "car", ""},
		{"(rename (scheme base) (car head))", "car", ""},
		{"(rename (scheme base) (car cdr) (cdr car))", "car", "cdr"},
		{"(prefix (rename (only (scheme base) car) (car head)) p:)", "p:head", "car"},
	} {
		unit := firstUnit(t, parser.R7RS, "(import "+test.set+")")
		got := ""
		if entry := Entry(unit, importOf(t, unit, "(scheme base)"), test.name); entry != nil {
			got = entry.Name
		}
		if got != test.want {
			t.Errorf("%s in %s: got %q, want %q", test.name, test.set, got, test.want)
		}
	}
}
