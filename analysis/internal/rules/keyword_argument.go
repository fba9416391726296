package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/diag"
)

var keywordArgument = &Rule{
	Name:     string(finding.KeywordArgument),
	Severity: diag.Error,
	Summary:  "A keyword that is unknown, repeated or without a value",
	Doc: "The call passes a keyword that the procedure lacks, a keyword without a value, or another value where a " +
		"keyword must stand. The rule knows `define*`, `#!key` and `:key` parameters, and those of the procedures " +
		"that Guile and Gauche ship. These are warnings: a keyword that is passed twice; any of the faults in " +
		"CHICKEN, which ignores them; and an unknown keyword for a built-in, which a later release may add.",
	Bad: `(use-modules (guile))
(define* (box #:key width height) (list width height))
(box #:widht 3)`,
	Good: `(use-modules (guile))
(define* (box #:key width height) (list width height))
(box #:width 3)`,
	run: reportFaults(finding.KeywordArgument, func(f *fault.Fault) []diag.Fix {
		if f.Replacement == "" {
			return nil
		}
		return oneEdit("Change to "+f.Replacement, diag.Edit{Span: f.Span, NewText: f.Replacement})
	}),
}
