package expand

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

func (x *expander) report(d finding.Finding) {
	if x.meter.Spent() {
		return
	}
	problems := x.program.Problems
	if n := len(problems); n > 0 && problems[n-1].Span == d.Span && problems[n-1].Rule == d.Rule {
		return
	}
	x.program.Problems = append(x.program.Problems, d)
}

func (x *expander) problem(rule finding.Rule, certainty finding.Certainty, span source.Span, format string, args ...any) {
	x.report(finding.Finding{Rule: rule, Certainty: certainty, Span: span, Message: fmt.Sprintf(format, args...)})
}

// malformed reports a bad-form at n.
func (x *expander) malformed(n *node, format string, args ...any) {
	x.reportBadForm(finding.Finding{Span: x.span(n), Message: fmt.Sprintf(format, args...)})
}

func (x *expander) reportBadForm(d finding.Finding) {
	// With the keywords only guessed, their real grammar may be wider than ours.
	if !x.top.guessedSyntax && !x.inStandIn && x.assumedCalls == 0 {
		d.Rule = finding.BadForm
		x.report(d)
	}
}

// misused reports that the part n of a form breaks its grammar, and shows that grammar.
func (x *expander) misused(u use, n *node, cause string) {
	if syntax.Unreadable(n) {
		return
	}
	d := finding.Finding{Span: x.span(n), Message: u.name() + ": " + cause}
	if u.form != nil && u.form.usage != "" {
		d.Help = "write (" + u.name() + " " + u.form.usage + ")"
	}
	x.reportBadForm(d)
}

// refuse is misused for a form that cannot be expanded any further.
func (x *expander) refuse(u use, n *node, cause string) core.Expr {
	x.misused(u, n, cause)
	return x.opaque(u.node, "the form is malformed")
}

func (x *expander) unreachable(clause, cause *node, message string) {
	if syntax.Generated(clause) || syntax.Generated(cause) {
		return
	}
	x.report(finding.Finding{
		Rule: finding.UnreachableClause, Span: x.span(clause), Message: message,
		Help:    "remove it, or move it before that clause",
		Related: []diag.Related{{Span: x.span(cause), Message: "this clause takes its cases"}},
	})
}

func (x *expander) duplicate(n *node, first *core.Binding, certainty finding.Certainty) {
	// Names that a macro made twice are the macro's affair, unless no system accepts them.
	if syntax.Generated(n) && certainty != finding.Proved {
		return
	}
	x.report(finding.Finding{
		Rule: finding.DuplicateBinding, Certainty: certainty, Span: x.span(n),
		Message: first.Name.Name() + " is bound twice in the same scope",
		Help:    "rename or remove one of them",
		Related: []diag.Related{{Span: first.Span, Message: "first bound here"}},
	})
}

func findingWithHelp(span source.Span, message, help string) finding.Finding {
	return finding.Finding{Span: span, Message: message, Help: help}
}
