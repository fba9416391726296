package prim

import (
	"schemelint/internal/number"
	"schemelint/parser/datum"
)

// family adds the primitives of one sequence type. An @ in a name stands for the type's name.
type family struct {
	table table
	*sequenceType
}

func (f family) pure(pattern string, least, most int, run function) *Primitive {
	return f.table.pure(fill(pattern, f.name), least, most, run)
}

func (f family) mutator(pattern string, least, most int, run func(c *call, target sequence)) *Primitive {
	return f.table.impure(fill(pattern, f.name), least, most, func(c *call) Value {
		run(c, f.mutable(c, 0))
		return datum.Unspecified
	})
}

func (t table) addSequences() {
	vectors, strings, bytes := family{t, vectorType()}, family{t, stringType()}, family{t, packedType(datum.U8)}
	bytes.name = "bytevector"
	for _, f := range []family{vectors, strings, bytes} {
		f.addBasics()
	}
	vectors.addAccess("@-ref", "@-set!")
	strings.addAccess("@-ref", "@-set!")
	bytes.addAccess("@-u8-ref", "@-u8-set!")
	vectors.addToList("")
	strings.addToList("")
	strings.addVectorConversions(vectors.sequenceType)
	for kind := datum.U8; kind <= datum.C128; kind++ {
		family{t, packedType(kind)}.addHomogeneous(kind, vectors.sequenceType)
	}
}

func (f family) addBasics() {
	f.table.predicate(f.name+"?", f.is)
	f.pure("make-@", 1, 2, f.filled)
	f.pure("@", 0, Many, f.construct)
	f.pure("@-length", 1, 1, func(c *call) Value { return int64(f.argument(c, 0).len()) }).Fast1 = func(a Value) Value {
		if s, ok := f.view(a); ok {
			return int64(s.len())
		}
		return nil
	}
	f.pure("@-copy", 1, 3, func(c *call) Value { return f.join(c, f.slice(c, 0)).value() })
	f.pure("@-append", 0, Many, f.append)
	f.mutator("@-copy!", 3, 5, func(c *call, target sequence) { f.copyInto(c, target) })
	f.mutator("@-fill!", 2, 4, func(c *call, target sequence) { c.fill(c.limited(target, 2), f.element(c, 1)) })
}

func (f family) addAccess(getter, setter string) {
	f.pure(getter, 2, 2, func(c *call) Value {
		s := f.argument(c, 0)
		return s.at(c.index(1, s.len()))
	}).Fast2 = func(a, b Value) Value {
		i, isFixnum := b.(int64)
		if s, ok := f.view(a); ok && isFixnum && uint64(i) < uint64(s.len()) {
			return s.at(int(i))
		}
		return nil
	}
	set := f.mutator(setter, 3, 3, func(c *call, target sequence) { target.set(c.index(1, target.len()), f.element(c, 2)) })
	set.FastStore = func(m *Meter, target Value, i int64, element Value) bool {
		s, ok := f.view(target)
		if ok = ok && uint64(i) < uint64(s.len()) && f.contract.Holds(element) && !m.isConstant(target); ok {
			if s.set(int(i), element); target != m.Newest {
				m.Effects.Changes++
			}
		}
		return ok
	}
}

func (f family) addToList(suffix string) {
	f.pure("@->list"+suffix, 1, 3, func(c *call) Value {
		s := f.slice(c, 0)
		return c.tabulate(s.len(), func(i int) Value { return s.of.at(s.start + i) }).end(datum.Null)
	})
}

func (f family) addVectorConversions(vectors *sequenceType) {
	f.pure("@->vector", 1, 3, func(c *call) Value { return vectors.join(c, f.slice(c, 0)).value() })
	f.pure("vector->@", 1, 3, func(c *call) Value { return f.convert(c, vectors.slice(c, 0)).value() })
}

// addHomogeneous adds the first-order part of SRFI 160.
func (f family) addHomogeneous(kind datum.PackedKind, vectors *sequenceType) {
	f.addBasics()
	f.addAccess("@-ref", "@-set!")
	f.addToList("")
	f.addVectorConversions(vectors)
	f.addExtras()
	f.table.predicate(kind.String()+"?", func(v Value) bool { return kind.Holds(v) && (kind < datum.F32 || !number.IsExact(v)) })
	f.pure("@=", 0, Many, f.equal)
	f.pure("@-append-subvectors", 0, Many, f.appendRanges)
	f.pure("reverse-@->list", 1, 3, func(c *call) Value { return c.reversedList(f.slice(c, 0)) })
}

