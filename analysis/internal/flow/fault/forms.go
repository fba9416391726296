package fault

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/describe"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
)

// NotOneValue is the fault of the operand in (list (values 1 2)).
func NotOneValue(e core.Expr, count int) *Fault {
	return &Fault{
		Rule: finding.Arity, Span: e.Where().Span,
		Message: "this yields " + diag.Count(count, "value") + " where one is expected",
		Help:    "receive them with let-values or call-with-values",
	}
}

// WrongValueCount is the fault of the expression in (let-values (((a b) (values 1 2 3))) a).
func WrongValueCount(e core.Expr, count int, wanted library.Arity) *Fault {
	return &Fault{
		Rule: finding.Arity, Span: e.Where().Span,
		Message: fmt.Sprintf("this yields %s, but its variables take %s",
			diag.Count(count, "value"), describe.Counts([]library.Arity{wanted})),
		Help: "bind one variable for each value",
	}
}

// EarlyUse is the fault of the first b in (letrec* ((a b) (b 1)) a).
func EarlyUse(e *core.Ref) *Fault {
	name := e.Binding.Name.Name()
	f := &Fault{
		Rule: finding.UseBeforeInit, Span: e.Span,
		Message: fmt.Sprintf("%s is used before its definition has run", name),
		Help:    fmt.Sprintf("move the definition of %s before this use", name),
	}
	f.relate(e.Binding.Span, name+" is defined here")
	return f
}

// BlameBaseCases lays a dotted list at the door of the recursive procedure that built it. Each base
// case is an expression that it ends with; each gap is a conditional that lacks one.
func (f *Fault) BlameBaseCases(builder string, bases, gaps []core.Expr) {
	// A range would drop the last item, which is the tail.
	f.Range, f.Related = nil, nil
	f.Help = "a list built by cons should end in '(): make the base case of " + builder + " yield a list"
	if len(bases) == 0 {
		f.Help = "a list built by cons should end in '(): give " + builder + " a base case that yields it"
	}
	for _, e := range bases {
		f.Related = append(f.Related, diag.Related{Span: e.Where().Span, Message: "this base case becomes the end of the list"})
	}
	for _, e := range gaps {
		f.Related = append(f.Related, diag.Related{Span: e.Where().Span, Message: "where no test here holds, the list ends in an unspecified value"})
	}
}
