package flow

import (
	"math/big"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

// A val stands for one run-time value. It indexes analyzer.nodes, so that what is learnt through
// one variable holds for every alias.
type val int32

// never is the result of code that does not return. In a field it means "not known".
const never val = 0

// node is what is known of a value.
type node struct {
	types library.Type
	// bounds hold where the value is an exact integer.
	bounds
	// ref, x and y mean what the kind says.
	ref  any
	x, y val
	// size is the length of a run, a string or a vector, where one has been named. For a pair
	// it is a rough count of the pairs that it leads to.
	size val
	// origin is the expression that made the value, or nil.
	origin core.Expr
	// stamp is the time at which the contents of a shared object were last known.
	stamp int32
	kind  kind
	flags flags
	ends  ends
}

type kind uint8

const (
	opaque   kind = iota
	constant      // ref is an atom; a small integer is told by its bounds alone
	literal       // ref is a quoted pair, string or vector, and origin its *core.Const

	pair     // x is the car and y the cdr
	run      // a list of size pairs, with elements like x, that ends in one of ends
	cell     // x is the content of an assigned variable, a vector element or a field
	vector   // its elements are the y cells from x on
	record   // ref is its *core.Record; its fields are the y cells from x on
	multiple // its values are the y cells from x on

	closure      // ref is a *core.Lambda, and x its frame or noFrame
	primitive    // ref is a *builtin
	recordProc   // ref is the *core.Binding of a record's procedure
	someProc     // it is one of several procedures, which take the []library.Arity ref
	continuation // calling it does not return

	sum       // it is x plus the number y
	atLeast   // it is no less than x plus the number y
	lastPair  // it was the last pair of x at the time of its stamp
	notRecord // it is no instance of the *core.Record ref

	typeTest    // it tells whether x satisfies the *builtin ref
	shapeTest   // it tells whether x is a list with one of the ends ref
	openTest    // it is what a procedure that is not followed made of the known values x and y
	recordTest  // it tells whether x is an instance of the *core.Record ref
	sameTest    // it tells whether x and y are the same
	orderTest   // it tells whether x and y stand in the order ref
	negation    // it tells whether x is false
	conjunction // where it is true, y is true and the test x came out as the flag taken says
	disjunction // where it is false, y is false and the test x came out as the flag taken says
)

type flags uint8

const (
	// shared objects can be reached by code that the analysis does not follow.
	shared flags = 1 << iota
	// assumed objects were read by code that may run at any later time.
	assumed
	taken
	// vetted values were known, and yet passed a test whose outcome was not.
	vetted
)

// bounds is an inclusive range of integers.
type bounds struct{ lo, hi int64 }

const (
	// infinite is the bound that sets no limit.
	infinite = 1 << 61
	// large is the greatest magnitude that bounds tell exactly.
	large = 1 << 60
)

var (
	unbounded = bounds{-infinite, infinite}
	natural   = bounds{0, infinite}
)

func exactly(n int64) bounds {
	switch {
	case n > large:
		return bounds{large, infinite}
	case n < -large:
		return bounds{-infinite, -large}
	}
	return bounds{n, n}
}

func (b bounds) hull(c bounds) bounds { return bounds{min(b.lo, c.lo), max(b.hi, c.hi)} }
func (b bounds) meet(c bounds) bounds { return bounds{max(b.lo, c.lo), min(b.hi, c.hi)} }
func (b bounds) negated() bounds      { return bounds{-b.hi, -b.lo} }

func (b bounds) plus(c bounds) bounds {
	total := bounds{exactly(b.lo + c.lo).lo, exactly(b.hi + c.hi).hi}
	if b.lo == -infinite || c.lo == -infinite {
		total.lo = -infinite
	}
	if b.hi == infinite || c.hi == infinite {
		total.hi = infinite
	}
	return total
}

// is reports whether the value is certainly of one of the types.
func (n *node) is(t library.Type) bool { return n.types&^t == 0 }

// may reports whether the value may be of one of the types.
func (n *node) may(t library.Type) bool { return n.types&t != 0 }

// isVague reports whether the node's kind says too little to be worth keeping for its own sake.
func (n *node) isVague() bool {
	switch n.kind {
	case opaque, notRecord, conjunction, disjunction, openTest, lastPair:
		return true
	default:
		return false
	}
}

func (n *node) integer() (int64, bool) { return n.lo, n.types == library.Integer && n.lo == n.hi }

// atom returns the value itself where it is a known atom, else nil.
func (n *node) atom() datum.Value {
	switch {
	case n.kind == constant:
		return n.ref
	case n.types == library.Integer && n.lo == n.hi:
		return n.lo
	case n.types == library.False:
		return false
	case n.types == library.True:
		return true
	case n.types == library.Null:
		return datum.Null
	}
	return nil
}

// widen makes the types and bounds of n cover those of other.
func (n *node) widen(other *node) {
	switch {
	case !n.may(library.Integer):
		n.bounds = other.bounds
	case other.may(library.Integer):
		n.bounds = n.hull(other.bounds)
	}
	n.types |= other.types
}

// timeless keeps of n only what needs no other node and holds for ever.
func (n *node) timeless() node {
	kept := node{types: n.types, bounds: n.bounds, origin: n.origin}
	switch n.kind {
	case constant, literal, primitive, recordProc, record:
		kept.kind, kept.ref = n.kind, n.ref
	case closure:
		kept.kind, kept.ref, kept.x = closure, n.ref, noFrame
	default:
	}
	return kept
}

func (a *analyzer) at(v val) *node { return &a.nodes[v] }

func (a *analyzer) add(n node) val {
	a.nodes = append(a.nodes, n)
	return val(len(a.nodes) - 1)
}

func (a *analyzer) unknown() val { return a.typed(library.Any, nil) }

func (a *analyzer) typed(t library.Type, origin core.Expr) val {
	return a.add(node{types: t, bounds: unbounded, origin: origin})
}

func (a *analyzer) integer(b bounds) val { return a.add(node{types: library.Integer, bounds: b}) }

func (a *analyzer) boolean(truth bool) val {
	if truth {
		return a.typed(library.True, nil)
	}
	return a.typed(library.False, nil)
}

// orUnknown turns a field into a value.
func (a *analyzer) orUnknown(v val) val {
	if v == never {
		return a.unknown()
	}
	return v
}

// datumNode describes a datum that is, or is part of, the literal origin.
func datumNode(d datum.Value, origin core.Expr) node {
	n := node{types: prim.TypeOf(d), bounds: unbounded, origin: origin}
	switch d := d.(type) {
	case bool, datum.EmptyList:
	case int64:
		if n.bounds = exactly(d); n.lo != n.hi {
			n.kind, n.ref = constant, d
		}
	case *big.Int:
		n.kind, n.ref, n.bounds = constant, d, exactly(int64(d.Sign())*infinite)
	case *datum.Pair, *datum.String, *datum.Vector, *datum.Packed:
		n.kind, n.ref = literal, d
	default:
		if n.types != library.Any {
			n.kind, n.ref = constant, d
		}
	}
	return n
}

const (
	// indexed are the types whose length is fixed when they are made.
	indexed = library.String | library.Vector | library.Bytevector | library.Bitvector |
		library.S8Vector | library.U16Vector | library.S16Vector | library.U32Vector |
		library.S32Vector | library.U64Vector | library.S64Vector | library.F32Vector |
		library.F64Vector | library.C64Vector | library.C128Vector
	// containers are the types that can hold other objects.
	containers = library.Pair | library.Vector | library.Record | library.Proc | library.Promise |
		library.Stream | library.Ideque | library.Other
	truthy = library.Any &^ library.False
)
