package number

import (
	"math"
	"math/big"
	"math/cmplx"

	"schemelint/parser/datum"
)

func toComplex(z Value) complex128 { return complex(Float(RealPart(z)), Float(ImagPart(z))) }

func fromComplex(z complex128) Value { return &datum.Complex{Real: real(z), Imag: imag(z)} }

func apply(z Value, onReal func(float64) float64, onComplex func(complex128) complex128) Value {
	if IsReal(z) {
		return onReal(Float(z))
	}
	return fromComplex(onComplex(toComplex(z)))
}

// Exp returns e to the power of a number.
func Exp(z Value) Value { return apply(z, math.Exp, cmplx.Exp) }

// Sin returns the sine of a number.
func Sin(z Value) Value { return apply(z, math.Sin, cmplx.Sin) }

// Cos returns the cosine of a number.
func Cos(z Value) Value { return apply(z, math.Cos, cmplx.Cos) }

// Tan returns the tangent of a number.
func Tan(z Value) Value { return apply(z, math.Tan, cmplx.Tan) }

// Asin returns the arcsine of a number.
func Asin(z Value) Value { return applyArc(z, realAsin, cmplx.Asin) }

// Acos returns the arccosine of a number.
func Acos(z Value) Value { return applyArc(z, realAcos, cmplx.Acos) }

// Package math's own arcsine and arccosine lose half of their digits near 1.
func realAsin(x float64) float64 { return math.Atan2(x, math.Sqrt((1-x)*(1+x))) }
func realAcos(x float64) float64 { return math.Atan2(math.Sqrt((1-x)*(1+x)), x) }

// Atan returns the arctangent of a number.
func Atan(z Value) Value { return apply(z, math.Atan, cmplx.Atan) }

// applyArc sends a real outside [-1, 1] to the side of the branch cut that R7RS's formulas imply.
func applyArc(z Value, onReal func(float64) float64, onComplex func(complex128) complex128) Value {
	if x := Float(z); IsReal(z) && math.Abs(x) > 1 {
		z = fromComplex(complex(x, math.Copysign(0, -x)))
	}
	return apply(z, onReal, onComplex)
}

// Log returns the natural logarithm of a number.
func Log(z Value) Value {
	switch {
	case !IsReal(z):
		return fromComplex(cmplx.Log(toComplex(z)))
	case Sign(z) < 0:
		return Rectangular(logReal(Negate(z)), math.Pi)
	}
	return logReal(z)
}

func logReal(x Value) float64 {
	if !outOfFloatRange(x) {
		return math.Log(Float(x))
	}
	mantissa := new(big.Float)
	exponent := wideFloat(x).MantExp(mantissa)
	f, _ := mantissa.Float64()
	return math.Log(f) + float64(exponent)*math.Ln2
}

// Angle returns the angle of a number, from -pi to pi.
func Angle(z Value) Value {
	if IsReal(z) && IsExact(z) && Sign(z) >= 0 {
		return zero
	}
	return math.Atan2(Float(ImagPart(z)), Float(RealPart(z)))
}
