package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var importCycle = &Rule{
	Name:     string(finding.ImportCycle),
	Severity: diag.Error,
	Summary:  "Libraries that import each other",
	Doc: "R7RS and R6RS libraries cannot be loaded if their imports form a cycle. Where a system lets " +
		"its modules refer to each other, as with `use-modules` and `use`, they draw no finding.",
	Bad: `(define-library (a) (export x) (import (scheme base) (b)) (begin (define x y)))
(define-library (b) (export y) (import (scheme base) (a)) (begin (define y x)))`,
	Good: `(define-library (a) (export x) (import (scheme base) (b)) (begin (define x y)))
(define-library (b) (export y) (import (scheme base)) (begin (define y 1)))`,
}
