package rules

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/diag"
	"schemelint/internal/number"
	"schemelint/parser/datum"
)

var indexNotExactInteger = &Rule{
	Name:     string(finding.IndexNotExactInteger),
	Severity: diag.Error,
	Summary:  "An index that is not an exact integer",
	Doc: "Indices are exact integers. `1.0` is inexact, and so is whatever is computed from an inexact number," +
		" even by `floor` or `round`; `exact` converts it.",
	Bad:  `(list->vector '(a b c) 1.0)`,
	Good: `(list->vector '(a b c) 1)`,
	run:  reportFaults(finding.IndexNotExactInteger, makeExact),
}

// makeExact offers 1 in place of a written 1.0.
func makeExact(f *fault.Fault) []diag.Fix {
	written, ok := f.Call.Args[f.Argument].(*core.Const)
	if !ok || !number.IsInteger(written.Value) {
		return nil
	}
	exact, err := number.Exact(written.Value)
	if err != nil {
		return nil
	}
	text := datum.Text(exact)
	return oneEdit("Change the index to "+text, diag.Edit{Span: written.Span, NewText: text})
}
