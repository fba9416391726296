package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var importConflict = &Rule{
	Name:     string(finding.ImportConflict),
	Severity: diag.Warning,
	Summary:  "One name imported with two meanings",
	Doc: "Two imports give a name different bindings. The reports forbid it; some implementations silently choose " +
		"one.",
	Bad: `(define-library (mine) (export map) (import (except (scheme base) map)) (begin (define (map f x) (f x))))
(import (scheme base) (mine))
(map - 1)`,
	Good: `(define-library (mine) (export map) (import (except (scheme base) map)) (begin (define (map f x) (f x))))
(import (except (scheme base) map) (mine))
(map - 1)`,
}
