package expand

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// reporter adds findings to a program.
type reporter struct {
	builder
	program *core.Program
	// meter silences a form that is past a limit, since the rest of its expansion is cut short.
	meter budget.Meter
	// knowsGrammar reports whether the keywords around the form are surely the ones that we take them for.
	knowsGrammar func() bool
}

func (r *reporter) report(d finding.Finding) {
	if r.meter.Spent() {
		return
	}
	problems := r.program.Problems
	if n := len(problems); n > 0 && problems[n-1].Span == d.Span && problems[n-1].Rule == d.Rule {
		return
	}
	r.program.Problems = append(r.program.Problems, d)
}

func (r *reporter) problem(rule finding.Rule, certainty finding.Certainty, span source.Span, format string, args ...any) {
	r.report(finding.Finding{Rule: rule, Certainty: certainty, Span: span, Message: fmt.Sprintf(format, args...)})
}

// malformed reports a bad-form at n.
func (r *reporter) malformed(n *node, format string, args ...any) {
	r.reportBadForm(finding.Finding{Span: r.span(n), Message: fmt.Sprintf(format, args...)})
}

func (r *reporter) reportBadForm(d finding.Finding) {
	if r.knowsGrammar() {
		d.Rule = finding.BadForm
		r.report(d)
	}
}

// misused reports that the part n of a form breaks its grammar, and shows that grammar.
func (r *reporter) misused(u use, n *node, cause string) {
	if syntax.Unreadable(n) {
		return
	}
	d := finding.Finding{Span: r.span(n), Message: u.name() + ": " + cause}
	if written := r.builtinMacroAround(u); written != "" {
		d.Message = written + ": " + cause // The grammar of u is not that of the user's form.
	} else if u.form != nil && u.form.usage != "" {
		d.Help = "write (" + u.name() + " " + u.form.usage + ")"
	}
	r.reportBadForm(d)
}

// builtinMacroAround returns the keyword that the user wrote, if a built-in macro made the form u of
// it, as handle-exceptions makes a guard. Otherwise it returns "".
func (r *reporter) builtinMacroAround(u use) string {
	head := syntax.First(u.node)
	if head == nil {
		return ""
	}
	if alias, ok := head.Value.(*scope.Alias); !ok || alias.Home().Top != nil {
		return ""
	}
	text := strings.TrimLeft(r.span(u.node).Text(), "([ \t\r\n")
	return text[:max(strings.IndexAny(text, "()[]\"; \t\r\n"), 0)]
}

func (r *reporter) unreachable(clause, cause *node, message string) {
	r.unreachableOrSpare(clause, cause, false, message)
}

// unreachableOrSpare only advises against a spare clause: a last one that is kept for safety.
func (r *reporter) unreachableOrSpare(clause, cause *node, isSpare bool, message string) {
	if syntax.Generated(clause) || syntax.Generated(cause) {
		return
	}
	r.report(finding.Finding{
		Rule: finding.UnreachableClause, Span: r.span(clause), Message: message,
		Certainty: finding.ProvedUnless(isSpare, finding.Advisory),
		Help:      "remove it, or move it before that clause",
		Related:   []diag.Related{{Span: r.span(cause), Message: "this clause takes its cases"}},
	})
}

func (r *reporter) duplicate(n *node, first *core.Binding, certainty finding.Certainty) {
	// Names that a macro made twice are the macro's affair, unless no system accepts them.
	if (syntax.Generated(n) || first.Generated) && certainty != finding.Proved {
		return
	}
	r.report(finding.Finding{
		Rule: finding.DuplicateBinding, Certainty: certainty, Span: r.span(n),
		Message: first.Name.Name() + " is bound twice in the same scope",
		Help:    "rename or remove one of them",
		Related: []diag.Related{{Span: first.Span, Message: "first bound here"}},
	})
}

func findingWithHelp(span source.Span, message, help string) finding.Finding {
	return finding.Finding{Span: span, Message: message, Help: help}
}

func (r *reporter) circular(reference *node) {
	r.report(finding.Finding{
		Rule: finding.CircularCode, Span: r.span(reference),
		Message: "this label makes the code itself circular; only a literal may contain a cycle",
		Help:    "quote the datum, or remove the label",
		Related: []diag.Related{{Span: r.span(reference.Target()), Message: "the labelled form"}},
	})
}

// list returns the elements of n if it is a proper list. A circular one is reported.
func (r *reporter) list(n *node) ([]node, bool) {
	items, tail := syntax.Split(n)
	if tail != nil && syntax.ClosesCycle(tail) {
		r.circular(tail)
	}
	return items, tail == nil
}
