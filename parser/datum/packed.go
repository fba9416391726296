package datum

import (
	"encoding/binary"
	"math"
	"math/big"
)

// PackedKind is the element type of a Packed vector.
type PackedKind uint8

// The element types of SRFI 160. A vector of U8 is a bytevector.
const (
	U8 PackedKind = iota
	S8
	U16
	S16
	U32
	S32
	U64
	S64
	F32
	F64
	C64
	C128
)

var packedKinds = [...]struct {
	tag      string
	size     int
	min, max int64
}{
	U8:   {"u8", 1, 0, math.MaxUint8},
	S8:   {"s8", 1, math.MinInt8, math.MaxInt8},
	U16:  {"u16", 2, 0, math.MaxUint16},
	S16:  {"s16", 2, math.MinInt16, math.MaxInt16},
	U32:  {"u32", 4, 0, math.MaxUint32},
	S32:  {"s32", 4, math.MinInt32, math.MaxInt32},
	U64:  {"u64", 8, 0, math.MaxInt64},
	S64:  {"s64", 8, math.MinInt64, math.MaxInt64},
	F32:  {tag: "f32", size: 4},
	F64:  {tag: "f64", size: 8},
	C64:  {tag: "c64", size: 8},
	C128: {tag: "c128", size: 16},
}

// PackedKindOf returns the kind with a tag such as "u8" or "f64".
func PackedKindOf(tag string) (PackedKind, bool) {
	for kind := U8; kind <= C128; kind++ {
		if packedKinds[kind].tag == tag {
			return kind, true
		}
	}
	return 0, false
}

// String returns the kind's tag, such as "u8".
func (k PackedKind) String() string { return packedKinds[k].tag }

// Size returns the number of bytes in one element.
func (k PackedKind) Size() int { return packedKinds[k].size }

// Holds reports whether v can be stored as an element. The float kinds convert exact numbers.
func (k PackedKind) Holds(v Value) bool {
	switch v := v.(type) {
	case int64:
		return k >= F32 || packedKinds[k].min <= v && v <= packedKinds[k].max
	case *big.Int:
		return k >= F32 || k == U64 && v.IsUint64()
	case float64, *big.Rat:
		return k >= F32
	case *Complex:
		return k >= C64
	}
	return false
}

// Packed is a bytevector or another homogeneous vector.
type Packed struct {
	Kind PackedKind
	// Bytes holds the elements, each in Kind.Size() bytes, least significant first.
	Bytes []byte
}

// NewPacked returns a vector of n zeros.
func NewPacked(kind PackedKind, n int) *Packed {
	return &Packed{kind, make([]byte, n*kind.Size())}
}

// Len returns the number of elements.
func (p *Packed) Len() int { return len(p.Bytes) / p.Kind.Size() }

// At returns the element at index i.
func (p *Packed) At(i int) Value {
	size := p.Kind.Size()
	cell := p.Bytes[i*size:][:size]
	switch p.Kind {
	case F32, F64:
		return loadFloat(cell)
	case C64, C128:
		return &Complex{loadFloat(cell[:size/2]), loadFloat(cell[size/2:])}
	}
	var word [8]byte
	copy(word[:], cell)
	bits := binary.LittleEndian.Uint64(word[:])
	if signed := packedKinds[p.Kind].min < 0; signed {
		unused := 64 - 8*size
		return int64(bits<<unused) >> unused
	}
	if bits > math.MaxInt64 {
		return new(big.Int).SetUint64(bits)
	}
	return int64(bits)
}

// Set stores v at index i. It stores nothing and returns false unless the kind Holds v.
func (p *Packed) Set(i int, v Value) bool {
	if !p.Kind.Holds(v) {
		return false
	}
	size := p.Kind.Size()
	cell := p.Bytes[i*size:][:size]
	switch p.Kind {
	case F32, F64:
		storeFloat(cell, v)
	case C64, C128:
		re, im := v, Value(0.0)
		if z, ok := v.(*Complex); ok {
			re, im = z.Real, z.Imag
		}
		storeFloat(cell[:size/2], re)
		storeFloat(cell[size/2:], im)
	default:
		storeInteger(cell, v)
	}
	return true
}

func storeInteger(cell []byte, v Value) {
	var word [8]byte
	switch v := v.(type) {
	case int64:
		binary.LittleEndian.PutUint64(word[:], uint64(v))
	case *big.Int:
		binary.LittleEndian.PutUint64(word[:], v.Uint64())
	}
	copy(cell, word[:])
}

func loadFloat(cell []byte) float64 {
	if len(cell) == 4 {
		return float64(math.Float32frombits(binary.LittleEndian.Uint32(cell)))
	}
	return math.Float64frombits(binary.LittleEndian.Uint64(cell))
}

func storeFloat(cell []byte, v Value) {
	var f float64
	switch v := v.(type) {
	case float64:
		f = v
	case int64:
		f = float64(v)
	case *big.Int:
		f, _ = v.Float64()
	case *big.Rat:
		f, _ = v.Float64()
	}
	if len(cell) == 4 {
		binary.LittleEndian.PutUint32(cell, math.Float32bits(float32(f)))
		return
	}
	binary.LittleEndian.PutUint64(cell, math.Float64bits(f))
}
