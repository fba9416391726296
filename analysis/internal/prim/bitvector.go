package prim

import (
	"math/big"
	"strings"

	"schemelint/internal/number"
	"schemelint/parser/datum"
)

func isOne(bit Value) bool { return bit == true || bit == int64(1) }

func bitNumber(bit bool) Value {
	if bit {
		return int64(1)
	}
	return int64(0)
}

// booleans views a bitvector as holding #f and #t.
type booleans struct{ sequence }

func (s booleans) at(i int) Value { return isOne(s.sequence.at(i)) }

// addBitvectors adds the part of SRFI 178 that is not written in Scheme.
func (t table) addBitvectors() {
	bits, vectors := family{t, bitvectorType()}, vectorType()
	bits.addBasics()
	bits.addExtras()
	bits.addBitViews("/int", vectors)
	asBooleans := family{t, bitvectorType()}
	asBooleans.view = func(v Value) (sequence, bool) {
		s, ok := bits.view(v)
		return booleans{s}, ok
	}
	asBooleans.addBitViews("/bool", vectors)
	t.pure("bit->integer", 1, 1, func(c *call) Value { return bitNumber(isOne(bits.element(c, 0))) })
	t.pure("bit->boolean", 1, 1, func(c *call) Value { return isOne(bits.element(c, 0)) })
	bits.pure("@=?", 0, Many, bits.equal)
	bits.pure("@-append-subbitvectors", 0, Many, bits.appendRanges)
	bits.pure("vector->@", 1, 3, func(c *call) Value { return bits.convert(c, vectors.slice(c, 0)).value() })
	bits.pure("reverse-vector->@", 1, 3, func(c *call) Value { return c.reversed(bits.convert(c, vectors.slice(c, 0))) })
	bits.pure("@->string", 1, 1, func(c *call) Value {
		c.reserve(bits.argument(c, 0).len(), charSize)
		return datum.NewString(argument[interface{ String() string }](c, 0, "a bitvector").String())
	})
	bits.pure("string->@", 1, 1, bits.parseBits)
	bits.pure("@->integer", 1, 1, bits.bitsToInteger)
	bits.pure("integer->@", 1, 2, bits.integerToBits)
}

func (f family) addBitViews(suffix string, vectors *sequenceType) {
	f.addAccess("@-ref"+suffix, "@-set!")
	f.addToList(suffix)
	f.pure("reverse-@->list"+suffix, 1, 3, func(c *call) Value { return c.reversedList(f.slice(c, 0)) })
	f.pure("@->vector"+suffix, 1, 3, func(c *call) Value { return vectors.join(c, f.slice(c, 0)).value() })
	f.pure("reverse-@->vector"+suffix, 1, 3, func(c *call) Value { return c.reversed(vectors.join(c, f.slice(c, 0))) })
}

func (t *sequenceType) parseBits(c *call) Value {
	digits, ok := strings.CutPrefix(c.text(0), "#*")
	if !ok || strings.Trim(digits, "01") != "" {
		return false
	}
	bits := t.make(c, len(digits))
	for i := range len(digits) {
		bits.set(i, digits[i] == '1')
	}
	return bits.value()
}

func (t *sequenceType) bitsToInteger(c *call) Value {
	bits, n := t.argument(c, 0), new(big.Int)
	if bits.len() > number.MaxBits {
		panic(c.tooLarge())
	}
	c.step(bits.len())
	for i := bits.len() - 1; i >= 0; i-- {
		if isOne(bits.at(i)) {
			n.SetBit(n, i, 1)
		}
	}
	return c.computed(number.FromBig(n), nil)
}

func (t *sequenceType) integerToBits(c *call) Value {
	n := number.Big(c.natural(0))
	length := n.BitLen()
	if len(c.args) > 1 {
		length = c.size(1)
	}
	bits := t.make(c, length)
	for i := range min(length, n.BitLen()) {
		bits.set(i, n.Bit(i) == 1)
	}
	return bits.value()
}
