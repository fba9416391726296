package rules

import (
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/diag"
)

// valueRules are the rules that ask what is known of values.
var valueRules = []*Rule{
	dottedListWithoutEnd, circularListWithoutEnd, startAfterEnd, indexOutOfRange, indexNotExactInteger,
	elementType, arity, argumentType, notAProcedure, divisionByZero, useBeforeInit, mutatedLiteral,
	srfi274NotImported, elementOutsideRange,
}

// reportFaults returns the run of a rule that reports the faults of one kind. Fixes may be nil.
func reportFaults(kind fault.Kind, fixes func(*fault.Fault) []diag.Fix) func(*pass) {
	return func(p *pass) {
		for _, f := range p.flow.Faults {
			if f.Kind != kind {
				continue
			}
			d := diag.Diagnostic{Span: f.Span, Message: f.Message, Help: f.Help, Related: f.Related}
			d.Severity = severityOf(f.Certainty)
			if fixes != nil && f.Call != nil {
				d.Fixes = fixes(f)
			}
			p.report(d)
		}
	}
}

// severityOf returns the severity of a fault, or Off to leave it at that of its rule.
func severityOf(certainty fault.Certainty) diag.Severity {
	if certainty == fault.Proved {
		return diag.Off
	}
	return diag.Warning
}

func oneEdit(title string, edit diag.Edit) []diag.Fix {
	return []diag.Fix{{Title: title, Edits: []diag.Edit{edit}}}
}
