package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var argumentType = &Rule{
	Name:     string(finding.ArgumentType),
	Severity: diag.Error,
	Summary:  "An argument of a type that the procedure refuses",
	Doc: "On every path to the call, the argument is of a type that the built-in or record procedure does not " +
		"take. Where the value comes in through a parameter, the finding is at the call that passes it.",
	Bad:  `(define (shout n) (if (number? n) (string-upcase n) n))`,
	Good: `(define (shout s) (if (string? s) (string-upcase s) s))`,
	run:  reportFaults(finding.ArgumentType, nil),
}
