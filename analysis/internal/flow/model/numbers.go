package model

import (
	"math/bits"

	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

// modelSum is + and -.
func (m *Models) modelSum(c *Call) domain.Value {
	otherConstants := !m.heap.All(c.Args, library.Integer) && m.heap.Foldable(c.Args)
	if len(c.Args) == 0 || otherConstants {
		return m.modelFold(c)
	}
	total, adds := c.Args[0], c.Builtin.name == "+"
	if len(c.Args) == 1 && !adds {
		total = m.heap.Subtract(m.heap.Integer(domain.Exactly(0)), total)
	}
	for _, v := range c.Args[1:] {
		if adds {
			total = m.heap.Plus(total, v)
		} else {
			total = m.heap.Subtract(total, v)
		}
	}
	return total
}

// modelIntegral is the operations that take exact integers to an exact integer.
func (m *Models) modelIntegral(c *Call) domain.Value {
	if m.heap.Foldable(c.Args) {
		return m.modelFold(c)
	}
	if len(c.Args) == 0 || !m.heap.All(c.Args, library.Integer) {
		return m.resultOf(c)
	}
	b := m.heap.At(c.Args[0]).Bounds
	if c.Builtin.name == "abs" {
		b = domain.Bounds{Lo: max(b.Lo, -b.Hi, 0), Hi: max(b.Hi, -b.Lo)}
	}
	for _, v := range c.Args[1:] {
		b = combine(c.Builtin.name, b, m.heap.At(v).Bounds)
	}
	return m.heap.Add(domain.Node{Types: library.Integer, Bounds: b, Origin: c.Site})
}

func combine(operation string, x, y domain.Bounds) domain.Bounds {
	positive := x.Lo >= 0 && y.Lo >= 0
	eitherZero := x == domain.Bounds{} || y == domain.Bounds{}
	switch {
	case operation == "min":
		return domain.Bounds{Lo: min(x.Lo, y.Lo), Hi: min(x.Hi, y.Hi)}
	case operation == "max":
		return domain.Bounds{Lo: max(x.Lo, y.Lo), Hi: max(x.Hi, y.Hi)}
	case operation == "*" && eitherZero:
		return domain.Bounds{}
	case operation == "*" && positive:
		return domain.Bounds{Lo: min(product(x.Lo, y.Lo), domain.Large), Hi: product(x.Hi, y.Hi)}
	case operation == "quotient" && positive:
		return domain.Bounds{Lo: 0, Hi: x.Hi}
	case operation == "modulo" && y.Lo > 0, operation == "remainder" && positive && y.Lo > 0:
		return domain.Bounds{Lo: 0, Hi: y.Plus(domain.Exactly(-1)).Hi}
	}
	return domain.Unbounded
}

// product multiplies bounds that are not negative.
func product(x, y int64) int64 {
	if high, low := bits.Mul64(uint64(x), uint64(y)); high == 0 && low <= domain.Large {
		return int64(low)
	}
	return domain.Infinite
}
