package model

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

// ApplyRecordProc calls the constructor, predicate, accessor or modifier that a binding names.
func (m *Models) ApplyRecordProc(c *Call, b *core.Binding) domain.Value {
	role := domain.RoleOf(b)
	switch {
	case role.Arity < 0:
		return m.ApplyUnknown(c)
	case role.Arity != len(c.Args):
		return m.FailCall(c, m.Blame(c).WrongArity())
	case role.Operation == domain.Constructs && role.Record.Custom:
		m.heap.ShareAll(c.Args)
		return m.heap.Typed(library.Record, c.Site)
	case role.Operation == domain.Constructs:
		return m.construct(c, role.Record)
	}
	v := c.Args[0]
	instance := domain.InstanceOf(m.heap.At(v), role.Record)
	if given, ok := m.heap.At(v).Ref.(*core.Record); ok && instance == domain.No && areCopies(given, role.Record) {
		instance = domain.Maybe
	}
	if role.Operation == domain.Tests {
		if instance == domain.Yes && b.Kind != core.Global {
			// Each evaluation of a local definition makes a type of its own.
			instance = domain.Maybe
		}
		return m.heap.TestResult(instance, domain.Node{Kind: domain.RecordTest, X: v, Ref: role.Record})
	}
	if instance == domain.No {
		return m.FailCall(c, m.Blame(c).WrongRecord(role.Record))
	}
	m.heap.AssumeRecord(v, role.Record, true)
	n := m.heap.At(v)
	tracked := instance == domain.Yes && n.Y > 0
	switch field := n.X + domain.Value(role.Field); {
	case role.Operation == domain.Accesses && tracked:
		return m.heap.Content(field)
	case tracked:
		m.heap.Store(field, domain.First, c.Args[1])
	case role.Operation == domain.Modifies:
		m.heap.StoreUnknown(c.Args...)
	default:
		m.heap.Share(v)
	}
	return m.heap.Unknown()
}

func (m *Models) construct(c *Call, r *core.Record) domain.Value {
	fields := make([]domain.Value, len(r.Fields))
	for i, field := range r.Arguments {
		if field >= 0 && field < len(fields) {
			fields[field] = c.Args[i]
		} else {
			m.heap.Share(c.Args[i])
		}
	}
	return m.heap.WithCells(domain.Node{Types: library.Record, Kind: domain.Record, Ref: r, Origin: c.Site}, fields)
}

// areCopies reports whether two types come from two files that declare one library. A program
// loads only one of those, whichever we took each importer to mean.
func areCopies(a, b *core.Record) bool {
	if a.Name != b.Name || a.Type == nil || b.Type == nil {
		return false
	}
	first, second := a.Type.Unit, b.Type.Unit
	return first != second && first.Name != "" && first.Name == second.Name
}
