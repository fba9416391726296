package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var macroBeforeDefinition = &Rule{
	Name:     string(finding.MacroBeforeDefinition),
	Severity: diag.Warning,
	Summary:  "A macro, or a record's procedure, that is used above its definition",
	Doc: "Most systems expand a file one form at a time, so a macro that is defined further down is taken for a " +
		"variable, and the code fails when it runs. In Guile the constructor, predicate and accessors of a record " +
		"type are macros too. An R6RS or R7RS library sees all its macros at once, and is not reported. It is a " +
		"warning because a module that is compiled while it is already loaded does see the macro.",
	Bad: `(use-modules (srfi srfi-9))
(define (origin) (make-point 0 0))
(define-record-type <point> (make-point x y) point? (x point-x) (y point-y))`,
	Good: `(use-modules (srfi srfi-9))
(define-record-type <point> (make-point x y) point? (x point-x) (y point-y))
(define (origin) (make-point 0 0))`,
}
