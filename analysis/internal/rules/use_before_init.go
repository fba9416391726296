package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var useBeforeInit = &Rule{
	Name:     string(finding.UseBeforeInit),
	Severity: diag.Error,
	Summary:  "A variable that is read before its definition has run",
	Doc: "Definitions and `letrec` bindings run from top to bottom. A procedure may name a later variable, but" +
		" must not be called before that variable has its value. At the top level of a script another file " +
		"may have defined the name, so there the finding is a warning.",
	Bad: `(define (f)
  (define half (/ whole 2))
  (define whole 10)
  half)`,
	Good: `(define (f)
  (define whole 10)
  (define half (/ whole 2))
  half)`,
	run: reportFaults(finding.UseBeforeInit, nil),
}
