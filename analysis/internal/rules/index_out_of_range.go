package rules

import (
	"strconv"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/diag"
	"schemelint/internal/number"
)

var indexOutOfRange = &Rule{
	Name:     string(finding.IndexOutOfRange),
	Severity: diag.Error,
	Summary:  "An index that is negative or past the length",
	Doc: "An index must be at least 0 and less than the length; a `start` or `end` may also equal the length. " +
		"The length of a dotted list is its number of pairs, and a circular list is never too short.",
	Bad: `(define v (make-vector 3 0))
(vector-ref v (vector-length v))`,
	Good: `(define v (make-vector 3 0))
(vector-ref v (- (vector-length v) 1))`,
	run: reportFaults(finding.IndexOutOfRange, clampIndex),
}

// clampIndex offers the nearest valid index in place of a written number.
func clampIndex(f *fault.Fault) []diag.Fix {
	if f.Range == nil {
		return nil
	}
	written, ok := f.Call.Args[f.Argument].(*core.Const)
	if !ok || !number.IsExactInteger(written.Value) {
		return nil
	}
	nearest := 0
	if number.Sign(written.Value) >= 0 {
		if nearest = f.Range.Length; f.Range.OfElement {
			nearest--
		}
	}
	if start, known := f.Range.StartValue.(int64); nearest < 0 || known && f.Argument == f.Range.End && start > int64(nearest) {
		return nil
	}
	text := strconv.Itoa(nearest)
	return oneEdit("Change the index to "+text, diag.Edit{Span: written.Span, NewText: text})
}
