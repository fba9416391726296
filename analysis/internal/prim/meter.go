package prim

import (
	"errors"
	"fmt"
	"reflect"

	"schemelint/internal/dialect"
	"schemelint/parser/datum"
)

// Budget decides whether work may go on. A step is about the work of visiting one pair.
type Budget interface {
	// Spend is told of steps taken and of bytes about to be allocated. Its error ends the primitive.
	Spend(steps, bytes int64) error
}

// A Meter consults its Budget once this much has been charged.
const (
	stepsPerBatch = 1 << 14
	bytesPerBatch = 1 << 18
)

// Meter is what primitives know of one evaluation: its budget and its literal constants.
// It is not safe for concurrent use.
type Meter struct {
	// Unspecified, unless nil, is told what a result depends on that no report specifies. Its error
	// ends the primitive.
	Unspecified func(what string) error
	// Profile is that of the system to behave as. It is never nil.
	Profile *dialect.Profile
	// Careful asks for the system's own result even where that is slow, as for the last digit of a sine.
	Careful bool
	// Unfilled names the latest primitive that made a sequence without being told what to fill it
	// with. OtherFill makes it choose another default, to learn whether that matters.
	Unfilled  string
	OtherFill bool
	Effects   Effects
	// Newest is the latest sequence that was made, or nil. Filling it counts as no change, so its user
	// clears this before anything else can rely on the contents.
	Newest Value

	budget       Budget
	steps, bytes int64 // charged, and not yet reported
	constants    map[Value]struct{}
	// maybeConstant has a bit set for the address of each constant, so that most mutations skip the map.
	maybeConstant [64]uint64
	// names holds the constant string that symbol->string gave for each symbol.
	names   map[*datum.Symbol]*datum.String
	current call
}

// Effects counts what an evaluation has done beyond computing values from its arguments.
type Effects struct {
	// Changes grows whenever a variable or an object may have changed.
	Changes int
	// Inspections grows whenever equal? or a hash looks into a Structure.
	Inspections int
}

// NewMeter returns a meter that reports to the budget in batches, and at once for a large charge.
func NewMeter(budget Budget) *Meter { return &Meter{budget: budget, Profile: dialect.Dialects()[0]} }

// Spend charges steps, and bytes that are about to be allocated.
func (m *Meter) Spend(steps, bytes int64) error {
	m.steps += steps
	m.bytes += bytes
	if m.steps < stepsPerBatch && m.bytes < bytesPerBatch {
		return nil
	}
	return m.report()
}

func (m *Meter) report() error {
	steps, bytes := m.steps, m.bytes
	m.steps, m.bytes = 0, 0
	return m.budget.Spend(steps, bytes)
}

// Protect makes it an error for a primitive to change a literal or any part of it.
func (m *Meter) Protect(literal Value) {
	for todo := []Value{literal}; len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch v := v.(type) {
		case *datum.Pair:
			if m.addConstant(v) {
				todo = append(todo, v.Cdr, v.Car)
			}
		case *datum.Vector:
			if m.addConstant(v) {
				todo = append(todo, v.Items...)
			}
		case *datum.Box:
			if m.addConstant(v) {
				todo = append(todo, v.Value)
			}
		case *datum.String, *datum.Packed:
			m.addConstant(v)
		}
	}
}

// addConstant reports whether the object is new.
func (m *Meter) addConstant(object Value) bool {
	if m.isConstant(object) {
		return false
	}
	if m.constants == nil {
		m.constants = map[Value]struct{}{}
	}
	m.constants[object] = struct{}{}
	word, bit := m.filterBit(object)
	*word |= bit
	return true
}

func (m *Meter) isConstant(object Value) bool {
	if word, bit := m.filterBit(object); *word&bit == 0 {
		return false
	}
	_, found := m.constants[object]
	return found
}

func (m *Meter) filterBit(object Value) (word *uint64, bit uint64) {
	address := reflect.ValueOf(object).Pointer() >> 3
	return &m.maybeConstant[address/64%64], 1 << (address % 64)
}

// ErrTooLarge is a result beyond what any budget allows. Like an exhausted budget it is no fault
// of the call, and a program must not catch it.
var ErrTooLarge = errors.New("the result is too large")

func (c *call) tooLarge() failure { return failure{fmt.Errorf("%s: %w", c.name, ErrTooLarge)} }

// ErrExhausted is the error of an Allowance that has run out.
var ErrExhausted = errors.New("the budget is exhausted")

// Allowance is a Budget of so many steps and bytes in all.
type Allowance struct{ Steps, Bytes int64 }

// Spend deducts from the allowance.
func (a *Allowance) Spend(steps, bytes int64) error {
	a.Steps -= steps
	a.Bytes -= bytes
	if a.Steps < 0 || a.Bytes < 0 {
		return ErrExhausted
	}
	return nil
}

// ErrUnspecified is a result that the system's profile leaves open.
var ErrUnspecified = errors.New("the result is unspecified")

// Fold calls a pure primitive as a system would, under a small budget, of about a millisecond. It
// fails with ErrExhausted where that is not enough, and with ErrUnspecified.
func (p *Primitive) Fold(profile *dialect.Profile, args ...Value) (Value, error) {
	m := NewMeter(&Allowance{Steps: stepsPerBatch, Bytes: bytesPerBatch})
	m.Profile, m.Careful, m.Unspecified = profile, true, func(string) error { return ErrUnspecified }
	return p.Call(m, args)
}

// Approximate sizes in bytes.
const (
	slotSize = 16
	pairSize = 2 * slotSize
	charSize = 4
)

// maxObjectBytes is more than one object may ever take, whatever the budget.
const maxObjectBytes = 1 << 36

func (c *call) unspecified(what string) {
	if c.meter.Unspecified != nil {
		check(c.meter.Unspecified(what))
	}
}

func (c *call) step(n int) { check(c.meter.Spend(int64(n), 0)) }

// reserve charges for allocating and filling count elements.
func (c *call) reserve(count, size int) {
	if int64(count) > maxObjectBytes/int64(size) {
		check(c.meter.Spend(0, maxObjectBytes))
		panic(c.tooLarge())
	}
	check(c.meter.Spend(int64(count), int64(count)*int64(size)))
}
