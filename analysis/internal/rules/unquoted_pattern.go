package rules

import (
	"strings"
	"unicode"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var unquotedPattern = &Rule{
	Name:     string(finding.UnquotedPattern),
	Severity: diag.Hint,
	Summary:  "A name in a pattern that matches anything, though it seems to be compared",
	Doc:      text("unquoted-pattern.md"),
	Bad:      text("unquoted-pattern-bad.scm"),
	Good:     text("unquoted-pattern-good.scm"),
	isStyle:  true,
	run:      reportUnquotedPatterns,
}

func reportUnquotedPatterns(p *pass) {
	for _, b := range p.program.Bindings {
		if b.Used || !isPatternVariable(b) || meantUnused(b.Name.Name()) {
			continue
		}
		name, hidden := b.Name.Name(), b.Unit.Names.Lookup(b.Name)
		d := finding.Finding{Span: b.Span, Message: name + " is a variable here, so it matches anything"}
		isWholePattern := b.Span.Start == b.Scope.Start+1 // as else often is
		switch {
		case hidden == nil:
			continue
		case hidden.Entry != nil && isOperator(b.Span) && !isWholePattern && isOperatorName(hidden):
			d.Help, d.Fixes = "to match the symbol, quote it", []diag.Fix{respell(b.Span, "'"+name)}
		case hidden.Kind == core.Global && hidden.Unit != b.Unit && hidden.Init != nil && !hidden.HoldsProcedure():
			d.Help = "to compare with the imported " + name + ", use a predicate"
		default:
			continue
		}
		p.report(d)
	}
}

// isOperatorName reports whether a built-in has a name that nobody gives to a variable, as if and + have.
func isOperatorName(b *core.Binding) bool {
	return b.IsSyntax() || !strings.ContainsFunc(b.Name.Name(), unicode.IsLetter)
}

// isPatternVariable reports whether a pattern of match binds a variable, which is then its own form.
func isPatternVariable(b *core.Binding) bool {
	return b.Kind == core.Parameter && b.Form == b.Span && b.Transformer == nil
}
