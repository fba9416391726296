package prim

import "fmt"

// Fault is the kind of an Error.
type Fault uint8

// The ways in which a primitive fails, beside the range faults of package srfi274.
const (
	// WrongType is an argument, or a part of one, of the wrong type or list shape.
	WrongType Fault = iota
	// OutOfRange is an argument of the right type whose value is not allowed.
	OutOfRange
	// DivisionByZero is a division by an exact zero, or an integer division by any zero.
	DivisionByZero
	// MutatedLiteral is an attempt to change a constant.
	MutatedLiteral
	// WrongArity is a wrong number of arguments.
	WrongArity
)

// Error is a failed call.
type Error struct {
	Fault     Fault
	Primitive string
	// Argument is the index of the guilty argument, from 0, or -1.
	Argument int
	// Message is complete: it starts with the primitive's name and shows the guilty value.
	Message string
}

func (e *Error) Error() string { return e.Message }

// failure carries an error from inside a primitive to Call.
type failure struct{ err error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// failure returns what to panic with to make the call fail.
func (c *call) failure(fault Fault, argument int, format string, operands ...any) failure {
	return failure{&Error{fault, c.name, argument, c.name + ": " + fmt.Sprintf(format, operands...)}}
}

func arityError(p *Primitive, got int) error {
	want, last := fmt.Sprintf("%d to %d", p.Min, p.Max), p.Max
	switch p.Max {
	case p.Min:
		want = fmt.Sprint(p.Min)
	case Many:
		want, last = fmt.Sprintf("at least %d", p.Min), p.Min
	}
	noun := "arguments"
	if last == 1 {
		noun = "argument"
	}
	return &Error{WrongArity, p.Name, -1, fmt.Sprintf("%s takes %s %s, not %d", p.Name, want, noun, got)}
}
