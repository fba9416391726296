package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var badForm = &Rule{
	Name:     string(finding.BadForm),
	Severity: diag.Error,
	Summary:  "A malformed special form, or a macro use that cannot be expanded",
	Doc: "A special form has the wrong shape, a keyword is used as a value, or a macro use matches none of the " +
		"macro's patterns, reaches `syntax-error` or expands without end.",
	Bad:  `(let ((x 1) (y)) x)`,
	Good: `(let ((x 1) (y 2)) (+ x y))`,
}
