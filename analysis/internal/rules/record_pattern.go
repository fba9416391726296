package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var recordPattern = &Rule{
	Name:     string(finding.RecordPattern),
	Severity: diag.Warning,
	Summary:  "A pattern of match that cannot fit its record type",
	Doc: "`($ type pattern ...)` has more patterns than the type has fields, or `(@ type (field pattern) ...)` " +
		"names a field that it lacks. The clause is never chosen, and trying it may raise an error.",
	Bad: `(use-modules (ice-9 match) (srfi srfi-9))
(define-record-type point (make-point x y) point? (x point-x) (y point-y))
(match (make-point 1 2) (($ point _ x y) (+ x y)))`,
	Good: `(use-modules (ice-9 match) (srfi srfi-9))
(define-record-type point (make-point x y) point? (x point-x) (y point-y))
(match (make-point 1 2) (($ point x y) (+ x y)))`,
}
