package prim

import (
	"math/big"

	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// TypeOf returns the type of a datum in the terms of the built-in table, and Any for other values.
func TypeOf(d Value) library.Type {
	switch d := d.(type) {
	case bool:
		if d {
			return library.True
		}
		return library.False
	case int64, *big.Int:
		return library.Integer
	case *big.Rat:
		return library.Ratio
	case float64:
		return library.Flonum
	case *datum.Complex:
		return library.Complex
	case datum.Char:
		return library.Char
	case *datum.String:
		return library.String
	case *datum.Symbol:
		return library.Symbol
	case datum.Keyword:
		// In Gauche a keyword is a symbol too.
		return library.Keyword | library.Symbol
	case *datum.Pair:
		return library.Pair
	case datum.EmptyList:
		return library.Null
	case *datum.Vector:
		return library.Vector
	case *datum.Packed:
		return packedTypes[d.Kind]
	}
	// Dialects disagree on what their special objects are.
	return library.Any
}

var packedTypes = [...]library.Type{
	datum.U8: library.Bytevector, datum.S8: library.S8Vector,
	datum.U16: library.U16Vector, datum.S16: library.S16Vector,
	datum.U32: library.U32Vector, datum.S32: library.S32Vector,
	datum.U64: library.U64Vector, datum.S64: library.S64Vector,
	datum.F32: library.F32Vector, datum.F64: library.F64Vector,
	datum.C64: library.C64Vector, datum.C128: library.C128Vector,
}
