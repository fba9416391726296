// Package prim holds the first-order primitives: the built-in procedures that never call a
// Scheme procedure. The evaluator runs them, and the analyzer folds the pure ones on constants.
//
// Primitives are strict. A call that R7RS or a SRFI calls an error of type, range or list shape
// fails, because the linter's errors are proved against them. Each charges its work and its
// allocations to a Meter beforehand, so that a sandbox's limits hold inside it.
//
// Within this package a failure unwinds as a panic, which Call turns back into an error. That
// keeps some five hundred primitives down to their happy paths.
package prim

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"sync"

	"schemelint/parser/datum"
)

// Value is a Scheme value.
type Value = datum.Value

// Many is the Max of a primitive that takes any number of further arguments.
const Many = -1

// Primitive is a built-in procedure.
type Primitive struct {
	// Name is the standard name. Names that start with % serve the embedded Scheme libraries.
	Name     string
	Min, Max int
	// Pure means that it changes nothing and that equal arguments give equal results.
	Pure bool
	// Fast1 and Fast2, where not nil, handle the common case of a call with one or two arguments
	// in constant time, without allocating more than a number. They return nil for all else,
	// which Call then handles.
	Fast1 func(a Value) Value
	Fast2 func(a, b Value) Value
	// FastStore is the same for a setter such as vector-set!. It reports whether it has stored the element.
	FastStore func(m *Meter, target Value, index int64, element Value) bool

	run function
	// onlyReads means that it changes nothing, although it is not Pure.
	onlyReads bool
}

type function func(c *call) Value

// Values is a result of other than one value.
type Values struct{ Items []Value }

// Compound makes multiple values print as #<values 1 2>.
func (v *Values) Compound() (open string, parts []Value, end string) { return "#<values", v.Items, ">" }

// String returns the primitive's written form.
func (p *Primitive) String() string { return "#<procedure " + p.Name + ">" }

// Call applies the primitive. It neither keeps nor changes args. The error is an *Error or a
// *srfi274.Error, which a program may catch, or else ErrTooLarge, number.ErrTooLarge or that of
// the meter's Budget.
func (p *Primitive) Call(m *Meter, args []Value) (result Value, err error) {
	if len(args) < p.Min || p.Max != Many && len(args) > p.Max {
		return nil, arityError(p, len(args))
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			result, err = nil, r.err
			if m.Careful && slices.Contains(args, Value(datum.Unspecified)) && m.Unspecified != nil {
				err = cmp.Or(m.Unspecified("a value that "+p.Name+" is given"), err)
			}
		default:
			panic(r)
		}
	}()
	if !p.Pure && !p.onlyReads {
		m.Effects.Changes++
	}
	m.current = call{m, p.Name, args}
	return p.run(&m.current), nil
}

// Lookup returns the primitive with a standard name, or nil.
func Lookup(name string) *Primitive { return primitives()[name] }

// All yields every primitive, in no particular order.
func All() iter.Seq[*Primitive] { return maps.Values(primitives()) }

var primitives = sync.OnceValue(newTable)

// newTable lets a later group replace an earlier one's primitive, as strings do with quicker ones.
func newTable() table {
	t := make(table, 1024)
	t.addEquivalence()
	t.addArithmetic()
	t.addNumberTests()
	t.addIntegers()
	t.addTranscendentals()
	t.addPairs()
	t.addLists()
	t.addListSlices()
	t.addListSearches()
	t.addAtoms()
	t.addCharacters()
	t.addSequences()
	t.addStrings()
	t.addConversions()
	t.addStreams()
	t.addDeques()
	t.addBitvectors()
	t.addLibraryHelpers()
	t.addHashTables()
	t.addCharSets()
	t.addBitwise()
	t.addTextHelpers()
	return t
}

type table map[string]*Primitive

// pure adds a primitive without effects.
func (t table) pure(name string, least, most int, run function) *Primitive {
	p := t.impure(name, least, most, run)
	p.Pure = true
	return p
}

func (t table) impure(name string, least, most int, run function) *Primitive {
	p := &Primitive{Name: name, Min: least, Max: most, run: run}
	t[name] = p
	return p
}

// predicate adds a test that accepts any value.
func (t table) predicate(name string, test func(Value) bool) {
	p := t.pure(name, 1, 1, func(c *call) Value { return test(c.args[0]) })
	p.Fast1 = func(a Value) Value { return test(a) }
}

func is[T any](v Value) bool {
	_, ok := v.(T)
	return ok
}

// call is the call in progress.
type call struct {
	meter *Meter
	name  string
	args  []Value
}
