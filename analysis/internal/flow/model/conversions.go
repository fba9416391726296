package model

import (
	"math/big"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/internal/number"
	"schemelint/srfi274"
)

// checkConversion checks a call of a procedure of SRFI 274.
func (m *Models) checkConversion(c *Call) *fault.Fault {
	b, v := c.Builtin, c.Args[0]
	s := selector{0, -1, -1, library.Start}
	if len(c.Args) > 1 {
		s.start = 1
		if b.Range == library.Original {
			m.interp.Warn(c.Site, m.Blame(c).Extended(), finding.Unspecified)
		}
	}
	if len(c.Args) > 2 {
		s.end = 2
	}
	list := m.heap.ShapeOf(v)
	seq := m.measureList(v, &list)
	// SRFI 158's own list->generator is often handed a ring on purpose.
	endless := b.Range == library.Original && b.name == "list->generator"
	switch {
	case endless && seq.Kind == srfi274.Circular:
		seq.Kind = srfi274.Unknown
	case list.Ends == domain.Dotted|domain.Circular && !endless && !b.ranged.KeepsTail:
		seq.Shape = srfi274.Shape{Kind: srfi274.Dotted, Len: srfi274.UnknownLen}
	}
	f := m.checkRange(c, s, seq, b.ranged.Check)
	if f == nil && b.ranged.Elements != "" {
		f = m.checkElements(c, &list)
	}
	if f == nil {
		for _, index := range c.Args[1:] {
			m.heap.Restrict(index, library.Integer)
		}
		if s.end < 0 && b.Result.Type&^domain.Indexed == 0 && m.heap.Restrict(v, library.List) {
			m.heap.LearnEnds(v, domain.Proper)
		}
	}
	return f
}

// selected returns the range of indices that a conversion is certain to take, and the range that it
// may take. On a ring, both start within the first turn.
func (m *Models) selected(c *Call, list *domain.Shape) (certain, possible domain.Bounds) {
	start, end := domain.Exactly(0), domain.Bounds{Lo: domain.Infinite, Hi: domain.Infinite}
	if len(c.Args) > 1 {
		start = m.heap.At(c.Args[1]).Meet(domain.Natural)
	}
	if len(c.Args) > 2 {
		end = m.heap.At(c.Args[2]).Meet(domain.Natural)
		if from, to := m.heap.At(c.Args[1]).Atom(), m.heap.At(c.Args[2]).Atom(); from != nil && to != nil && list.Cycle > 0 {
			count := list.Pairs.Lo
			if gap := new(big.Int).Sub(number.Big(to), number.Big(from)); gap.IsInt64() {
				count = min(count, gap.Int64())
			}
			start = domain.Exactly(int64(list.ContractShape().Position(from)))
			end = domain.Exactly(start.Lo + count)
		}
	}
	return domain.Bounds{Lo: start.Hi, Hi: end.Lo - 1}, domain.Bounds{Lo: start.Lo, Hi: end.Hi - 1}
}

// checkElements checks the elements that a conversion takes: (list->string '(#\a 5)) fails, and with
// the range 0 1 it need not.
func (m *Models) checkElements(c *Call, list *domain.Shape) *fault.Fault {
	items := m.heap.Elements(c.Args[0], domain.Infinite>>32)
	certain, possible := m.selected(c, list)
	if v := c.Args[0]; len(c.Args) > 2 && certain.Lo <= certain.Hi && m.heap.At(v).Kind == domain.Segment {
		// However long the list is, the call fails: for its length or for this element.
		if f := m.elementFault(c, certain.Lo, m.heap.AnyElement(v)); f != nil {
			return f
		}
	}
	for i, left := certain.Lo, len(items); i <= certain.Hi && left > 0; i, left = i+1, left-1 {
		at := list.Position(i)
		if at >= int64(len(items)) {
			break
		}
		if f := m.elementFault(c, at, items[at]); f != nil {
			return f
		}
	}
	if c.Builtin.name != "list->string" || len(c.Args) == 1 {
		return nil
	}
	for at, item := range items {
		i := int64(at)
		// A pair of a ring is taken if any of its turns is.
		if list.Cycle > 0 && i >= list.Pairs.Lo-list.Cycle && i < possible.Lo {
			i += (possible.Lo - i + list.Cycle - 1) / list.Cycle * list.Cycle
		}
		outside := i < possible.Lo || i > possible.Hi
		if outside && m.elementFault(c, i, item) != nil {
			m.interp.Warn(c.Site, m.Blame(c).OutsideRange(at, item), finding.Unspecified)
			break
		}
	}
	return nil
}

