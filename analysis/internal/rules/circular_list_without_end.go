package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var circularListWithoutEnd = &Rule{
	Name:     string(finding.CircularListWithoutEnd),
	Severity: diag.Error,
	Summary:  "A circular list where a finite list is needed",
	Doc: "A circular list has no last pair. The procedures of SRFI 274 take one only together with an `end`, " +
		"which may go round the cycle any number of times. That holds for `list-copy`, `list->stream` and " +
		"SRFI 274's `list->generator` too. Procedures such as `length` and `reverse` fail on one, or never " +
		"return.",
	Bad: `(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(list->vector ring)`,
	Good: `(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(list->vector ring 0 5)`,
	run: reportFaults(finding.CircularListWithoutEnd, addEnd),
}
