package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var undefinedExport = &Rule{
	Name:     string(finding.UndefinedExport),
	Severity: diag.Error,
	Summary:  "An export of a name that is not defined",
	Doc: "A library exports a name that it neither defines nor imports. It is a warning where the environment is " +
		"open.",
	Bad: `(define-library (shapes)
  (export area)
  (import (scheme base))
  (begin (define (aera r) (* 3 r r))))`,
	Good: `(define-library (shapes)
  (export area)
  (import (scheme base))
  (begin (define (area r) (* 3 r r))))`,
}
