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
	Doc:      text("keyword-argument.md"),
	Bad:      text("keyword-argument-bad.scm"),
	Good:     text("keyword-argument-good.scm"),
	run: reportFaults(finding.KeywordArgument, func(f *fault.Fault) []diag.Fix {
		if f.Replacement == "" {
			return nil
		}
		return oneEdit("Change to "+f.Replacement, diag.Edit{Span: f.Span, NewText: f.Replacement})
	}),
}
