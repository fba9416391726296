// Package finding holds what the passes find, as data. A finding has no severity: package policy
// gives it one, from its rule and its certainty, and never from its message.
package finding

import (
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
)

// Finding is something wrong at one place.
type Finding struct {
	Rule      Rule
	Certainty Certainty
	// Procedure is the built-in procedure that refuses its arguments, or nil.
	Procedure *library.Entry
	// Arguments counts those of the call that fails, where it is written out; else it is nil.
	Arguments *int
	// MayBeHosted means that Name may be bound where we cannot see, and that nothing points to a slip or a missing import.
	MayBeHosted bool
	// BySpelling means that Name may well be bound, and only a letter more, less or other speaks against it.
	BySpelling bool
	// IsStray means that Name is a local variable elsewhere in the file, and so worth a word of its own.
	IsStray bool
	// UnlessInScript means that it holds only if no other script defines Name.
	UnlessInScript bool
	// InAnySystem means that it holds though it stands in a cond-expand clause for another system.
	InAnySystem bool
	// Name is the name that has no binding, the top-level one that is unused, or the library that cannot be found.
	Name string
	Span source.Span
	// Message gives the cause in words, on one line, and Help the remedy or nothing.
	Message, Help string
	Related       []diag.Related
	// Fixes are alternatives, the best first.
	Fixes []diag.Fix
}

// Certainty tells whether a finding is proved, or else why it falls short of a proof or may be meant.
type Certainty uint8

// The certainties are reasons, and have no order.
const (
	// Proved means that the rule's claim holds whenever the code is reached.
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
	// UnlessDefinedElsewhere means that it fails unless the name is bound where we cannot see: by
	// another script, by a later release of the system, or by another library of the same name.
	UnlessDefinedElsewhere
	// IfRunAsWritten means that it stands in text which a macro may change, or which is left out:
	// (unknown-macro (lambda (x) (cons x))).
	IfRunAsWritten
	// Tolerated means that the system may let it pass: (define (f) 1) (define (f) 2).
	Tolerated
	// Advisory means that it works as it is on the systems that we know.
	Advisory
)

// ProvedUnless returns why if there is doubt, and else Proved.
func ProvedUnless(doubt bool, why Certainty) Certainty {
	if doubt {
		return why
	}
	return Proved
}

// Cause returns the kind of fault, among those that a system may tolerate, or 0 for any other.
func (f *Finding) Cause() dialect.Faults { return causes[f.Rule] }

var causes = map[Rule]dialect.Faults{BadForm: dialect.BadForm, Arity: dialect.Arity}
