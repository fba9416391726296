package rules

import (
	"fmt"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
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
		if form := p.flow.Unchecked; form != nil {
			p.report(finding.Finding{
				Span:    form.Where().Span,
				Message: fmt.Sprintf("not checked: values are not followed from this form on, since the code has more than the limit of %d", flow.MaxValues),
			})
		}
	},
}
