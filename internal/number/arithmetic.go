package number

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"schemelint/parser/datum"
)

// Add returns the sum of two numbers.
func Add(a, b Value) (Value, error) {
	switch max(levelOf(a), levelOf(b)) {
	case fixnum, bignum:
		if x, y, ok := fixnums(a, b); ok && (x+y > x) == (y > 0) {
			return x + y, nil
		}
		return bounded(new(big.Int).Add(Big(a), Big(b)))
	case ratio:
		return onRatios((*big.Rat).Add, a, b)
	case flonum:
		// An exact zero leaves the sign of an inexact one alone.
		if a == zero {
			return b, nil
		}
		if b == zero {
			return a, nil
		}
		return Float(a) + Float(b), nil
	}
	var c chain
	return c.result(Rectangular(c.add(RealPart(a), RealPart(b)), c.add(ImagPart(a), ImagPart(b))))
}

// Subtract returns the difference of two numbers.
func Subtract(a, b Value) (Value, error) { return Add(a, Negate(b)) }

// Negate returns the negative of a number.
func Negate(z Value) Value {
	switch z := z.(type) {
	case int64:
		if z != math.MinInt64 {
			return -z
		}
	case float64:
		return -z
	case *big.Rat:
		return new(big.Rat).Neg(z)
	case *datum.Complex:
		return Rectangular(Negate(z.Real), Negate(z.Imag))
	}
	return FromBig(new(big.Int).Neg(Big(z)))
}

// Multiply returns the product of two numbers.
func Multiply(a, b Value) (Value, error) {
	switch max(levelOf(a), levelOf(b)) {
	case fixnum, bignum:
		if x, y, ok := fixnums(a, b); ok && bits.Len64(unsigned(x))+bits.Len64(unsigned(y)) < 64 {
			return x * y, nil
		}
		if Bits(a)+Bits(b)-1 > MaxBits {
			return nil, errIntegerSize
		}
		return bounded(new(big.Int).Mul(Big(a), Big(b)))
	case ratio:
		return onRatios((*big.Rat).Mul, a, b)
	case flonum:
		return Float(a) * Float(b), nil
	}
	if IsReal(a) {
		a, b = b, a
	}
	var c chain
	p, q, r, s := RealPart(a), ImagPart(a), RealPart(b), ImagPart(b)
	if IsReal(b) {
		return c.result(Rectangular(c.mul(p, r), c.mul(q, r)))
	}
	return c.result(Rectangular(c.sub(c.mul(p, r), c.mul(q, s)), c.add(c.mul(p, s), c.mul(q, r))))
}

// Divide returns the quotient of two numbers. Only an exact zero is refused as a divisor.
func Divide(a, b Value) (Value, error) {
	if b == zero {
		return nil, ErrDivisionByZero
	}
	switch max(levelOf(a), levelOf(b)) {
	case fixnum, bignum, ratio:
		if x, y, ok := fixnums(a, b); ok && y != -1 && x%y == 0 {
			return x / y, nil
		}
		if IsExactInteger(a) && IsExactInteger(b) && Bits(a)+Bits(b) > maxReducedBits {
			if q, r := new(big.Int).QuoRem(Big(a), Big(b), new(big.Int)); r.Sign() == 0 {
				return FromBig(q), nil
			}
		}
		return onRatios((*big.Rat).Quo, a, b)
	case flonum:
		return Float(a) / Float(b), nil
	}
	return divideComplex(a, b)
}

func divideComplex(a, b Value) (Value, error) {
	var c chain
	if !IsReal(b) {
		if !IsExact(a) || !IsExact(b) {
			return fromComplex(toComplex(a) / toComplex(b)), nil
		}
		conjugate := Rectangular(RealPart(b), Negate(ImagPart(b)))
		a, b = c.mul(a, conjugate), c.mul(b, conjugate)
	}
	return c.result(Rectangular(c.div(RealPart(a), b), c.div(ImagPart(a), b)))
}

// Compare orders two reals exactly, whatever their exactness. A NaN is not ordered.
func Compare(a, b Value) (order int, ordered bool) {
	if x, y, ok := fixnums(a, b); ok {
		return cmp.Compare(x, y), true
	}
	x, aIsFloat := a.(float64)
	y, bIsFloat := b.(float64)
	switch {
	case math.IsNaN(x) || math.IsNaN(y):
		return 0, false
	case aIsFloat && bIsFloat, math.IsInf(x, 0), math.IsInf(y, 0):
		return cmp.Compare(x, y), true
	case (aIsFloat || fitsFloat(a)) && (bIsFloat || fitsFloat(b)):
		return cmp.Compare(Float(a), Float(b)), true
	case IsExactInteger(a) && IsExactInteger(b):
		return Big(a).Cmp(Big(b)), true
	}
	return toRat(exactReal(a)).Cmp(toRat(exactReal(b))), true
}

func fitsFloat(v Value) bool {
	n, ok := v.(int64)
	return ok && unsigned(n) <= 1<<53
}

// Equal reports whether two numbers are numerically equal.
func Equal(a, b Value) bool {
	re, reOrdered := Compare(RealPart(a), RealPart(b))
	im, imOrdered := Compare(ImagPart(a), ImagPart(b))
	return reOrdered && imOrdered && re == 0 && im == 0
}

// Sign returns -1, 0 or 1 for a real. It is 0 for a NaN.
func Sign(x Value) int {
	switch x := x.(type) {
	case *big.Int:
		return x.Sign()
	case *big.Rat:
		return x.Sign()
	}
	order, _ := Compare(x, zero)
	return order
}

// Abs returns the absolute value of a real.
func Abs(x Value) Value {
	if f, ok := x.(float64); ok {
		return math.Abs(f)
	}
	if Sign(x) < 0 {
		return Negate(x)
	}
	return x
}

func bounded(n *big.Int) (Value, error) {
	if n.BitLen() > MaxBits {
		return nil, errIntegerSize
	}
	return FromBig(n), nil
}

func fixnums(a, b Value) (x, y int64, ok bool) {
	x, aFits := a.(int64)
	y, bFits := b.(int64)
	return x, y, aFits && bFits
}

func unsigned(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

func onRatios(operation func(z, x, y *big.Rat) *big.Rat, a, b Value) (Value, error) {
	if Bits(a)+Bits(b) > 2*maxReducedBits {
		return nil, errRatioSize
	}
	return fromRat(operation(new(big.Rat), toRat(a), toRat(b))), nil
}

// chain runs the steps of a formula and keeps the first error. Steps after that are skipped.
type chain struct{ err error }

func (c *chain) do(operation func(a, b Value) (Value, error), a, b Value) Value {
	if c.err != nil {
		return one
	}
	z, err := operation(a, b)
	if c.err = err; err != nil {
		return one
	}
	return z
}

func (c *chain) add(a, b Value) Value { return c.do(Add, a, b) }
func (c *chain) sub(a, b Value) Value { return c.do(Subtract, a, b) }
func (c *chain) mul(a, b Value) Value { return c.do(Multiply, a, b) }
func (c *chain) div(a, b Value) Value { return c.do(Divide, a, b) }

func (c *chain) result(z Value) (Value, error) {
	if c.err != nil {
		return nil, c.err
	}
	return z, nil
}
