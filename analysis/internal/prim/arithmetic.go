package prim

import (
	"errors"
	"fmt"
	"math"
	"math/bits"

	"schemelint/internal/number"
	"schemelint/parser/datum"
)

type operation func(c *call, a, b Value) (Value, error)

// everywhere makes an operation of a function that is the same in every system.
func everywhere(f func(a, b Value) (Value, error)) operation {
	return func(_ *call, a, b Value) (Value, error) { return f(a, b) }
}

// getter returns argument i, having checked its type.
type getter func(c *call, i int) Value

func (c *call) number(i int) Value   { return c.numeric(i, number.Is, "a number") }
func (c *call) real(i int) Value     { return c.numeric(i, number.IsReal, "a real number") }
func (c *call) rational(i int) Value { return c.numeric(i, number.IsRational, "a rational number") }
func (c *call) integer(i int) Value  { return c.numeric(i, number.IsInteger, "an integer") }

func (c *call) numeric(i int, test func(Value) bool, want string) Value {
	z := c.satisfying(i, test, want)
	c.chargeBits(number.Bits(z))
	return z
}

// chargeBits charges for computing with a large number: a step for each of its bytes, which
// brings a look at the clock before every operation that may be slow.
func (c *call) chargeBits(bits int) { c.reserve(bits/8, 1) }

// computed returns the result of package number, or fails with its error.
func (c *call) computed(z Value, err error) Value {
	switch {
	case err == nil:
		c.chargeBits(number.Bits(z))
		return z
	case errors.Is(err, number.ErrTooLarge):
		panic(failure{fmt.Errorf("%s: %w", c.name, err)})
	case errors.Is(err, number.ErrDivisionByZero):
		panic(c.failure(DivisionByZero, -1, "%v", err))
	}
	panic(c.failure(OutOfRange, 0, "%v", err))
}

// folding combines all arguments from the left. With fewer than two it starts from the identity.
func folding(get getter, identity int64, combine operation) function {
	return func(c *call) Value {
		result, next := Value(identity), 0
		if len(c.args) > 1 {
			result, next = get(c, 0), 1
		}
		for i := next; i < len(c.args); i++ {
			result = c.computed(combine(c, result, get(c, i)))
		}
		return result
	}
}

func unary(get getter, f func(Value) Value) function {
	return func(c *call) Value { return f(get(c, 0)) }
}

func (t table) addArithmetic() {
	t.pure("+", 0, Many, folding((*call).number, 0, (*call).sum)).Fast2 = fastAdd
	t.pure("-", 1, Many, folding((*call).number, 0, (*call).difference)).Fast2 = fastSubtract
	t.pure("*", 0, Many, folding((*call).number, 1, (*call).product)).Fast2 = fastMultiply
	t.pure("/", 1, Many, folding((*call).number, 1, (*call).quotient)).Fast2 = fastDivide
	t.pure("square", 1, 1, func(c *call) Value {
		return c.computed(number.Multiply(c.number(0), c.args[0]))
	}).Fast1 = func(a Value) Value { return fastMultiply(a, a) }
	t.pure("max", 1, Many, extreme(1))
	t.pure("min", 1, Many, extreme(-1))
	t.pure("abs", 1, 1, unary((*call).real, number.Abs)).Fast1 = onFloat(math.Abs)
	t.pure("expt", 2, 2, power).Fast2 = fastPower
	t.pure("rationalize", 2, 2, func(c *call) Value { return c.computed(number.Rationalize(c.real(0), c.real(1))) })
	for _, name := range []string{"exact", "inexact->exact"} {
		t.pure(name, 1, 1, func(c *call) Value { return c.computed(number.Exact(c.number(0))) })
	}
	for _, name := range []string{"inexact", "exact->inexact"} {
		t.pure(name, 1, 1, unary((*call).number, number.Inexact))
	}
	t.pure("number->string", 1, 2, numberToString)
	t.pure("string->number", 1, 2, stringToNumber)
}

func fastAdd(a, b Value) Value {
	switch x := a.(type) {
	case int64:
		if y, ok := b.(int64); ok && (x+y > x) == (y > 0) {
			return x + y
		}
	case float64:
		if y, ok := b.(float64); ok {
			return x + y
		}
	}
	return nil
}

func fastSubtract(a, b Value) Value {
	switch x := a.(type) {
	case int64:
		if y, ok := b.(int64); ok && (x-y < x) == (y > 0) {
			return x - y
		}
	case float64:
		if y, ok := b.(float64); ok {
			return x - y
		}
	}
	return nil
}

