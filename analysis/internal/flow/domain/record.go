package domain

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// Operation is what a name from a record definition does.
type Operation uint8

// The operations.
const (
	NamesType Operation = iota
	Constructs
	Tests
	Accesses
	Modifies
)

// Role is the part that a binding plays in its record definition.
type Role struct {
	Record    *core.Record
	Operation Operation
	Field     int
	// Arity is -1 where it is not known.
	Arity int
}

func roleIn(r *core.Record, b *core.Binding) Role {
	switch {
	case b == r.Constructor && r.Custom:
		return Role{r, Constructs, 0, inheritedArity(r)}
	case b == r.Constructor:
		return Role{r, Constructs, 0, len(r.Arguments)}
	case b == r.Predicate:
		return Role{r, Tests, 0, 1}
	}
	for i := range r.Fields {
		switch b {
		case r.Fields[i].Accessor:
			return Role{r, Accesses, i, 1}
		case r.Fields[i].Modifier:
			return Role{r, Modifies, i, 2}
		}
	}
	return Role{r, NamesType, 0, -1}
}

// inheritedArity counts the fields of a type and of its ancestors, all of which its constructor takes if
// none of them has a protocol. Otherwise it returns -1.
func inheritedArity(r *core.Record) int {
	const longestLine = 64 // A type may be written as its own ancestor.
	count := 0
	for range longestLine {
		if count += len(r.Fields); !r.Custom && len(r.Arguments) == len(r.Fields) {
			return count
		}
		if r.Clauses == nil || r.Clauses.Parent == nil || r.Clauses.Protocol != nil || r.Clauses.ParentConstructor != nil {
			break
		}
		name := r.Clauses.Parent.Binding
		if r, _ = name.Init.(*core.Record); r == nil || r.Type != name || name.Assigned {
			break
		}
	}
	return -1
}

// RoleOf returns the role of a binding whose Init is a record definition.
func RoleOf(b *core.Binding) Role { return roleIn(b.Init.(*core.Record), b) }

// RecordNode returns the value that a record definition gives to one of its bindings.
func RecordNode(r *core.Record, b *core.Binding) Node {
	if b == r.Type || b.Init != core.Expr(r) {
		return Node{Types: library.Any, Bounds: Unbounded}
	}
	return Node{Types: library.Proc, Kind: RecordProc, Ref: b, Origin: r}
}

// InstanceOf tells whether a value is an instance of a record type.
func InstanceOf(n *Node, r *core.Record) Truth {
	switch {
	case !n.May(library.Record), n.Kind == NotRecord && n.Ref == any(r):
		return No
	case n.Kind != Record:
		return Maybe
	}
	own := n.Ref.(*core.Record)
	// Types without parents have no instances in common.
	mayBeOne := own == r || own.UID != nil && own.UID == r.UID
	return TruthOf(own == r, !mayBeOne && !own.Custom && !r.Custom)
}

// AssumeRecord learns whether a value is an instance of a record type, and reports whether that can
// be.
func (h *Heap) AssumeRecord(v Value, r *core.Record, truth bool) bool {
	if truth && (InstanceOf(h.At(v), r) == No || !h.Restrict(v, library.Record)) {
		return false
	}
	if h.At(v).isVague() {
		n := h.edit(v)
		n.X, n.Y, n.Flags = None, None, shared
		if n.Kind, n.Ref = NotRecord, r; truth {
			n.Kind = Record
		}
	}
	return true
}
