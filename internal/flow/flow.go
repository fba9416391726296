// Package flow finds out what is known of each expression's value, and which calls must fail.
package flow

import (
	"context"

	"schemelint/internal/core"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Result is what the analysis of one program found.
type Result struct{}

// Analyze interprets a program over abstract values.
func Analyze(ctx context.Context, program *core.Program) *Result { return &Result{} }

// Fact is what is known of a value.
type Fact struct {
	// Text is plain text such as "a dotted list of 3 elements" or "an exact integer, at least 0".
	Text string
	// Constant is the value itself where it is a known atom, else nil.
	Constant datum.Value
	// List is set where the value is a list whose shape is known in full.
	List *ListShape
}

// ListShape is the shape of a list. Neither Dotted nor Circular means proper.
type ListShape struct {
	Dotted, Circular bool
	// Pairs counts the distinct pairs; the last Cycle of them form the ring of a circular list.
	Pairs, Cycle int
	// Elements holds a short text for each of the first elements, "?" for an unknown one.
	Elements []string
	// Tail is the like text for the final cdr of a dotted list.
	Tail string
}

// Describe tells what is known of the expression with exactly the given span, or of the variable
// that is bound there. It reports false where nothing is known.
func Describe(ctx context.Context, program *core.Program, span source.Span) (Fact, bool) {
	return Fact{}, false
}
