package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var duplicateBinding = &Rule{
	Name:     string(finding.DuplicateBinding),
	Severity: diag.Error,
	Summary:  "A name bound twice in one scope",
	Doc: "Two parameters, `let` variables, pattern variables, record fields or internal definitions have the same " +
		"name. Where the dialect lets the second definition replace the first, as at most top levels, it is a " +
		"warning.",
	Bad:  `(define (distance x x) (abs (- x x)))`,
	Good: `(define (distance x y) (abs (- x y)))`,
}
