package eval

import (
	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
)

// Kind tells why an evaluation failed. Where a lint rule proves the same fault, the kind is that
// rule's name; the range faults of package srfi274 appear under theirs too.
type Kind string

// The faults that a program can catch.
const (
	ArgumentType    Kind = "argument-type"
	IndexOutOfRange Kind = "index-out-of-range"
	Arity           Kind = "arity"
	NotAProcedure   Kind = "not-a-procedure"
	DivisionByZero  Kind = "division-by-zero"
	MutatedLiteral  Kind = "mutated-literal"
	UseBeforeInit   Kind = "use-before-init"
	Unbound         Kind = "unbound-identifier"
	AssignedImport  Kind = "assigned-import"
	BadForm         Kind = "bad-form"
	ReadError       Kind = "read-error"
	FileError       Kind = "file-error"
	// Raised is the program's own call of error or raise.
	Raised Kind = "raised"
)

// The endings that a program cannot catch.
const (
	OutOfTime   Kind = "out-of-time"
	OutOfMemory Kind = "out-of-memory"
	OutputLimit Kind = "output-limit"
	Cancelled   Kind = "cancelled"
	// Unsupported is code that could not be expanded, or a built-in that the evaluator lacks.
	Unsupported Kind = "unsupported"
	// Exited is a call of exit. Run reports it only for a status other than success.
	Exited Kind = "exited"
	// TestsFailed means that the program ran to its end, and that some of its SRFI 64 tests failed.
	TestsFailed Kind = "tests-failed"
	// Ambient is a Session's look at the clock, input or files. The Message names which.
	Ambient Kind = "ambient"
	// Unspecified is a Session's dependence on what no report specifies. The Message names it.
	Unspecified Kind = "unspecified"
	// Withheld is a Session's use of a variable that was passed to Withhold.
	Withheld Kind = "withheld"
)

// Error is the end of an evaluation that has no value.
type Error struct {
	Kind    Kind
	Message string
	// Span covers the user's expression that failed. It is zero where there is none.
	Span source.Span
	// Variable is the variable of a Withheld error.
	Variable *core.Binding
}

func (e *Error) Error() string { return e.Message }

// IsFault reports whether the program itself is at fault, rather than a limit of the evaluator.
func (e *Error) IsFault() bool {
	switch e.Kind {
	case OutOfTime, OutOfMemory, OutputLimit, Cancelled, Unsupported, Exited, Ambient, Unspecified, Withheld:
		return false
	}
	return true
}

func unsupported(reason string) *Error {
	return &Error{Kind: Unsupported, Message: "cannot be evaluated: " + reason}
}
