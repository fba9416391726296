package eval

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"schemelint/internal/core"
	"schemelint/internal/library"
	"schemelint/internal/prim"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func supportedLibraries() []string {
	names := []string{"(srfi 1)", "(srfi 4)", "(srfi 41)", "(srfi 64)", "(srfi 134)", "(srfi 158)", "(srfi 160 base)", "(srfi 178)", "(srfi 274)"}
	for name := range strings.FieldsSeq(`base case-lambda char complex cxr eval file inexact lazy load
		process-context r5rs read repl time write`) {
		names = append(names, "(scheme "+name+")")
	}
	for kind := datum.U8; kind <= datum.C128; kind++ {
		names = append(names, "(srfi 160 "+kind.String()+")")
	}
	return names
}

// isLeftOut reports whether an entry is one that docs/evaluation.md says the evaluator lacks.
func isLeftOut(libraryName string, e *library.Entry) bool {
	return libraryName == "(srfi 64)" && e.Standard == "" || strings.HasSuffix(e.Name, "vector-comparator")
}

func TestProceduresMatchTheTable(t *testing.T) {
	m := newMachine(t.Context(), Options{})
	checked := 0
	for _, name := range supportedLibraries() {
		for _, entry := range library.Find(name, parser.R7RS).All() {
			if entry.Kind == library.Syntax || isLeftOut(name, entry) {
				continue
			}
			builtin, err := m.execute(m.newCompiler().thunk(&core.Ref{Binding: &core.Binding{Kind: core.Builtin, Entry: entry}}))
			if checked++; err != nil {
				t.Errorf("%s of %s: %v", entry.Name, name, err)
			} else if entry.Kind == library.Procedure {
				checkArities(t, entry, aritiesOf(builtin))
			}
		}
	}
	t.Logf("%d exports checked", checked)
}

func checkArities(t *testing.T, entry *library.Entry, arities []arity) {
	t.Helper()
	for count := range 12 {
		// These two serve dialects that let the last argument be left out, and calls are checked against the entry.
		isShorthand := entry.Standard == "substring" && count == 2 || entry.Standard == "eval" && count == 1
		if accepts(arities, count) != (entry.Accepts(count) || isShorthand) {
			t.Errorf("%s takes %v arguments, and the table says %v", entry.Name, arities, entry.Arities)
			return
		}
	}
}

func TestEmbeddedDefinitionsAreSound(t *testing.T) {
	files, _ := fs.Glob(embeddedFiles, "scheme/*.scm")
	header := regexp.MustCompile(`(?m)^\(define \(?([^\s)]+)`)
	seen := map[string]bool{}
	for _, file := range files {
		text, _ := embeddedFiles.ReadFile(file)
		for _, match := range header.FindAllStringSubmatch(string(text), -1) {
			name := strings.Replace(match[1], "@", "s16", 1)
			if seen[name] || prim.Lookup(name) != nil || natives()[name] != nil {
				t.Errorf("%s: %s is defined twice", file, name)
			}
			seen[name] = true
			checkFreeNames(t, findDefinition(name))
		}
	}
}

func checkFreeNames(t *testing.T, d *definition) {
	t.Helper()
	c := newMachine(t.Context(), Options{}).newCompiler()
	c.embedded = d
	core.Walk(d.expr, func(e core.Expr) bool {
		if opaque, ok := e.(*core.Opaque); ok {
			t.Errorf("%s: %s", d.name, opaque.Reason)
		}
		if ref, ok := e.(*core.Ref); ok && c.standardName(ref.Binding) != "" {
			name := c.standardName(ref.Binding)
			if prim.Lookup(name) == nil && natives()[name] == nil && c.m.console.parameter(name) == nil && findDefinition(name) == nil {
				t.Errorf("%s uses %s, which is not defined", d.name, name)
			}
		}
		return true
	})
}
