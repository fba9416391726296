package library

import "strings"

// Type is a set of kinds of value. Every value is of exactly one kind.
type Type uint64

// The kinds of value.
const (
	False Type = 1 << iota
	True
	Null
	Pair
	Symbol
	Char
	String
	Vector
	// Bytevector is also SRFI 4's u8vector.
	Bytevector
	// Proc includes parameters, continuations and generators.
	Proc
	// Integer is an exact integer, Ratio any other exact real, Flonum an inexact real, and
	// Complex a number that is not real.
	Integer
	Ratio
	Flonum
	Complex
	// A port reads, writes, or does both.
	InputOnlyPort
	OutputOnlyPort
	TwoWayPort
	EOF
	Promise
	// Record is an instance of a type that the program defines.
	Record
	Keyword
	Stream
	Ideque
	Bitvector
	S8Vector
	U16Vector
	S16Vector
	U32Vector
	S32Vector
	U64Vector
	S64Vector
	F32Vector
	F64Vector
	C64Vector
	C128Vector
	// HashTable is a hash table of any library, though one library may refuse another's.
	HashTable
	// Other is every value of no kind above, such as an error object or a character set.
	Other
)

// Common sets of kinds.
const (
	None    Type = 0
	Any          = Other<<1 - 1
	Boolean      = False | True
	List         = Null | Pair
	Real         = Integer | Ratio | Flonum
	Number       = Real | Complex

	InputPort  = InputOnlyPort | TwoWayPort
	OutputPort = OutputOnlyPort | TwoWayPort
	Port       = InputPort | OutputPort
)

// typeNames gives each type's spelling in the tables and in messages, wider types first.
var typeNames = [...]struct {
	Type
	spelling, phrase string
}{
	{Any, "any", "any value"},
	{Number, "number", "a number"},
	{Real, "real", "a real number"},
	{Integer | Flonum, "integer", "an integer"},
	{Integer | Ratio, "exact-real", "an exact real number"},
	{List, "list", "a list"},
	{Boolean, "boolean", "a boolean"},
	{String | Vector | Bitvector | packed | Other, "array", "a vector or another array"},
	{packed, "packed", "a bytevector or another numeric vector"},
	{Null, "null", "the empty list"},
	{Pair, "pair", "a pair"},
	{Symbol, "symbol", "a symbol"},
	{Char, "char", "a character"},
	{String, "string", "a string"},
	{Vector, "vector", "a vector"},
	{Bytevector, "bytevector", "a bytevector"},
	{Proc, "procedure", "a procedure"},
	{Integer, "exact-integer", "an exact integer"},
	{Ratio, "ratio", "an exact fraction"},
	{Flonum, "flonum", "an inexact real number"},
	{Complex, "complex", "a complex number"},
	{Port, "port", "a port"},
	{InputPort, "input-port", "an input port"},
	{OutputPort, "output-port", "an output port"},
	{InputOnlyPort, "input-only-port", "an input port"},
	{OutputOnlyPort, "output-only-port", "an output port"},
	{TwoWayPort, "two-way-port", "a port for input and output"},
	{HashTable, "hash-table", "a hash table"},
	{EOF, "eof", "the end-of-file object"},
	{Promise, "promise", "a promise"},
	{Record, "record", "a record"},
	{Keyword, "keyword", "a keyword"},
	{Stream, "stream", "a stream"},
	{Ideque, "ideque", "an ideque"},
	{Bitvector, "bitvector", "a bitvector"},
	{S8Vector, "s8vector", "an s8vector"},
	{U16Vector, "u16vector", "a u16vector"},
	{S16Vector, "s16vector", "an s16vector"},
	{U32Vector, "u32vector", "a u32vector"},
	{S32Vector, "s32vector", "an s32vector"},
	{U64Vector, "u64vector", "a u64vector"},
	{S64Vector, "s64vector", "an s64vector"},
	{F32Vector, "f32vector", "an f32vector"},
	{F64Vector, "f64vector", "an f64vector"},
	{C64Vector, "c64vector", "a c64vector"},
	{C128Vector, "c128vector", "a c128vector"},
	{False, "#f", "#f"},
	{True, "#t", "#t"},
	{Other, "other", "an object of another type"},
}

// String spells the type as the tables do, such as "string|#f".
func (t Type) String() string {
	if t == None {
		return "none"
	}
	spellings, _ := t.words()
	return strings.Join(spellings, "|")
}

// Phrase names the type for a message, such as "a string or #f".
func (t Type) Phrase() string {
	if t == None {
		return "no value"
	}
	_, phrases := t.words()
	return strings.Join(phrases, " or ")
}

// Phrase names what a parameter takes. Its name tells more than the type Other does: "a mutex".
func (p *Param) Phrase() string {
	if p.Type != Other {
		return p.Type.Phrase()
	}
	noun := strings.TrimRight(p.Name, "0123456789")
	if strings.ContainsAny(noun[:1], "aeiou") {
		return "an " + noun
	}
	return "a " + noun
}

func (t Type) words() (spellings, phrases []string) {
	for _, name := range &typeNames {
		if t&name.Type == name.Type {
			spellings, phrases = append(spellings, name.spelling), append(phrases, name.phrase)
			t &^= name.Type
		}
	}
	return spellings, phrases
}
