package prim

import (
	"hash/maphash"
	"math"
	"math/big"

	"schemelint/internal/dialect"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// hashedParts is how much of a container its hash covers, so that hashing ends on a cycle.
const hashedParts = 64

var addressSeed = maphash.MakeSeed()

// hasher computes a hash that agrees with eqv?, or with equal? if it is deep.
type hasher struct {
	*call
	deep bool
	// byAddress tells objects apart by identity. Such a hash differs from run to run, so a program
	// must never see it.
	byAddress bool
	parts     int
	sum       uint64
}

func (h *hasher) mix(word uint64) {
	h.sum = (h.sum ^ word ^ 0x9e3779b97f4a7c15) * 0xff51afd7ed558ccd
	h.sum ^= h.sum >> 32
}

func (h *hasher) add(v Value) {
	if h.parts++; h.parts > hashedParts {
		return
	}
	switch v := v.(type) {
	case int64:
		h.mix(uint64(v))
	case datum.Char:
		h.mix(uint64(v))
	case float64:
		if !math.IsNaN(v) {
			h.mix(math.Float64bits(v))
		}
	case *big.Int:
		h.step(len(v.Bits()))
		for _, word := range v.Bits() {
			h.mix(uint64(word))
		}
	case *big.Rat:
		h.add(v.Num())
		h.add(v.Denom())
	case *datum.Complex:
		h.add(v.Real)
		h.add(v.Imag)
	default:
		if !h.deep || !h.addContents(v) {
			h.addIdentity(v)
		}
	}
}

// addContents reports whether equal? looks inside the object.
func (h *hasher) addContents(v Value) bool {
	switch v := v.(type) {
	case *datum.Pair:
		h.mix(1)
		h.add(v.Car)
		h.add(v.Cdr)
	case *datum.Box:
		h.add(v.Value)
	case *datum.Vector:
		for _, item := range v.Items[:min(len(v.Items), hashedParts)] {
			h.add(item)
		}
	case *datum.String:
		h.step(v.Len())
		for i := range v.Len() {
			h.mix(uint64(v.At(i)))
		}
	case *datum.Packed:
		h.step(len(v.Bytes))
		for _, b := range v.Bytes {
			h.mix(uint64(b))
		}
	case *srfi274.Bitvector:
		h.mix(uint64(v.Len()))
	case Structure:
		if h.semantics().RecordsEqualByFields != dialect.Yes {
			return false
		}
		h.meter.Effects.Inspections++
		_, fields := v.Structure()
		for _, field := range fields[:min(len(fields), hashedParts)] {
			h.add(field)
		}
	default:
		return false
	}
	return true
}

func (h *hasher) addIdentity(v Value) {
	if h.byAddress {
		h.mix(maphash.Comparable(addressSeed, v))
	} else if symbol, ok := v.(*datum.Symbol); ok {
		h.step(len(symbol.Name()))
		for _, c := range symbol.Name() {
			h.mix(uint64(c))
		}
	}
}

// visibleHash is a hash that agrees with equal?, is the same in every run, and is below 2^25.
func visibleHash(c *call) Value {
	h := hasher{call: c, deep: true}
	h.add(c.args[0])
	return int64(h.sum >> 39)
}

// isBoxedNumber reports whether a system may hold a number in an object of its own.
func isBoxedNumber(v Value) bool {
	const fixnumLimit = 1 << 60
	switch v := v.(type) {
	case int64:
		return v < -fixnumLimit || v >= fixnumLimit
	case float64, *big.Int, *big.Rat, *datum.Complex:
		return true
	}
	return false
}
