package eval

// The primitives that dominate most programs have operands of their own for their common cases.
// Each is spelled out, because passing the operation as a function would cost a call.

import (
	"math"

	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

// inline returns a fast way to compute a call of the primitive, or nil.
func (s *callSite) inline(args []operand) func(frame) value {
	switch len(args) {
	case 1:
		return s.inlineUnary(args[0])
	case 2:
		return s.inlineBinary(args[0], args[1])
	case 3:
		if s.primitive.FastStore != nil {
			return s.store(args[0], args[1], args[2])
		}
	}
	return nil
}

func (s *callSite) store(a, b, c operand) func(frame) value {
	fast, meter := s.primitive.FastStore, s.m.meter
	return func(f frame) value {
		target, index, element := a.in(f), b.in(f), c.in(f)
		if i, ok := index.(int64); ok && fast(meter, target, i, element) {
			return datum.Unspecified
		}
		return s.call(target, index, element)
	}
}

func (s *callSite) inlineUnary(a operand) func(frame) value {
	switch s.primitive.Name {
	case "not":
		return func(f frame) value { return isFalse(a.in(f)) }
	case "null?":
		return func(f frame) value { return is[datum.EmptyList](a.in(f)) }
	case "pair?":
		return func(f frame) value { return is[*datum.Pair](a.in(f)) }
	case "%one-value":
		return func(f frame) value {
			x := a.in(f)
			if is[*prim.Values](x) {
				return s.call(x)
			}
			return x
		}
	case "car":
		return func(f frame) value {
			x := a.in(f)
			if pair, ok := x.(*datum.Pair); ok {
				return pair.Car
			}
			return s.call(x)
		}
	case "cdr":
		return func(f frame) value {
			x := a.in(f)
			if pair, ok := x.(*datum.Pair); ok {
				return pair.Cdr
			}
			return s.call(x)
		}
	}
	fast := s.primitive.Fast1
	if fast == nil {
		return nil
	}
	return func(f frame) value {
		x := a.in(f)
		if result := fast(x); result != nil {
			return result
		}
		return s.call(x)
	}
}

func (s *callSite) inlineBinary(a, b operand) func(frame) value {
	switch s.primitive.Name {
	case "cons":
		if m := s.m; m.transforms() { // which has no heap to measure, and so counts each pair
			return func(f frame) value {
				m.spend(1, 2*slotBytes)
				return &datum.Pair{Car: a.in(f), Cdr: b.in(f)}
			}
		}
		return func(f frame) value { return &datum.Pair{Car: a.in(f), Cdr: b.in(f)} }
	case "eq?", "eqv?":
		fast := s.primitive.Fast2
		return func(f frame) value {
			x, y := a.in(f), b.in(f)
			if symbol, ok := x.(*datum.Symbol); ok {
				other, _ := y.(*datum.Symbol)
				return symbol == other
			}
			if result := fast(x, y); result != nil {
				return result
			}
			return s.call(x, y)
		}
	case "vector-ref":
		return func(f frame) value {
			x, y := a.in(f), b.in(f)
			vector, _ := x.(*datum.Vector)
			if i, ok := y.(int64); ok && vector != nil && uint64(i) < uint64(len(vector.Items)) {
				return vector.Items[i]
			}
			return s.call(x, y)
		}
	case "+":
		return s.add(a, b)
	case "-":
		return s.subtract(a, b)
	case "*":
		return s.multiply(a, b)
	case "<":
		return s.compare(a, b, true, false, false)
	case "<=":
		return s.compare(a, b, true, true, false)
	case "=":
		return s.compare(a, b, false, true, false)
	case ">=":
		return s.compare(a, b, false, true, true)
	case ">":
		return s.compare(a, b, false, false, true)
	}
	fast := s.primitive.Fast2
	if fast == nil {
		return nil
	}
	return func(f frame) value {
		x, y := a.in(f), b.in(f)
		if result := fast(x, y); result != nil {
			return result
		}
		return s.call(x, y)
	}
}

func (s *callSite) add(a, b operand) func(frame) value {
	return func(f frame) value {
		x, y := a.in(f), b.in(f)
		switch x := x.(type) {
		case int64:
			if y, ok := y.(int64); ok && (x+y > x) == (y > 0) {
				return x + y
			}
		case float64:
			if y, ok := y.(float64); ok {
				return x + y
			}
		}
		return s.call(x, y)
	}
}

func (s *callSite) subtract(a, b operand) func(frame) value {
	return func(f frame) value {
		x, y := a.in(f), b.in(f)
		switch x := x.(type) {
		case int64:
			if y, ok := y.(int64); ok && (x-y < x) == (y > 0) {
				return x - y
			}
		case float64:
			if y, ok := y.(float64); ok {
				return x - y
			}
		}
		return s.call(x, y)
	}
}

func (s *callSite) multiply(a, b operand) func(frame) value {
	return func(f frame) value {
		x, y := a.in(f), b.in(f)
		switch x := x.(type) {
		case int64:
			if y, ok := y.(int64); ok && isSmall(x) && isSmall(y) {
				return x * y
			}
		case float64:
			if y, ok := y.(float64); ok {
				return x * y
			}
		}
		return s.call(x, y)
	}
}

func isSmall(n int64) bool { return math.MinInt32 <= n && n <= math.MaxInt32 }

// compare is true for the orders that are given as true.
func (s *callSite) compare(a, b operand, less, equal, greater bool) func(frame) value {
	return func(f frame) value {
		x, y := a.in(f), b.in(f)
		switch x := x.(type) {
		case int64:
			if y, ok := y.(int64); ok {
				return less && x < y || equal && x == y || greater && x > y
			}
		case float64:
			if y, ok := y.(float64); ok {
				return less && x < y || equal && x == y || greater && x > y
			}
		}
		return s.call(x, y)
	}
}
