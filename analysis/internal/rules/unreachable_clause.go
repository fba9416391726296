package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var unreachableClause = &Rule{
	Name:     string(finding.UnreachableClause),
	Severity: diag.Warning,
	Summary:  "A clause that can never be chosen",
	Doc: "An earlier clause of the same `cond`, `case-lambda`, `syntax-rules` or `match` takes every case that this " +
		"one would. It is a hint for a last clause that is kept for safety: an `else` after a test that is always true, " +
		"or a `match` clause that takes anything and only raises an error.",
	Bad: `(define (size x)
  (cond (#t 1)
        ((pair? x) 2)))`,
	Good: `(define (size x)
  (cond ((pair? x) 2)
        (#t 1)))`,
}
