package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var syntaxError = &Rule{
	Name:     string(finding.Syntax),
	Severity: diag.Error,
	Summary:  "Text that cannot be read",
	Doc: "The text breaks the lexical syntax of its dialect: a parenthesis or a string is not closed, or a literal " +
		"is malformed. For unbalanced parentheses the indentation decides which one is blamed. The rest of the " +
		"file is still checked.",
	Bad: `(define (area r)
  (* 3.14 r r)

(display (area 2))`,
	Good: `(define (area r)
  (* 3.14 r r))

(display (area 2))`,
}
