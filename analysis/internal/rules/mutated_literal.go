package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var mutatedLiteral = &Rule{
	Name:     string(finding.MutatedLiteral),
	Severity: diag.Error,
	Summary:  "A change to a literal constant",
	Doc: "Quoted lists, and string, vector and bytevector literals, are constants. Some implementations refuse" +
		" to change one; others change the program itself, so that the literal has another value the next " +
		"time.",
	Bad: `(define name "scheme")
(string-set! name 0 #\S)`,
	Good: `(define name (string-copy "scheme"))
(string-set! name 0 #\S)`,
	run: reportFaults(finding.MutatedLiteral, nil),
}
