package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/diag"
)

var startAfterEnd = &Rule{
	Name:     string(finding.StartAfterEnd),
	Severity: diag.Error,
	Summary:  "A range whose start is greater than its end",
	Doc: "A range runs from `start` up to, and not including, `end`. Both are indices: `end` is not a count. " +
		"The rule covers SRFI 274 and every standard procedure with a range, such as `substring` and `vector-" +
		"copy`.",
	Bad:  `(substring "scheme" 4 2)`,
	Good: `(substring "scheme" 2 4)`,
	run:  reportFaults(finding.StartAfterEnd, swapRange),
}

func swapRange(f *fault.Fault) []diag.Fix {
	if f.Range == nil {
		return nil
	}
	start, end := f.Call.Args[f.Range.Start].Where().Span, f.Call.Args[f.Range.End].Where().Span
	return []diag.Fix{{
		Title: "Swap the start and the end",
		Edits: []diag.Edit{{Span: start, NewText: end.Text()}, {Span: end, NewText: start.Text()}},
	}}
}
