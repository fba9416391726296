package model

import (
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

// holderModel knows parameters, promises and hash tables. A call on one that is not kept track of is
// left to the table of built-ins.
func holderModel(name string) modelFunc {
	switch name {
	case "make-parameter":
		return taking(1, 1, (*Models).modelMakeParameter)
	case "force":
		return taking(1, 1, (*Models).modelForce)
	case "make-hash-table", "make-eq-hashtable", "make-eqv-hashtable", "make-equal-hash-table", "make-strong-eqv-hash-table":
		return taking(0, 0, (*Models).modelMakeTable)
	case "hash-set!", "hash-table-set!", "hashtable-set!":
		return taking(3, 3, (*Models).modelTableSet)
	case "hash-ref", "hash-table-ref", "hash-table-ref/default", "hash-table-get", "hashtable-ref":
		return taking(2, 3, (*Models).modelTableRef)
	}
	return nil
}

// modelMakeParameter shares the parameter at once, since any call of it may set it.
func (m *Models) modelMakeParameter(c *Call) domain.Value {
	parameter := m.heap.Hold(domain.Parameter, c.Builtin.Result.Type, c.Site, c.Args[0])
	m.heap.Share(parameter)
	return parameter
}

func (m *Models) modelForce(c *Call) domain.Value {
	n := m.heap.At(c.Args[0])
	if !n.Holds(domain.Promise) {
		return m.modelOther(c)
	}
	state, value := n.X, n.X+1
	thunk := m.heap.Content(state)
	if m.heap.At(thunk).Is(library.False) {
		return m.heap.Content(value)
	}
	if m.heap.At(thunk).Kind != domain.Closure {
		return m.modelOther(c)
	}
	running := m.heap.Boolean(true)
	m.heap.Store(state, domain.First, running)
	result := m.interp.ApplyTo(c, nil, thunk)
	if result == domain.None {
		return domain.None
	}
	if m.heap.Content(state) != running || m.heap.At(result).Kind == domain.Multiple {
		// The thunk may have forced its own promise, and the first value stands.
		m.heap.Share(result)
		return m.modelOther(c)
	}
	m.heap.Store(state, domain.First, m.heap.Boolean(false))
	m.heap.Store(value, domain.First, result)
	return result
}

func (m *Models) modelMakeTable(c *Call) domain.Value {
	// Only a store into one of the Containers outdates what is known.
	if t := c.Builtin.Result.Type; t&domain.Containers != 0 {
		return m.heap.Hold(domain.Table, t, c.Site, m.heap.Unknown())
	}
	return m.modelOther(c)
}

// isPlainKey reports whether a key is a constant on which eq?, eqv? and equal? agree.
func isPlainKey(n *domain.Node) bool {
	_, small := n.Integer()
	return small || n.Types == library.Symbol && n.Kind == domain.Constant
}

// entriesOf returns the cell of a call's table, if that is kept track of and the key is plain.
func (m *Models) entriesOf(c *Call) (domain.Value, bool) {
	table := m.heap.At(c.Args[0])
	return table.X, table.Holds(domain.Table) && isPlainKey(m.heap.At(c.Args[1]))
}

func (m *Models) modelTableSet(c *Call) domain.Value {
	cell, ok := m.entriesOf(c)
	if !ok {
		return m.modelOther(c)
	}
	entry := m.heap.Cons(c.Args[1], c.Args[2], c.Site)
	m.heap.Store(cell, domain.First, m.heap.Cons(entry, m.heap.Content(cell), c.Site))
	return m.heap.Unknown()
}

func (m *Models) modelTableRef(c *Call) domain.Value {
	cell, ok := m.entriesOf(c)
	if !ok {
		return m.modelOther(c)
	}
	entries := m.heap.Content(cell)
	for steps := 0; steps < domain.MaxWalk && m.heap.At(entries).Kind == domain.Pair; steps++ {
		entry := m.heap.Part(entries, domain.First)
		key := m.heap.At(m.heap.Part(entry, domain.First))
		if !isPlainKey(key) {
			break
		}
		if key.Atom() == m.heap.At(c.Args[1]).Atom() {
			return m.heap.Part(entry, domain.Second)
		}
		entries = m.heap.Part(entries, domain.Second)
	}
	return m.modelOther(c)
}
