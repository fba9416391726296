package flow

import (
	"math/bits"

	"schemelint/analysis/internal/library"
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
