// Package model knows what calls of built-in procedures demand and yield, over abstract values.
//
// A call is first checked against its entry in the table of built-ins (check.go), so a procedure
// whose parameters and result the table describes needs no code here (generic.go). A model is for
// one whose result depends on its arguments, as the length of (append xs ys) does; choose.go lists
// them. Models work on the heap, and reach the program's own code only through an Interpreter.
package model

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/dialect"
)

// Interpreter is what the models need of the code that evaluates forms. A method that returns a
// value returns domain.None where the current path ends, and a model must then do the same.
type Interpreter interface {
	// ApplyTo calls a procedure on behalf of outer. A wrong argument is blamed on source, if not nil.
	ApplyTo(outer *Call, source core.Expr, proc domain.Value, args ...domain.Value) domain.Value
	// ClauseSummary returns what holds of every call of a lambda with count arguments, or nil.
	ClauseSummary(e *core.Lambda, count int) *domain.Summary
	// RunUnknownCode accounts for code that may do anything with shared objects.
	RunUnknownCode()

	// Follow runs code on a supply of fuel. If that fails, it undoes all and reports false.
	Follow(c *Call, code func() domain.Value) (domain.Value, bool)
	// Suppose runs code that the call may never come to, for its faults alone. They are not proved.
	Suppose(c *Call, code func() domain.Value)
	// Abandon gives up the call being followed.
	Abandon() domain.Value
	// Aborted reports whether the call being followed has met a fault or run out of fuel.
	Aborted() bool

	// Raise ends the current path with an error that the program means, and Jump by leaving it.
	Raise() domain.Value
	Jump() domain.Value
	// Fail notes that an expression must fail, and Warn that it may.
	Fail(e core.Expr, f *fault.Fault) domain.Value
	Warn(e core.Expr, f *fault.Fault, why finding.Certainty)
}

// Models applies built-in procedures to the values of a heap.
type Models struct {
	// Profile is that of the system which runs the calls. It must be set before any is applied.
	Profile *dialect.Profile
	// Printers means that printing a record may run the user's code, and Resizable that the program
	// may change the length of a string or vector.
	Printers, Resizable bool

	heap   *domain.Heap
	interp Interpreter
}

// New returns the models for one run of an interpreter.
func New(heap *domain.Heap, interp Interpreter) Models { return Models{heap: heap, interp: interp} }
