package domain

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// ArityOf returns the arity of a parameter list.
func ArityOf(required, optional int, rest bool) library.Arity {
	if rest {
		return library.Arity{Min: required, Max: library.Many}
	}
	return library.Arity{Min: required, Max: required + optional}
}

func clauseArity(c *core.Clause) library.Arity {
	return ArityOf(len(c.Required), len(c.Optional), c.Rest != nil || c.Keys != nil)
}

// Accepts reports whether an arity allows count arguments.
func Accepts(arity library.Arity, count int) bool {
	return count >= arity.Min && (arity.Max == library.Many || count <= arity.Max)
}

// ClauseFor returns the index of the clause that takes count arguments, or -1.
func ClauseFor(e *core.Lambda, count int) int {
	for i := range e.Clauses {
		if Accepts(clauseArity(&e.Clauses[i]), count) {
			return i
		}
	}
	return -1
}

// TakesOnly reports whether a lambda has exactly count parameters, all required.
func TakesOnly(e *core.Lambda, count int) bool {
	return len(e.Clauses) == 1 && clauseArity(&e.Clauses[0]) == library.Arity{Min: count, Max: count} &&
		len(e.Clauses[0].Optional) == 0
}

// Arities returns the argument counts that a procedure accepts, or nil where they are unknown.
func (n *Node) Arities() []library.Arity {
	switch n.Kind {
	case Closure:
		clauses := n.Ref.(*core.Lambda).Clauses
		all := make([]library.Arity, len(clauses))
		for i := range clauses {
			all[i] = clauseArity(&clauses[i])
		}
		return all
	case Primitive:
		if b := n.Ref.(*library.Entry); len(b.Arities) > 0 {
			return b.Arities
		}
	case SomeProc:
		return n.Ref.([]library.Arity)
	case RecordProc:
		if role := RoleOf(n.Ref.(*core.Binding)); role.Arity >= 0 {
			return []library.Arity{{Min: role.Arity, Max: role.Arity}}
		}
	default:
	}
	return nil
}

// Refuses reports whether a value is a procedure that cannot take count arguments.
func (n *Node) Refuses(count int) bool {
	switch n.Kind {
	case Closure:
		return ClauseFor(n.Ref.(*core.Lambda), count) < 0
	case Primitive:
		return !n.Ref.(*library.Entry).Accepts(count)
	default:
		all := n.Arities()
		return all != nil && !slices.ContainsFunc(all, func(arity library.Arity) bool { return Accepts(arity, count) })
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

// ClosureNode describes the procedure that a lambda makes in a frame.
func ClosureNode(e *core.Lambda, in Value) Node {
	return Node{Types: library.Proc, Kind: Closure, Ref: e, X: in, Origin: e}
}

// KnowsCode reports whether calling the value runs code that can be followed.
func (n *Node) KnowsCode() bool {
	hasFrame := n.Kind == Closure && n.X != NoFrame
	return hasFrame || n.Kind == Primitive || n.Kind == RecordProc
}

// ProcedureName returns the name that a procedure was defined with, or "the procedure".
func (n *Node) ProcedureName() string {
	switch ref := n.Ref.(type) {
	case *library.Entry:
		return ref.Name
	case *core.Binding:
		return ref.Name.Name()
	case *core.Lambda:
		if ref.Name != nil {
			return ref.Name.Name()
		}
	}
	return "the procedure"
}

// The frames that are not those of a call.
const (
	// GlobalFrame is the frame of a closure that can name only globals.
	GlobalFrame Value = 0
	// NoFrame is the frame of a closure whose variables are not known.
	NoFrame Value = -1
)
