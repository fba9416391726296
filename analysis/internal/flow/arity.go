package flow

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

func arityOf(required, optional int, rest bool) library.Arity {
	if rest {
		return library.Arity{Min: required, Max: library.Many}
	}
	return library.Arity{Min: required, Max: required + optional}
}

func clauseArity(c *core.Clause) library.Arity {
	return arityOf(len(c.Required), len(c.Optional), c.Rest != nil || c.Keys != nil)
}

func accepts(arity library.Arity, count int) bool {
	return count >= arity.Min && (arity.Max == library.Many || count <= arity.Max)
}

// clauseFor returns the index of the clause that takes count arguments, or -1.
func clauseFor(e *core.Lambda, count int) int {
	for i := range e.Clauses {
		if accepts(clauseArity(&e.Clauses[i]), count) {
			return i
		}
	}
	return -1
}

func takesOnly(e *core.Lambda, count int) bool {
	return len(e.Clauses) == 1 && clauseArity(&e.Clauses[0]) == library.Arity{Min: count, Max: count} &&
		len(e.Clauses[0].Optional) == 0
}

// arities returns the argument counts that a procedure accepts, or nil where they are unknown.
func (n *node) arities() []library.Arity {
	switch n.kind {
	case closure:
		clauses := n.ref.(*core.Lambda).Clauses
		all := make([]library.Arity, len(clauses))
		for i := range clauses {
			all[i] = clauseArity(&clauses[i])
		}
		return all
	case primitive:
		if b := n.ref.(*builtin); len(b.Arities) > 0 {
			return b.Arities
		}
	case someProc:
		return n.ref.([]library.Arity)
	case recordProc:
		if role := roleOf(n.ref.(*core.Binding)); role.arity >= 0 {
			return []library.Arity{{Min: role.arity, Max: role.arity}}
		}
	default:
	}
	return nil
}

// refuses reports whether a value is a procedure that cannot take count arguments.
func (n *node) refuses(count int) bool {
	switch n.kind {
	case closure:
		return clauseFor(n.ref.(*core.Lambda), count) < 0
	case primitive:
		return !n.ref.(*builtin).Accepts(count)
	default:
		all := n.arities()
		return all != nil && !slices.ContainsFunc(all, func(arity library.Arity) bool { return accepts(arity, count) })
	}
}

func unionOf(left, right []library.Arity) []library.Arity {
	union := slices.Clone(left)
	for _, arity := range right {
		if !slices.Contains(union, arity) {
			union = append(union, arity)
		}
	}
	return union
}
