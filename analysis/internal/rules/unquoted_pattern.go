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
	Summary:  "An operator in a pattern that lacks its quote, and so matches anything",
	Doc:      text("unquoted-pattern.md"),
	Bad:      text("unquoted-pattern-bad.scm"),
	Good:     text("unquoted-pattern-good.scm"),
	isStyle:  true,
	run:      reportUnquotedPatterns,
}

func reportUnquotedPatterns(p *pass) {
	for _, b := range p.program.Bindings {
		isWholePattern := b.Span.Start == b.Scope.Start+1 // as else often is
		if b.Used || !isPatternVariable(b) || isWholePattern || !isOperator(b.Span) {
			continue
		}
		if name, hidden := b.Name.Name(), b.Unit.Names.Lookup(b.Name); hidden != nil && hidden.Entry != nil && isOperatorName(hidden) {
			p.report(finding.Finding{
				Span: b.Span, Message: name + " is a variable here, so it matches anything",
				Help: "to match the symbol, quote it", Fixes: []diag.Fix{respell(b.Span, "'"+name)},
			})
		}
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
