package policy

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// meantRedefinitions returns where a script defines a name again on purpose. Notes improve one
// procedure after another, and try each version before the next; a program replaces a default from
// the file that it includes. A lone second definition that only hides the first is a slip.
func (f *File) meantRedefinitions() map[source.Span]bool {
	meant := map[source.Span]bool{}
	for _, checked := range f.Programs {
		if !slices.ContainsFunc(checked.Findings, isRedefinition) {
			continue
		}
		for _, unit := range checked.Program.Units {
			var again []finding.Finding
			for _, found := range checked.Findings {
				if isRedefinition(found) && definesAt(unit, found.Span) {
					again = append(again, found)
				}
			}
			for _, found := range again {
				first := found.Related[0].Span
				inNotes := unit.Script && (len(again) > 1 || runsBetween(unit, first, found.Span))
				meant[found.Span] = inNotes || (first.File != found.Span.File && found.Span.File == checked.Program.File)
			}
		}
	}
	return meant
}

func isRedefinition(f finding.Finding) bool {
	return f.Rule == finding.DuplicateBinding && f.Certainty == finding.Tolerated && len(f.Related) > 0
}

// definesAt reports whether a unit defines, at its top level, the name that stands at a span.
func definesAt(unit *core.Unit, name source.Span) bool {
	b := unit.Names.Lookup(datum.Intern(name.Text()))
	return b != nil && b.TopLevel() && b.Unit == unit
}

func runsBetween(unit *core.Unit, from, to source.Span) bool {
	between := source.Span{File: to.File, Start: from.End, End: to.Start}
	return slices.ContainsFunc(unit.Body.Forms, func(e core.Expr) bool {
		_, isCall := e.(*core.Call)
		return isCall && between.Contains(e.Where().Span)
	})
}
