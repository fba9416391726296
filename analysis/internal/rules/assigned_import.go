package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var assignedImport = &Rule{
	Name:     string(finding.AssignedImport),
	Severity: diag.Error,
	Summary:  "An assignment to an imported variable",
	Doc:      "R7RS and R6RS make imported variables immutable. Only the library that defines a variable may assign it.",
	Bad: `(import (scheme base))
(set! car cdr)`,
	Good: `(import (scheme base))
(define pick car)
(set! pick cdr)`,
}