// elementFault returns the fault of an element that the result of a conversion cannot hold, or nil.
func (m *Models) elementFault(c *Call, at int64, item domain.Value) *fault.Fault {
	if item == domain.None {
		return nil
	}
	b, n := c.Builtin, m.heap.At(item)
	var f *fault.Fault
	if d := n.Datum(); d != nil {
		f = m.contractFault(c, selector{}, b.ranged.CheckElement(int(at), d))
	} else if p := &b.Params[0]; !fits(n, p.Element, p.Bounds) {
		f = m.Blame(c).UnfitElement(at, item, b.ranged.Elements)
	}
	return f
}

// modelConvert is the procedures of SRFI 274.
func (m *Models) modelConvert(c *Call) domain.Value {
	v := c.Args[0]
	s := m.heap.ShapeOf(v)
	copies := c.Builtin.ranged.KeepsTail
	if copies && len(c.Args) < 3 {
		return m.copyList(c)
	}
	start, end, ok := m.rangeOf(c, m.heap.LengthOf(v, &s))
	t := c.Builtin.Result.Type
	// (list->stream ring) has no length.
	endless := s.Ends&domain.Circular != 0 && len(c.Args) < 3 && t&domain.Indexed == 0
	switch {
	case !ok || endless:
		m.heap.Share(v)
		return m.resultOf(c)
	case copies || t == library.Vector:
		return m.selection(c, &s, start, end)
	case t&domain.Containers != 0:
		// Streams and generators read the list later.
		m.heap.Share(v)
	}
	return m.sized(c, m.heap.Subtract(end, start))
}

// modelDrain is generator->list. The generator may have yielded some of its elements already.
func (m *Models) modelDrain(c *Call) domain.Value {
	size := m.heap.KnownSize(m.heap.At(c.Args[0]))
	m.modelOther(c)
	return m.heap.ProperList(m.heap.Integer(domain.Bounds{Lo: 0, Hi: size.Hi}), domain.None, c.Site)
}

// selection returns a fresh list or vector of the elements of a list from start up to end.
func (m *Models) selection(c *Call, s *domain.Shape, start, end domain.Value) domain.Value {
	v, asVector := c.Args[0], c.Builtin.Result.Type == library.Vector
	from, knownStart := m.heap.At(start).Integer()
	to, knownEnd := m.heap.At(end).Integer()
	if knownStart && knownEnd && from >= 0 && to-from <= domain.MaxWalk {
		known := m.heap.Elements(v, int(min(to, domain.MaxItems)))
		var items []domain.Value
		for i := from; i < to && s.Position(i) < int64(len(known)); i++ {
			items = append(items, known[s.Position(i)])
		}
		switch complete := int64(len(items)) == to-from; {
		case complete && asVector:
			return m.heap.VectorOf(items, c.Site)
		case complete:
			return m.heap.ListOf(items, c.Site)
		}
	}
	like := m.heap.CoverElements(v, s)
	m.heap.ShareElements(v)
	if asVector {
		return m.sized(c, m.heap.Subtract(end, start))
	}
	return m.heap.ProperList(m.heap.Subtract(end, start), like, c.Site)
}

// copyList is list-copy without an end, which keeps the final cdr.
func (m *Models) copyList(c *Call) domain.Value {
	v := c.Args[0]
	if len(c.Args) == 2 {
		v = m.heap.Drop(v, c.Args[1])
	}
	s := m.heap.ShapeOf(v)
	if items, ok := m.heap.AllElements(v, &s); ok {
		return m.heap.List(items, m.heap.Drop(v, m.heap.Integer(s.Pairs)), c.Site)
	}
	like := m.heap.CoverElements(v, &s)
	m.heap.ShareElements(v)
	if s.Ends == domain.AnyEnd {
		m.heap.Share(v)
		return m.heap.Unknown()
	}
	return m.heap.Allocate(m.heap.SegmentNode(m.heap.LengthOf(v, &s), like, s.Ends, c.Site))
}
