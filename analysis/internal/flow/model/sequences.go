package model

import (
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

// sized returns a fresh result of a call, of the given length.
func (m *Models) sized(c *Call, size domain.Value) domain.Value {
	return m.heap.Add(domain.Node{Types: c.Builtin.Result.Type, Bounds: domain.Unbounded, Size: size, Origin: c.Site})
}

func (m *Models) modelSize(c *Call) domain.Value { return m.heap.SizeOf(c.Args[0]) }

// modelSequence is vector, string, bytevector and their kin.
func (m *Models) modelSequence(c *Call) domain.Value {
	if c.Builtin.Result.Type == library.Vector {
		return m.heap.VectorOf(c.Args, c.Site)
	}
	for _, v := range c.Args {
		// The string of some dialects takes any objects, and joins their texts.
		if c.Builtin.Result.Type == library.String && !m.heap.At(v).Is(library.Char) {
			return m.resultOf(c)
		}
	}
	return m.sized(c, m.heap.Integer(domain.Exactly(int64(len(c.Args)))))
}

// modelMake is make-vector, make-string and their kin.
func (m *Models) modelMake(c *Call) domain.Value {
	n, exact := m.heap.At(c.Args[0]).Integer()
	if exact && n >= 0 && n <= domain.MaxWalk && len(c.Args) == 2 && c.Builtin.Result.Type == library.Vector {
		var items [domain.MaxWalk]domain.Value
		for i := range n {
			items[i] = c.Args[1]
		}
		return m.heap.VectorOf(items[:n], c.Site)
	}
	m.heap.ShareAll(c.Args)
	return m.sized(c, c.Args[0])
}

// modelConcatenate is string-append and its kin.
func (m *Models) modelConcatenate(c *Call) domain.Value {
	var total domain.Bounds
	for _, v := range c.Args {
		m.heap.ShareElements(v)
		total = total.Plus(m.heap.KnownSize(m.heap.At(v)))
	}
	if total == domain.Natural {
		return m.resultOf(c)
	}
	return m.sized(c, m.heap.Integer(total))
}

func (m *Models) modelRef(c *Call) domain.Value {
	if index, exact := m.heap.At(c.Args[1]).Integer(); exact {
		if item, ok := m.heap.Item(c.Args[0], index); ok {
			return item
		}
	}
	m.heap.ShareElements(c.Args[0])
	return m.resultOf(c)
}

func (m *Models) modelVectorSet(c *Call) domain.Value {
	n := m.heap.At(c.Args[0])
	if index, exact := m.heap.At(c.Args[1]).Integer(); exact && n.Kind == domain.Vector && index >= 0 && index < int64(n.Y) {
		m.heap.Store(n.X+domain.Value(index), domain.First, c.Args[2])
	} else {
		m.heap.StoreUnknown(c.Args...)
	}
	return m.heap.Unknown()
}

// modelSlice is the procedures that copy or convert (sequence [start [end]]) element for element.
func (m *Models) modelSlice(c *Call) domain.Value {
	v := c.Args[0]
	start, end, ok := m.rangeOf(c, m.heap.SizeOf(v))
	if !ok {
		return m.modelOther(c)
	}
	result := c.Builtin.Result
	if result.Type == library.Vector || result.Proper {
		if items, ok := m.heap.Items(v, start, end); ok && result.Proper {
			return m.heap.ListOf(items, c.Site)
		} else if ok {
			return m.heap.VectorOf(items, c.Site)
		}
	}
	m.heap.ShareElements(v)
	if result.Proper {
		return m.heap.ProperList(m.heap.Subtract(end, start), m.elementOf(&result), c.Site)
	}
	return m.sized(c, m.heap.Subtract(end, start))
}

// rangeOf returns the start and end of a call (sequence [start [end]]), if they are plain indices.
func (m *Models) rangeOf(c *Call, length domain.Value) (start, end domain.Value, ok bool) {
	if len(c.Args) > 3 {
		return domain.None, domain.None, false
	}
	start, end = m.heap.Integer(domain.Exactly(0)), length
	for i := 1; i < len(c.Args); i++ {
		p := c.Builtin.Param(i, len(c.Args))
		if p == nil || !m.heap.At(c.Args[i]).Is(library.Integer) {
			return domain.None, domain.None, false
		}
		switch p.Role {
		case library.Start:
			start = c.Args[i]
		case library.End:
			end = c.Args[i]
		default:
			return domain.None, domain.None, false
		}
	}
	return start, end, true
}

func (m *Models) modelTake(c *Call) domain.Value {
	s := m.heap.ShapeOf(c.Args[0])
	return m.selection(c, &s, m.heap.Integer(domain.Exactly(0)), c.Args[1])
}
