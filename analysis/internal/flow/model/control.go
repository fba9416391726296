package model

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

func (m *Models) modelValues(c *Call) domain.Value {
	if len(c.Args) == 1 {
		return c.Args[0]
	}
	return m.heap.Values(c.Site, c.Args...)
}

func (m *Models) modelCallWithValues(c *Call) domain.Value {
	produced := m.interp.ApplyTo(c, nil, c.Args[0])
	if produced == domain.None {
		return domain.None
	}
	if values, known := m.heap.ValuesOf(nil, produced); known {
		return m.interp.ApplyTo(c, c.ExprOf(0), c.Args[1], values...)
	}
	// Some systems pass several values around as one object.
	if consumer := m.heap.At(c.Args[1]); m.heap.At(produced).Flags&domain.Passed != 0 && consumer.Refuses(1) {
		f := m.Blame(c).WrongCallback(1, 1)
		f.Weaken(finding.Unspecified)
		return m.FailCall(c, f)
	}
	m.heap.Share(produced)
	m.interp.RunUnknownCode()
	return m.heap.Unknown()
}

func (m *Models) modelDynamicWind(c *Call) domain.Value {
	result := domain.None
	for i, thunk := range c.Args {
		v := m.interp.ApplyTo(c, nil, thunk)
		if v == domain.None {
			return domain.None
		}
		if i == 1 {
			result = v
		}
	}
	return result
}

// modelApply makes the call where the list is known element by element. Otherwise only its least
// length can be held against the callee.
func (m *Models) modelApply(c *Call) domain.Value {
	last := len(c.Args) - 1
	if last == 0 {
		return m.modelOther(c)
	}
	s := m.heap.ShapeOf(c.Args[last])
	if items, ok := m.heap.AllElements(c.Args[last], &s); ok {
		return m.interp.ApplyTo(c, c.ExprOf(last), c.Args[0], append(slices.Clone(c.Args[1:last]), items...)...)
	}
	callee := *m.heap.At(c.Args[0])
	if least := last - 1 + int(min(s.Pairs.Lo, domain.MaxItems)); exceeds(least, callee.Arities()) {
		return m.FailCall(c, m.Blame(c).WrongCount(&callee, least))
	}
	m.heap.ShareAll(c.Args[:last])
	m.heap.ShareElements(c.Args[last])
	if callee.Kind == domain.Primitive {
		switch b := callee.Ref.(*library.Entry); {
		case b.Result.Type == library.None:
			return m.endWith(b)
		case b.Effect == library.Pure:
			return m.heap.Typed(b.Result.Type, c.Site)
		}
	}
	m.interp.RunUnknownCode()
	return m.heap.Unknown()
}

// exceeds reports whether count is more than any of the arities accepts.
func exceeds(count int, arities []library.Arity) bool {
	return len(arities) > 0 && !slices.ContainsFunc(arities, func(arity library.Arity) bool {
		return arity.Max == library.Many || arity.Max >= count
	})
}

// summaryOf returns what holds of every call of a procedure with count arguments, or nil.
func (m *Models) summaryOf(proc domain.Value, count int) *domain.Summary {
	switch n := m.heap.At(proc); n.Kind {
	case domain.Closure:
		return m.interp.ClauseSummary(n.Ref.(*core.Lambda), count)
	case domain.Primitive:
		if b := n.Ref.(*library.Entry); b.Effect == library.Pure || b.Effect == library.External {
			return &domain.Summary{Known: true, Returns: true, Result: domain.Node{Types: b.Result.Type, Bounds: domain.Unbounded}}
		}
	default:
	}
	return nil
}

// runCallback accounts for any number of calls of a procedure, and reports whether they may change
// shared objects.
func (m *Models) runCallback(proc domain.Value, count int) bool {
	s := m.summaryOf(proc, count)
	if s == nil {
		m.interp.RunUnknownCode()
		return true
	}
	m.heap.TakeEffects(s.Effects)
	return s.Effects&(domain.Writes|domain.Havocs) != 0
}

// coverResults returns a node that covers the results of a procedure, or None.
func (m *Models) coverResults(proc domain.Value, count int) domain.Value {
	s := m.summaryOf(proc, count)
	if s == nil || !s.Returns {
		return domain.None
	}
	return m.heap.Cover(m.heap.Add(s.Result))
}
