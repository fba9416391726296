package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var arity = &Rule{
	Name:     string(finding.Arity),
	Severity: diag.Error,
	Summary:  "A call with a wrong number of arguments",
	Doc: "The procedure cannot take this many arguments. The rule knows built-in, imported and local " +
		"procedures, `case-lambda`, optional parameters and record procedures, also where `apply` or `map` " +
		"makes the call. It covers multiple values that do not match their variables too. A procedure of the " +
		"wrong arity that is mapped over a list which may be empty draws only a warning.",
	Bad: `(define (area width height) (* width height))
(area 3)`,
	Good: `(define (area width height) (* width height))
(area 3 4)`,
	run: reportFaults(finding.Arity, nil),
}
