package rules

import (
	"strings"

	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var unquoteInQuote = &Rule{
	Name:     string(finding.UnquoteInQuote),
	Severity: diag.Warning,
	Summary:  "A comma inside a plain quotation",
	Doc: "Inside `'` a comma is only data: `'(a ,n)` is the list `(a (unquote n))`. A quasiquote was probably " +
		"meant.",
	Bad:  `(define (tag n) '(item ,n))`,
	Good: "(define (tag n) `(item ,n))",
	run:  reportUnquotesInQuotes,
}

func reportUnquotesInQuotes(p *pass) {
	for _, c := range p.written.quotations {
		if strings.IndexByte(c.Text(), ',') < 0 {
			continue
		}
		comma := findUnquote(c.Syntax)
		if comma == nil {
			continue
		}
		d := finding.Finding{
			Span:    source.Span{File: c.File, Start: comma.Start, End: comma.End},
			Message: "this comma is inside a plain quotation, so what follows it is not evaluated",
			Help:    "start the list with ` in place of '",
		}
		if c.Text()[0] == '\'' {
			quote := source.Span{File: c.File, Start: c.Start, End: c.Start + 1}
			d.Fixes = []diag.Fix{{Title: "Change ' to `", Edits: []diag.Edit{{Span: quote, NewText: "`"}}}}
		}
		p.report(d)
	}
}

// findUnquote returns the first comma in n that no quasiquote in n accounts for.
func findUnquote(n *parser.Node) *parser.Node {
	if n.Kind == parser.List && len(n.Children) > 0 {
		if head, ok := n.Children[0].Value.(*datum.Symbol); ok {
			switch head.Name() {
			case "quasiquote":
				return nil
			case "unquote", "unquote-splicing":
				if n.Flags&parser.Abbreviated != 0 {
					return n
				}
			}
		}
	}
	for i := range n.Children {
		if comma := findUnquote(&n.Children[i]); comma != nil {
			return comma
		}
	}
	return nil
}
