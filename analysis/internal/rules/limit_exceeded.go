package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var limitExceeded = &Rule{
	Name:     string(finding.LimitExceeded),
	Severity: diag.Warning,
	Summary:  "Code that is too large to check",
	Doc: "A form, a macro's expansion or a set of included files is past one of schemelint's limits, which the " +
		"message names. The code may be right, but it was not checked. It may define or use any name, so the " +
		"unit draws no findings about unbound or unused names. The usual cause is a recursive macro with no base case.",
	Bad:  "(define-syntax all (syntax-rules () ((_ x ...) (all x ... x ...))))\n(display (all 1))",
	Good: "(define-syntax all (syntax-rules () ((_ x ...) (list x ... x ...))))\n(display (all 1))",
	run: func(p *pass) {
		for _, d := range p.program.Problems {
			if d.Rule == finding.LimitExceeded {
				p.report(finding.Finding{Span: d.Span, Message: "not checked: " + d.Message})
			}
		}
	},
}
