package prim

// This file holds the primitives' cases in which Scheme systems differ. Each asks the profile. Where
// that leaves the case open, the primitive goes on in its own way and says what it depended on.

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"schemelint/internal/dialect"
	"schemelint/internal/number"
	"schemelint/parser/datum"
)

func (c *call) semantics() *dialect.Semantics { return c.meter.Profile.Semantics() }

// chooses reports whether the system is known to make a choice.
func (c *call) chooses(choice dialect.Choice, what string) bool {
	if choice == dialect.Open {
		c.unspecified(what)
	}
	return choice == dialect.Yes
}

func isExactZero(z Value) bool { return z == Value(int64(0)) }

// zeroWithInexact reports whether one number is an exact zero and the other is inexact.
func zeroWithInexact(a, b Value) bool {
	return isExactZero(a) && !number.IsExact(b) || isExactZero(b) && !number.IsExact(a)
}

func (c *call) sum(a, b Value) (Value, error) {
	c.checkSignOfZero(a, b)
	c.checkFractions(a, b)
	return number.Add(a, b)
}

func (c *call) difference(a, b Value) (Value, error) {
	if len(c.args) > 1 {
		c.checkSignOfZero(a, b)
	}
	c.checkFractions(a, b)
	return number.Subtract(a, b)
}

// checkSignOfZero is for (+ 0 -0.0), where a system may or may not convert the exact zero first.
func (c *call) checkSignOfZero(a, b Value) {
	if zeroWithInexact(a, b) && number.IsZero(a) && number.IsZero(b) {
		c.unspecified("the sign of a zero")
	}
}

// roundsFraction reports whether an inexact number meets a fraction that no float equals.
func roundsFraction(a, b Value) bool {
	meets := func(x, y Value) bool { return is[*big.Rat](x) && !number.IsExact(y) && losesDigits(x) }
	return meets(a, b) || meets(b, a)
}

func (c *call) checkFractions(a, b Value) {
	if c.semantics().LooseFractions && roundsFraction(a, b) {
		c.unspecified("how a fraction is rounded")
	}
}

func (c *call) product(a, b Value) (Value, error) {
	if zeroWithInexact(a, b) && c.chooses(c.semantics().ZeroAbsorbs, "the exactness of a product with an exact zero") {
		if !number.IsRational(a) || !number.IsRational(b) {
			c.unspecified("the product of zero and a number that is not rational")
		}
		return int64(0), nil
	}
	c.checkFractions(a, b)
	return number.Multiply(a, b)
}

func (c *call) quotient(a, b Value) (Value, error) {
	switch {
	case c.meter.Careful && roundsFraction(a, b):
		c.unspecified("when a fraction is rounded")
	case !zeroWithInexact(a, b):
	case isExactZero(b) && c.semantics().InexactOverZero:
		b = 0.0
	case isExactZero(a) && c.chooses(c.semantics().ZeroDividendAbsorbs, "the exactness of a quotient of an exact zero"):
		return a, nil
	}
	return number.Divide(a, b)
}

// transcendental computes a function such as exp, which has an exact result for one argument.
func transcendental(f func(Value) Value, nearest func(float64) (float64, bool), point, result int64) function {
	return func(c *call) Value {
		z := c.number(0)
		if z == Value(point) {
			if c.chooses(c.semantics().ExactAt(c.name), "the exactness of a result of "+c.name) {
				return result
			}
			return float64(result)
		}
		return c.rounded(f(z), func() (float64, bool) { return nearest(number.Float(z)) })
	}
}

// rounded replaces a quick result by the float that is nearest to the true one, if the meter is
// Careful. The C libraries of the systems round so, and Go's functions often miss the last digit.
func (c *call) rounded(quick Value, nearest func() (float64, bool)) Value {
	if !c.meter.Careful || number.IsExact(quick) {
		return quick
	}
	const cost = 2000
	c.step(cost)
	if is[float64](quick) && !slices.ContainsFunc(c.args, losesDigits) {
		if x, ok := nearest(); ok {
			return x
		}
	}
	c.unspecified("how " + c.name + " rounds such a number")
	return quick
}

