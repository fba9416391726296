package report

import (
	"fmt"
	"strings"

	"schemelint/analysis"
)

// Explain returns a rule's documentation, with its examples, for a terminal.
func Explain(rule *analysis.Rule) string {
	indent := func(code string) string {
		return "    " + strings.ReplaceAll(strings.TrimSpace(code), "\n", "\n    ")
	}
	return fmt.Sprintf("%s\n\nBad:\n\n%s\n\nGood:\n\n%s\n", strings.TrimSpace(rule.Doc), indent(rule.Bad), indent(rule.Good))
}

// ExplainInMarkdown is Explain for a page.
func ExplainInMarkdown(rule *analysis.Rule) string {
	return fmt.Sprintf("%s\n\nBad:\n\n```scheme\n%s\n```\n\nGood:\n\n```scheme\n%s\n```\n",
		strings.TrimSpace(rule.Doc), strings.TrimSpace(rule.Bad), strings.TrimSpace(rule.Good))
}
