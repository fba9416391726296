package flow

import (
	"math/bits"

	"schemelint/internal/library"
	"schemelint/internal/prim"
	"schemelint/parser/datum"
)

// maxOffset is the greatest constant that a relation between two values records.
const maxOffset = 1 << 30

// base splits a number into another and a constant.
func (a *analyzer) base(v val) (val, int64) {
	if n := a.at(v); n.kind == sum {
		return n.x, int64(n.y)
	}
	return v, 0
}

// difference returns the bounds of v - w, given that both are exact integers.
func (a *analyzer) difference(v, w val) bounds {
	d := a.at(v).plus(a.at(w).negated())
	x, i := a.base(v)
	y, j := a.base(w)
	if x == y {
		return exactly(i - j)
	}
	if n := a.at(x); n.kind == atLeast && n.x == y {
		d.lo = max(d.lo, i-j+int64(n.y))
	}
	if n := a.at(y); n.kind == atLeast && n.x == x {
		d.hi = min(d.hi, i-j-int64(n.y))
	}
	return d
}

// offset returns the number v + k.
func (a *analyzer) offset(v val, k int64) val {
	if k == 0 {
		return v
	}
	n := a.at(v)
	result := node{types: n.types, bounds: n.plus(exactly(k))}
	if !n.is(library.Number) {
		result.types = library.Number
	}
	if x, i := a.base(v); max(i+k, -i-k) < maxOffset && result.lo != result.hi {
		result.kind, result.x, result.y = sum, x, val(i+k)
	}
	return a.add(result)
}

func (a *analyzer) plus(v, w val) val {
	if k, exact := a.at(w).integer(); exact {
		return a.offset(v, k)
	}
	if k, exact := a.at(v).integer(); exact {
		return a.offset(w, k)
	}
	return a.arithmetic(v, w, a.at(v).plus(a.at(w).bounds))
}

func (a *analyzer) subtract(v, w val) val {
	if k, exact := a.at(w).integer(); exact {
		return a.offset(v, -k)
	}
	return a.arithmetic(v, w, a.difference(v, w))
}

// arithmetic returns a sum or difference, which has the given bounds if v and w are exact integers.
func (a *analyzer) arithmetic(v, w val, b bounds) val {
	switch x, y := a.at(v), a.at(w); {
	case x.is(library.Integer) && y.is(library.Integer):
		return a.integer(b)
	case x.is(library.Flonum) || y.is(library.Flonum):
		return a.typed(library.Flonum|library.Complex, nil)
	}
	return a.typed(library.Number, nil)
}

// modelSum is + and -.
func (a *analyzer) modelSum(c *call) val {
	if len(c.args) == 0 || !a.all(c.args, library.Integer) && a.foldable(c.args) {
		return a.modelFold(c)
	}
	total, adds := c.args[0], c.builtin.name == "+"
	if len(c.args) == 1 && !adds {
		total = a.subtract(a.integer(exactly(0)), total)
	}
	for _, v := range c.args[1:] {
		if adds {
			total = a.plus(total, v)
		} else {
			total = a.subtract(total, v)
		}
	}
	return total
}

func (a *analyzer) all(values []val, t library.Type) bool {
	for _, v := range values {
		if !a.at(v).is(t) {
			return false
		}
	}
	return true
}

// modelIntegral is the operations that take exact integers to an exact integer.
func (a *analyzer) modelIntegral(c *call) val {
	if a.foldable(c.args) {
		return a.modelFold(c)
	}
	if len(c.args) == 0 || !a.all(c.args, library.Integer) {
		return a.resultOf(c)
	}
	b := a.at(c.args[0]).bounds
	if c.builtin.name == "abs" {
		b = bounds{max(b.lo, -b.hi, 0), max(b.hi, -b.lo)}
	}
	for _, v := range c.args[1:] {
		b = combine(c.builtin.name, b, a.at(v).bounds)
	}
	return a.add(node{types: library.Integer, bounds: b, origin: c.site})
}

func combine(operation string, x, y bounds) bounds {
	positive := x.lo >= 0 && y.lo >= 0
	switch {
	case operation == "min":
		return bounds{min(x.lo, y.lo), min(x.hi, y.hi)}
	case operation == "max":
		return bounds{max(x.lo, y.lo), max(x.hi, y.hi)}
	case operation == "*" && (x == bounds{} || y == bounds{}):
		return bounds{}
	case operation == "*" && positive:
		return bounds{min(product(x.lo, y.lo), large), product(x.hi, y.hi)}
	case operation == "quotient" && positive:
		return bounds{0, x.hi}
	case operation == "modulo" && y.lo > 0, operation == "remainder" && positive && y.lo > 0:
		return bounds{0, y.plus(exactly(-1)).hi}
	}
	return unbounded
}

// product multiplies bounds that are not negative.
func product(x, y int64) int64 {
	if high, low := bits.Mul64(uint64(x), uint64(y)); high == 0 && low <= large {
		return int64(low)
	}
	return infinite
}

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
	wanted, v, w := c.builtin.order, c.args[0], never
	switch {
	case len(c.args) == 2:
		w = c.args[1]
	case len(c.args) == 1 && len(c.builtin.name) > 2:
		w = a.integer(exactly(0))
	default:
		return a.modelFold(c)
	}
	result := sometimes
	if a.at(v).is(library.Integer) && a.at(w).is(library.Integer) {
		possible := a.difference(v, w).signs()
		result = verdictOf(possible&^wanted == 0, possible&wanted == 0)
	}
	if result == sometimes && a.foldable(c.args) {
		return a.modelFold(c)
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
	if !other.is(library.Integer) {
		return true
	}
	y, j := a.base(w)
	if gap.lo != -infinite && other.lo != other.hi && a.at(v).isVague() && v != y {
		n := a.edit(v)
		n.kind, n.x, n.y = atLeast, y, val(j+gap.lo)
	}
	return a.limit(v, other.plus(gap))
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

// foldable reports whether every value is an atom or a short literal.
func (a *analyzer) foldable(values []val) bool {
	for _, v := range values {
		n := a.at(v)
		if n.kind == literal {
			if !a.intact(n) || n.types == library.Pair && !endsWithin(n.ref, maxWalk) ||
				n.types != library.Pair && a.knownSize(n).hi > maxItems {
				return false
			}
		} else if n.atom() == nil {
			return false
		}
	}
	return true
}

// foldCost is what a call of a primitive draws from the allowance.
const foldCost = 8

// modelFold has the evaluator's own primitive compute a call on constants.
func (a *analyzer) modelFold(c *call) val {
	if !a.foldable(c.args) || c.builtin.Standard == "" || !a.spend(foldCost) {
		return a.modelOther(c)
	}
	p := prim.Lookup(c.builtin.Standard)
	if p == nil || !p.Pure || len(c.args) < p.Min || p.Max != prim.Many && len(c.args) > p.Max {
		return a.modelOther(c)
	}
	args := make([]datum.Value, len(c.args))
	for i, v := range c.args {
		args[i] = a.at(v).datum()
	}
	value, err := p.Fold(args...)
	if err != nil {
		if f := a.refusedByPrimitive(c, err); f != nil {
			return a.failCall(c, f)
		}
		return a.modelOther(c)
	}
	switch n := datumNode(value, c.site); {
	case n.types == library.Any || n.may(containers):
		return a.modelOther(c)
	case n.kind == literal:
		return a.add(node{types: n.types, size: a.integer(a.knownSize(&n)), origin: c.site})
	default:
		return a.add(n)
	}
}
