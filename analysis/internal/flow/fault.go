package flow

import (
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Kind tells what a Fault is. It is the name of the rule that reports it.
type Kind string

// The kinds of fault. The last two are never certain to fail.
const (
	DottedListWithoutEnd   Kind = "dotted-list-without-end"
	CircularListWithoutEnd Kind = "circular-list-without-end"
	StartAfterEnd          Kind = "start-after-end"
	IndexOutOfRange        Kind = "index-out-of-range"
	IndexNotExactInteger   Kind = "index-not-exact-integer"
	ElementType            Kind = "element-type"
	Arity                  Kind = "arity"
	ArgumentType           Kind = "argument-type"
	NotAProcedure          Kind = "not-a-procedure"
	DivisionByZero         Kind = "division-by-zero"
	UseBeforeInit          Kind = "use-before-init"
	MutatedLiteral         Kind = "mutated-literal"
	ElementOutsideRange    Kind = "element-outside-range"
	// ExtendedCall passes a range to a binding that need not take one. It has no Message.
	ExtendedCall Kind = "srfi274-not-imported"
)

// Fault is an expression that is wrong.
type Fault struct {
	Kind Kind
	// Expr fails whenever it is reached, unless the fault is Doubtful.
	Expr core.Expr
	// Doubtful means that the failure is not certain, or may be deliberate.
	Doubtful bool
	// Span covers the guilty argument, or else the expression.
	Span          source.Span
	Message, Help string
	Related       []diag.Related
	// Call is Expr where that is the failing call itself and is written out in the text, else nil.
	Call *core.Call
	// Argument is the position of the guilty argument in Call, or -1.
	Argument int
	// Range is set where Call passes a wrong range or index.
	Range *Range
	// Entry is the built-in of an ExtendedCall, and Unit the unit that holds Expr.
	Entry *library.Entry
	Unit  *core.Unit

	// guilty is the value at fault; it means nothing once the fault is reported.
	guilty val
	// through lists the followed calls on the way to the failure, starting with the failure itself.
	through []core.Expr
	// imported lists the procedures of other programs among the callees. A foreign fault is one
	// that such a procedure has whatever it is given, and that its callers need not hear of.
	imported []*core.Lambda
	foreign  bool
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

func (f *Fault) relate(span source.Span, message string) {
	known := slices.ContainsFunc(f.Related, func(r diag.Related) bool { return r.Span == span })
	if span.File != nil && !known && !f.Span.Contains(span) {
		f.Related = append(f.Related, diag.Related{Span: span, Message: message})
	}
}

// cover extends the span to the end of argument i.
func (f *Fault) cover(c *call, i int) {
	if last := c.exprOf(i).Where().Span; last.File == f.Span.File {
		f.Span.Start, f.Span.End = min(f.Span.Start, last.Start), max(f.Span.End, last.End)
	}
}

// fault blames argument i of a call, or with -1 the whole of it.
func (a *analyzer) fault(kind Kind, c *call, i int, message string) *Fault {
	f := &Fault{Kind: kind, Span: c.exprOf(i).Where().Span, Message: message, Argument: -1}
	if e, ok := c.site.(*core.Call); ok && c.written && isWritten(e) {
		f.Call, f.Argument = e, i
	}
	if i >= 0 {
		f.guilty = c.args[i]
		a.relateOrigin(f, c, i)
	}
	return f
}

// isWritten reports whether a call and its operands stand in the text in this very order.
func isWritten(e *core.Call) bool {
	rest := e.Span
	for _, part := range append([]core.Expr{e.Proc}, e.Args...) {
		span := part.Where().Span
		if span == e.Span || !rest.Contains(span) {
			return false
		}
		rest.Start = span.End
	}
	return !e.Generated
}

func (a *analyzer) relateOrigin(f *Fault, c *call, i int) {
	origin := a.at(c.args[i]).origin
	if origin != nil && !c.exprOf(i).Where().Contains(origin.Where().Span) {
		f.relate(origin.Where().Span, "the value is made here")
	}
}

// fail notes that an expression fails. Code that is being followed ends there; other code goes on,
// so that one fault does not hide the next.
func (a *analyzer) fail(e core.Expr, f *Fault) val {
	if a.inlining {
		f.through = append(f.through, e)
		a.exit = exit{fault: f}
		return never
	}
	a.report(e, f)
	return a.unknown()
}

func (a *analyzer) failCall(c *call, f *Fault) val {
	if !a.isGuarded(c, f) && a.fail(c.site, f) == never {
		return never
	}
	// What follows is checked as if the call had been mended.
	for i, v := range c.args {
		if c.builtin == nil || !c.builtin.onlyReads(i) {
			a.share(v)
		}
	}
	if c.builtin == nil || c.builtin.Effect != library.Pure {
		a.havoc()
	}
	return a.unknown()
}

func (a *analyzer) warn(e core.Expr, f *Fault) {
	if !a.inlining {
		f.Doubtful = true
		a.report(e, f)
	}
}

func (a *analyzer) report(e core.Expr, f *Fault) {
	if place := e.Where(); place.Generated && place.Span == a.macroBranch {
		// The macro's own test decides whether this code runs.
		return
	}
	f.Expr, f.Unit = e, a.unit
	a.faults = append(a.faults, f)
}

// atCaller turns a fault met in followed code into a fault of the call.
func (a *analyzer) atCaller(c *call, f *Fault) *Fault {
	inner, site, ranged := f.Span, c.site.Where(), f.Range != nil
	f.Call, f.Range, f.Argument = nil, nil, -1
	// A loop is better shown at the place where it goes wrong, and map has blamed its list already.
	if site.Generated && site.Contains(inner) || f.through[0] == c.site {
		return f
	}
	i := a.guiltyArgument(c, f)
	if f.Span = c.exprOf(i).Where().Span; i < 0 || ranged {
		f.Help = "where it fails, " + f.Help
	}
	f.Message = fmt.Sprintf("this call of %s fails: %s", a.calleeName(c), f.Message)
	origins := f.Related
	f.Related = []diag.Related{{Span: inner, Message: "it fails here"}}
	for _, r := range origins {
		f.relate(r.Span, r.Message)
	}
	return f
}

// guiltyArgument returns the argument of a followed call that its fault stems from, or -1.
func (a *analyzer) guiltyArgument(c *call, f *Fault) int {
	if i := slices.Index(c.args, f.guilty); i >= 0 {
		return i
	}
	for i := range c.exprs {
		if c.exprs[i].Where().Span == f.Span {
			return i
		}
	}
	return -1
}
