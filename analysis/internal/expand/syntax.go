package expand

import (
	"slices"

	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// plain looks through datum labels. A reference that closes a cycle is left as it is.
func plain(n *node) *node {
	for {
		switch {
		case n.Kind == parser.Label && len(n.Children) == 1:
			n = &n.Children[0]
		case n.Kind == parser.LabelRef && n.Target() != nil && !closesCycle(n):
			n = n.Target()
		default:
			return n
		}
	}
}

// closesCycle reports whether n refers to a label around it. Every cycle has such a reference.
func closesCycle(n *node) bool {
	if n.Kind != parser.LabelRef {
		return false
	}
	target := n.Target()
	return target != nil && target.Start <= n.Start && n.End <= target.End
}

func (x *expander) circular(reference *node) {
	x.report(finding.Finding{
		Rule: finding.CircularCode, Span: x.span(reference),
		Message: "this label makes the code itself circular; only a literal may contain a cycle",
		Help:    "quote the datum, or remove the label",
		Related: []diag.Related{{Span: x.span(reference.Target()), Message: "the labelled form"}},
	})
}

// split returns the elements of a list and its final cdr, which is nil for a proper list.
// Anything else is a list of no elements whose final cdr is itself.
func split(n *node) (items []node, tail *node) {
	if n.Kind == parser.List {
		return n.Children, nil
	}
	for n = plain(n); n.Kind == parser.Dotted; {
		last := len(n.Children) - 1
		items = appendShared(items, n.Children[:last])
		n = plain(&n.Children[last])
	}
	if n.Kind == parser.List {
		return appendShared(items, n.Children), nil
	}
	return items, n
}

// appendShared appends without copying where items is empty, and never writes into a tree.
func appendShared(items, more []node) []node {
	if len(items) == 0 {
		return slices.Clip(more)
	}
	return append(items, more...)
}

// list returns the elements of n if it is a proper list. A circular one is reported.
func (x *expander) list(n *node) ([]node, bool) {
	items, tail := split(n)
	if tail != nil && closesCycle(tail) {
		x.circular(tail)
	}
	return items, tail == nil
}

// unreadable reports whether n has a fault that was reported when it was read.
func unreadable(n *node) bool {
	_, tail := split(n)
	return tail != nil && (tail.Kind == parser.Bad || tail.Kind == parser.LabelRef)
}

func isIdentifier(n *node) bool { return plain(n).Kind == parser.Symbol }

func isPair(n *node) bool {
	n = plain(n)
	return n.Kind == parser.Dotted || n.Kind == parser.List && len(n.Children) > 0
}

// first returns the car of n, or nil if n is not a pair.
func first(n *node) *node {
	if !isPair(n) {
		return nil
	}
	return plain(&plain(n).Children[0])
}

// spelling returns the name of an identifier, and "" for anything else.
func spelling(n *node) string {
	if n == nil || !isIdentifier(n) {
		return ""
	}
	return symbolOf(plain(n).Value).Name()
}

// marker returns the name of a keyword object or of a marker such as #!optional, without its
// punctuation, and "" for anything else.
func marker(n *node) string {
	switch v := n.Value.(type) {
	case datum.Keyword:
		return string(v)
	case datum.Special:
		return string(v[len("#!"):])
	}
	return ""
}

func isBoolean(n *node, want bool) bool {
	value, ok := n.Value.(bool)
	return ok && value == want
}

// makeList returns a generated list of items that stands at the place of at. Tail may be nil.
func makeList(at *node, items []node, tail *node) node {
	list := node{Kind: parser.List, Flags: parser.Generated, Start: at.Start, End: at.End, Children: items}
	if tail != nil {
		if len(items) == 0 {
			return *tail
		}
		list.Kind, list.Children = parser.Dotted, append(slices.Clip(items), *tail)
	}
	return list
}

// eachIdentifier visits the identifiers in n, each with the list that holds it, while the budget lasts.
func (x *expander) eachIdentifier(n *node, visit func(id, parent *node)) {
	if n.Kind == parser.Symbol {
		visit(n, nil)
	} else if x.affords(n) {
		walkIdentifiers(n, visit)
	}
}

func walkIdentifiers(n *node, visit func(id, parent *node)) {
	for i := range n.Children {
		if child := &n.Children[i]; child.Kind == parser.Symbol {
			visit(child, n)
		} else {
			walkIdentifiers(child, visit)
		}
	}
}
