package fault

// Certainty tells whether a fault is proved, or else why it falls short of a proof or may be meant.
// It is no severity: that is for the caller to choose.
type Certainty uint8

// The certainties. They are reasons, and have no order.
const (
	// Proved means that the expression fails whenever it is reached, and nothing is ready for that.
	Proved Certainty = iota
	// UnderHandler means that it fails, but perhaps on purpose: (guard (e (#t #f)) (car 5)).
	UnderHandler
	// InUnknownCaller means that it fails in a thunk which is passed to a procedure whose definition
	// is not in sight, and which may install a handler: (run-case (lambda () (car 5))).
	InUnknownCaller
	// OnSomePaths means that it fails only if the argument is used: (map 5 xs), where xs may be empty.
	OnSomePaths
	// Unspecified means that the report or SRFI lets each system choose: (list (values 1 2)).
	Unspecified
	// UnlessDefinedElsewhere means that it fails unless another file has defined the variable at the
	// same top level: (display x) (define x 1), in a script.
	UnlessDefinedElsewhere
)

// Weaken makes a proved fault less certain, and says why where its message does not already.
func (f *Fault) Weaken(why Certainty) {
	if f.Certainty != Proved {
		return
	}
	f.Certainty = why
	switch why {
	case UnderHandler:
		f.Message += " (under a handler, so perhaps on purpose)"
	case InUnknownCaller:
		f.Message += " (in a thunk for an unknown procedure, so perhaps on purpose)"
	case OnSomePaths:
		f.Message += ", so the call fails if it gets as far as using it"
	case Proved, Unspecified, UnlessDefinedElsewhere:
	}
}
