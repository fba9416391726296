// Package fault holds the faults that package flow finds: what each is and how certain, as data, and
// its message and help. It chooses no severity, and nothing should read its messages.
package fault

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Fault is an expression that is wrong.
type Fault struct {
	// Rule reports it. SRFI274NotImported has no Message, and may be no fault under the settings.
	Rule finding.Rule
	// Expr is the expression that fails; Certainty tells how sure that is.
	Expr      core.Expr
	Certainty finding.Certainty
	// InCallee means that Expr is a call whose callee fails, given these arguments.
	InCallee bool
	// IsSequence means that Call was likely meant as a begin.
	IsSequence bool
	// Span covers the argument at fault, or else the expression.
	Span          source.Span
	Message, Help string
	Related       []diag.Related
	// Replacement is the text that was likely meant in place of Span, or empty.
	Replacement string
	// Call is Expr where that is the failing call itself and is written out in the text, else nil.
	Call *core.Call
	// Argument is the position of the argument at fault in Call, or -1.
	Argument int
	// Range is set where Call passes a wrong range or index.
	Range *Range
	// Entry is the built-in procedure that refuses its arguments, or nil.
	Entry *library.Entry
	// Unit holds Expr.
	Unit *core.Unit

	// blamed is the value at fault; it means nothing once the fault is reported.
	blamed domain.Value
	// Through lists the followed calls on the way to the failure, starting with the failure itself.
	Through []core.Expr
	// Imported lists the procedures of other programs among the callees. A foreign fault is one
	// that such a procedure has whatever it is given, and that its callers need not hear of.
	Imported []*core.Lambda
	Foreign  bool
}

// Range tells where a call passes its indices.
type Range struct {
	// Start and End are positions among the arguments, or -1. A lone index is a Start.
	Start, End int
	// StartValue is the start, where that is a constant.
	StartValue datum.Value
	// Length counts the sequence's distinct elements, and is -1 where that is not known.
	Length int
	// OfElement means that the index must be less than the length.
	OfElement bool
}

// Blamed returns the value at fault. It is good only until the fault is reported.
func (f *Fault) Blamed() domain.Value { return f.blamed }

func (f *Fault) relate(span source.Span, message string) {
	known := slices.ContainsFunc(f.Related, func(r diag.Related) bool { return r.Span == span })
	if span.File != nil && !known && !f.Span.Contains(span) {
		f.Related = append(f.Related, diag.Related{Span: span, Message: message})
	}
}

// extendTo widens the span to take in another argument.
func (f *Fault) extendTo(argument core.Expr) {
	if last := argument.Where().Span; last.File == f.Span.File {
		f.Span.Start, f.Span.End = min(f.Span.Start, last.Start), max(f.Span.End, last.End)
	}
}
