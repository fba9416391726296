package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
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
		n = a.edit(v)
		if n.types &= t; n.kind == run && !n.may(library.List) {
			// It was a dotted list of no pairs, and is now free to be something else.
			n.kind, n.x, n.size = opaque, never, never
		}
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
	case shapeTest:
		return a.assumeShape(n, truth)
	case openTest:
		a.vet(n.x, n.y)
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
	return a.restrict(test.x, b.TrueOnlyOf)
}

func (a *analyzer) assumeShape(test *node, truth bool) bool {
	wanted := test.ref.(ends)
	if !truth {
		wanted = anyEnd &^ wanted
	}
	if !a.restrict(test.x, wanted.types()) {
		return false
	}
	if test.stamp == a.clock {
		a.learnEnds(test.x, wanted)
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

// samenessFor is sameness by the comparison that a call makes.
func (a *analyzer) samenessFor(c *call, x, y *node) verdict {
	name := c.builtin.name
	if (name == "equal?" || name == "member" || name == "assoc") && x.types|y.types == library.String && a.intact(x) && a.intact(y) {
		if a.knownSize(x).hi <= maxItems && a.knownSize(y).hi <= maxItems {
			same := x.ref.(*datum.String).String() == y.ref.(*datum.String).String()
			return verdictOf(same, !same)
		}
	}
	return sameness(x, y)
}

func (a *analyzer) modelSame(c *call) val {
	if len(c.args) != 2 {
		return a.resultOf(c)
	}
	v, w := c.args[0], c.args[1]
	x, y := a.at(v), a.at(w)
	result := a.samenessFor(c, x, y)
	if result == sometimes && x.kind == pair && y.kind == pair && c.builtin.name != "equal?" {
		result = verdictOf(v == w, v != w)
	}
	if result == sometimes && c.builtin.name == "equal?" && x.kind == literal && y.kind == literal {
		return a.modelFold(c)
	}
	if result == sometimes && a.allKnown(c.args) {
		return a.answer(result, node{kind: openTest, x: v, y: w})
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
	if result == sometimes && n.atom() != nil {
		return a.modelFold(c)
	}
	return a.answer(result, node{kind: typeTest, x: v, ref: b})
}

// endsNamed returns the ends of the lists that a predicate is true of, or 0.
func endsNamed(name string) ends {
	switch name {
	case "list?", "proper-list?":
		return proper
	case "dotted-list?":
		return dotted
	case "circular-list?":
		return circular
	}
	return 0
}

func (a *analyzer) modelShapeTest(c *call) val {
	wanted, possible := endsNamed(c.builtin.name), a.shapeOf(c.args[0]).ends
	return a.answer(verdictOf(possible == wanted, possible&wanted == 0), node{kind: shapeTest, x: c.args[0], ref: wanted})
}
