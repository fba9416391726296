package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var recordPattern = &Rule{
	Name:     string(finding.RecordPattern),
	Severity: diag.Warning,
	Summary:  "A pattern of match that cannot fit its record type",
	Doc: "`($ type pattern ...)` has more patterns than the type has fields, or `(@ type (field pattern) ...)` " +
		"names a field that it lacks. The clause is never chosen, and trying it may raise an error.",
	Bad:  text("record-pattern-bad.scm"),
	Good: text("record-pattern-good.scm"),
}
