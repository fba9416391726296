// Package datum holds Scheme data and prints it.
package datum

// Value is a Scheme datum. Its dynamic type is one of
//
//	bool                          booleans
//	int64, *big.Int               exact integers; a *big.Int never fits an int64
//	*big.Rat                      exact non-integers
//	float64                       inexact reals
//	*Complex                      numbers with an imaginary part
//	Char, *String, *Symbol, Keyword
//	*Pair, EmptyList, *Vector, *Box
//	*Packed                       bytevectors and the other homogeneous vectors
//	Special, *Foreign
//
// or a type of another package, such as a procedure or a stream.
type Value any

// EmptyList is the type of Null.
type EmptyList struct{}

// Null is the empty list.
var Null Value = EmptyList{}

// Pair is a cons cell.
type Pair struct{ Car, Cdr Value }

// Vector is a Scheme vector.
type Vector struct{ Items []Value }

// Box is a mutable cell, written #&x.
type Box struct{ Value Value }

// Char is a Unicode scalar value.
type Char rune

// Keyword is a self-evaluating name such as #:key, without its punctuation.
type Keyword string

// Complex is a number that is not real. Its parts are both exact or both inexact.
type Complex struct{ Real, Imag Value }

// Special is a unique object known by its written form, such as #!optional.
type Special string

// The special objects of standard Scheme.
const (
	EOF         Special = "#!eof"
	Unspecified Special = "#!unspecific"
)

// Foreign is a dialect's literal that is kept as written, such as #/regex/.
type Foreign struct{ Text string }

// List returns a fresh proper list of the items.
func List(items ...Value) Value {
	list := Null
	for i := len(items) - 1; i >= 0; i-- {
		list = &Pair{items[i], list}
	}
	return list
}
