package flow

import (
	"schemelint/internal/core"
	"schemelint/internal/library"
	"schemelint/internal/prim"
)

// maxNarrowing limits how deep into a compound test its outcome is traced.
const maxNarrowing = 12

// verdict tells whether something holds.
type verdict uint8

const (
	sometimes verdict = iota
	always
	impossible
)

func verdictOf(must, cannot bool) verdict {
	switch {
	case cannot:
		return impossible
	case must:
		return always
	}
	return sometimes
}

// answer returns the boolean for a verdict: where that is open, the test.
func (a *analyzer) answer(v verdict, test node) val {
	if v != sometimes {
		return a.boolean(v == always)
	}
	test.types, test.stamp = library.Boolean, a.clock
	return a.add(test)
}

// restrict learns that a value is of one of the types, and reports whether it can be.
func (a *analyzer) restrict(v val, t library.Type) bool {
	n := a.at(v)
	if !n.may(t) {
		return false
	}
	if !n.is(t) {
		a.edit(v).types &= t
	}
	return true
}

// limit learns the bounds that a value has if it is an exact integer.
func (a *analyzer) limit(v val, b bounds) bool {
	n := a.at(v)
	if b = b.meet(n.bounds); b.lo > b.hi {
		return a.restrict(v, library.Any&^library.Integer)
	}
	if b != n.bounds {
		a.edit(v).bounds = b
	}
	return true
}

// become learns that a value is the same as one of which other is known.
func (a *analyzer) become(v val, other *node) bool {
	if !a.restrict(v, other.types) || !a.limit(v, other.bounds) {
		return false
	}
	if other.kind == constant && a.at(v).isVague() {
		n := a.edit(v)
		n.kind, n.ref = constant, other.ref
	}
	return true
}

// assume learns that a value is true or false, and reports whether it can be.
func (a *analyzer) assume(v val, truth bool, depth int) bool {
	wanted := library.False
	if truth {
		wanted = truthy
	}
	if !a.restrict(v, wanted) {
		return false
	}
	if depth == 0 {
		return true
	}
	switch n := a.at(v); n.kind {
	case typeTest:
		return a.assumeType(n, truth)
	case recordTest:
		return a.assumeRecord(n.x, n.ref.(*core.Record), truth)
	case sameTest:
		return a.assumeSame(n.x, n.y, truth)
	case orderTest:
		return a.assumeOrder(n.x, n.y, n.ref.(order), truth)
	case negation:
		return a.assume(n.x, !truth, depth-1)
	case conjunction, disjunction:
		if truth == (n.kind == conjunction) {
			// The test gets half the depth, so that shared tests cannot multiply the work.
			return a.assume(n.x, n.flags&taken != 0, depth/2) && a.assume(n.y, truth, depth-1)
		}
	default:
	}
	return true
}

func (a *analyzer) assumeType(test *node, truth bool) bool {
	b := test.ref.(*builtin)
	if !truth {
		return a.restrict(test.x, library.Any&^b.TrueOfAll)
	}
	if !a.restrict(test.x, b.TrueOnlyOf) {
		return false
	}
	if b.name == "list?" && test.stamp == a.clock {
		a.learnProper(test.x)
	}
	return true
}

func (a *analyzer) assumeSame(v, w val, truth bool) bool {
	x, y := *a.at(v), *a.at(w)
	if truth {
		return a.become(v, &y) && a.become(w, &x)
	}
	return a.exclude(v, &y) && a.exclude(w, &x)
}

// exclude learns that a value is not the one of which other is known.
func (a *analyzer) exclude(v val, other *node) bool {
	switch other.types {
	case library.False, library.True, library.Null:
		return a.restrict(v, library.Any&^other.types)
	default:
		return true
	}
}

// sameness tells whether two values are the same by eq?, eqv? and equal? alike.
func sameness(x, y *node) verdict {
	common := x.types & y.types
	if both := x.meet(y.bounds); both.lo > both.hi {
		common &^= library.Integer
	}
	if common == library.None {
		return impossible
	}
	if x.types != y.types {
		return sometimes
	}
	p, q := x.atom(), y.atom()
	if p == nil || q == nil {
		return sometimes
	}
	// Equal numbers that are not small integers need not be eq?.
	unique := !x.may(library.Number) || x.kind != constant
	same := prim.Eqv(p, q)
	return verdictOf(same && unique, !same && !x.may(library.Flonum|library.Complex))
}

func (a *analyzer) modelSame(c *call) val {
	if len(c.args) != 2 {
		return a.resultOf(c)
	}
	v, w := c.args[0], c.args[1]
	x, y := a.at(v), a.at(w)
	result := sameness(x, y)
	if result == sometimes && x.kind == pair && y.kind == pair && c.builtin.name != "equal?" {
		result = verdictOf(v == w, v != w)
	}
	if result == sometimes && c.builtin.name == "equal?" && x.kind == literal && y.kind == literal {
		return a.modelFold(c)
	}
	return a.answer(result, node{kind: sameTest, x: v, y: w})
}

func (a *analyzer) modelNot(c *call) val {
	n := a.at(c.args[0])
	return a.answer(verdictOf(n.is(library.False), n.is(truthy)), node{kind: negation, x: c.args[0]})
}

func (a *analyzer) modelTypeTest(c *call) val {
	b, v := c.builtin, c.args[0]
	n := a.at(v)
	result := verdictOf(n.is(b.TrueOfAll), !n.may(b.TrueOnlyOf))
	if result == sometimes && b.name == "list?" {
		ends := a.shapeOf(v).ends
		result = verdictOf(ends == proper, ends&proper == 0)
	}
	if result == sometimes && n.atom() != nil {
		return a.modelFold(c)
	}
	return a.answer(result, node{kind: typeTest, x: v, ref: b})
}
