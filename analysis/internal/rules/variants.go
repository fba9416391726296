package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
)

// checkVariant adds the faults in the cond-expand clauses that a variant takes and the program does not.
// None is an error: the file may be for another release of that system, or be part of a larger one there.
func checkVariant(p *pass, v *core.Variant) {
	said := map[source.Span]bool{}
	for _, d := range p.found {
		said[d.Span] = said[d.Span] || d.InAnySystem
	}
	for _, d := range Check(p.ctx, v.Program, Settings{Builtin274: p.settings.Builtin274, IsGlobal: p.settings.IsGlobal}) {
		i := slices.IndexFunc(v.Clauses, func(clause source.Span) bool { return clause.Contains(d.Span) })
		if i < 0 || said[d.Span] || (d.MayBeHosted && isInScript(v.Program, d.Span)) || !isFault(d) || v.Program.IsForeign(d.Span) {
			continue
		}
		if d.InAnySystem = true; d.Certainty == finding.Proved {
			d.Certainty = finding.UnlessDefinedElsewhere
		}
		if v.Dialect != p.program.Dialect {
			d.Message += " (in " + dialect.Of(v.Dialect).Title + ")"
		}
		// An import would be added for all systems.
		d.Fixes = slices.DeleteFunc(d.Fixes, func(fix diag.Fix) bool { return fix.Safe || !v.Clauses[i].Contains(fix.Edits[0].Span) })
		p.found = append(p.found, d)
	}
}

// isFault leaves out what is a matter of style or tolerated, and the types that a standard procedure takes:
// such a clause is often there because the system's version accepts more.
func isFault(d finding.Finding) bool {
	isStandard := d.Procedure != nil && importset.IsReport(d.Procedure.Library) && d.Procedure.Range == library.Unrelated
	if d.Certainty == finding.Advisory || d.Certainty == finding.Tolerated || (isStandard && d.Rule == finding.ArgumentType) {
		return false
	}
	return slices.ContainsFunc(All(), func(r *Rule) bool { return r.Name == string(d.Rule) && r.Severity == diag.Error })
}

// isInScript reports whether a span is outside every library, where the system may supply any name.
func isInScript(program *core.Program, span source.Span) bool {
	return !slices.ContainsFunc(program.Units, func(unit *core.Unit) bool { return !unit.Script && unit.Span.Contains(span) })
}
