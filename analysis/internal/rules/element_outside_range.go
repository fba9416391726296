package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var elementOutsideRange = &Rule{
	Name:     string(finding.ElementOutsideRange),
	Severity: diag.Warning,
	Summary:  "A non-character outside the range that list->string converts",
	Doc: "SRFI 274 makes it an error for any element of the list to be a non-character, though its sample " +
		"implementation looks only at the range. The call works there, and may fail elsewhere.",
	Bad:  `(list->string '(#\o #\k 0) 0 2)`,
	Good: `(list->string (list-copy '(#\o #\k 0) 0 2))`,
	run:  reportFaults(finding.ElementOutsideRange, nil),
}
