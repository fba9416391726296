package prim

import (
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// sequence is a view of a vector, string, packed vector or bitvector, so that their primitives
// are written once.
type sequence interface {
	value() Value
	len() int
	at(i int) Value
	// set takes an element that the sequence's type holds.
	set(i int, v Value)
}

type (
	vectorSequence datum.Vector
	stringSequence datum.String
	packedSequence datum.Packed
	bitSequence    srfi274.Bitvector
)

func (s *vectorSequence) value() Value       { return (*datum.Vector)(s) }
func (s *vectorSequence) len() int           { return len(s.Items) }
func (s *vectorSequence) at(i int) Value     { return s.Items[i] }
func (s *vectorSequence) set(i int, v Value) { s.Items[i] = v }

func (s *stringSequence) value() Value   { return (*datum.String)(s) }
func (s *stringSequence) len() int       { return (*datum.String)(s).Len() }
func (s *stringSequence) at(i int) Value { return (*datum.String)(s).At(i) }
func (s *stringSequence) set(i int, v Value) {
	char, _ := v.(datum.Char)
	(*datum.String)(s).Set(i, char)
}

func (s *packedSequence) value() Value       { return (*datum.Packed)(s) }
func (s *packedSequence) len() int           { return (*datum.Packed)(s).Len() }
func (s *packedSequence) at(i int) Value     { return (*datum.Packed)(s).At(i) }
func (s *packedSequence) set(i int, v Value) { (*datum.Packed)(s).Set(i, v) }

func (s *bitSequence) value() Value       { return (*srfi274.Bitvector)(s) }
func (s *bitSequence) len() int           { return (*srfi274.Bitvector)(s).Len() }
func (s *bitSequence) bit(i int) bool     { return (*srfi274.Bitvector)(s).At(i) }
func (s *bitSequence) at(i int) Value     { return bitNumber(s.bit(i)) }
func (s *bitSequence) set(i int, v Value) { (*srfi274.Bitvector)(s).Set(i, isOne(v)) }

// sequenceType describes one type of sequence.
type sequenceType struct {
	name string // such as "u8vector"
	// contract is the type's list->... procedure, which knows what it can hold.
	contract *srfi274.Procedure
	size     int      // of an element, in bytes
	blanks   [2]Value // two defaults for make to fill it with
	view     func(Value) (sequence, bool)
	allocate func(n int) sequence
}

func vectorType() *sequenceType {
	return &sequenceType{
		name: "vector", contract: srfi274.Lookup("list->vector"), size: slotSize, blanks: [2]Value{datum.Unspecified, false},
		view: func(v Value) (sequence, bool) {
			s, ok := v.(*datum.Vector)
			return (*vectorSequence)(s), ok
		},
		allocate: func(n int) sequence { return &vectorSequence{Items: make([]Value, n)} },
	}
}

func stringType() *sequenceType {
	return &sequenceType{
		name: "string", contract: srfi274.Lookup("list->string"), size: charSize, blanks: [2]Value{datum.Char(' '), datum.Char('X')},
		view: func(v Value) (sequence, bool) {
			s, ok := v.(*datum.String)
			return (*stringSequence)(s), ok
		},
		allocate: func(n int) sequence { return (*stringSequence)(datum.StringOf(make([]rune, n))) },
	}
}

func packedType(kind datum.PackedKind) *sequenceType {
	name := kind.String() + "vector"
	return &sequenceType{
		name: name, contract: srfi274.Lookup("list->" + name), size: kind.Size(), blanks: [2]Value{int64(0), int64(1)},
		view: func(v Value) (sequence, bool) {
			s, ok := v.(*datum.Packed)
			return (*packedSequence)(s), ok && s.Kind == kind
		},
		allocate: func(n int) sequence { return (*packedSequence)(datum.NewPacked(kind, n)) },
	}
}

// bitvectorType charges a byte for a bit, since that is what printing one takes.
func bitvectorType() *sequenceType {
	return &sequenceType{
		name: "bitvector", contract: srfi274.Lookup("list->bitvector"), size: 1, blanks: [2]Value{int64(0), int64(1)},
		view: func(v Value) (sequence, bool) {
			s, ok := v.(*srfi274.Bitvector)
			return (*bitSequence)(s), ok
		},
		allocate: func(n int) sequence { return (*bitSequence)(srfi274.NewBitvector(n)) },
	}
}

func (t *sequenceType) is(v Value) bool {
	_, ok := t.view(v)
	return ok
}

func (t *sequenceType) argument(c *call, i int) sequence {
	s, ok := t.view(c.args[i])
	if !ok {
		article := "a "
		if t.name[0] == 'f' || t.name[0] == 's' && t.name != "string" {
			article = "an "
		}
		panic(c.wrongType(i, article+t.name))
	}
	return s
}

func (t *sequenceType) mutable(c *call, i int) sequence {
	s := t.argument(c, i)
	c.mutable(i, c.args[i])
	return s
}

// element returns argument i, which is to be stored.
func (t *sequenceType) element(c *call, i int) Value {
	if !t.contract.Holds(c.args[i]) {
		panic(c.failure(WrongType, i, "cannot store %s: this type holds only %s", datum.Brief(c.args[i]), t.contract.Elements))
	}
	return c.args[i]
}

func (t *sequenceType) make(c *call, n int) sequence {
	const headerSize = 48
	c.reserve(1, headerSize)
	c.reserve(n, t.size)
	s := t.allocate(n)
	c.meter.Newest = s.value()
	return s
}

// slice is a range of a sequence.
type slice struct {
	of         sequence
	start, end int
}

func whole(s sequence) slice { return slice{s, 0, s.len()} }

func (s slice) len() int { return s.end - s.start }

// slice returns argument i, limited by the optional start and end that follow it.
func (t *sequenceType) slice(c *call, i int) slice { return c.limited(t.argument(c, i), i+1) }

func (c *call) limited(s sequence, startArgument int) slice {
	start, end := c.bounds(startArgument, s.len())
	return slice{s, start, end}
}

// move copies elements, also where the two ranges overlap.
func (c *call) move(to sequence, at int, from slice) {
	if c.moveMemory(to, at, from) {
		return
	}
	for i := range from.len() {
		if at > from.start {
			i = from.len() - 1 - i
		}
		c.step(1)
		to.set(at+i, from.of.at(from.start+i))
	}
}

// moveMemory is move for the types that Go can copy in one go.
func (c *call) moveMemory(to sequence, at int, from slice) bool {
	switch to := to.(type) {
	case *vectorSequence:
		if source, ok := from.of.(*vectorSequence); ok {
			c.step(copy(to.Items[at:], source.Items[from.start:from.end]))
			return true
		}
	case *packedSequence:
		if source, ok := from.of.(*packedSequence); ok {
			size := to.Kind.Size()
			c.step(copy(to.Bytes[at*size:], source.Bytes[from.start*size:from.end*size]) / slotSize)
			return true
		}
	}
	return false
}

// fill stores one element, and then doubles what is filled.
func (c *call) fill(s slice, v Value) {
	if s.len() == 0 {
		return
	}
	s.of.set(s.start, v)
	for done := 1; done < s.len(); done *= 2 {
		c.move(s.of, s.start+done, slice{s.of, s.start, s.start + min(done, s.len()-done)})
	}
}

func (c *call) reverse(s slice) {
	for i, j := s.start, s.end-1; i < j; i, j = i+1, j-1 {
		c.step(1)
		swap(s.of, i, j)
	}
}

func swap(s sequence, i, j int) {
	a, b := s.at(i), s.at(j)
	s.set(i, b)
	s.set(j, a)
}

// join returns a fresh sequence of the slices' elements, which the type must hold.
func (t *sequenceType) join(c *call, parts ...slice) sequence {
	total := 0
	for _, part := range parts {
		total += part.len()
	}
	joined, at := t.make(c, total), 0
	for _, part := range parts {
		c.move(joined, at, part)
		at += part.len()
	}
	return joined
}
