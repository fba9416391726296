package flow_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

func expandText(t testing.TB, text string, options expand.Options) *core.Program {
	t.Helper()
	tree := parser.Parse(text, parser.Options{Dialect: options.Dialect})
	if len(tree.Errors) > 0 {
		t.Fatalf("cannot read %s: %s", text, tree.Errors[0].Message)
	}
	return expand.File(context.Background(), &source.File{Path: "test.scm", Text: text}, tree, options)
}

// lint returns the findings of the rules on values, in the order of the text.
func lint(program *core.Program) []diag.Diagnostic {
	found := slices.DeleteFunc(policy.Rate(rules.Check(context.Background(), program, rules.Settings{})), func(d diag.Diagnostic) bool {
		return d.Rule != "bad-form" && !rules.RestsOnValues(finding.Finding{Rule: finding.Rule(d.Rule)})
	})
	slices.SortStableFunc(found, func(x, y diag.Diagnostic) int { return int(x.Span.Start - y.Span.Start) })
	return found
}

func caseFiles(t *testing.T, test func(t *testing.T, text string, dialect parser.Dialect)) {
	t.Helper()
	paths := testenv.Cases(t, "values/*.scm")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		dialect := parser.Auto
		for _, d := range parser.Dialects() {
			if filepath.Base(path) == d.String()+".scm" {
				dialect = d
			}
		}
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, string(text), dialect) })
	}
}

// In a file of cases, "; want: RULE" means that one error of that rule starts on the line, and
// "; warn: RULE" one warning. Other lines have neither.
func TestFindingsOfCases(t *testing.T) {
	caseFiles(t, func(t *testing.T, text string, dialect parser.Dialect) {
		got, messages := map[int][]string{}, map[int]string{}
		for _, d := range lint(expandText(t, text, expand.Options{Dialect: dialect})) {
			line := strings.Count(text[:d.Span.Start], "\n")
			word := map[diag.Severity]string{diag.Error: "want", diag.Warning: "warn", diag.Hint: "hint"}[d.Severity]
			got[line], messages[line] = append(got[line], word+": "+d.Rule), d.Message
			if d.Message == "" || d.Help == "" {
				t.Errorf("line %d: a finding lacks its message or its help: %+v", line+1, d)
			}
		}
		for i, line := range strings.Split(text, "\n") {
			want := ""
			if at := strings.LastIndex(line, " ; wa"); at >= 0 {
				want = line[at+len(" ; "):]
			}
			if have := strings.Join(got[i], ", "); have != want {
				t.Errorf("line %d: %s\n\tgot %q %s", i+1, line, have, messages[i])
			}
		}
	})
}

// evaluate returns what the evaluator prints for a program's last value.
func evaluate(t testing.TB, text string, dialect parser.Dialect) (string, *eval.Error) {
	t.Helper()
	var out strings.Builder
	program := expandText(t, text, expand.Options{Dialect: dialect, Run: true})
	_, err := eval.Run(context.Background(), program, eval.Options{Output: &out, Print: true})
	var failure *eval.Error
	if err != nil && !errors.As(err, &failure) {
		t.Fatalf("%s: %v", text, err)
	}
	return strings.TrimSpace(out.String()), failure
}

// The evaluator confirms the cases: "; => VALUE" is the value of the line, after the definitions
// above it, and a call that draws an error fails.
func TestValuesOfCases(t *testing.T) {
	caseFiles(t, func(t *testing.T, text string, dialect parser.Dialect) {
		if dialect == parser.Guile || dialect == parser.Gauche || dialect == parser.Gambit {
			t.Skip("the evaluator withholds the failures of these systems' own forms")
		}
		prelude := ""
		for i, line := range strings.Split(text, "\n") {
			code, value, hasValue := strings.Cut(line, " ; => ")
			faulty := strings.Contains(line, " ; want: ")
			switch {
			case strings.HasPrefix(line, "(define"), strings.HasPrefix(line, "(import"), strings.HasPrefix(line, "(set-"):
				if !faulty {
					prelude += line + "\n"
				}
			case hasValue:
				if got, err := evaluate(t, prelude+code, dialect); err != nil || got != value {
					t.Errorf("line %d: %s\n\tgot %s, %v", i+1, line, got, err)
				}
			case faulty:
				if got, err := evaluate(t, prelude+code, dialect); err == nil || !err.IsFault() {
					t.Errorf("line %d: %s\n\tgot %s, %v", i+1, line, got, err)
				}
			}
		}
	})
}
