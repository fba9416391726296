package flow

import "schemelint/analysis/internal/library"

// order is a set of the signs that a difference may have.
type order uint8

const (
	less order = 1 << iota
	equal
	greater
	anyOrder = less | equal | greater
)

func orderNamed(name string) order {
	switch name {
	case "<", "negative?":
		return less
	case "<=":
		return less | equal
	case "=", "zero?":
		return equal
	case ">=":
		return greater | equal
	case ">", "positive?":
		return greater
	}
	return 0
}

func (a *analyzer) modelCompare(c *call) val {
	operands := c.args
	if len(operands) == 1 && len(c.builtin.name) > 2 {
		operands = []val{operands[0], a.integer(exactly(0))}
	}
	if len(operands) < 2 || len(operands) > maxNarrowing {
		return a.modelFold(c)
	}
	result := never
	for i := len(operands) - 2; i >= 0; i-- {
		test := a.compare(operands[i], operands[i+1], c.builtin.order)
		switch n := a.at(test); {
		case n.is(library.False):
			return test
		case result == never || a.at(result).is(library.True):
			result = test
		case !n.is(library.True):
			result = a.add(node{types: library.Boolean, kind: conjunction, x: test, y: result, flags: taken})
		}
	}
	if a.at(result).types == library.Boolean && a.foldable(c.args) {
		return a.modelFold(c)
	}
	return result
}

func (a *analyzer) compare(v, w val, wanted order) val {
	result := sometimes
	if a.at(v).is(library.Integer) && a.at(w).is(library.Integer) {
		possible := a.difference(v, w).signs()
		result = verdictOf(possible&^wanted == 0, possible&wanted == 0)
	}
	return a.answer(result, node{kind: orderTest, x: v, y: w, ref: wanted})
}

func (b bounds) signs() order {
	var signs order
	if b.lo < 0 {
		signs |= less
	}
	if b.lo <= 0 && b.hi >= 0 {
		signs |= equal
	}
	if b.hi > 0 {
		signs |= greater
	}
	return signs
}

func (a *analyzer) assumeOrder(v, w val, o order, truth bool) bool {
	if !truth {
		o = anyOrder &^ o
	}
	// gap holds v - w.
	gap := unbounded
	if o&less == 0 {
		gap.lo = 1 - int64(o&equal/equal)
	}
	if o&greater == 0 {
		gap.hi = int64(o&equal/equal) - 1
	}
	if gap == unbounded {
		return a.assumeUnequal(v, w) && a.assumeUnequal(w, v)
	}
	// A failed test says nothing of a NaN, but every conclusion is about exact integers.
	return a.assumeGap(v, w, gap) && a.assumeGap(w, v, gap.negated())
}

// assumeGap learns what v - w being within gap says of v.
func (a *analyzer) assumeGap(v, w val, gap bounds) bool {
	other := *a.at(w)
	y, j := a.base(w)
	if gap.lo != -infinite && other.may(library.Integer) && other.lo != other.hi && a.at(v).isVague() && v != y {
		n := a.edit(v)
		n.kind, n.x, n.y = atLeast, y, val(j+gap.lo)
	}
	return !other.is(library.Integer) || a.limit(v, other.plus(gap))
}

func (a *analyzer) assumeUnequal(v, w val) bool {
	k, exact := a.at(w).integer()
	switch b := a.at(v).bounds; {
	case exact && b.lo == k:
		return a.limit(v, bounds{k + 1, infinite})
	case exact && b.hi == k:
		return a.limit(v, bounds{-infinite, k - 1})
	}
	return true
}
