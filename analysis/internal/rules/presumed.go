package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// checkPresumed adds the faults of the suspect calls in text that is only presumed to be code.
func checkPresumed(p *pass) {
	if len(p.program.Presumed) == 0 {
		return
	}
	said := map[source.Span]bool{}
	for _, d := range p.found {
		said[d.Span] = true
	}
	for _, presumed := range p.program.Presumed {
		unit := *presumed.Unit
		alone := &core.Program{File: p.program.File, Dialect: p.program.Dialect, LastSerial: p.program.LastSerial, Units: []*core.Unit{&unit}}
		unit.Body, unit.Transformers, unit.Imports = &core.Block{}, []*core.Lambda{presumed.Code}, nil
		for _, d := range Check(p.ctx, alone, Settings{Builtin274: p.settings.Builtin274}) {
			isSuspect := slices.ContainsFunc(presumed.Calls, func(call source.Span) bool { return call.Contains(d.Span) })
			if !isSuspect || said[d.Span] || d.Certainty != finding.Proved || !isOfKnownProcedure(d, presumed.Unit) || !isFault(d) {
				continue
			}
			said[d.Span] = true
			d.Certainty, d.InAnySystem, d.Fixes = finding.IfRunAsWritten, presumed.IsForeign, nil
			d.Message += " (if this is run as it is written)"
			p.found = append(p.found, d)
		}
	}
}

// isOfKnownProcedure allows for a definition further down, which was not yet known when a macro dropped the text.
func isOfKnownProcedure(d finding.Finding, unit *core.Unit) bool {
	if d.Procedure == nil {
		return d.Rule == finding.Arity
	}
	b := unit.Names.Lookup(datum.Intern(d.Procedure.Name))
	return b == nil || b.Entry != nil
}
