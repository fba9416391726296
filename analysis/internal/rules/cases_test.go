package rules_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

var expectation = regexp.MustCompile(`; want: ([a-z0-9-]+)(?: ; fixed: (.*))?`)

// TestCases holds each program in testdata/rules to its comments: "want" names the rule of a finding that
// starts on the line, and "fixed" gives the line after its first fix. A case's extension is its dialect.
func TestCases(t *testing.T) {
	for _, path := range testenv.Cases(t, "rules/*.txtar") {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			t.Run(file.Name, func(t *testing.T) { checkCase(t, file.Name, string(file.Data)) })
		}
	}
}

func checkCase(t *testing.T, name, text string) {
	var want, got []string
	fixed := map[int]string{}
	for i, line := range strings.Split(text, "\n") {
		if m := expectation.FindStringSubmatch(line); m != nil {
			want, fixed[i] = append(want, fmt.Sprintf("%3d %s", i+1, m[1])), m[2]
		}
	}
	for _, d := range diagnose(t, name, text) {
		line := strings.Count(text[:d.Span.Start], "\n")
		got = append(got, fmt.Sprintf("%3d %s", line+1, d.Rule))
		t.Log(got[len(got)-1], d.Message)
		if fixed[line] != "" {
			code, _, _ := strings.Cut(strings.Split(applyFirstFix(text, d), "\n")[line], " ; want")
			if code = strings.TrimSpace(code); code != fixed[line] {
				t.Errorf("line %d is fixed to %s, want %s", line+1, code, fixed[line])
			}
		}
	}
	slices.Sort(got)
	if diff := cmp.Diff(want, slices.Compact(got)); diff != "" {
		t.Errorf("findings (-want +got):\n%s", diff)
	}
}

func diagnose(t *testing.T, name, text string) []diag.Diagnostic {
	options := expand.Options{}
	for _, d := range parser.Dialects() {
		if filepath.Ext(name) == "."+d.String() {
			options.Dialect = d
		}
	}
	options.Machine = eval.ForTransformers(options.Dialect)
	tree := parser.Parse(text, parser.Options{Dialect: options.Dialect})
	program := expand.File(t.Context(), &source.File{Path: "test.scm", Text: text}, tree, options)
	return policy.Rate(rules.Check(t.Context(), program, rules.Settings{}))
}

func applyFirstFix(text string, d diag.Diagnostic) string {
	if len(d.Fixes) > 0 {
		for _, edit := range slices.Backward(d.Fixes[0].Edits) {
			text = text[:edit.Span.Start] + edit.NewText + text[edit.Span.End:]
		}
	}
	return text
}
