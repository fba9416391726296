package rules

import (
	"fmt"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
)

var dottedListWithoutEnd = &Rule{
	Name:     string(finding.DottedListWithoutEnd),
	Severity: diag.Error,
	Summary:  "A dotted list or a non-list where a proper list is needed",
	Doc: "A dotted list ends in something other than the empty list, and any other object counts as a dotted " +
		"list of no elements. The procedures of SRFI 274 take one only together with an `end`; the exception " +
		"is `list-copy`, which keeps the final cdr. Procedures such as `length`, `reverse` and `apply` never " +
		"take one.",
	Bad:  `(list->vector '(1 2 3 . 4))`,
	Good: `(list->vector '(1 2 3 . 4) 0 3)`,
	run:  reportFaults(finding.DottedListWithoutEnd, addEnd),
}

// lacksRange reports whether the remedy for an improper list is a range that this procedure need not take.
func lacksRange(p *pass, f *fault.Fault) bool {
	improper := f.Rule == finding.DottedListWithoutEnd || f.Rule == finding.CircularListWithoutEnd
	offersRange := improper && f.Range != nil && f.Range.Length > 0
	return offersRange && f.Entry.Range == library.Original && !p.settings.Builtin274 && needsSRFI274(f.Unit)
}

// addEnd offers the range that takes each element of an improper list once.
func addEnd(f *fault.Fault) []diag.Fix {
	r := f.Range
	if r == nil || r.Length <= 0 {
		return nil
	}
	title, text := fmt.Sprintf("Pass the range 0 %d", r.Length), fmt.Sprintf(" 0 %d", r.Length)
	if r.Start >= 0 {
		start, known := r.StartValue.(int64)
		if !known || start > int64(r.Length) {
			return nil
		}
		title, text = fmt.Sprintf("Pass the end %d", r.Length), fmt.Sprintf(" %d", r.Length)
	}
	at := f.Call.Args[len(f.Call.Args)-1].Where().Span
	at.Start = at.End
	return oneEdit(title, diag.Edit{Span: at, NewText: text})
}
