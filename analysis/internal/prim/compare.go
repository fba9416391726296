package prim

import (
	"cmp"
	"math"

	"schemelint/internal/number"
)

// relation is a comparison, as whether it holds when the left operand is less, equal and greater.
type relation [3]bool

func (r relation) holds(order int) bool { return r[cmp.Compare(order, 0)+1] }

func relations() map[string]relation {
	return map[string]relation{
		"<": {true, false, false}, "<=": {true, true, false}, "=": {false, true, false},
		">=": {false, true, true}, ">": {false, false, true},
	}
}

// chained tests each argument against the next. It checks every argument's type, whatever the answer.
func chained[T any](get func(c *call, i int) T, related func(c *call, a, b T) bool) function {
	return func(c *call) Value {
		holds, previous := true, get(c, 0)
		for i := 1; i < len(c.args); i++ {
			next := get(c, i)
			holds, previous = holds && related(c, previous, next), next
		}
		return holds
	}
}

func (t table) addNumberTests() {
	for name, r := range relations() {
		t.addComparison(name, r)
	}
	for name, test := range map[string]func(Value) bool{
		"number?": number.Is, "complex?": number.Is, "real?": number.IsReal, "rational?": number.IsRational,
		"integer?": number.IsInteger, "exact-integer?": number.IsExactInteger,
	} {
		t.predicate(name, test)
	}
	t.addNumberTest("exact?", (*call).number, number.IsExact)
	t.addNumberTest("inexact?", (*call).number, func(z Value) bool { return !number.IsExact(z) })
	t.addNumberTest("nan?", (*call).number, eitherPart(isNaN))
	t.addNumberTest("infinite?", (*call).number, eitherPart(isInfinite))
	t.addNumberTest("finite?", (*call).number, func(z Value) bool {
		return number.IsRational(number.RealPart(z)) && number.IsRational(number.ImagPart(z))
	})
	t.addNumberTest("zero?", (*call).number, number.IsZero).Fast1 = onFixnum(func(n int64) bool { return n == 0 })
	t.addNumberTest("positive?", (*call).real, func(x Value) bool { return number.Sign(x) > 0 }).Fast1 =
		onFixnum(func(n int64) bool { return n > 0 })
	t.addNumberTest("negative?", (*call).real, func(x Value) bool { return number.Sign(x) < 0 }).Fast1 =
		onFixnum(func(n int64) bool { return n < 0 })
	t.addNumberTest("odd?", (*call).integer, number.IsOdd).Fast1 = onFixnum(func(n int64) bool { return n&1 == 1 })
	t.addNumberTest("even?", (*call).integer, func(n Value) bool { return !number.IsOdd(n) }).Fast1 =
		onFixnum(func(n int64) bool { return n&1 == 0 })
}

func (t table) addComparison(name string, r relation) {
	run := chained((*call).real, func(_ *call, a, b Value) bool {
		order, ordered := number.Compare(a, b)
		return ordered && r.holds(order)
	})
	if name == "=" {
		run = chained((*call).number, func(_ *call, a, b Value) bool { return number.Equal(a, b) })
	}
	less, equal, greater := r[0], r[1], r[2]
	t.pure(name, 2, Many, run).Fast2 = func(a, b Value) Value {
		switch x := a.(type) {
		case int64:
			if y, ok := b.(int64); ok {
				return x < y && less || x == y && equal || x > y && greater
			}
		case float64:
			if y, ok := b.(float64); ok {
				return x < y && less || x == y && equal || x > y && greater
			}
		}
		return nil
	}
}

func (t table) addNumberTest(name string, get getter, test func(Value) bool) *Primitive {
	return t.pure(name, 1, 1, func(c *call) Value { return test(get(c, 0)) })
}

func onFixnum(test func(int64) bool) func(Value) Value {
	return func(a Value) Value {
		if n, ok := a.(int64); ok {
			return test(n)
		}
		return nil
	}
}

func eitherPart(test func(Value) bool) func(Value) bool {
	return func(z Value) bool { return test(number.RealPart(z)) || test(number.ImagPart(z)) }
}

func isNaN(x Value) bool {
	f, _ := x.(float64)
	return math.IsNaN(f)
}

func isInfinite(x Value) bool {
	f, _ := x.(float64)
	return math.IsInf(f, 0)
}
