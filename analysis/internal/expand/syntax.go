package expand

import (
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser"
)

func (x *expander) circular(reference *node) {
	x.report(finding.Finding{
		Rule: finding.CircularCode, Span: x.span(reference),
		Message: "this label makes the code itself circular; only a literal may contain a cycle",
		Help:    "quote the datum, or remove the label",
		Related: []diag.Related{{Span: x.span(reference.Target()), Message: "the labelled form"}},
	})
}

// list returns the elements of n if it is a proper list. A circular one is reported.
func (x *expander) list(n *node) ([]node, bool) {
	items, tail := syntax.Split(n)
	if tail != nil && syntax.ClosesCycle(tail) {
		x.circular(tail)
	}
	return items, tail == nil
}

// eachIdentifier visits the identifiers in n, each with the list that holds it, while the budget lasts.
func (x *expander) eachIdentifier(n *node, visit func(id, parent *node)) {
	if n.Kind == parser.Symbol {
		visit(n, nil)
	} else if x.meter.Affords(n) {
		syntax.WalkIdentifiers(n, visit)
	}
}
