package expand_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

func expandText(tb testing.TB, text string, options expand.Options) *core.Program {
	tb.Helper()
	tree := parser.Parse(text, parser.Options{Dialect: options.Dialect})
	options.Machine = eval.ForTransformers(options.Dialect)
	return expand.File(tb.Context(), &source.File{Path: "test.scm", Text: text}, tree, options)
}

// dialectOf reads the dialect from a case's name, such as "records.r6rs".
func dialectOf(name string) parser.Dialect {
	for _, d := range parser.Dialects() {
		if strings.HasSuffix(name, "."+d.String()) {
			return d
		}
	}
	return parser.Auto
}

func eachCase(tb testing.TB, visit func(name, text string)) {
	tb.Helper()
	paths := testenv.Cases(tb, "expansion/*.txtar")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		for _, file := range txtar.Parse(data).Files {
			visit(strings.TrimSuffix(filepath.Base(path), ".txtar")+"/"+file.Name, string(file.Data))
		}
	}
}

var expectation = regexp.MustCompile(`; (want|warn): ([a-z0-9-]+)`)

// TestCases holds each program to its comments: "want" for an error that starts on the line,
// "warn" for a warning, and nothing anywhere else.
func TestCases(t *testing.T) {
	eachCase(t, func(name, text string) {
		t.Run(name, func(t *testing.T) {
			var want, got []string
			for i, line := range strings.Split(text, "\n") {
				for _, m := range expectation.FindAllStringSubmatch(line, -1) {
					want = append(want, fmt.Sprintf("%3d %s %s", i+1, m[1], m[2]))
				}
			}
			program := expandText(t, text, expand.Options{Dialect: dialectOf(name)})
			var messages []string
			for _, d := range policy.Rate(rules.Check(t.Context(), program, rules.Settings{})) {
				if d.Severity == diag.Hint || slices.ContainsFunc(program.Foreign, func(s source.Span) bool { return s.Contains(d.Span) }) {
					continue
				}
				level := map[diag.Severity]string{diag.Error: "want", diag.Warning: "warn"}[d.Severity]
				finding := fmt.Sprintf("%3d %s %s", 1+strings.Count(text[:d.Span.Start], "\n"), level, d.Rule)
				got, messages = append(got, finding), append(messages, finding+": "+d.Message)
			}
			slices.Sort(want)
			slices.Sort(got)
			if diff := cmp.Diff(want, slices.Compact(got)); diff != "" {
				t.Errorf("findings (-want +got):\n%s\n%s", diff, strings.Join(messages, "\n"))
			}
		})
	})
}