// losesDigits reports whether a number is no float, and has no float that equals it.
func losesDigits(z Value) bool { return !number.IsReal(z) || !number.Equal(z, number.Float(z)) }

// eq is eq?. It tells apart no more than eqv?, though a system may.
func (c *call) eq(a, b Value) bool {
	same := c.eqv(a, b)
	if same && isBoxedNumber(a) {
		c.unspecified("eq? on numbers")
	}
	if !same && c.meter.Careful && c.mayCoincide(a, b) {
		c.unspecified("whether equal constants or empty sequences are one object")
	}
	return same
}

func (c *call) mayCoincide(a, b Value) bool {
	if !isSequence(a) || !isSequence(b) {
		return false
	}
	constants := c.meter.isConstant(a) && c.meter.isConstant(b)
	return (constants || isEmptySequence(a)) && c.equal(a, b)
}

func isEmptySequence(v Value) bool {
	if vector, ok := v.(*datum.Vector); ok {
		return len(vector.Items) == 0
	}
	s, ok := v.(interface{ Len() int })
	return ok && s.Len() == 0
}

// Structure is a record, which equal? looks into in some systems.
type Structure interface {
	// Structure returns its type and its fields.
	Structure() (kind any, fields []Value)
}

// defaultFill returns what a new sequence holds where the call does not say.
func (c *call) defaultFill(size int, usual, other Value) Value {
	if size == 0 {
		return usual
	}
	if c.meter.Unfilled = c.name; c.meter.OtherFill {
		return other
	}
	return usual
}

// oneValue is what a continuation that takes one value makes of any number of them.
func oneValue(c *call) Value {
	several, ok := c.args[0].(*Values)
	switch {
	case !ok:
		return c.args[0]
	case len(several.Items) > 0 && c.semantics().KeepsFirstValue:
		return several.Items[0]
	}
	c.unspecified("the use of several values, or none, as one")
	return several
}

func stringLength(c *call) Value {
	if s := c.string(0); !c.semantics().StringsAreBytes {
		return int64(s.Len())
	}
	return int64(len(c.text(0)))
}

func numberToString(c *call) Value {
	z, radix := c.number(0), c.radix()
	c.reserve(number.Bits(z)+1, charSize)
	text := number.Format(z, radix)
	switch x, isFloat := z.(float64); {
	case isFloat && radix == 10:
		var known bool
		if text, known = FloatText(x, c.semantics()); !known {
			c.unspecified("how this inexact number is written")
		}
	case !number.IsExact(z):
		c.unspecified("how this inexact number is written")
	case radix > 10 && strings.ToUpper(text) != text && number.IsReal(z):
		if c.chooses(c.semantics().UpperCaseDigits, "the case of the digits above 9") {
			text = strings.ToUpper(text)
		}
	case radix > 10 && !number.IsReal(z):
		c.unspecified("the case of the digits above 9")
	}
	return datum.NewString(text)
}

// FloatText returns an inexact real as a system writes it. It reports false where that is not known:
// each system has its own rule for when to use an exponent, and how.
func FloatText(x float64, s *dialect.Semantics) (text string, known bool) {
	text = datum.Text(x)
	size := math.Abs(x)
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return text, !math.IsNaN(x) || !s.BareDecimalPoint
	}
	digits := len(strings.Trim(strings.Replace(text, ".", "", 1), "-0"))
	known = (size == 0 || size >= 1e-3 && size < 1e7) && (s.FloatDigits == 0 || digits <= s.FloatDigits)
	if known && s.BareDecimalPoint {
		if text = strings.TrimSuffix(text, "0"); size != 0 && size < 1 {
			text = strings.Replace(text, "0.", ".", 1)
		}
	}
	return text, known
}
