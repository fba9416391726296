// Package library describes the built-in libraries: their exports, signatures and one-line docs.
package library

// Kind tells what sort of thing an Entry names.
type Kind uint8

// Variable is a value that is not known to be a procedure.
const (
	Procedure Kind = iota
	Syntax
	Variable
)

// Entry is one built-in binding. Entries are shared and never changed.
type Entry struct {
	Name string
	// Library is the library that the entry belongs to, such as "(scheme base)".
	Library string
	Kind    Kind
	// Standard names the standard procedure that this one behaves as, or is empty. It is "car"
	// for the car of every library and dialect. The analyzer and the evaluator dispatch on it.
	Standard string
	// Form names the syntax that implements a Syntax entry: a form of the expander or a Macro.
	// Syntax without a Form is opaque.
	Form string
	// Arities lists the accepted argument counts; it is empty where they are unknown.
	Arities []Arity
	Doc     string
}

// Arity is a range of argument counts. Max is Many where there is no upper limit.
type Arity struct{ Min, Max int }

// Many is the Max of a procedure with a rest parameter.
const Many = -1
