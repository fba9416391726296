package expand_test

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"schemelint/analysis"
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Names that a guess from spelling might take for something. Each has a place for a number.
var (
	neutralNames    = []string{"zq%d"}
	suggestiveNames = []string{
		"define-x%d", "def%d", "x%d-def", "define-record-x%d", "include-y%d", "valid-form%d", "id-%d", "append%d",
		"x%d->symbol", "datum->syntax%d", "export%d", "x%d-public", "check-error%d", "test-fail%d", "x%d-set!", "call-with-x%d",
	}
)

// renamable returns the names that a text uses only for its own locals and macros. To replace every
// occurrence of such a name with a new one keeps the meaning.
//
// That leaves out a name that is also used for a global, a built-in, a library or a keyword argument, and a
// local that only opaque code binds. Unused names that start with _ are spared by a documented rule.
func renamable(t *testing.T, text string, dialect parser.Dialect) map[*datum.Symbol]bool {
	t.Helper()
	program := expandText(t, text, expand.Options{Dialect: dialect, Index: true})
	isOwn := func(b *core.Binding) bool {
		return b.Kind == core.Local || b.Kind == core.Parameter || b.Kind == core.Macro
	}
	names := map[*datum.Symbol]bool{}
	for _, b := range program.Bindings {
		name := b.Name.Name()
		isKey := strings.Contains(text, ":"+name) || strings.Contains(text, name+":")
		_, isRecordName := b.Init.(*core.Record)
		if isOwn(b) && !isKey && !isRecordName && !strings.HasPrefix(name, "_") {
			names[b.Name] = true
		}
	}
	for _, r := range program.References {
		if !isOwn(r.Binding) {
			delete(names, datum.Intern(r.Span.Text()))
			delete(names, r.Binding.Name)
		}
	}
	for _, unit := range program.Units {
		// The names of a record's procedures may be built from those of its fields.
		core.Walk(unit.Body, func(e core.Expr) bool {
			if record, ok := e.(*core.Record); ok {
				for _, field := range record.Fields {
					delete(names, field.Name)
				}
			}
			return true
		})
		for _, imported := range unit.Imports {
			for part := range strings.FieldsSeq(strings.Trim(imported.Library, "()")) {
				delete(names, datum.Intern(part))
			}
		}
	}
	// These are matched by spelling wherever they stand, bound or not.
	for name := range names {
		if expand.HasForm(name.Name()) {
			delete(names, name)
		}
	}
	return names
}

// rename gives each of the names a new one. It returns the text, and where each offset has moved to.
func rename(text string, forms []parser.Node, names map[*datum.Symbol]bool, fresh func() string) (string, func(int32) int32) {
	type shift struct{ from, by int32 }
	var out strings.Builder
	var shifts []shift
	var copied int32
	chosen := map[*datum.Symbol]string{}
	var walk func([]parser.Node)
	walk = func(nodes []parser.Node) {
		for _, n := range nodes {
			if symbol, ok := n.Value.(*datum.Symbol); ok && names[symbol] && n.Start >= copied {
				if chosen[symbol] == "" {
					chosen[symbol] = fresh()
				}
				out.WriteString(text[copied:n.Start] + chosen[symbol])
				copied, shifts = n.End, append(shifts, shift{n.End, int32(out.Len()) - n.End})
			}
			walk(n.Children)
		}
	}
	walk(forms)
	return out.String() + text[copied:], func(offset int32) int32 {
		for _, s := range slices.Backward(shifts) {
			if s.from <= offset {
				return offset + s.by
			}
		}
		return offset
	}
}

// checkRenaming holds the findings in a text to be the same under two renamings. It returns how
// many names were renamed.
func checkRenaming(t *testing.T, where, text string, dialect parser.Dialect) int {
	t.Helper()
	names := renamable(t, text, dialect)
	if len(names) == 0 {
		return 0
	}
	path := filepath.Join(t.TempDir(), "case.scm")
	workspace, err := analysis.New(analysis.Options{Dialect: dialect.String()})
	if err != nil {
		t.Fatal(err)
	}
	check := func(text string) []analysis.Diagnostic {
		workspace.SetOverlay(path, text)
		findings, err := workspace.Snapshot().Diagnostics(t.Context(), path)
		if err != nil {
			t.Fatal(err)
		}
		return findings
	}
	before, forms := check(text), parser.Parse(text, parser.Options{Dialect: dialect}).Forms
	seed := fnv.New64()
	_, _ = seed.Write([]byte(where)) // a hash never fails
	random := rand.New(rand.NewPCG(seed.Sum64(), 0))
	for _, pool := range [][]string{neutralNames, suggestiveNames} {
		count := 1000
		renamed, moved := rename(text, forms, names, func() string {
			count++
			return fmt.Sprintf(pool[random.IntN(len(pool))], count)
		})
		describe := func(findings []analysis.Diagnostic, move func(int32) int32) (lines []string) {
			for _, d := range findings {
				if d.Rule == "redefined-import" {
					continue // which a new name mends
				}
				start, end := move(d.Span.Start), move(d.Span.End)
				lines = append(lines, fmt.Sprintf("line %d, %d-%d: %v %s", 1+strings.Count(renamed[:start], "\n"), start, end, d.Severity, d.Rule))
			}
			return lines
		}
		if diff := cmp.Diff(describe(before, moved), describe(check(renamed), func(offset int32) int32 { return offset })); diff != "" {
			t.Errorf("%s, with names such as %q (-before +after):\n%s", where, pool[0], diff)
		}
	}
	return len(names)
}

// Each text is checked alone, so a macro that another file uses is not followed there.
func TestRenamingChangesNoFinding(t *testing.T) {
	const atLeast = 100 // names, lest a slip in renamable leave nothing to test
	inFiles := func(t *testing.T, paths []string, dialect func(path string) parser.Dialect) {
		t.Helper()
		renamed := 0
		for _, path := range paths {
			renamed += checkRenaming(t, filepath.Base(path), readFile(t, path), dialect(strings.TrimSuffix(path, ".scm")))
		}
		if renamed < atLeast {
			t.Errorf("only %d names were renamed", renamed)
		}
	}
	t.Run("expansion", func(t *testing.T) {
		eachCase(t, func(name, text string) { checkRenaming(t, name, text, dialectOf(name)) })
	})
	t.Run("testdata", func(t *testing.T) {
		inFiles(t, testenv.Cases(t, "*/*.scm"), func(path string) parser.Dialect { return dialectOf("." + filepath.Base(path)) })
	})
	for pattern, dialect := range map[string]parser.Dialect{"/usr/share/guile/3.0/*/*.scm": parser.Guile, "/usr/share/slib/*.scm": parser.R5RS} {
		t.Run(dialect.String(), func(t *testing.T) {
			paths, _ := filepath.Glob(pattern) // the pattern is well-formed
			if len(paths) == 0 {
				testenv.Missing(t, pattern)
			}
			const sample = 40
			rand.New(rand.NewPCG(1, 2)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
			inFiles(t, paths[:min(len(paths), sample)], func(string) parser.Dialect { return dialect })
		})
	}
}
