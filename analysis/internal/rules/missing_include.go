package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var missingInclude = &Rule{
	Name:     string(finding.MissingInclude),
	Severity: diag.Warning,
	Summary:  "An included file that cannot be found or read",
	Doc: "The file is looked for beside the including file, then on the library path. It may define or use any " +
		"name, so the unit draws no findings about unbound or unused names.",
	Bad:  `(include "no-such-file.scm")`,
	Good: `(define settings (list))`,
}
