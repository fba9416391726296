// Package scheme_test runs the libraries that are written in Scheme through the evaluator.
package scheme_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func expanded(t testing.TB, text string, dialect parser.Dialect) *core.Program {
	t.Helper()
	tree := parser.Parse(text, parser.Options{Dialect: dialect})
	if len(tree.Errors) > 0 {
		t.Fatalf("%s: %v", text, tree.Errors)
	}
	return expand.File(t.Context(), &source.File{Path: "case.scm", Text: text}, tree, expand.Options{Dialect: dialect, Run: true})
}

func run(t *testing.T, text string) ([]datum.Value, error) {
	t.Helper()
	return eval.Run(t.Context(), expanded(t, text, parser.Auto), eval.Options{})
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

// system is a real Scheme. Its command is followed by the path of a script.
type system struct {
	dialect parser.Dialect
	command []string
	// setup comes after a file's own imports.
	setup string
}

var systems = map[string]system{
	"guile":   {parser.Guile, []string{"guile", "--no-auto-compile"}, `(set-port-encoding! (current-output-port) "UTF-8")`},
	"chez":    {parser.Chez, []string{"chezscheme", "--libdirs", "/usr/share/r6rs", "--script"}, ""},
	"chicken": {parser.Chicken, []string{"csi", "-s"}, "(import (chicken condition))"},
	"mit":     {parser.MIT, []string{"mit-scheme", "--quiet", "--no-init-file", "--load"}, "(load-option 'format)"},
}

// suite is a file of cases. A form that is followed by its outcome is a case, and all other forms
// run before each case. An outcome of "?? " and values means that they depend on something
// unspecified. A first line such as ";; Systems: guile chez" names the dialects to run the cases
// in, and the real Schemes that must agree.
type suite struct {
	systems []string
	prelude string
	cases   []schemeCase
}

type schemeCase struct{ code, want string }

func readSuite(t *testing.T, path string) (s suite) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if rest, ok := strings.CutPrefix(string(text), ";; Systems: "); ok {
		line, _, _ := strings.Cut(rest, "\n")
		s.systems = strings.Fields(line)
	}
	tree := parser.Parse(string(text), parser.Options{})
	for _, form := range tree.Forms {
		code := tree.Source[form.Start:form.End]
		comment, _, _ := strings.Cut(tree.Source[form.End:], "\n")
		if want, isCase := strings.CutPrefix(comment, " ; "); isCase {
			s.cases = append(s.cases, schemeCase{code, want})
		} else {
			s.prelude += code + "\n"
		}
	}
	return s
}

func TestLibraries(t *testing.T) {
	for _, path := range testenv.Cases(t, "evaluation/libraries/*.scm") {
		s, name := readSuite(t, path), filepath.Base(path)
		if s.systems == nil {
			t.Run(name, func(t *testing.T) { s.evaluate(t, parser.Auto) })
		}
		for _, system := range s.systems {
			t.Run(name+"/as-"+system, func(t *testing.T) { s.evaluate(t, systems[system].dialect) })
			t.Run(name+"/real-"+system, func(t *testing.T) { s.confirm(t, systems[system]) })
		}
	}
}

func (s suite) evaluate(t *testing.T, dialect parser.Dialect) {
	for _, c := range s.cases {
		marked := false
		values, err := eval.Run(t.Context(), expanded(t, s.prelude+c.code, dialect), eval.Options{Unspecified: func(string) { marked = true }})
		got := outcome(values, err)
		if marked && err == nil {
			got = "??" + strings.TrimPrefix(got, "=>")
		}
		if got != c.want {
			t.Errorf("%s\ngot  %s (%v)\nwant %s", c.code, got, err, c.want)
		}
	}
}

// reporter prints a case's values in a list, or #f if it raises, on a line that starts with a mark.
const reporter = `(define (report-case thunk)
  (let ((result (call-with-current-continuation
                 (lambda (k) (with-exception-handler (lambda (e) (k #f)) (lambda () (call-with-values thunk list)))))))
    (display "\n@@ ") (write result) (newline)))
`

// confirm requires that a real Scheme gives each specified value, and raises for each fault.
func (s suite) confirm(t *testing.T, scheme system) {
	script := s.prelude + scheme.setup + reporter
	var claims []schemeCase
	for _, c := range s.cases {
		if !strings.HasPrefix(c.want, "??") && c.want != "!! unsupported" {
			claims, script = append(claims, c), script+fmt.Sprintf("(report-case (lambda () %s))\n", c.code)
		}
	}
	path := filepath.Join(t.TempDir(), "cases.scm")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), testenv.Require(t, scheme.command[0]), append(scheme.command[1:], path)...)
	var complaints strings.Builder
	command.Dir, command.Stderr = filepath.Dir(path), &complaints
	output, _ := command.Output() // MIT Scheme fails at the end of its input
	reports := strings.Split(string(output), "\n@@ ")[1:]
	if len(reports) != len(claims) {
		t.Fatalf("%d of %d cases ran:\n%s%s", len(reports), len(claims), output, &complaints)
	}
	for i, c := range claims {
		node, _, err := parser.Read(reports[i], &parser.Options{})
		if err != nil {
			t.Fatalf("%s gives %s: %v", c.code, reports[i], err)
		}
		want := "#f"
		if values, ok := strings.CutPrefix(c.want, "=> "); ok {
			want = "(" + values + ")"
		}
		if got := datum.Text(node.Datum()); got != want {
			t.Errorf("%s\ngives %s\nwant  %s", c.code, got, want)
		}
	}
}
