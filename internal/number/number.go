// Package number is Scheme's numeric tower over the representations of package datum: int64,
// *big.Int, *big.Rat, float64 and *datum.Complex. Numbers are never changed once made, and
// results are always in their simplest representation.
//
// A function that says that it takes numbers, reals or integers must be given those. One step of
// math/big cannot be interrupted, so exact numbers have a size limit that keeps each step short,
// and a result that would be far past it is not computed.
package number

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"schemelint/parser/datum"
)

// Value is a number.
type Value = datum.Value

const (
	// MaxBits is the size limit of an exact integer, over 1.2 million decimal digits.
	MaxBits = 1 << 22
	// maxReducedBits limits the operands of a greatest common divisor, whose cost is quadratic.
	maxReducedBits = 1 << 19
)

// The ways in which an operation fails.
var (
	ErrTooLarge       = errors.New("the number is too large")
	ErrDivisionByZero = errors.New("division by zero")
	ErrNotFinite      = errors.New("an infinity or NaN has no exact value")
)

// tooLarge is ErrTooLarge with the limit that was met.
func tooLarge(format string, limit int) error {
	return fmt.Errorf("%w: %s", ErrTooLarge, fmt.Sprintf(format, limit))
}

var (
	errIntegerSize = tooLarge("an exact integer is limited to %d bits", MaxBits)
	errDivisorSize = tooLarge("the search for a common divisor is limited to operands of %d bits", maxReducedBits)
	errRatioSize   = tooLarge("arithmetic on fractions is limited to operands of %d bits in all", 2*maxReducedBits)
)

const zero, one = int64(0), int64(1)

// level is a floor of the tower. An operation works at the higher level of its operands.
type level uint8

const (
	fixnum level = iota
	bignum
	ratio
	flonum
	compnum
	notNumber
)

func levelOf(v Value) level {
	switch v.(type) {
	case int64:
		return fixnum
	case *big.Int:
		return bignum
	case *big.Rat:
		return ratio
	case float64:
		return flonum
	case *datum.Complex:
		return compnum
	}
	return notNumber
}

// Is reports whether v is a number.
func Is(v Value) bool { return levelOf(v) != notNumber }

// IsReal reports whether v is a real number.
func IsReal(v Value) bool { return levelOf(v) <= flonum }

// IsRational reports whether v is a finite real number.
func IsRational(v Value) bool {
	if f, ok := v.(float64); ok {
		return !math.IsInf(f, 0) && !math.IsNaN(f)
	}
	return IsReal(v)
}

// IsInteger reports whether v is an integer, exact or not.
func IsInteger(v Value) bool {
	if f, ok := v.(float64); ok {
		return f == math.Trunc(f) && !math.IsInf(f, 0)
	}
	return IsExactInteger(v)
}

// IsExactInteger reports whether v is an exact integer.
func IsExactInteger(v Value) bool { return levelOf(v) <= bignum }

// IsExact reports whether v is an exact number.
func IsExact(v Value) bool { return levelOf(RealPart(v)) <= ratio }

// IsZero reports whether a number is zero.
func IsZero(z Value) bool {
	re, im := RealPart(z), ImagPart(z)
	return (re == zero || re == 0.0) && (im == zero || im == 0.0)
}

// RealPart returns the real part of a number.
func RealPart(z Value) Value {
	if c, ok := z.(*datum.Complex); ok {
		return c.Real
	}
	return z
}

// ImagPart returns the imaginary part of a number.
func ImagPart(z Value) Value {
	if c, ok := z.(*datum.Complex); ok {
		return c.Imag
	}
	return zero
}

// Rectangular returns the number with two real parts.
func Rectangular(re, im Value) Value {
	switch {
	case im == zero:
		return re
	case IsExact(re) && IsExact(im):
		return &datum.Complex{Real: re, Imag: im}
	}
	return &datum.Complex{Real: Float(re), Imag: Float(im)}
}

// Polar returns the number with a real magnitude and angle.
func Polar(magnitude, angle Value) Value {
	if angle == zero || magnitude == zero {
		return magnitude
	}
	sin, cos := math.Sincos(Float(angle))
	return Rectangular(Float(magnitude)*cos, Float(magnitude)*sin)
}

// Float returns the float nearest to a real.
func Float(x Value) float64 {
	var f float64
	switch x := x.(type) {
	case float64:
		f = x
	case int64:
		f = float64(x)
	case *big.Int:
		f, _ = x.Float64()
	case *big.Rat:
		f, _ = x.Float64()
	}
	return f
}

// Inexact returns the inexact number nearest to z.
func Inexact(z Value) Value {
	if c, ok := z.(*datum.Complex); ok {
		return Rectangular(Float(c.Real), Float(c.Imag))
	}
	return Float(z)
}

// Exact returns the exact number equal to z.
func Exact(z Value) (Value, error) {
	re, im := RealPart(z), ImagPart(z)
	if !IsRational(re) || !IsRational(im) {
		return nil, ErrNotFinite
	}
	return Rectangular(exactReal(re), exactReal(im)), nil
}

// exactReal takes a finite real.
func exactReal(x Value) Value {
	f, ok := x.(float64)
	switch {
	case !ok:
		return x
	case f == math.Trunc(f) && math.Abs(f) < 1<<63:
		return int64(f)
	}
	return fromRat(new(big.Rat).SetFloat64(f))
}

// Bits returns the size of a number's digits, or 0 where that size is fixed.
func Bits(z Value) int {
	switch z := z.(type) {
	case *big.Int:
		return z.BitLen()
	case *big.Rat:
		return z.Num().BitLen() + z.Denom().BitLen()
	case *datum.Complex:
		return Bits(z.Real) + Bits(z.Imag)
	}
	return 0
}

// FromBig returns n in its simplest representation. It may keep n.
func FromBig(n *big.Int) Value {
	if n.IsInt64() {
		return n.Int64()
	}
	return n
}

func fromRat(r *big.Rat) Value {
	if r.IsInt() {
		return FromBig(r.Num())
	}
	return r
}

// Big returns an exact integer as a big.Int, which must not be changed.
func Big(n Value) *big.Int {
	if b, ok := n.(*big.Int); ok {
		return b
	}
	small, _ := n.(int64)
	return big.NewInt(small)
}

// toRat takes an exact real. The result must not be changed.
func toRat(x Value) *big.Rat {
	if r, ok := x.(*big.Rat); ok {
		return r
	}
	return new(big.Rat).SetInt(Big(x))
}
