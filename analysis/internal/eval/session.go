package eval

import (
	"context"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// Session evaluates chosen expressions of a program, one by one. Every variable that an expression
// does not bind itself, even a local one, belongs to the session, and a Define gives it its value.
// Where Run has no files, input or environment, a Session does not know them: see Ambient.
// A name without a binding counts as withheld. It is not safe for concurrent use.
type Session struct{ m *machine }

// NewSession returns a session in which nothing is defined yet.
func NewSession(ctx context.Context, options Options) *Session {
	m := newMachine(ctx, options)
	m.isolated, m.meter.Careful = true, true
	return &Session{m}
}

// Eval evaluates an expression, until a deadline at most. Several values come as one: see Values.
func (s *Session) Eval(e core.Expr, deadline time.Time) (datum.Value, *Error) {
	s.m.budget.deadline = deadline
	thunk, err := s.m.compile(e)
	if err != nil {
		return nil, err
	}
	return s.Call(thunk, deadline)
}

// Call calls a procedure of the session without arguments.
func (s *Session) Call(procedure datum.Value, deadline time.Time) (datum.Value, *Error) {
	m := s.m
	defer m.console.flush()
	m.budget.deadline, m.at = deadline, nil
	dynamic := m.dynamic
	result, err := m.execute(procedure)
	if err != nil {
		m.dynamic, m.arguments = dynamic, m.arguments[:0]
	}
	return result, err
}

// Skip tells the session that its caller sees to the instantiation of these units.
func (s *Session) Skip(units []*core.Unit) {
	for _, unit := range units {
		s.m.started[unit] = true
	}
}

// Value returns the value of a variable, or nil if it has none.
func (s *Session) Value(b *core.Binding) datum.Value { return s.m.global(b).value }

// Withhold takes a variable's value away. Until it gets another, reading it ends in a Withheld error.
func (s *Session) Withhold(b *core.Binding) {
	g := s.m.global(b)
	g.value, g.withheld = nil, true
}

// FreeChoice describes an unspecified choice that the session has made, or is empty. It is what a
// linear update such as delete! leaves of its argument, or what (make-vector 2) holds. Most programs
// do not depend on either. To learn whether a value does, evaluate it again with
// Options.SpoilUpdated, and compare.
func (s *Session) FreeChoice() string {
	switch m := s.m; {
	case m.linearUpdate != "":
		return "what " + m.linearUpdate + " leaves of its argument"
	case m.meter.Unfilled != "":
		return "the default fill of " + m.meter.Unfilled
	}
	return ""
}

// Values returns the values in the result of an evaluation.
func Values(result datum.Value) []datum.Value { return unpackValues(result) }

// IsGenerator reports whether a value is a generator that a built-in made.
func IsGenerator(v datum.Value) bool {
	c, ok := v.(*closure)
	return is[*srfi274.Generator](v) || ok && c.code.origin == generatorsFile && c.code.exactly == 0
}

// Contents returns the kind of change that an object is open to, and the values that it holds,
// which the caller must not change. The kind is None for an immutable object, and Any for one
// that may hold anything, such as a closure.
func Contents(v datum.Value) (library.Type, []datum.Value) {
	switch v := v.(type) {
	case *datum.Pair:
		return library.Pair, []value{v.Car, v.Cdr}
	case *datum.Vector:
		return library.Vector, v.Items
	case *datum.Box:
		return library.Other, []value{v.Value}
	case *datum.String:
		return library.String, nil
	case *datum.Packed:
		return prim.TypeOf(v), nil
	case *srfi274.Bitvector:
		return library.Bitvector, nil
	case *port:
		return library.Port, nil
	case *prim.CharSet:
		return library.Other, nil
	case *record:
		return library.Record, v.fields
	case *prim.Values:
		return library.None, v.Items
	case interface {
		Compound() (string, []value, string)
	}:
		_, parts, _ := v.Compound()
		return library.None, parts
	case *promise, *srfi274.Stream, *environment, *prim.HashTable:
		return library.Any, nil
	}
	if isProcedure(v) {
		return library.Any, nil
	}
	return library.None, nil
}
