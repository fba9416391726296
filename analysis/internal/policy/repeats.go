package policy

import (
	"slices"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/parser"
)

// A cause is what several findings of a file have in common, so that one change or one habit accounts for all.
type cause struct {
	rule finding.Rule
	// name is that of the library to import, or of the variable that a file uses for values which it ignores.
	name string
}

// manyExports is more undefined exports than separate slips would make.
const manyExports = 6

func isUndefinedExport(f *finding.Finding) bool { return f.Rule == finding.UndefinedExport }

func (r *rater) noteCause(found *finding.Finding) {
	habits := []finding.Rule{finding.FormatNotImported, finding.StringEscape, finding.EqOnLiteral, finding.DuplicateCaseDatum, finding.UnquoteInQuote}
	switch home := r.homeOf(found); {
	case home != "", slices.Contains(habits, found.Rule):
		r.causes[found.Span] = cause{found.Rule, home}
	case found.Rule == finding.UnusedBinding:
		r.causes[found.Span] = cause{found.Rule, found.Span.Text()}
	case found.Rule == finding.UndefinedExport && len(found.Fixes) == 0 && r.hasAtLeast(manyExports, isUndefinedExport):
		r.causes[found.Span] = cause{rule: found.Rule}
	}
}

// homeOf returns the built-in library whose import would best supply a name that may be unbound, or "".
func (f *File) homeOf(found *finding.Finding) string {
	if found.Rule != finding.UnboundIdentifier || found.Certainty == finding.Proved || found.MayBeHosted {
		return ""
	}
	if homes := library.Exporters(found.Name, parser.Dialect(f.Target.Dialect.ID())); len(homes) > 0 {
		return homes[0]
	}
	return ""
}

// oncePerCause makes hints of all but the first of the sorted warnings that have one cause.
func (r *rater) oncePerCause(all []diag.Diagnostic) []diag.Diagnostic {
	said := map[cause]bool{}
	for i := range all {
		d := &all[i]
		if c := r.causes[d.Span]; string(c.rule) == d.Rule && d.Severity == diag.Warning {
			if said[c] {
				d.Severity = r.Config.Severity(d.Rule, diag.Hint)
			}
			said[c] = true
		}
	}
	return all
}
