package probe

import (
	"schemelint/analysis/internal/eval"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Outcome tells what became of a probe.
type Outcome uint8

const (
	// Unknown means that the value depends on something that is not known here.
	Unknown Outcome = iota
	// Evaluated means that the expression has these values whenever it is reached.
	Evaluated
	// Failed means that the expression raises an error whenever it is reached.
	Failed
	// Unreached means that it would fail, but that a test around it never selects it.
	Unreached
	// GaveUp means that time or memory ran out, or that the probe was cancelled.
	GaveUp
)

// Result is what is known of an expression. Its texts are plain, and hold the user's own.
type Result struct {
	// NeedsWhole means that nothing else is set: see Options.InPart.
	NeedsWhole bool
	Outcome    Outcome
	// Values has an element for each value of an Evaluated expression; none if it is unspecified.
	Values []Preview
	// Reason explains any other outcome, as in "depends on the parameter n". For Failed it is the
	// error's message, and Kind is the error's kind.
	Reason string
	Kind   eval.Kind
	// Cause covers the code that Reason speaks of. It may be zero, or lie in another file.
	Cause source.Span
	// ByParameter means that an Unknown outcome is owed to a parameter, as most in a procedure are.
	ByParameter bool
	// Repeats means that the expression of an example may go on to yield other values in the same call.
	Repeats bool
	// Output is what the expression itself wrote. OutputCut means that it wrote more.
	Output    string
	OutputCut bool
	// Arguments has an element for each argument of a call, whatever the outcome.
	Arguments []Argument
}

// Argument is an argument of the probed call.
type Argument struct {
	Span source.Span
	// Value is nil where it is not known. It is for the shape of a list, and must not be changed.
	Value datum.Value
	// Text shows the value in brief, as it was before the call.
	Text string
}

// Preview shows a value.
type Preview struct {
	// Text is the value as write prints it, cut where it is long. A stream, generator or deque
	// shows its first elements, as in #<stream 1 2 3 ...>.
	Text string
	// Note says what Text leaves out, as in "a list of 5000 elements". It is empty if nothing.
	Note string
}

// IsKnown reports whether the expression's values, or its failure, are known.
func (r Result) IsKnown() bool { return r.Outcome == Evaluated || r.Outcome == Failed }
