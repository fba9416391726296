package number

import (
	"math"
	"math/big"
	"math/cmplx"
)

// Power raises one number to the power of another. The result is exact where the base is exact
// and the exponent is an exact integer.
func Power(base, exponent Value) (Value, error) {
	switch {
	case IsExactInteger(exponent) && (IsExact(base) || !IsReal(base) && Bits(exponent) == 0):
		return integerPower(base, exponent)
	case exponent == zero:
		return 1.0, nil
	case IsReal(base) && IsReal(exponent) && (Sign(base) >= 0 || IsInteger(exponent) || !IsRational(exponent)):
		return realPower(base, exponent), nil
	case !IsZero(base):
		return fromComplex(cmplx.Pow(toComplex(base), toComplex(exponent))), nil
	case IsZero(exponent):
		return 1.0, nil
	case Sign(RealPart(exponent)) > 0:
		return infected(zero, base, exponent), nil
	}
	return nil, ErrDivisionByZero
}

func realPower(base, exponent Value) float64 {
	x, y := Float(base), Float(exponent)
	if outOfFloatRange(base) && Sign(base) > 0 {
		return math.Exp(y * logReal(base))
	}
	// math.Pow multiplies in a loop and loses digits; more precision rounds a whole power correctly.
	const maxExponent, precision = 1 << 20, 128
	if y != math.Trunc(y) || math.Abs(y) > maxExponent || x == 0 || y == 2 || !IsRational(x) {
		return math.Pow(x, y)
	}
	result, square := big.NewFloat(1).SetPrec(precision), big.NewFloat(x).SetPrec(precision)
	for n := int(math.Abs(y)); n > 0; n /= 2 {
		if n%2 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	if y < 0 {
		result.Quo(big.NewFloat(1), result)
	}
	f, _ := result.Float64()
	return f
}

func integerPower(base, exponent Value) (Value, error) {
	var c chain
	if Sign(exponent) < 0 {
		base, exponent = c.div(one, base), Negate(exponent)
	}
	n := Big(exponent)
	if n.Sign() > 0 && (base == zero || isUnit(base)) {
		// The powers of these repeat after four.
		n = big.NewInt(int64(4 + 2*n.Bit(1) + n.Bit(0)))
	}
	if PowerBits(base, exponent) > MaxBits {
		return nil, errIntegerSize
	}
	result := infected(one, base, base)
	for i := n.BitLen() - 1; i >= 0; i-- {
		result = c.mul(result, result)
		if n.Bit(i) == 1 {
			result = c.mul(result, base)
		}
	}
	return c.result(result)
}

// PowerBits estimates the Bits of a power without computing it.
func PowerBits(base, exponent Value) float64 {
	if !IsExact(base) || !IsExactInteger(exponent) || base == zero || isUnit(base) {
		return 0
	}
	return math.Abs(Float(exponent)) * growth(base)
}

func isUnit(z Value) bool {
	return Abs(RealPart(z)) == one && ImagPart(z) == zero || RealPart(z) == zero && Abs(ImagPart(z)) == one
}

// growth is about the number of bits that each factor of an exact number adds to its power.
func growth(z Value) float64 {
	if !IsReal(z) {
		return max(growth(RealPart(z)), growth(ImagPart(z)), 0.5)
	}
	if z == zero {
		return 0
	}
	numerator, denominator := Fraction(Abs(z))
	return (logReal(numerator) + logReal(denominator)) / math.Ln2
}

// Sqrt returns the principal square root of a number, which is exact where it can be.
func Sqrt(z Value) Value {
	if !IsReal(z) {
		return complexSqrt(z)
	}
	if Sign(z) < 0 {
		return Rectangular(zero, Sqrt(Negate(z)))
	}
	if !IsExact(z) {
		return math.Sqrt(Float(z))
	}
	numerator, denominator := Fraction(z)
	top, topRest := IntegerSqrt(numerator)
	bottom, bottomRest := IntegerSqrt(denominator)
	if topRest == zero && bottomRest == zero {
		return fromRat(new(big.Rat).SetFrac(Big(top), Big(bottom)))
	}
	if outOfFloatRange(z) {
		f, _ := new(big.Float).Sqrt(wideFloat(z)).Float64()
		return f
	}
	return math.Sqrt(Float(z))
}

func complexSqrt(z Value) Value {
	if IsExact(z) {
		var c chain
		re := Sqrt(c.div(c.add(Magnitude(z), RealPart(z)), int64(2)))
		if im := c.div(ImagPart(z), c.add(re, re)); c.err == nil && IsExact(im) {
			return Rectangular(re, im)
		}
	}
	root := cmplx.Sqrt(toComplex(z))
	if real(root) == 0 {
		// R7RS puts the whole negative axis, whatever the sign of zero, above the branch cut.
		root = complex(0, math.Abs(imag(root)))
	}
	return fromComplex(root)
}

// Magnitude returns the absolute value of a number.
func Magnitude(z Value) Value {
	re, im := RealPart(z), ImagPart(z)
	if IsReal(z) {
		return Abs(z)
	}
	if IsExact(z) {
		var c chain
		if square := c.add(c.mul(re, re), c.mul(im, im)); c.err == nil {
			return Sqrt(square)
		}
	}
	return math.Hypot(Float(re), Float(im))
}

// outOfFloatRange reports whether a real is exact and would lose its size as a float.
func outOfFloatRange(x Value) bool {
	if Bits(x) == 0 {
		return false
	}
	f := math.Abs(Float(x))
	return f > math.MaxFloat64 || f < 0x1p-1022
}

func wideFloat(exact Value) *big.Float {
	const precision = 64
	return new(big.Float).SetPrec(precision).SetRat(toRat(exact))
}
