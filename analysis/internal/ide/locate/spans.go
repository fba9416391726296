package locate

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
	"schemelint/parser"
)

// UnitAround returns the library or script of a program that a span belongs to, or nil.
func UnitAround(program *core.Program, span source.Span) *core.Unit {
	// An included file belongs where its name stands, which may be in another included file.
	for range program.Includes {
		for _, include := range program.Includes {
			if span.File != program.File && include.File == span.File {
				span = include.Span
			}
		}
		if span.File == program.File {
			break
		}
	}
	var found *core.Unit
	for _, unit := range program.Units {
		if unit.Span.Contains(span) && (found == nil || found.Span.Contains(unit.Span) && found.Span != unit.Span) {
			found = unit
		}
	}
	if found == nil && len(program.Units) > 0 {
		return program.Units[len(program.Units)-1]
	}
	return found
}

// TopForm returns the node around a span that stands at its unit's top level, or nil. It looks inside
// the forms that only group others, such as define-library and begin.
func TopForm(program *core.Program, tree *parser.Tree, span source.Span) *parser.Node {
	var forms []source.Span
	note := func(form source.Span) {
		if form.Contains(span) {
			forms = append(forms, form)
		}
	}
	for _, unit := range program.Units {
		for _, e := range unit.Body.Forms {
			note(e.Where().Span)
		}
	}
	for _, use := range program.MacroUses {
		note(use.Span)
	}
	for _, b := range program.Bindings {
		note(b.Form)
	}
	for _, n := range NodesOver(tree, span.Start) {
		if slices.Contains(forms, source.Span{File: span.File, Start: n.Start, End: n.End}) {
			return n
		}
	}
	return nil
}
