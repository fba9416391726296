package domain

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
)

// Matching returns what is known of a key that is one of the data, and whether it must be.
func Matching(key *Node, data []*core.Const) (match Node, certain bool) {
	for _, d := range data {
		n := DatumNode(d.Value, d)
		switch Sameness(key, &n) {
		case Yes:
			return n, true
		case Maybe:
			if match.Types == library.None {
				match = n
			} else {
				match.Kind, match.Ref = Plain, nil
				match.widen(&n)
			}
		case No:
		}
	}
	return match, false
}

// maxNarrowing limits how deep into a compound test its outcome is traced.
const maxNarrowing = 12

// Truth tells whether something holds on every run, on none, or perhaps.
type Truth uint8

// The three truths.
const (
	Maybe Truth = iota
	Yes
	No
)

// TruthOf returns the truth of something that must hold, cannot hold, or neither.
func TruthOf(must, cannot bool) Truth {
	switch {
	case cannot:
		return No
	case must:
		return Yes
	}
	return Maybe
}

// TestResult returns the value of a predicate. Where its truth is open, that is a boolean which
// remembers the test, so that a conditional can narrow by it later:
//
//	(let ((ok (pair? x)))
//	  (if ok (car x) ...))
func (h *Heap) TestResult(v Truth, test Node) Value {
	if v != Maybe {
		return h.Boolean(v == Yes)
	}
	test.Types, test.Stamp = library.Boolean, h.Clock
	return h.Add(test)
}

// Restrict learns that a value is of one of the types, and reports whether it can be.
func (h *Heap) Restrict(v Value, t library.Type) bool {
	n := h.At(v)
	if !n.May(t) {
		return false
	}
	if !n.Is(t) {
		n = h.edit(v)
		if n.Types &= t; n.Kind == Segment && !n.May(library.List) {
			// It was a dotted list of no pairs, and is now free to be something else.
			n.Kind, n.X, n.Size = Plain, None, None
		}
	}
	return true
}

// limit learns the bounds that a value has if it is an exact integer.
func (h *Heap) limit(v Value, b Bounds) bool {
	n := h.At(v)
	if b = b.Meet(n.Bounds); b.Lo > b.Hi {
		return h.Restrict(v, library.Any&^library.Integer)
	}
	if b != n.Bounds {
		h.edit(v).Bounds = b
	}
	return true
}

// Become learns that a value is the same as one of which other is known.
func (h *Heap) Become(v Value, other *Node) bool {
	if !h.Restrict(v, other.Types) || !h.limit(v, other.Bounds) {
		return false
	}
	if other.Kind == Constant && h.At(v).isVague() {
		n := h.edit(v)
		n.Kind, n.Ref = Constant, other.Ref
	}
	return true
}

// Assume learns that a test came out true or false, and reports whether it can have. In the
// first arm of (if (and (pair? x) (> n 0)) ...), x is then a pair and n at least 1 if an integer.
func (h *Heap) Assume(test Value, truth bool) bool { return h.narrow(test, truth, maxNarrowing) }

// narrow learns that a value is true or false, and reports whether it can be.
func (h *Heap) narrow(v Value, truth bool, depth int) bool {
	wanted := library.False
	if truth {
		wanted = Truthy
	}
	if !h.Restrict(v, wanted) {
		return false
	}
	if depth == 0 {
		return true
	}
	switch n := h.At(v); n.Kind {
	case TypeTest:
		return h.assumeType(n, truth)
	case ShapeTest:
		return h.assumeShape(n, truth)
	case OpenTest:
		h.markGuarded(n.X, n.Y)
	case RecordTest:
		return h.AssumeRecord(n.X, n.Ref.(*core.Record), truth)
	case SameTest:
		return h.assumeSame(n.X, n.Y, truth)
	case OrderTest:
		return h.assumeOrder(n.X, n.Y, n.Ref.(Order), truth)
	case Negation:
		return h.narrow(n.X, !truth, depth-1)
	case Conjunction, Disjunction:
		if truth == (n.Kind == Conjunction) {
			// The test gets half the depth, so that shared tests cannot multiply the work.
			return h.narrow(n.X, n.Flags&Taken != 0, depth/2) && h.narrow(n.Y, truth, depth-1)
		}
	default:
	}
	return true
}

func (h *Heap) assumeType(test *Node, truth bool) bool {
	b := test.Ref.(*library.Entry)
	if !truth {
		return h.Restrict(test.X, library.Any&^b.TrueOfAll)
	}
	return h.Restrict(test.X, b.TrueOnlyOf)
}

func (h *Heap) assumeShape(test *Node, truth bool) bool {
	wanted := test.Ref.(Ends)
	if !truth {
		wanted = AnyEnd &^ wanted
	}
	if !h.Restrict(test.X, wanted.types()) {
		return false
	}
	if test.Stamp == h.Clock {
		h.LearnEnds(test.X, wanted)
	}
	return true
}

func (h *Heap) assumeSame(v, w Value, truth bool) bool {
	x, y := *h.At(v), *h.At(w)
	if truth {
		return h.Become(v, &y) && h.Become(w, &x)
	}
	return h.exclude(v, &y) && h.exclude(w, &x)
}

// exclude learns that a value is not the one of which other is known.
func (h *Heap) exclude(v Value, other *Node) bool {
	switch other.Types {
	case library.False, library.True, library.Null:
		return h.Restrict(v, library.Any&^other.Types)
	default:
		return true
	}
}

// Sameness tells whether two values are the same by eq?, eqv? and equal? alike.
func Sameness(x, y *Node) Truth {
	common := x.Types & y.Types
	if both := x.Meet(y.Bounds); both.Lo > both.Hi {
		common &^= library.Integer
	}
	if common == library.None {
		return No
	}
	if x.Types != y.Types {
		return Maybe
	}
	p, q := x.Atom(), y.Atom()
	if p == nil || q == nil {
		return Maybe
	}
	// Equal numbers that are not small integers need not be eq?.
	unique := !x.May(library.Number) || x.Kind != Constant
	same := prim.Eqv(p, q)
	return TruthOf(same && unique, !same && !x.May(library.Flonum|library.Complex))
}
