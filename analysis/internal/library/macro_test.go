package library_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

// usedForms returns every Form of every built-in library.
func usedForms() map[string]bool {
	forms := make(map[string]bool)
	for _, d := range parser.Dialects() {
		libraries := []*library.Library{library.Default(d)}
		for _, name := range library.Names(d) {
			libraries = append(libraries, library.Find(name, d))
		}
		for _, l := range libraries {
			for _, e := range l.All() {
				forms[e.Form] = true
			}
		}
	}
	delete(forms, "")
	return forms
}

func TestFormsAndMacrosMatch(t *testing.T) {
	forms := usedForms()
	for form := range forms {
		if !expand.HasForm(form) {
			t.Errorf("the form %s is neither native nor a macro", form)
		}
	}
	text := readAll(t, "macros/*.scm")
	for _, match := range regexp.MustCompile(`(?m)^\(define-syntax (\S+)`).FindAllStringSubmatch(text, -1) {
		name := match[1]
		if tree := parser.Parse(library.Macro(name), parser.Options{}); len(tree.Errors) > 0 || len(tree.Forms) != 1 {
			t.Errorf("%s is not one form: %v", name, tree.Errors)
		}
		// The expander uses those that stand for a transformer inside an expression.
		if !forms[name] && !forms[strings.TrimSuffix(name, "-procedure")] && !strings.Contains(text, "("+name+" ") {
			t.Errorf("nothing uses the macro %s", name)
		}
	}
}

func readAll(t *testing.T, pattern string) string {
	t.Helper()
	paths, _ := filepath.Glob(pattern) // the pattern is well-formed
	var text strings.Builder
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text.Write(data)
	}
	return text.String()
}

// Each file in testdata/builtin-macros is named after a dialect, and uses its macros. Every name there is bound
// but those that start with "free", and the expander can tell so only by expanding the use.
func TestMacrosExpand(t *testing.T) {
	expanded := make(map[string]bool)
	for _, d := range parser.Dialects() {
		text := readAll(t, testenv.Case(t, "builtin-macros/"+d.String()+".scm"))
		tree := parser.Parse(text, parser.Options{Dialect: d})
		program := expand.File(t.Context(), &source.File{Text: text}, tree, expand.Options{Dialect: d, Index: true})
		if len(tree.Errors)+len(program.Problems) > 0 {
			t.Errorf("%v: %v %v", d, tree.Errors, program.Problems)
		}
		var unbound []string
		for _, u := range program.Unbound {
			unbound = append(unbound, u.Name.Name())
		}
		slices.Sort(unbound)
		want := regexp.MustCompile(`free\d+`).FindAllString(text, -1)
		slices.Sort(want)
		if unbound = slices.Compact(unbound); !slices.Equal(unbound, want) {
			t.Errorf("%v: unbound are %q, want %q", d, unbound, want)
		}
		for _, r := range program.References {
			if r.Binding.Entry != nil {
				expanded[r.Binding.Entry.Form] = true
			}
		}
	}
	for form := range usedForms() {
		if library.Macro(form) != "" && !expanded[form] {
			t.Errorf("no file in testdata uses the macro %s", form)
		}
	}
}
