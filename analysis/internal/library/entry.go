package library

// Kind tells what sort of thing an Entry names.
type Kind uint8

// Variable is a value that is not known to be a procedure.
const (
	Procedure Kind = iota
	Syntax
	Variable
)

// Entry is one built-in binding. Entries are shared and never changed. Within a dialect one
// binding has one Entry, whichever library exports it.
type Entry struct {
	Name string
	// Library is the library that the entry belongs to, such as "(scheme base)".
	Library string
	Kind    Kind
	// Standard names the standard procedure that this one behaves as, or is empty. It is "car"
	// for the car of every library and dialect. The analyzer and the evaluator dispatch on it.
	// The entry may accept more than that procedure: its own Arities and Params decide.
	Standard string
	// Form names the syntax that implements a Syntax entry: a form of the expander or a Macro.
	// Syntax without a Form is opaque.
	Form string
	// Expression marks opaque syntax that can never define a name.
	Expression bool
	// Defines marks opaque syntax that defines its first operand, and DefinesType such syntax that
	// also names the procedures of a record type or a class.
	Defines, DefinesType bool
	// Arities lists the accepted argument counts; it is empty where they are unknown.
	Arities []Arity
	// Params is empty where only the arity is known. Param finds the one for an argument.
	Params []Param
	// Keys are the keyword parameters, which follow at most KeysFrom other arguments. It is nil for a
	// procedure that takes any keywords, or whose keywords are not known.
	Keys     []Param
	KeysFrom int
	// Annotated means that Params and Result were added to a dumped procedure. They give types and
	// no more: SRFI 43's vector-map does not behave as the standard one, and any argument may be called.
	Annotated bool
	Result    Result
	Effect    Effect
	// Reuses marks a procedure of Unknown effect that is free to change its arguments, as append! is.
	Reuses bool
	// A type predicate is true only of values in TrueOnlyOf, and of every value in TrueOfAll.
	// Both are None for other procedures.
	TrueOnlyOf, TrueOfAll Type
	// Range tells how the entry relates to SRFI 274.
	Range Range
	// RangeLibrary is the SRFI 274 library that has this procedure, such as "(srfi 274 base)".
	RangeLibrary string
	// DraftOnly marks a procedure of SRFI 274's draft that the published SRFI lacks.
	DraftOnly bool
	// Doc is one line of plain text, or empty.
	Doc string

	// usage shows the operands of a Syntax entry.
	usage string
}

// Arity is a range of argument counts. Max is Many where there is no upper limit.
type Arity struct{ Min, Max int }

// Many is the Max of a procedure with a rest parameter.
const Many = -1

// Range tells how a procedure relates to SRFI 274. Its Standard is the same on both sides.
type Range uint8

const (
	// Unrelated procedures are not in SRFI 274, or give further arguments another meaning.
	Unrelated Range = iota
	// Extended is SRFI 274's own binding, or one of a dialect that keeps its contract.
	Extended
	// Original is the binding that SRFI 274 extends, which need not accept start and end.
	// Its Arities and Params include them all the same, so that the range is checked.
	Original
)

// Effect tells what a call may do besides yielding its result or failing.
type Effect uint8

const (
	// Unknown procedures may keep, change or call their arguments, now or later.
	Unknown Effect = iota
	// Pure procedures change and call nothing. The result may hold or share the arguments.
	Pure
	// Mutates changes only the Mutated arguments, and may store the other arguments in them.
	Mutates
	// Applies is Pure but for calling its procedure arguments, before it returns, on the other
	// arguments or their elements. Without a procedure argument it is Pure.
	Applies
	// External reads or writes ports, files or the clock. It keeps and calls no argument, and
	// changes only the Mutated ones.
	External
)

// Result describes what a call yields.
type Result struct {
	// Type is Any where unknown, and None for a procedure that never returns.
	Type Type
	// Proper means that a list result is a proper list.
	Proper bool
	// Element is the type of the elements of a list result.
	Element Type
	// Multiple means that the call may yield other than one value.
	Multiple bool
	// Void means that the result is unspecified.
	Void bool
	// Ends means that a procedure that never returns ends the program. Any other raises an exception.
	Ends bool
}

// Param is a parameter. What it states is required: a call that breaks it is an error.
type Param struct {
	Name string
	Type Type
	// A Rest parameter takes any number of arguments, and may have others after it.
	Optional, Rest bool
	// Proper means that a dotted or circular list is an error.
	Proper bool
	// ProperIfAlone means the same for a call that passes no further list, as in map.
	ProperIfAlone bool
	// Element is the type of each element of a list or vector argument.
	Element Type
	// Bounds limits an exact integer argument, or each exact integer element where Element is
	// not Any. It is nil where there is no fixed limit.
	Bounds *Bounds
	Role   Role
	// Of is the position in Params of the sequence that an Index, Start or End points into.
	Of int
	// Mutated means that the argument is changed in place, so that a literal is an error.
	Mutated bool
	// Calls is the number of arguments that a procedure argument receives if it is called, to
	// which CallsPerSequence adds. It is NotKnown for other parameters; see Entry.CallCount.
	Calls int
	// CallsPerSequence adds one for each argument from the position Of on, as in map.
	CallsPerSequence bool
	// IfReached means that the call may finish without looking at the argument, as map does with
	// its procedure when a list is empty.
	IfReached bool
}

// NotKnown is the Calls of a parameter that is not known to be called in one way.
const NotKnown = -1

// Bounds is an inclusive range of exact integers.
type Bounds struct {
	Min int64
	Max uint64
}

// Role is the part that a number plays in a call. It applies to arguments that are numbers; a
// Type wider than Integer lets others, such as #f, pass.
type Role uint8

const (
	// Plain arguments have no role.
	Plain Role = iota
	// Index selects an element: 0 <= index < length.
	Index
	// Start is a position: 0 <= start <= length, and start <= end where an End has the same Of.
	Start
	// End is the position after a range: start <= end <= length.
	End
	// Count is a size, which cannot be negative.
	Count
	// Divisor cannot be an exact zero. The only argument of / is a divisor too.
	Divisor
)

// Accepts reports whether a call with count arguments may be right.
func (e *Entry) Accepts(count int) bool {
	for _, a := range e.Arities {
		if count >= a.Min && (a.Max == Many || count <= a.Max) {
			return true
		}
	}
	return len(e.Arities) == 0
}

// Param returns the parameter that receives argument i of a call with count arguments, or nil.
func (e *Entry) Param(i, count int) *Param {
	if at := e.ParamIndex(i, count); at >= 0 {
		return &e.Params[at]
	}
	return nil
}

// ParamIndex is like Param, and returns a position in Params or -1.
func (e *Entry) ParamIndex(i, count int) int {
	spare := count
	for at := range e.Params {
		if p := &e.Params[at]; !p.Optional && !p.Rest {
			spare--
		}
	}
	for at := range e.Params {
		taken := 1
		switch p := &e.Params[at]; {
		case p.Rest:
			taken = max(0, spare-countOptional(e.Params[at+1:]))
			spare -= taken
		case p.Optional:
			taken = max(0, min(1, spare))
			spare -= taken
		}
		if i < taken {
			return at
		}
		i -= taken
	}
	return -1
}

func countOptional(params []Param) int {
	n := 0
	for i := range params {
		if params[i].Optional {
			n++
		}
	}
	return n
}

// CallCount returns how many arguments the procedure passed for p receives in a call with count
// arguments, or NotKnown.
func (p *Param) CallCount(count int) int {
	if p.CallsPerSequence {
		return p.Calls + count - p.Of
	}
	return p.Calls
}
