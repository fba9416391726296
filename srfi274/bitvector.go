package srfi274

import "schemelint/parser/datum"

// Bitvector is a SRFI 178 bitvector, packed eight bits to a byte.
type Bitvector struct {
	bytes []byte
	n     int
}

// NewBitvector returns a bitvector of n zeros.
func NewBitvector(n int) *Bitvector { return &Bitvector{make([]byte, (n+7)/8), n} }

func isBit(v datum.Value) bool { return v == false || v == int64(0) || isOne(v) }

func isOne(v datum.Value) bool { return v == true || v == int64(1) }

func buildBitvector(s selection) datum.Value {
	bits := NewBitvector(s.count)
	for i, v := range s.all() {
		bits.Set(i, isOne(v))
	}
	return bits
}

// Len returns the number of bits.
func (b *Bitvector) Len() int { return b.n }

// At returns the bit at index i.
func (b *Bitvector) At(i int) bool { return b.bytes[i/8]>>(i%8)&1 == 1 }

// Set replaces the bit at index i.
func (b *Bitvector) Set(i int, bit bool) {
	b.bytes[i/8] &^= 1 << (i % 8)
	if bit {
		b.bytes[i/8] |= 1 << (i % 8)
	}
}

// String returns the written form, such as #*101.
func (b *Bitvector) String() string {
	text := append(make([]byte, 0, b.n+2), "#*"...)
	for i := range b.n {
		text = append(text, '0'+b.bytes[i/8]>>(i%8)&1)
	}
	return string(text)
}
