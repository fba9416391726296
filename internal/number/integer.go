package number

import (
	"math"
	"math/big"
)

// Rounding is a way to choose an integer near a real.
type Rounding uint8

// Nearest takes the even integer in a tie.
const (
	Floor Rounding = iota
	Truncate
	Ceiling
	Nearest
)

// Round rounds a real to an integer of the same exactness.
func Round(x Value, mode Rounding) Value {
	switch x := x.(type) {
	case float64:
		return [...]func(float64) float64{math.Floor, math.Trunc, math.Ceil, math.RoundToEven}[mode](x)
	case *big.Rat:
		floor, excess := new(big.Int).DivMod(x.Num(), x.Denom(), new(big.Int))
		half := excess.Lsh(excess, 1).Cmp(x.Denom())
		if mode == Ceiling || mode == Truncate && x.Sign() < 0 ||
			mode == Nearest && (half > 0 || half == 0 && floor.Bit(0) == 1) {
			floor.Add(floor, big.NewInt(1))
		}
		return FromBig(floor)
	}
	return x
}

// DivideIntegers divides two integers, rounding the quotient by Floor or Truncate.
func DivideIntegers(a, b Value, mode Rounding) (quotient, remainder Value, err error) {
	if IsZero(b) {
		return nil, nil, ErrDivisionByZero
	}
	x, y := Big(exactReal(a)), Big(exactReal(b))
	q, r := new(big.Int).QuoRem(x, y, new(big.Int))
	if mode == Floor && r.Sign() == -y.Sign() {
		q.Sub(q, big.NewInt(1))
		r.Add(r, y)
	}
	return infected(FromBig(q), a, b), infected(FromBig(r), a, b), nil
}

// infected returns an exact result as inexact if either operand was.
func infected(result, a, b Value) Value {
	if IsExact(a) && IsExact(b) {
		return result
	}
	return Inexact(result)
}

// IsOdd reports whether an integer is odd.
func IsOdd(n Value) bool { return Big(exactReal(n)).Bit(0) == 1 }

// GCD returns the greatest common divisor of two integers.
func GCD(a, b Value) (Value, error) {
	if x, y, ok := fixnums(a, b); ok && x != math.MinInt64 && y != math.MinInt64 {
		for y != 0 {
			x, y = y, x%y
		}
		return max(x, -x), nil
	}
	// A few of Euclid's steps settle large numbers that are close, or nearly multiples of each other.
	const maxSteps = 8
	x, y := Big(exactReal(a)), Big(exactReal(b))
	for step := 0; min(x.BitLen(), y.BitLen()) > maxReducedBits; step++ {
		if step == maxSteps {
			return nil, errDivisorSize
		}
		x, y = y, new(big.Int).Rem(x, y)
	}
	return infected(FromBig(new(big.Int).GCD(nil, nil, x, y)), a, b), nil
}

// LCM returns the least common multiple of two integers.
func LCM(a, b Value) (Value, error) {
	if IsZero(a) || IsZero(b) {
		return infected(zero, a, b), nil
	}
	var c chain
	x, y := exactReal(a), exactReal(b)
	multiple := infected(Abs(c.mul(x, c.div(y, c.do(GCD, x, y)))), a, b)
	if !IsInteger(multiple) {
		return nil, ErrTooLarge
	}
	return c.result(multiple)
}

// IntegerSqrt returns the root of an exact non-negative integer, rounded down, and what is left over.
func IntegerSqrt(n Value) (root, rest Value) {
	s := bigSqrt(Big(n))
	square := new(big.Int).Mul(s, s)
	return FromBig(s), FromBig(square.Sub(Big(n), square))
}

// bigSqrt takes one Newton step from the root of n's upper half. big.Int's Sqrt takes every
// step at full precision, which is seconds on the largest numbers.
func bigSqrt(n *big.Int) *big.Int {
	const smallBits = 2048
	if n.BitLen() <= smallBits {
		return new(big.Int).Sqrt(n)
	}
	shift := uint(n.BitLen()/4 - 2)
	guess := bigSqrt(new(big.Int).Rsh(n, 2*shift))
	guess.Lsh(guess, shift)
	root := new(big.Int).Quo(n, guess)
	root.Rsh(root.Add(root, guess), 1)
	for new(big.Int).Mul(root, root).Cmp(n) > 0 {
		root.Sub(root, big.NewInt(1))
	}
	return root
}

// Fraction returns the numerator and denominator of a finite real, in lowest terms.
func Fraction(x Value) (numerator, denominator Value) {
	if IsInteger(x) {
		return x, infected(one, x, x)
	}
	r := toRat(exactReal(x))
	return infected(FromBig(r.Num()), x, x), infected(FromBig(r.Denom()), x, x)
}

// Rationalize returns the simplest rational that differs from the real x by no more than the real y.
func Rationalize(x, y Value) (Value, error) {
	const maxBits = 1 << 13 // the search is cubic
	switch {
	case !IsRational(y) && IsRational(x) && !math.IsNaN(Float(y)):
		return 0.0, nil
	case !IsRational(y):
		return math.NaN(), nil
	case !IsRational(x):
		return x, nil
	case Bits(x)+Bits(y) > maxBits:
		return nil, tooLarge("the arguments are limited to %d bits in all", maxBits)
	}
	centre, radius := toRat(Abs(exactReal(x))), toRat(Abs(exactReal(y)))
	simplest := fromRat(simplestBetween(new(big.Rat).Sub(centre, radius), new(big.Rat).Add(centre, radius)))
	if Sign(x) < 0 {
		simplest = Negate(simplest)
	}
	return infected(simplest, x, y), nil
}

// simplestBetween follows the continued fractions of low and high for as long as they agree.
func simplestBetween(low, high *big.Rat) *big.Rat {
	if low.Sign() <= 0 {
		return new(big.Rat)
	}
	if ceiling := toRat(Round(fromRat(low), Ceiling)); ceiling.Cmp(high) <= 0 {
		return ceiling
	}
	whole := toRat(Round(low, Floor))
	low, high = new(big.Rat).Sub(low, whole), new(big.Rat).Sub(high, whole)
	rest := simplestBetween(high.Inv(high), low.Inv(low))
	return rest.Add(whole, rest.Inv(rest))
}
