package suppress

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// analyse pretends that each BAD in the text is an arity fault, and returns what Apply leaves.
func analyse(text string) (*parser.Tree, []diag.Diagnostic) {
	file := &source.File{Path: "a.scm", Text: text}
	var findings []diag.Diagnostic
	for i := range text {
		if strings.HasPrefix(text[i:], "BAD") {
			findings = append(findings, diag.Diagnostic{Rule: "arity", Span: extent{int32(i), int32(i + 4)}.in(file)})
		}
	}
	tree := parser.Parse(text, parser.Options{})
	left, unused := Apply(file, tree, findings)
	for _, f := range unused {
		left = append(left, diag.Diagnostic{Rule: string(f.Rule), Span: f.Span, Message: f.Message, Help: f.Help, Fixes: f.Fixes})
	}
	return tree, left
}

func apply(fix diag.Fix) string {
	edit := fix.Edits[0]
	return edit.Span.File.Text[:edit.Span.Start] + edit.NewText + edit.Span.File.Text[edit.Span.End:]
}

func TestCoverage(t *testing.T) {
	for _, test := range []struct{ name, text, left string }{
		{"same line", "(BAD1) (BAD2) ; schemelint:ignore arity\n(BAD3)", "BAD3"},
		{"form that starts on the line", "(f BAD1\n (g ; schemelint:ignore arity\n  BAD2)\n BAD3)", "BAD1 BAD3"},
		{"form that ends on the line", "(f BAD1\n x) ; schemelint:ignore arity", "BAD1 arity"},
		{"next form", ";; schemelint:ignore arity\n\n; why\n(f\n BAD1) BAD2", "BAD2"},
		{"next form in a list", "(f BAD1\n ; schemelint:ignore arity\n BAD2\n BAD3)", "BAD1 BAD3"},
		{"no next form", "(f\n ; schemelint:ignore arity\n )\nBAD1", "BAD1 arity"},
		{"file", "BAD1\n; schemelint:ignore-file arity\nBAD2", ""},
		{"CR", "BAD1\rBAD2 ; schemelint:ignore arity\rBAD3", "BAD1 BAD3"},
		{"other rule", "BAD1 ; schemelint:ignore syntax", "BAD1 syntax"},
		{"several rules", "BAD1 ; schemelint: ignore syntax,arity bad-form", "syntax bad-form"},
		{"reason", "BAD1 ; schemelint:ignore arity -- syntax, you see\nBAD2 ; schemelint:ignore arity as planned", ""},
		{"after a remark", "BAD1 ; old API ; schemelint:ignore arity", ""},
		{"commented out", "; (f) ; schemelint:ignore arity\nBAD1", "BAD1"},
		{"in a string", `BAD1 "; schemelint:ignore arity"`, "BAD1"},
		{"prose", "; schemelint: a linter\n; use schemelint:ignore arity\n; schemelint:", ""},
		{"misspelt", "BAD1 ; schemelint:ignore airty\nBAD2 ; schemelint:ignor arity", "BAD1 BAD2 airty ignor"},
		{"no rule", "BAD1 ; schemelint:ignore", "BAD1 ; schemelint:ignore"},
		{"kept on purpose", "; schemelint:ignore arity, unused-suppression\nx", ""},
		{"kept in the file", "; schemelint:ignore-file unused-suppression\nx ; schemelint:ignore arity", ""},
		{"unreadable file", "x ; schemelint:ignore arity\n(", ""},
	} {
		_, findings := analyse(test.text)
		var left []string
		for _, finding := range findings {
			left = append(left, finding.Span.Text())
		}
		if got := strings.Join(left, " "); got != test.left {
			t.Errorf("%s: left %q, want %q", test.name, got, test.left)
		}
	}
}

func TestFixes(t *testing.T) {
	for _, test := range []struct {
		text, want string
		safe       bool
	}{
		{"x  ; schemelint:ignore arity -- why\r\ny", "x\r\ny", true},
		{"(f\r\n  ;; schemelint:ignore arity\r\n  x)", "(f\r\n  x)", true},
		{"x ; remark ; schemelint:ignore arity\n", "x ; remark\n", true},
		{"(f #\\  ; schemelint:ignore arity\n)", "(f #\\ \n)", true},
		{"BAD1 ; schemelint:ignore syntax, arity, bad-form -- why", "BAD1 ; schemelint:ignore arity -- why", true},
		{"x ; schemelint:ignore airty", "x ; schemelint:ignore arity", false},
	} {
		_, findings := analyse(test.text)
		if fix := findings[0].Fixes[0]; apply(fix) != test.want || fix.Safe != test.safe {
			t.Errorf("%q became %q, safe %v", test.text, apply(fix), fix.Safe)
		}
	}
}

func TestHereSilencesAndKeepsTheCode(t *testing.T) {
	forms := func(tree *parser.Tree) (all []string) {
		for i := range tree.Forms {
			all = append(all, fmt.Sprint(tree.Forms[i].Kind, len(tree.Forms[i].Children)))
		}
		return all
	}
	for text, want := range map[string]string{
		"(f BAD1\r\n x)":                      "(f BAD1 ; schemelint:ignore arity\r\n x)",
		"BAD1 ; remark":                       "BAD1 ; remark ; schemelint:ignore arity",
		"BAD1 ; schemelint:ignore syntax why": "BAD1 ; schemelint:ignore syntax, arity why",
		" (f BAD1 \"a\nb\")":                  " (f \n ; schemelint:ignore arity\n BAD1 \"a\nb\")",
		"  BAD1 #| a\nb |#":                   "  ; schemelint:ignore arity\n  BAD1 #| a\nb |#",
	} {
		tree, findings := analyse(text)
		fix, ok := Here(tree, findings[0])
		if !ok || apply(fix) != want {
			t.Fatalf("%q: got %+v, want %q", text, fix, want)
		}
		after, left := analyse(want)
		if !slices.Equal(forms(tree), forms(after)) || slices.ContainsFunc(left, func(d diag.Diagnostic) bool { return d.Rule == "arity" }) {
			t.Errorf("%q: left %v", want, left)
		}
	}
}
