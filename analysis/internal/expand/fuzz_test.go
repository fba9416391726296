package expand_test

import (
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

// FuzzExpand checks that any text expands and is checked without a panic, into forms that are
// complete and whose places lie in the file.
func FuzzExpand(f *testing.F) {
	eachCase(f, func(name, text string) { f.Add(text, uint8(dialectOf(name))) })
	for _, name := range []string{"procedural", "libraries"} {
		path := testenv.Case(f, "expansion/systems/"+name+".scm")
		for program := range strings.SplitAfterSeq(readFile(f, path), " ; => ") {
			_, program, _ = strings.Cut(program, "\n")
			for _, d := range []parser.Dialect{parser.MIT, parser.Guile, parser.Chez} {
				f.Add(program, uint8(slices.Index(parser.Dialects(), d)))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string, dialect uint8) {
		dialects := parser.Dialects()
		program := expandText(t, text, expand.Options{Dialect: dialects[int(dialect)%len(dialects)], Index: true})
		inFile := func(what any, span source.Span) {
			if span.File != program.File || span.Start < 0 || span.Start > span.End || int(span.End) > len(text) {
				t.Fatalf("%T has the span %d-%d in a text of %d bytes", what, span.Start, span.End, len(text))
			}
		}
		for _, unit := range program.Units {
			core.Walk(unit.Body, func(e core.Expr) bool {
				inFile(e, e.Where().Span)
				if link, ok := e.(*core.If); ok && (link.Test == nil || link.Then == nil) {
					t.Fatal("an If lacks a part")
				}
				return true
			})
		}
		for _, r := range program.References {
			inFile(r, r.Span)
		}
		for _, d := range policy.Rate(rules.Check(t.Context(), program, rules.Settings{})) {
			inFile(d, d.Span)
		}
	})
}
