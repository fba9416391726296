package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/diag"
)

// valueRules are the rules that ask what is known of values.
var valueRules = []*Rule{
	dottedListWithoutEnd, circularListWithoutEnd, startAfterEnd, indexOutOfRange, indexNotExactInteger,
	elementType, arity, argumentType, keywordArgument, notAProcedure, divisionByZero, useBeforeInit,
	mutatedLiteral, srfi274NotImported, elementOutsideRange,
}

// reportFaults returns the run of a rule that reports the faults of one kind. Fixes may be nil.
func reportFaults(rule finding.Rule, fixes func(*fault.Fault) []diag.Fix) func(*pass) {
	return func(p *pass) {
		early := map[*core.Binding]bool{}
		for _, f := range p.flow.Faults {
			if f.Rule != rule {
				continue
			}
			// One definition that stands too late is one finding, however often it is missed.
			if ref, ok := f.Expr.(*core.Ref); ok && rule == finding.UseBeforeInit {
				if early[ref.Binding] {
					continue
				}
				early[ref.Binding] = true
			}
			d := finding.Finding{Span: f.Span, Message: f.Message, Help: f.Help, Related: f.Related}
			d.Certainty, d.Procedure = f.Certainty, f.Entry
			if f.Call != nil {
				d.Arguments = new(len(f.Call.Args))
			}
			if lacksRange(p, f) {
				d.Help = "pass a proper list, or take " + f.Entry.Name + " from SRFI 274 and " + f.Help
			} else if fixes != nil && f.Call != nil {
				d.Fixes = fixes(f)
			}
			p.report(d)
		}
	}
}

func oneEdit(title string, edit diag.Edit) []diag.Fix {
	return []diag.Fix{{Title: title, Edits: []diag.Edit{edit}}}
}

// RestsOnValues reports whether a finding is one that other code could refute by changing a value.
func RestsOnValues(f finding.Finding) bool {
	return slices.ContainsFunc(valueRules, func(r *Rule) bool { return r.Name == string(f.Rule) })
}