func fastMultiply(a, b Value) Value {
	if x, ok := a.(int64); ok {
		if y, ok := b.(int64); ok && math.Abs(float64(x)*float64(y)) < 1<<62 {
			return x * y
		}
	}
	if x, y, ok := floatOperands(a, b); ok {
		return x * y
	}
	return nil
}

func fastDivide(a, b Value) Value {
	if x, y, ok := floatOperands(a, b); ok && y != 0 {
		return x / y
	}
	return nil
}

// floatOperands accepts a float with a float or a fixnum other than zero.
func floatOperands(a, b Value) (x, y float64, ok bool) {
	x, aIsFloat := a.(float64)
	y, bIsFloat := b.(float64)
	if n, ok := a.(int64); ok {
		return float64(n), y, bIsFloat && n != 0
	}
	if n, ok := b.(int64); ok {
		return x, float64(n), aIsFloat && n != 0
	}
	return x, y, aIsFloat && bIsFloat
}

func onFloat(f func(float64) float64) func(Value) Value {
	return func(a Value) Value {
		if x, ok := a.(float64); ok {
			return f(x)
		}
		return nil
	}
}

// extreme is max for the direction 1, and min for -1.
func extreme(direction int) function {
	return func(c *call) Value {
		best, exact := c.real(0), true
		for i := range c.args {
			x := c.real(i)
			exact = exact && number.IsExact(x)
			if order, _ := number.Compare(x, best); order == direction || isNaN(x) {
				best = x
			}
		}
		if !exact {
			return number.Inexact(best)
		}
		return best
	}
}

// fastPower takes a small integer to a small natural power.
func fastPower(a, b Value) Value {
	base, isSmall := a.(int64)
	exponent, ok := b.(int64)
	if !ok || !isSmall || base <= 0 || exponent < 0 || exponent > 62 || int64(bits.Len64(uint64(base)))*exponent > 62 {
		return nil
	}
	result := int64(1)
	for range exponent {
		result *= base
	}
	return result
}

func power(c *call) Value {
	base, exponent := c.number(0), c.number(1)
	c.chargeBits(int(min(number.PowerBits(base, exponent), number.MaxBits)))
	result := c.computed(number.Power(base, exponent))
	switch {
	case !c.meter.Careful || number.IsExact(result):
		return result
	case number.IsExact(base) && !number.IsInteger(exponent) && number.IsExact(exponent), isExactZero(exponent), base == Value(int64(1)):
		c.unspecified("the exactness of a power") // (expt 4 1/2) may be 2, and (expt 2.5 0) may be 1
		return result
	case exponent == Value(int64(2)):
		return result
	case number.IsExactInteger(exponent):
		// A system may multiply, and round each time. That is harmless only where nothing is rounded.
		if exact, err := number.Exact(base); err == nil && number.Sign(exponent) > 0 && math.Abs(number.Float(exponent)) < 64 {
			if whole, err := number.Power(exact, exponent); err == nil && number.Equal(whole, result) {
				return result
			}
		}
		return c.rounded(result, func() (float64, bool) { return 0, false })
	}
	return c.rounded(result, func() (float64, bool) { return number.NearestPower(number.Float(base), number.Float(exponent)) })
}

func (c *call) radix() int {
	if len(c.args) < 2 {
		return 10
	}
	radix, _ := c.satisfying(1, number.IsExactInteger, "an exact integer").(int64)
	if radix < 2 || radix > 36 {
		panic(c.failure(OutOfRange, 1, "the radix must be from 2 to 36, not %s", datum.Brief(c.args[1])))
	}
	return int(radix)
}

func stringToNumber(c *call) Value {
	z, err := number.Parse(c.text(0), c.radix())
	if err != nil && !errors.Is(err, number.ErrTooLarge) {
		return false
	}
	return c.computed(z, err)
}

