// Package scheme_test runs the libraries that are written in Scheme through the evaluator.
package scheme_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func run(t *testing.T, text string) ([]datum.Value, error) {
	t.Helper()
	tree := parser.Parse(text, parser.Options{})
	if len(tree.Errors) > 0 {
		t.Fatalf("%s: %v", text, tree.Errors)
	}
	program := expand.File(t.Context(), &source.File{Path: "case.scm", Text: text}, tree, expand.Options{Run: true})
	return eval.Run(t.Context(), program, eval.Options{})
}

// outcome is "=> " and the values, or "!! " and the kind of error.
func outcome(values []datum.Value, err error) string {
	if failure, ok := errors.AsType[*eval.Error](err); ok {
		return "!! " + string(failure.Kind)
	}
	text := "=>"
	for _, v := range values {
		text += " " + datum.Text(v)
	}
	return text
}

// In each file, a form that is followed by its outcome is a case. All other forms run before each case.
func TestLibraries(t *testing.T) {
	paths := testenv.Cases(t, "evaluation/libraries/*.scm")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		tree, prelude := parser.Parse(string(text), parser.Options{}), ""
		for _, form := range tree.Forms {
			code := tree.Source[form.Start:form.End]
			comment, _, _ := strings.Cut(tree.Source[form.End:], "\n")
			want, isCase := strings.CutPrefix(comment, " ; ")
			if !isCase {
				prelude += code + "\n"
				continue
			}
			if values, err := run(t, prelude+code); outcome(values, err) != want {
				t.Errorf("%s: %s\ngot  %s (%v)\nwant %s", path, code, outcome(values, err), err, want)
			}
		}
	}
}
