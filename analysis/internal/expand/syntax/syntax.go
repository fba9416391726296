// Package syntax takes apart and builds the trees that the expander works on. They are the parser's
// nodes, in which an identifier may also be an alias (see package scope). A tree may be shared, so
// nothing writes into one.
package syntax

import (
	"slices"

	"schemelint/analysis/internal/expand/scope"
	"schemelint/parser"
	"schemelint/parser/datum"
)

type node = parser.Node

// Plain looks through datum labels. A reference that closes a cycle is left as it is.
func Plain(n *node) *node {
	for {
		switch {
		case n.Kind == parser.Label && len(n.Children) == 1:
			n = &n.Children[0]
		case n.Kind == parser.LabelRef && n.Target() != nil && !ClosesCycle(n):
			n = n.Target()
		default:
			return n
		}
	}
}

// ClosesCycle reports whether n refers to a label around it. Every cycle has such a reference.
func ClosesCycle(n *node) bool {
	if n.Kind != parser.LabelRef {
		return false
	}
	target := n.Target()
	return target != nil && target.Start <= n.Start && n.End <= target.End
}

// Split returns the elements of a list and its final cdr, which is nil for a proper list.
// Anything else is a list of no elements whose final cdr is itself.
func Split(n *parser.Node) (items []parser.Node, tail *parser.Node) {
	if n.Kind == parser.List {
		return n.Children, nil
	}
	for n = Plain(n); n.Kind == parser.Dotted; {
		last := len(n.Children) - 1
		items = appendShared(items, n.Children[:last])
		n = Plain(&n.Children[last])
	}
	if n.Kind == parser.List {
		return appendShared(items, n.Children), nil
	}
	return items, n
}

// Unreadable reports whether n has a fault that was reported when it was read.
func Unreadable(n *node) bool {
	_, tail := Split(n)
	return tail != nil && (tail.Kind == parser.Bad || tail.Kind == parser.LabelRef)
}

// HoldsUnreadable reports whether n, or any part of it, could not be read as it was meant.
func HoldsUnreadable(n *node) bool {
	if n.Kind == parser.Bad || n.Flags&parser.Unclosed != 0 {
		return true
	}
	return slices.ContainsFunc(n.Children, func(part node) bool { return HoldsUnreadable(&part) })
}

// IsIdentifier reports whether n is an identifier.
func IsIdentifier(n *node) bool { return Plain(n).Kind == parser.Symbol }

// appendShared appends without copying where items is empty, and never writes into a tree.
func appendShared(items, more []node) []node {
	if len(items) == 0 {
		return slices.Clip(more)
	}
	return append(items, more...)
}

// IsPair reports whether n is a list that is not empty, or a dotted one.
func IsPair(n *node) bool {
	n = Plain(n)
	return n.Kind == parser.Dotted || (n.Kind == parser.List && len(n.Children) > 0)
}

// First returns the car of n, or nil if n is not a pair.
func First(n *node) *node {
	if !IsPair(n) {
		return nil
	}
	return Plain(&Plain(n).Children[0])
}

// Spelling returns the name of an identifier, and "" for anything else.
func Spelling(n *node) string {
	if n == nil || !IsIdentifier(n) {
		return ""
	}
	return scope.SymbolOf(Plain(n).Value).Name()
}

// Marker returns the name of a keyword object or of a marker such as #!optional, without its
// punctuation, and "" for anything else.
func Marker(n *node) string {
	switch v := n.Value.(type) {
	case datum.Keyword:
		return string(v)
	case datum.Special:
		return string(v[len("#!"):])
	}
	return ""
}

// IsBoolean reports whether n is the boolean want.
func IsBoolean(n *node, want bool) bool {
	value, ok := n.Value.(bool)
	return ok && value == want
}

// MakeList returns a generated list of items that stands at the place of at. Tail may be nil.
func MakeList(at *parser.Node, items []parser.Node, tail *parser.Node) parser.Node {
	list := node{Kind: parser.List, Flags: parser.Generated, Start: at.Start, End: at.End, Children: items}
	if tail != nil {
		if len(items) == 0 {
			return *tail
		}
		list.Kind, list.Children = parser.Dotted, append(slices.Clip(items), *tail)
	}
	return list
}

// WalkIdentifiers visits the identifiers inside n, each with the list that holds it.
func WalkIdentifiers(n *node, visit func(id, parent *node)) {
	for i := range n.Children {
		if child := &n.Children[i]; child.Kind == parser.Symbol {
			visit(child, n)
		} else {
			WalkIdentifiers(child, visit)
		}
	}
}

// Generated reports whether a macro made n, rather than the user.
func Generated(n *node) bool { return n.Flags&parser.Generated != 0 }

// Each visits the forms in order.
func Each(forms []node, yield func(*node)) {
	for i := range forms {
		yield(&forms[i])
	}
}

// AllIdentifiers reports whether each node is an identifier.
func AllIdentifiers(nodes []node) bool {
	for i := range nodes {
		if !IsIdentifier(&nodes[i]) {
			return false
		}
	}
	return true
}

// DefinedName returns the name in the target of a define: x, (x ...) or ((x ...) ...).
func DefinedName(target *node) *node {
	for target = Plain(target); IsPair(target); {
		target = First(target)
	}
	return target
}

// Symbol returns the name of the identifier n.
func Symbol(n *node) *datum.Symbol { return scope.SymbolOf(Plain(n).Value) }
