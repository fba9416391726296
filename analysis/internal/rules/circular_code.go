package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var circularCode = &Rule{
	Name:     string(finding.CircularCode),
	Severity: diag.Error,
	Summary:  "A datum label that makes code circular",
	Doc:      "R7RS allows a cycle only inside a literal. Code that contains itself cannot be expanded.",
	Bad:      `(list->vector #0=(list 1 . #0#) 0 3)`,
	Good:     `(list->vector '#0=(1 . #0#) 0 3)`,
}
