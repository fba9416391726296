package domain

import (
	"math/big"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

// A Value stands for one run-time value. It indexes the nodes of a Heap, so that what is learnt
// through one variable holds for every alias:
//
//	(let ((y x))
//	  (if (pair? y) (vector-ref x 0)))   ; x is a pair too
type Value int32

// None is no value: the result of code that does not return, or the content of a field that is not
// known.
const None Value = 0

// Node is what is known of a value.
type Node struct {
	Types library.Type
	// Bounds hold where the value is an exact integer.
	Bounds
	// Ref, X and Y mean what the kind says.
	Ref  any
	X, Y Value
	// Size is the length of a segment, a string or a vector, where one has been named. For a pair
	// it is a rough count of the pairs that it leads to.
	Size Value
	// Origin is the expression that made the value, or nil.
	Origin core.Expr
	// Stamp is the time at which the contents of a shared object were last known.
	Stamp int32
	Kind  kind
	Flags flags
	ends  Ends
}

// kind tells what is known of a value beyond its types and bounds, and so what the Ref, X and Y of
// its node mean.
type kind uint8

// The kinds of node.
const (
	Plain    kind = iota
	Constant      // Ref is an atom; a small integer is told by its bounds alone
	Literal       // Ref is a quoted pair, string or vector, and Origin its *core.Const

	Pair     // X is the car and Y the cdr
	Segment  // a list of Size pairs, with elements like X, that ends in one of ends
	Cell     // X is the content of an assigned variable, a vector element or a field
	Vector   // its elements are the Y cells from X on
	Record   // Ref is its *core.Record; its fields are the Y cells from X on
	Holder   // Ref is its Holding; what it holds is in the Y cells from X on
	Multiple // its values are the Y cells from X on

	Closure      // Ref is a *core.Lambda, and X its frame or NoFrame
	Primitive    // Ref is a *library.Entry
	RecordProc   // Ref is the *core.Binding of a record's procedure
	SomeProc     // it is one of several procedures, which take the []library.Arity Ref
	Continuation // calling it does not return

	Void      // the reports leave it unspecified, as they do the value of its Origin
	Sum       // it is X plus the number Y
	AtLeast   // it is no less than X plus the number Y
	LastPair  // it was the last pair of X at the time of its Stamp
	NotRecord // it is no instance of the *core.Record Ref

	TypeTest    // it tells whether X satisfies the *library.Entry Ref
	ShapeTest   // it tells whether X is a list with one of the Ends Ref
	OpenTest    // it is what a procedure that is not followed made of the known values X and Y
	RecordTest  // it tells whether X is an instance of the *core.Record Ref
	SameTest    // it tells whether X and Y are the same
	OrderTest   // it tells whether X and Y stand in the order Ref
	Negation    // it tells whether X is false
	Conjunction // where it is true, Y is true and the test X came out as the flag Taken says
	Disjunction // where it is false, Y is false and the test X came out as the flag Taken says
)

type flags uint8

// The flags of a node.
const (
	// shared objects can be reached by code that the analysis does not follow.
	shared flags = 1 << iota
	// assumed objects were read by code that may run at any later time.
	assumed
	// Taken is the truth of the test X in a Conjunction or Disjunction.
	Taken
	// Guarded values were known, and yet passed a test whose outcome was not.
	Guarded
	// Passed values came as an argument, and so are one value where the reports have a say.
	Passed
)

// Is reports whether the value is certainly of one of the types.
func (n *Node) Is(t library.Type) bool { return n.Types&^t == 0 }

// May reports whether the value may be of one of the types.
func (n *Node) May(t library.Type) bool { return n.Types&t != 0 }

// isVague reports whether the node's kind says too little to be worth keeping for its own sake.
func (n *Node) isVague() bool {
	switch n.Kind {
	case Plain, Void, NotRecord, Conjunction, Disjunction, OpenTest, LastPair:
		return true
	default:
		return false
	}
}

// IsVoid reports whether the value is unspecified, and no test has found out more.
func (n *Node) IsVoid() bool { return n.Kind == Void && n.Types == library.Any }

// Integer returns the value where it is one known exact integer.
func (n *Node) Integer() (int64, bool) { return n.Lo, n.Types == library.Integer && n.Lo == n.Hi }

// Atom returns the value itself where it is a known atom, else nil.
func (n *Node) Atom() datum.Value {
	switch {
	case n.Kind == Constant:
		return n.Ref
	case n.Types == library.Integer && n.Lo == n.Hi:
		return n.Lo
	case n.Types == library.False:
		return false
	case n.Types == library.True:
		return true
	case n.Types == library.Null:
		return datum.Null
	}
	return nil
}

// widen makes the types and bounds of n cover those of other.
func (n *Node) widen(other *Node) {
	switch {
	case !n.May(library.Integer):
		n.Bounds = other.Bounds
	case other.May(library.Integer):
		n.Bounds = n.hull(other.Bounds)
	}
	n.Types |= other.Types
}

// Timeless keeps of n only what needs no other node and holds for ever.
func (n *Node) Timeless() Node {
	kept := Node{Types: n.Types, Bounds: n.Bounds, Origin: n.Origin}
	switch n.Kind {
	case Constant, Literal, Primitive, RecordProc, Record, Void:
		kept.Kind, kept.Ref = n.Kind, n.Ref
	case Closure:
		kept.Kind, kept.Ref, kept.X = Closure, n.Ref, NoFrame
	default:
	}
	return kept
}

// DatumNode describes a datum that is, or is part of, the literal origin.
func DatumNode(d datum.Value, origin core.Expr) Node {
	n := Node{Types: prim.TypeOf(d), Bounds: Unbounded, Origin: origin}
	switch d := d.(type) {
	case bool, datum.EmptyList:
	case int64:
		if n.Bounds = Exactly(d); n.Lo != n.Hi {
			n.Kind, n.Ref = Constant, d
		}
	case *big.Int:
		n.Kind, n.Ref, n.Bounds = Constant, d, Exactly(int64(d.Sign())*Infinite)
	case *datum.Pair, *datum.String, *datum.Vector, *datum.Packed:
		n.Kind, n.Ref = Literal, d
	default:
		if n.Types != library.Any {
			n.Kind, n.Ref = Constant, d
		}
	}
	return n
}

// Sets of types.
const (
	// Indexed are the types whose length is fixed when they are made.
	Indexed = library.String | library.Vector | library.Bytevector | library.Bitvector |
		library.S8Vector | library.U16Vector | library.S16Vector | library.U32Vector |
		library.S32Vector | library.U64Vector | library.S64Vector | library.F32Vector |
		library.F64Vector | library.C64Vector | library.C128Vector
	// Containers are the types that can hold other objects.
	Containers = library.Pair | library.Vector | library.Record | library.Proc | library.Promise |
		library.Stream | library.Ideque | library.HashTable | library.Other
	Truthy = library.Any &^ library.False
)

// isObject reports whether the node has contents that a store may change.
func (n *Node) isObject() bool { return n.Kind >= Pair && n.Kind <= Multiple }

func (n *Node) isPrivate() bool { return n.isObject() && n.Flags&shared == 0 }

// isListOrAtom reports whether all the pairs that the value may have are kept track of.
func (n *Node) isListOrAtom() bool { return n.IsList() || !n.May(library.Pair) }
