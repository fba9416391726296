package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var unusedSuppression = &Rule{
	Name:     string(finding.UnusedSuppression),
	Severity: diag.Warning,
	Summary:  "A suppression comment that suppresses nothing",
	Doc: "A `schemelint:ignore` comment names a rule that has no finding there, or no rule at all. Left in place, " +
		"it could hide a later fault.",
	Bad:  `(car '(1)) ; schemelint:ignore arity`,
	Good: `(car '(1))`,
}