func (t table) addIntegers() {
	for _, division := range []struct {
		mode                      number.Rounding
		both                      string
		quotients, remainderNames []string
	}{
		{number.Floor, "floor/", []string{"floor-quotient"}, []string{"floor-remainder", "modulo"}},
		{number.Truncate, "truncate/", []string{"truncate-quotient", "quotient"}, []string{"truncate-remainder", "remainder"}},
	} {
		t.pure(division.both, 2, 2, func(c *call) Value { return values(c.divide(division.mode)) })
		for _, name := range division.quotients {
			t.addDivision(name, division.mode, 0)
		}
		for _, name := range division.remainderNames {
			t.addDivision(name, division.mode, 1)
		}
	}
	for mode, name := range []string{
		number.Floor: "floor", number.Truncate: "truncate", number.Ceiling: "ceiling", number.Nearest: "round",
	} {
		t.pure(name, 1, 1, func(c *call) Value { return number.Round(c.real(0), number.Rounding(mode)) })
	}
	t.pure("gcd", 0, Many, folding((*call).integer, 0, everywhere(number.GCD)))
	t.pure("lcm", 0, Many, folding((*call).integer, 1, everywhere(number.LCM)))
	t.pure("numerator", 1, 1, func(c *call) Value {
		numerator, _ := number.Fraction(c.rational(0))
		return numerator
	})
	t.pure("denominator", 1, 1, func(c *call) Value {
		_, denominator := number.Fraction(c.rational(0))
		return denominator
	})
	t.pure("exact-integer-sqrt", 1, 1, func(c *call) Value { return values(number.IntegerSqrt(c.natural(0))) })
}

func (c *call) natural(i int) Value {
	n := c.numeric(i, number.IsExactInteger, "an exact integer")
	if number.Sign(n) < 0 {
		panic(c.failure(OutOfRange, i, "%s is negative", datum.Brief(n)))
	}
	return n
}

func (c *call) divide(mode number.Rounding) (quotient, remainder Value) {
	quotient, remainder, err := number.DivideIntegers(c.integer(0), c.integer(1), mode)
	return c.computed(quotient, err), remainder
}

// addDivision adds a primitive for one part of a division: 0 for the quotient, 1 for the remainder.
func (t table) addDivision(name string, mode number.Rounding, part int) {
	t.pure(name, 2, 2, func(c *call) Value {
		quotient, remainder := c.divide(mode)
		return [...]Value{quotient, remainder}[part]
	}).Fast2 = func(a, b Value) Value {
		x, ok := a.(int64)
		y, _ := b.(int64)
		if !ok || y <= 0 {
			return nil
		}
		quotient, remainder := x/y, x%y
		if mode == number.Floor && remainder < 0 {
			quotient, remainder = quotient-1, remainder+y
		}
		return [...]int64{quotient, remainder}[part]
	}
}

func (t table) addTranscendentals() {
	for name, f := range map[string]func(Value) Value{
		"sqrt": number.Sqrt, "magnitude": number.Magnitude, "angle": number.Angle,
		"real-part": number.RealPart, "imag-part": number.ImagPart,
	} {
		t.pure(name, 1, 1, unary((*call).number, f))
	}
	t.pure("exp", 1, 1, transcendental(number.Exp, number.NearestExp, 0, 1))
	t.pure("sin", 1, 1, transcendental(number.Sin, number.NearestSin, 0, 0))
	t.pure("cos", 1, 1, transcendental(number.Cos, number.NearestCos, 0, 1))
	t.pure("tan", 1, 1, transcendental(number.Tan, number.NearestTan, 0, 0))
	t.pure("asin", 1, 1, transcendental(number.Asin, number.NearestAsin, 0, 0))
	t.pure("acos", 1, 1, transcendental(number.Acos, number.NearestAcos, 1, 0))
	log, atan := transcendental(number.Log, number.NearestLog, 1, 0), transcendental(number.Atan, number.NearestAtan, 0, 0)
	t["sqrt"].Fast1 = func(a Value) Value {
		if x, ok := a.(float64); ok && x >= 0 {
			return math.Sqrt(x)
		}
		return nil
	}
	t.pure("log", 1, 2, func(c *call) Value {
		if len(c.args) == 1 {
			return log(c)
		}
		z, base := c.number(0), c.number(1)
		return c.computed(c.quotient(log(c.with(z)), log(c.with(base))))
	})
	t.pure("atan", 1, 2, func(c *call) Value {
		if len(c.args) == 1 {
			return atan(c)
		}
		y, x := number.Float(c.real(0)), number.Float(c.real(1))
		if c.meter.Careful && isExactZero(c.args[0]) {
			c.unspecified("the exactness of a result of atan")
		}
		return c.rounded(math.Atan2(y, x), func() (float64, bool) { return number.NearestAngle(y, x) })
	})
	t.pure("make-rectangular", 2, 2, func(c *call) Value { return number.Rectangular(c.real(0), c.real(1)) })
	t.pure("make-polar", 2, 2, func(c *call) Value { return number.Polar(c.real(0), c.real(1)) })
}
