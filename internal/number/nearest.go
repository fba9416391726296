package number

// These functions give the float that is nearest to the true result, by computing with many more
// digits. They are a thousand times slower than package math's, which often miss the last digit.
// Each reports false for an argument outside its real domain, and for an extreme one.

import (
	"math"
	"math/big"
)

const widePrecision = 192

func wide(x float64) *big.Float        { return big.NewFloat(x).SetPrec(widePrecision) }
func plus(a, b *big.Float) *big.Float  { return new(big.Float).Add(a, b) }
func minus(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func times(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func over(a, b *big.Float) *big.Float  { return new(big.Float).Quo(a, b) }

func narrow(x *big.Float) (float64, bool) {
	f, _ := x.Float64()
	return f, true
}

func isModerate(x float64) bool { return x == 0 || math.Abs(x) > 1e-30 && math.Abs(x) < 1e30 }

// series halves x until it is small, and returns the sums of the terms x^n/n! by n modulo 4.
func series(x *big.Float) (sums [4]*big.Float, halvings int) {
	const smallness, terms = 8, 20
	halvings = max(0, x.MantExp(nil)+smallness)
	x = new(big.Float).SetMantExp(x, -halvings)
	sums = [4]*big.Float{wide(1), wide(0), wide(0), wide(0)}
	for n, term := 1, wide(1); n < terms; n++ {
		term = over(times(term, x), wide(float64(n)))
		sums[n%4].Add(sums[n%4], term)
	}
	return sums, halvings
}

func wideExp(x *big.Float) *big.Float {
	sums, halvings := series(x)
	result := plus(plus(sums[0], sums[1]), plus(sums[2], sums[3]))
	for range halvings {
		result = times(result, result)
	}
	return result
}

func wideSinCos(x float64) (sin, cos *big.Float) {
	sums, halvings := series(wide(x))
	sin, cos = minus(sums[1], sums[3]), minus(sums[0], sums[2])
	for range halvings {
		sin, cos = times(plus(sin, sin), cos), minus(times(cos, cos), times(sin, sin))
	}
	return sin, cos
}

// wideLog and wideAngle correct package math's result by a step of Newton's method.
func wideLog(x float64) *big.Float {
	guess := math.Log(x)
	return plus(wide(guess), minus(times(wide(x), wideExp(wide(-guess))), wide(1)))
}

func wideAngle(y, x *big.Float) *big.Float {
	roughY, _ := y.Float64()
	roughX, _ := x.Float64()
	guess := math.Atan2(roughY, roughX)
	if guess == 0 {
		return wide(guess)
	}
	sin, cos := wideSinCos(guess)
	return plus(wide(guess), over(minus(times(y, cos), times(x, sin)), plus(times(x, cos), times(y, sin))))
}

const maxExponent = 700

// NearestExp is e to the power of x.
func NearestExp(x float64) (float64, bool) {
	if !(math.Abs(x) < maxExponent) {
		return 0, false
	}
	return narrow(wideExp(wide(x)))
}

// NearestLog is the natural logarithm.
func NearestLog(x float64) (float64, bool) {
	if x <= 0 || !isModerate(x) {
		return 0, false
	}
	return narrow(wideLog(x))
}

// NearestPower is a positive x to the power of y.
func NearestPower(x, y float64) (float64, bool) {
	if x <= 0 || !isModerate(x) || !(math.Abs(y*math.Log(x)) < maxExponent) {
		return 0, false
	}
	return narrow(wideExp(times(wide(y), wideLog(x))))
}

// NearestSin is the sine.
func NearestSin(x float64) (float64, bool) {
	return circular(x, func(sin, _ *big.Float) *big.Float { return sin })
}

// NearestCos is the cosine.
func NearestCos(x float64) (float64, bool) {
	return circular(x, func(_, cos *big.Float) *big.Float { return cos })
}

// NearestTan is the tangent.
func NearestTan(x float64) (float64, bool) { return circular(x, over) }

func circular(x float64, of func(sin, cos *big.Float) *big.Float) (float64, bool) {
	if negativeZero := x == 0 && math.Signbit(x); negativeZero || !(math.Abs(x) < 1e9) {
		return 0, false
	}
	return narrow(of(wideSinCos(x)))
}

// NearestAngle is the angle of the point (x, y).
func NearestAngle(y, x float64) (float64, bool) {
	if !isModerate(x) || !isModerate(y) || x == 0 && y == 0 {
		return 0, false
	}
	return narrow(wideAngle(wide(y), wide(x)))
}

// NearestAtan is the arctangent.
func NearestAtan(x float64) (float64, bool) { return NearestAngle(x, 1) }

// NearestAsin is the arcsine.
func NearestAsin(x float64) (float64, bool) { return arc(x, wideAngle) }

// NearestAcos is the arccosine.
func NearestAcos(x float64) (float64, bool) {
	return arc(x, func(cos, sin *big.Float) *big.Float { return wideAngle(sin, cos) })
}

// arc finds an angle from one side of a right triangle whose hypotenuse is 1.
func arc(x float64, angle func(side, other *big.Float) *big.Float) (float64, bool) {
	if !(math.Abs(x) <= 1) {
		return 0, false
	}
	return narrow(angle(wide(x), new(big.Float).Sqrt(minus(wide(1), times(wide(x), wide(x))))))
}