// addExtras adds what SRFI 160 and SRFI 178 have in common.
func (f family) addExtras() {
	f.pure("@-empty?", 1, 1, func(c *call) Value { return f.argument(c, 0).len() == 0 })
	f.pure("@-concatenate", 1, 1, func(c *call) Value { return f.append(c.with(c.elements()...)) })
	f.pure("@-reverse-copy", 1, 3, func(c *call) Value { return c.reversed(f.join(c, f.slice(c, 0))) })
	f.pure("reverse-list->@", 1, 1, func(c *call) Value {
		return c.reversed(f.convert(c, whole(&vectorSequence{Items: c.elements()})))
	})
	f.pure("@-segment", 2, 2, f.segment)
	f.addPart("@-take", func(n, _ int) (int, int) { return 0, n })
	f.addPart("@-drop", func(n, length int) (int, int) { return n, length })
	f.addPart("@-take-right", func(n, length int) (int, int) { return length - n, length })
	f.addPart("@-drop-right", func(n, length int) (int, int) { return 0, length - n })
	f.mutator("@-swap!", 3, 3, func(c *call, s sequence) { swap(s, c.index(1, s.len()), c.index(2, s.len())) })
	f.mutator("@-reverse!", 1, 3, func(c *call, s sequence) { c.reverse(c.limited(s, 1)) })
	f.mutator("@-reverse-copy!", 3, 5, func(c *call, s sequence) { c.reverse(f.copyInto(c, s)) })
}

func (f family) addPart(pattern string, bounds func(n, length int) (start, end int)) {
	f.pure(pattern, 2, 2, func(c *call) Value {
		s := f.argument(c, 0)
		start, end := bounds(c.count(1, s.len()), s.len())
		return f.join(c, slice{s, start, end}).value()
	})
}

func (t *sequenceType) filled(c *call) Value {
	n := c.size(0)
	var element Value
	if len(c.args) > 1 {
		element = t.element(c, 1)
	} else {
		element = c.defaultFill(n, t.blanks[0], t.blanks[1])
	}
	s := t.make(c, n)
	c.fill(whole(s), element)
	return s.value()
}

func (t *sequenceType) construct(c *call) Value {
	s := t.make(c, len(c.args))
	for i := range c.args {
		s.set(i, t.element(c, i))
	}
	return s.value()
}

// convert copies a part of argument 0, which is of another type.
func (t *sequenceType) convert(c *call, from slice) sequence {
	for i := from.start; i < from.end; i++ {
		if v := from.of.at(i); !t.contract.Holds(v) {
			panic(c.wrongElement(0, t.contract.Elements, v))
		}
	}
	return t.join(c, from)
}

func (t *sequenceType) append(c *call) Value {
	parts := make([]slice, len(c.args))
	for i := range parts {
		parts[i] = whole(t.argument(c, i))
	}
	return t.join(c, parts...).value()
}

// appendRanges takes a sequence, a start and an end, any number of times.
func (t *sequenceType) appendRanges(c *call) Value {
	if len(c.args)%3 != 0 {
		panic(c.failure(WrongArity, -1, "each %s needs a start and an end", t.name))
	}
	parts := make([]slice, len(c.args)/3)
	for i := range parts {
		parts[i] = t.slice(c, 3*i)
	}
	return t.join(c, parts...).value()
}

// copyInto takes (target at source [start [end]]), and returns the part that it overwrote.
func (t *sequenceType) copyInto(c *call, target sequence) slice {
	at, source := c.count(1, target.len()), t.slice(c, 2)
	if room := target.len() - at; source.len() > room {
		panic(c.failure(OutOfRange, 1, "%d elements do not fit at index %d: there is room for %d", source.len(), at, room))
	}
	c.move(target, at, source)
	return slice{target, at, at + source.len()}
}

func (t *sequenceType) segment(c *call) Value {
	s, width := t.argument(c, 0), c.size(1)
	if width == 0 {
		panic(c.failure(OutOfRange, 1, "the length of a segment must be positive"))
	}
	width = min(width, max(s.len(), 1))
	return c.tabulate((s.len()+width-1)/width, func(i int) Value {
		return t.join(c, slice{s, i * width, min((i+1)*width, s.len())}).value()
	}).end(datum.Null)
}

func (t *sequenceType) equal(c *call) Value {
	if len(c.args) == 0 {
		return true
	}
	return chained(t.argument, (*call).sameElements)(c)
}

// sameElements compares sequences of numbers.
func (c *call) sameElements(a, b sequence) bool {
	if a.len() != b.len() {
		return false
	}
	for i := range a.len() {
		if c.step(1); !number.Equal(a.at(i), b.at(i)) {
			return false
		}
	}
	return true
}

// reversed reverses a fresh sequence and returns it.
func (c *call) reversed(s sequence) Value {
	c.reverse(whole(s))
	return s.value()
}

func (c *call) reversedList(s slice) Value {
	return c.tabulate(s.len(), func(i int) Value { return s.of.at(s.end - 1 - i) }).end(datum.Null)
}
