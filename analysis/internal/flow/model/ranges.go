package model

import (
	"strings"

	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// Constant indices are checked by package srfi274, whose procedures the evaluator runs. This file
// adds what follows from bounds and relations, in the same order.

// selector names the arguments of a call that select a part of a sequence, with -1 for an absent
// one. A lone index is its start.
type selector struct {
	sequence, start, end int
	// role is that of the start.
	role library.Role
}

func (s selector) argument(which srfi274.Argument) int {
	return [...]int{srfi274.List: s.sequence, srfi274.Start: s.start, srfi274.End: s.end}[which]
}

// measure is what a range check knows of its sequence.
type measure struct {
	srfi274.Shape
	// length is the sequence's length, or None.
	length domain.Value
}

// checkPositions checks the indices that a call passes for each of its sequences.
func (m *Models) checkPositions(c *Call) *fault.Fault {
	b, s := c.Builtin, selector{sequence: -1}
	for i, v := range c.Args {
		p := b.param(i, len(c.Args))
		if p == nil || p.Role < library.Index || p.Role > library.End || p.IfReached || p.Of >= len(c.Args) {
			continue
		}
		if p.Type != library.Integer && !m.heap.At(v).Is(library.Integer) {
			continue
		}
		if p.Role == library.End && p.Of == s.sequence && s.role == library.Start && s.end < 0 {
			s.end = i
			continue
		}
		if f := m.checkSelector(c, s); f != nil {
			return f
		}
		if s = (selector{p.Of, i, -1, p.Role}); p.Role == library.End {
			s.start, s.end, s.role = -1, i, library.Start
		}
	}
	if f := m.checkSelector(c, s); f != nil {
		return f
	}
	return m.checkRoom(c)
}

func (m *Models) checkSelector(c *Call, s selector) *fault.Fault {
	if s.sequence < 0 {
		return nil
	}
	v, types, name := c.Args[s.sequence], c.Builtin.Params[s.sequence].Type, c.Builtin.Name
	var seq measure
	switch n := m.heap.At(v); {
	case types&^domain.Indexed == 0 && n.May(types):
		seq = m.measureIndexed(v)
	case types&library.Pair != 0 && !n.May(types&domain.Indexed) && (types == library.Any || n.May(library.List)):
		list := m.heap.ShapeOf(v)
		seq = m.measureList(v, &list)
	}
	return m.checkRange(c, s, seq, func(shape srfi274.Shape, r srfi274.Range) *srfi274.Error {
		switch {
		case s.role == library.Index:
			return srfi274.CheckIndex(name, shape, r.Start)
		case s.end < 0 && types&^domain.Indexed != 0:
			return srfi274.CheckCount(name, shape, r.Start)
		}
		return srfi274.CheckRange(name, shape, r)
	})
}

func (m *Models) measureIndexed(v domain.Value) measure {
	seq := measure{Shape: srfi274.Shape{Kind: srfi274.Indexed, Len: srfi274.UnknownLen}}
	if size := m.heap.KnownSize(m.heap.At(v)); size.Hi < domain.Large {
		seq.Len, seq.AtMost = int(size.Hi), size.Lo < size.Hi
	}
	if n := m.heap.At(v); n.HasSize() {
		seq.length = n.Size
	} else if seq.Len != srfi274.UnknownLen {
		seq.length = m.heap.SizeOf(v)
	}
	return seq
}

func (m *Models) measureList(v domain.Value, s *domain.Shape) measure {
	seq := measure{Shape: s.ContractShape()}
	if s.Ends&domain.Circular == 0 {
		seq.length = m.heap.LengthOf(v, s)
	}
	return seq
}

// index returns an argument as the contract takes it.
func (m *Models) index(c *Call, i int) datum.Value {
	if i < 0 {
		return nil
	}
	if d := m.heap.At(c.Args[i]).Datum(); d != nil {
		return d
	}
	return srfi274.UnknownIndex
}

type contract func(srfi274.Shape, srfi274.Range) *srfi274.Error

// checkRange returns the first fault of the indices. Those that are wrong for any sequence come
// before those that are wrong for this one, as in package srfi274.
func (m *Models) checkRange(c *Call, s selector, seq measure, check contract) *fault.Fault {
	r := srfi274.Range{Start: m.index(c, s.start), End: m.index(c, s.end)}
	f := m.checkIntegers(c, s)
	if f == nil {
		f = m.contractFault(c, s, check(srfi274.Shape{}, r))
	}
	if f == nil {
		f = m.checkOrder(c, s)
	}
	if f == nil {
		f = m.contractFault(c, s, check(seq.Shape, r))
	}
	if f == nil {
		f = m.checkLength(c, s, seq.length)
	}
	if f != nil && f.Call != nil {
		f.Range = &fault.Range{Start: s.start, End: s.end, StartValue: r.Start, Length: -1, OfElement: s.role == library.Index}
		if !seq.AtMost && seq.Kind != srfi274.Unknown {
			f.Range.Length = seq.Len
		}
	}
	return f
}

// contractFault turns the contract's error into a fault.
func (m *Models) contractFault(c *Call, s selector, err *srfi274.Error) *fault.Fault {
	if err == nil {
		return nil
	}
	return m.Blame(c).BrokenContract(err, s.argument(err.Argument), s.sequence, s.end)
}

// indices yields the index arguments that are present, with the word for each.
func (s selector) indices(yield func(int, string) bool) {
	word := "start"
	if s.role == library.Index {
		word = "index"
	}
	if (s.start < 0 || yield(s.start, word)) && s.end >= 0 {
		yield(s.end, "end")
	}
}

func (m *Models) checkIntegers(c *Call, s selector) *fault.Fault {
	for i, word := range s.indices {
		if n := m.heap.At(c.Args[i]); !n.May(library.Integer) && n.Datum() == nil {
			return m.Blame(c).NotAnIndex(i, word)
		}
	}
	return nil
}

func (m *Models) checkOrder(c *Call, s selector) *fault.Fault {
	for i, word := range s.indices {
		if hi := m.heap.At(c.Args[i]).Hi; hi < 0 {
			return m.Blame(c).NegativeIndex(i, word)
		}
	}
	if s.start < 0 || s.end < 0 {
		return nil
	}
	excess := m.heap.Difference(c.Args[s.start], c.Args[s.end])
	if excess.Lo <= 0 {
		return nil
	}
	return m.Blame(c).ReversedRange(s.start, s.end, excess)
}

func (m *Models) checkLength(c *Call, s selector, length domain.Value) *fault.Fault {
	if length == domain.None {
		return nil
	}
	for i, word := range s.indices {
		excess := m.heap.Difference(c.Args[i], length)
		// A range may end at the length, but no element stands there.
		ofElement := s.role == library.Index
		atLength := excess.Lo == 0 && ofElement
		if excess.Lo > 0 || atLength {
			return m.Blame(c).PastEnd(s.sequence, i, word, excess, ofElement)
		}
	}
	return nil
}

// checkRoom checks that what (T-copy! to at from [start [end]]) copies fits into its target.
func (m *Models) checkRoom(c *Call) *fault.Fault {
	b := c.Builtin
	if !strings.HasSuffix(b.Standard, "-copy!") || len(b.Params) < 3 || b.Params[1].Name != "at" ||
		len(c.Args) < 3 || len(c.Args) > 5 || !b.Params[0].Mutated {
		return nil
	}
	count := m.heap.KnownSize(m.heap.At(c.Args[2]))
	switch len(c.Args) {
	case 4:
		count = count.Plus(m.heap.At(c.Args[3]).Negated())
	case 5:
		count = m.heap.Difference(c.Args[4], c.Args[3])
	}
	room := m.heap.KnownSize(m.heap.At(c.Args[0])).Plus(m.heap.At(c.Args[1]).Meet(domain.Natural).Negated())
	if count.Lo <= room.Hi {
		return nil
	}
	return m.Blame(c).NoRoom(count.Lo, room.Hi)
}
