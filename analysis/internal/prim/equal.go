package prim

import (
	"bytes"
	"math"
	"math/big"

	"schemelint/internal/dialect"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

func (t table) addEquivalence() {
	t.pure("eqv?", 2, 2, func(c *call) Value { return c.eqv(c.args[0], c.args[1]) }).Fast2 = func(a, b Value) Value {
		switch a.(type) {
		case *big.Int, *big.Rat, *datum.Complex:
			return nil
		}
		return Eqv(a, b)
	}
	t.pure("eq?", 2, 2, func(c *call) Value { return c.eq(c.args[0], c.args[1]) }).Fast2 = func(a, b Value) Value {
		if isBoxedNumber(a) || a != b && isSequence(a) && isSequence(b) {
			return nil
		}
		return a == b
	}
	t.pure("%one-value", 1, 1, oneValue).Fast1 = func(a Value) Value {
		if is[*Values](a) {
			return nil
		}
		return a
	}
	t.pure("equal?", 2, 2, func(c *call) Value { return c.equal(c.args[0], c.args[1]) }).Fast2 = func(a, b Value) Value {
		switch a.(type) {
		case *datum.Symbol, int64, bool, datum.Char, datum.EmptyList:
			return a == b
		}
		return nil
	}
}

func isSequence(v Value) bool {
	switch v.(type) {
	case *datum.Pair, *datum.String, *datum.Vector, *datum.Packed:
		return true
	}
	return false
}

// Eqv is eqv?.
func Eqv(a, b Value) bool {
	switch x := a.(type) {
	case float64:
		y, ok := b.(float64)
		return ok && (math.Float64bits(x) == math.Float64bits(y) || math.IsNaN(x) && math.IsNaN(y))
	case *big.Int:
		y, ok := b.(*big.Int)
		return ok && x.Cmp(y) == 0
	case *big.Rat:
		y, ok := b.(*big.Rat)
		return ok && x.Num().Cmp(y.Num()) == 0 && x.Denom().Cmp(y.Denom()) == 0
	case *datum.Complex:
		y, ok := b.(*datum.Complex)
		return ok && Eqv(x.Real, y.Real) && Eqv(x.Imag, y.Imag)
	}
	return a == b
}

// eqv is Eqv, charged for the digits that it may compare.
func (c *call) eqv(a, b Value) bool {
	switch x := a.(type) {
	case *big.Int:
		c.step(len(x.Bits()))
	case *big.Rat:
		c.step(len(x.Num().Bits()) + len(x.Denom().Bits()))
	case *datum.Complex:
		y, ok := b.(*datum.Complex)
		return ok && c.eqv(x.Real, y.Real) && c.eqv(x.Imag, y.Imag)
	}
	return Eqv(a, b)
}

func (c *call) equal(a, b Value) bool {
	switch a.(type) {
	case *datum.Pair, *datum.Vector, *datum.Box, Structure:
		e := comparison{call: c}
		same := e.equal(a, b)
		if same && e.metRecords {
			return c.chooses(c.semantics().RecordsEqualByFields, "equal? on records")
		}
		return same
	}
	return c.equalLeaves(a, b)
}

func (c *call) equalLeaves(a, b Value) bool {
	switch x := a.(type) {
	case *datum.String:
		y, ok := b.(*datum.String)
		return ok && x.Len() == y.Len() && c.compareStrings(x, y) == 0
	case *datum.Packed:
		y, ok := b.(*datum.Packed)
		c.step(len(x.Bytes) / slotSize)
		return ok && x.Kind == y.Kind && bytes.Equal(x.Bytes, y.Bytes)
	case *srfi274.Bitvector:
		y, ok := b.(*srfi274.Bitvector)
		return ok && c.sameElements((*bitSequence)(x), (*bitSequence)(y))
	}
	return c.eqv(a, b)
}

func (c *call) compareStrings(a, b *datum.String) int {
	shared := min(a.Len(), b.Len())
	c.step(shared)
	for i := range shared {
		if x, y := a.At(i), b.At(i); x != y {
			return int(x - y)
		}
	}
	return a.Len() - b.Len()
}

// comparison is equal? on containers. It walks both in step, off an explicit stack. To end on
// cycles and stay linear on shared structure it records, by union-find, containers that it has
// assumed equal. Recording is slow, so it is done in short bursts that go on for as long as
// they find repeats; this is the interleaving of Adams and Dybvig.
type comparison struct {
	*call
	todo   [][2]Value
	parent map[Value]Value
	visits int
	// metRecords means that two records were compared by their fields.
	metRecords bool
}

// Of every visitsPerRound containers, the last recordedVisits are recorded.
const (
	visitsPerRound = 1009
	recordedVisits = 47
)

func (e *comparison) equal(a, b Value) bool {
	for e.shallow(a, b) {
		if len(e.todo) == 0 {
			return true
		}
		next := e.todo[len(e.todo)-1]
		e.todo = e.todo[:len(e.todo)-1]
		a, b = next[0], next[1]
	}
	return false
}

// shallow compares a and b down their cars, and leaves their other parts on the stack.
func (e *comparison) shallow(a, b Value) bool {
	for {
		switch x := a.(type) {
		case *datum.Pair:
			y, ok := b.(*datum.Pair)
			if !ok || e.assumed(a, b) {
				return ok
			}
			e.push(x.Cdr, y.Cdr)
			a, b = x.Car, y.Car
		case *datum.Box:
			y, ok := b.(*datum.Box)
			if !ok || e.assumed(a, b) {
				return ok
			}
			a, b = x.Value, y.Value
		case *datum.Vector:
			y, ok := b.(*datum.Vector)
			return ok && e.vectors(x, y)
		case Structure:
			y, ok := b.(Structure)
			return ok && e.records(x, y)
		default:
			return e.equalLeaves(a, b)
		}
	}
}

func (e *comparison) vectors(x, y *datum.Vector) bool {
	if len(x.Items) != len(y.Items) {
		return false
	}
	// A long vector is always worth recording.
	if e.assumed(x, y) || len(x.Items) > recordedVisits && e.unite(x, y) {
		return true
	}
	e.step(len(x.Items))
	for i, item := range x.Items {
		e.push(item, y.Items[i])
	}
	return true
}

func (e *comparison) records(x, y Structure) bool {
	e.meter.Effects.Inspections++
	kind, fields := x.Structure()
	otherKind, others := y.Structure()
	if x == y || kind != otherKind || e.semantics().RecordsEqualByFields == dialect.No {
		return x == y
	}
	if e.metRecords = true; !e.unite(x, y) {
		e.step(len(fields))
		for i, field := range fields {
			e.push(field, others[i])
		}
	}
	return true
}

func (e *comparison) push(a, b Value) {
	if a == b && !is[float64](a) {
		return
	}
	if len(e.todo) == cap(e.todo) {
		e.reserve(len(e.todo), pairSize)
	}
	e.todo = append(e.todo, [2]Value{a, b})
}

// assumed reports whether two containers need no further look.
func (e *comparison) assumed(a, b Value) bool {
	e.step(1)
	e.visits = (e.visits + 1) % visitsPerRound
	if a == b {
		return true
	}
	const firstRecorded = visitsPerRound - recordedVisits
	if e.visits < firstRecorded || !e.unite(a, b) {
		return false
	}
	e.visits = firstRecorded
	return true
}

// unite joins the classes of a and b, and reports whether they were one already.
func (e *comparison) unite(a, b Value) bool {
	a, b = e.root(a), e.root(b)
	if a == b {
		return true
	}
	if e.parent == nil {
		e.parent = map[Value]Value{}
	}
	e.reserve(1, 2*pairSize)
	e.parent[a] = b
	return false
}

func (e *comparison) root(v Value) Value {
	for {
		up, ok := e.parent[v]
		if !ok {
			return v
		}
		if above, ok := e.parent[up]; ok {
			e.parent[v] = above
		}
		v = up
	}
}
