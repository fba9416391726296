package unparse

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// siblings is a host that finds included files beside their includers, and nothing else.
type siblings struct{}

func (siblings) Library(string) expand.Found               { return expand.Found{} }
func (siblings) DefinesSyntaxGlobally(*datum.Symbol) bool  { return false }
func (siblings) RefusedGlobally(*datum.Symbol) core.Counts { return 0 }
func (siblings) DefinesGlobally(*datum.Symbol) bool        { return false }

func (siblings) Include(from *source.File, name string, _ bool) (*source.File, *parser.Tree, error) {
	file, _, err := source.ReadFile(filepath.Join(filepath.Dir(from.Path), name))
	if err != nil {
		return nil, nil, err
	}
	return file, parser.Parse(file.Text, parser.Options{}), nil
}

// eachSample calls test with the path, dialect and expansion of each program in testdata/expanded-text.
func eachSample(t *testing.T, test func(t *testing.T, path string, dialect parser.Dialect, expansion string)) {
	paths := testenv.Cases(t, "expanded-text/*.scm")
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			file, _, err := source.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			dialect := parser.R7RS
			if strings.HasSuffix(path, ".guile.scm") {
				dialect = parser.Guile
			}
			tree := parser.Parse(file.Text, parser.Options{Dialect: dialect})
			program := expand.File(t.Context(), file, tree, expand.Options{Dialect: dialect, Index: true, Host: siblings{}})
			test(t, path, dialect, Program(program))
		})
	}
}

func TestGolden(t *testing.T) {
	eachSample(t, func(t *testing.T, path string, _ parser.Dialect, got string) {
		if *update {
			if err := os.WriteFile(path+".golden", []byte(got), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		want, err := os.ReadFile(path + ".golden")
		if diff := cmp.Diff(string(want), got); err != nil || diff != "" {
			t.Errorf("%v\n%s", err, diff)
		}
	})
}

func TestOutputMeansTheSame(t *testing.T) {
	guile := testenv.Require(t, "guile")
	eachSample(t, func(t *testing.T, path string, dialect parser.Dialect, expansion string) {
		run := func(path string) string {
			args := []string{"--no-auto-compile", "-L", ".", path}
			if dialect == parser.R7RS {
				args = append([]string{"--r7rs"}, args...)
			}
			out, err := exec.CommandContext(t.Context(), guile, args...).Output()
			if err != nil || len(out) == 0 {
				t.Fatalf("%s: %v, with output %q", path, err, out)
			}
			return string(out)
		}
		expanded := filepath.Join(t.TempDir(), "expanded.scm")
		if err := os.WriteFile(expanded, []byte(expansion), 0o600); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(run(path), run(expanded)); diff != "" {
			t.Error(diff)
		}
	})
}

func TestCode(t *testing.T) {
	for _, want := range []string{
		"(f 'a `(b ,c ,@d) . e)",
		"#0=(a . #0#)",
		"(let loop ((i 0))\n  (display i)\n  (loop (+ i 1)))",
		"(cond ((a) b)\n      (else c))",
		"(if (a-long-test? value)\n    (first-choice value)\n    other)",
		"(define (f first second)\n  (a-long-name first second))",
		"(list 100 200 300 400 500 600\n      700)",
	} {
		if got := Code(parser.Parse(want, parser.Options{}).Forms[0].Datum(), 30); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestCodeIsBounded(t *testing.T) {
	v := datum.List(datum.Intern("a"))
	for range 100 {
		v = datum.List(v, v)
	}
	if got := Code(v, 80); len(got) > 1<<20 || !strings.Contains(got, "...") {
		t.Errorf("got %d bytes", len(got))
	}
}
