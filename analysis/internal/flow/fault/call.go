package fault

import (
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
)

// Call is a call that is at fault. Its methods describe the ways in which it may be; they read the
// heap for the words, and decide nothing.
type Call struct {
	*domain.Call
	heap    *domain.Heap
	builtin *library.Entry
}

// In prepares to describe a fault of a call. Its procedure is the built-in, unless that is nil.
func In(heap *domain.Heap, c *domain.Call, builtin *library.Entry) Call {
	return Call{c, heap, builtin}
}

// newFault blames argument i of the call, or with -1 the whole of it.
func (c Call) newFault(rule finding.Rule, i int, message string) *Fault {
	f := &Fault{Rule: rule, Span: c.ExprOf(i).Where().Span, Message: message, Argument: -1, Entry: c.builtin}
	if e, ok := c.Site.(*core.Call); ok && c.Written && isWritten(e) {
		f.Call, f.Argument = e, i
	}
	if i >= 0 {
		f.blamed = c.Args[i]
		c.relateOrigin(f, i)
	}
	return f
}

// isWritten reports whether a call and its operands stand in the text in this very order. A fix may
// edit only such a call, and not one that a macro has put together.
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

func (c Call) relateOrigin(f *Fault, i int) {
	origin := c.heap.At(c.Args[i]).Origin
	if origin != nil && !c.ExprOf(i).Where().Contains(origin.Where().Span) {
		f.relate(origin.Where().Span, "the value is made here")
	}
}

// AtCaller turns a fault met in followed code into a fault of the call:
//
//	(define (all xs) (list->vector xs))
//	(all '(1 . 2))   ; reported here, with a note at xs
func (c Call) AtCaller(f *Fault) *Fault {
	inner, site, ranged := f.Span, c.Site.Where(), f.Range != nil
	f.Call, f.Range, f.Argument = nil, nil, -1
	// A loop is better shown at the place where it goes wrong, and map has blamed its list already.
	inLoop := site.Generated && site.Contains(inner)
	if inLoop || f.Through[0] == c.Site {
		return f
	}
	i := c.blamedArgument(f)
	if f.Span = c.ExprOf(i).Where().Span; i < 0 || ranged {
		f.Help = "where it fails, " + f.Help
	}
	f.InCallee = true
	f.Message = fmt.Sprintf("this call of %s fails: %s", c.calleeName(), f.Message)
	origins := f.Related
	f.Related = []diag.Related{{Span: inner, Message: "it fails here"}}
	for _, r := range origins {
		f.relate(r.Span, r.Message)
	}
	return f
}

// blamedArgument returns the argument of a followed call that its fault stems from, or -1.
func (c Call) blamedArgument(f *Fault) int {
	if i := slices.Index(c.Args, f.blamed); i >= 0 {
		return i
	}
	for i := range c.Exprs {
		if c.Exprs[i].Where().Span == f.Span {
			return i
		}
	}
	return -1
}

func (c Call) calleeName() string {
	if c.builtin != nil {
		return c.builtin.Name
	}
	if written, ok := c.Site.(*core.Call); ok && c.Written {
		if ref, ok := written.Proc.(*core.Ref); ok && !ref.Binding.Generated {
			return ref.Binding.Name.Name()
		}
	}
	return c.heap.At(c.Proc).ProcedureName()
}
