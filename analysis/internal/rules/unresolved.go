package rules

import (
	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
)

// Unresolved lists the occurrences of names that have no known binding, in code and in unexpanded text. It is
// for measuring how often one of them is wrongly taken for a slip.
func Unresolved(program *core.Program) (spans []source.Span) {
	uses, _ := gatherUnresolved(&pass{program: program, written: findWrittenForms(program)})
	for _, use := range uses {
		spans = append(spans, use.span)
	}
	return spans
}
