package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var divisionByZero = &Rule{
	Name:     string(finding.DivisionByZero),
	Severity: diag.Error,
	Summary:  "A division by an exact zero",
	Doc: "The divisor of `/`, `quotient`, `remainder`, `modulo` or one of their kin is an exact zero. With " +
		"`/`, an inexact zero is allowed, and gives an infinity or a NaN.",
	Bad: `(define (mean xs) (/ (apply + xs) (length xs)))
(mean '())`,
	Good: `(define (mean xs) (if (null? xs) 0 (/ (apply + xs) (length xs))))
(mean '())`,
	run: reportFaults(finding.DivisionByZero, nil),
}
