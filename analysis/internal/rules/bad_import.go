package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var badImport = &Rule{
	Name:     string(finding.BadImport),
	Severity: diag.Error,
	Summary:  "An import of a name that the library does not export",
	Doc: "A name in `only`, `except`, `rename` or `#:select` is not among the library's exports. For an " +
		"implementation's own library, which a newer release may have extended, it is a warning.",
	Bad: `(import (scheme base) (only (scheme char) string-upcas))
(string-upcas "a")`,
	Good: `(import (scheme base) (only (scheme char) string-upcase))
(string-upcase "a")`,
}
