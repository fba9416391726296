package prim

import (
	"math"
	"math/big"
	"math/bits"

	"schemelint/internal/number"
)

// addBitwise adds the operations from which the libraries on bits derive their others.
func (t table) addBitwise() {
	t.addLogical("bitwise-and", -1, func(a, b int64) int64 { return a & b }, (*big.Int).And)
	t.addLogical("bitwise-ior", 0, func(a, b int64) int64 { return a | b }, (*big.Int).Or)
	t.addLogical("bitwise-xor", 0, func(a, b int64) int64 { return a ^ b }, (*big.Int).Xor)
	t.helper("arithmetic-shift", 2, 2, shift).Fast2 = fastShift
	t.helper("integer-length", 1, 1, func(c *call) Value { return int64(c.significantBits(0).BitLen()) })
	t.helper("bit-count", 1, 1, func(c *call) Value {
		count := 0
		for _, word := range c.significantBits(0).Bits() {
			count += bits.OnesCount(uint(word))
		}
		return int64(count)
	})
	// The second argument of these is the size in bytes.
	t.helper("float->bits", 2, 2, func(c *call) Value {
		x := number.Float(c.satisfying(0, number.IsReal, "a real number"))
		if c.size(1) == 4 {
			return int64(math.Float32bits(float32(x)))
		}
		return number.FromBig(new(big.Int).SetUint64(math.Float64bits(x)))
	})
	t.helper("bits->float", 2, 2, func(c *call) Value {
		pattern := c.bits(0).Uint64()
		if c.size(1) == 4 {
			return float64(math.Float32frombits(uint32(pattern)))
		}
		return math.Float64frombits(pattern)
	})
}

// helper adds a primitive for the embedded libraries, which call it %name. It fails under its name.
func (t table) helper(name string, least, most int, run function) *Primitive {
	p := t.impure("%"+name, least, most, run)
	p.Name, p.onlyReads = name, true
	return p
}

// bits returns argument i, an exact integer, which the caller must not change.
func (c *call) bits(i int) *big.Int {
	n := number.Big(c.satisfying(i, number.IsExactInteger, "an exact integer"))
	c.reserve(len(n.Bits())+1, bits.UintSize/8)
	return n
}

// significantBits returns argument i, or its complement if it is negative.
func (c *call) significantBits(i int) *big.Int {
	n := c.bits(i)
	if n.Sign() < 0 {
		return new(big.Int).Not(n)
	}
	return n
}

func (t table) addLogical(name string, identity int64, small func(a, b int64) int64, large func(z, a, b *big.Int) *big.Int) {
	t.helper(name, 0, Many, func(c *call) Value {
		result := big.NewInt(identity)
		for i := range c.args {
			c.step(len(result.Bits()))
			large(result, result, c.bits(i))
		}
		return number.FromBig(result)
	}).Fast2 = func(a, b Value) Value {
		x, aIsSmall := a.(int64)
		if y, ok := b.(int64); ok && aIsSmall {
			return small(x, y)
		}
		return nil
	}
}

func fastShift(a, b Value) Value {
	n, isSmall := a.(int64)
	switch count, ok := b.(int64); {
	case !ok || !isSmall:
	case count <= 0:
		return n >> -max(count, -63)
	case n<<count>>count == n:
		return n << count
	}
	return nil
}

func shift(c *call) Value {
	n, count := c.bits(0), c.bits(1)
	distance := toInt(number.Abs(c.args[1]))
	if count.Sign() < 0 || n.Sign() == 0 {
		return number.FromBig(new(big.Int).Rsh(n, uint(min(distance, n.BitLen()+1))))
	}
	// Arithmetic refuses a power of two that is beyond the limit on numbers.
	c.reserve(distance/8, 1)
	return c.computed(number.Multiply(c.args[0], c.computed(number.Power(int64(2), c.args[1]))))
}
