package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var macroBeforeDefinition = &Rule{
	Name:     string(finding.MacroBeforeDefinition),
	Severity: diag.Warning,
	Summary:  "A macro, or a record's procedure, that is used above its definition",
	Doc:      text("macro-before-definition.md"),
	Bad: `(use-modules (srfi srfi-9))
(define (origin) (make-point 0 0))
(define-record-type <point> (make-point x y) point? (x point-x) (y point-y))`,
	Good: `(use-modules (srfi srfi-9))
(define-record-type <point> (make-point x y) point? (x point-x) (y point-y))
(define (origin) (make-point 0 0))`,
}
