package fault

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/describe"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
)

// WrongArity is the fault of (car 1 2).
func (c Call) WrongArity() *Fault {
	callee := *c.heap.At(c.Proc)
	if c.builtin != nil {
		callee = domain.Node{Kind: domain.Primitive, Ref: c.builtin}
	}
	f := c.newFault(finding.Arity, -1, fmt.Sprintf("%s takes %s, but is given %d",
		c.calleeName(), describe.Arguments(callee.Arities()), len(c.Args)))
	explainProcedure(f, &callee)
	return f
}

// Refused is the fault of (area 1), where another script has (define (area width height) ...).
func (c Call) Refused(refused core.Counts, where string) *Fault {
	var arities []library.Arity
	count := 0
	for ; refused>>count != 0; count++ {
		if !refused.Has(count) {
			arities = append(arities, library.Arity{Min: count, Max: count})
		}
	}
	if core.CountsFrom(count) != 0 {
		arities = append(arities, library.Arity{Min: count, Max: library.Many})
	}
	f := c.newFault(finding.Arity, -1, fmt.Sprintf("%s takes %s %s, but is given %d",
		c.calleeName(), describe.Arguments(arities), where, len(c.Args)))
	f.Help = "pass " + describe.Arguments(arities)
	return f
}

// WrongCount is the fault of (apply car 1 2 xs), whose list is only partly known.
func (c Call) WrongCount(callee *domain.Node, least int) *Fault {
	f := c.newFault(finding.Arity, -1, fmt.Sprintf("%s takes %s, but is given at least %d",
		callee.ProcedureName(), describe.Arguments(callee.Arities()), least))
	explainProcedure(f, callee)
	return f
}

// WrongCallback is the fault of (map cons xs), where argument i is called with count arguments.
func (c Call) WrongCallback(i, count int) *Fault {
	callee := *c.heap.At(c.Args[i])
	f := c.newFault(finding.Arity, i, fmt.Sprintf("%s calls %s with %s, but it takes %s", c.builtin.Name,
		callee.ProcedureName(), diag.Count(count, "argument"), describe.Counts(callee.Arities())))
	f.Related = nil
	explainProcedure(f, &callee)
	f.Help = "pass a procedure of " + diag.Count(count, "argument")
	return f
}

// RefusedCallback is the fault of passing (lambda () 1) as argument i, where the callee calls its
// parameter as in (proc x).
func (c Call) RefusedCallback(i int, use *core.Call) *Fault {
	callback, count := c.heap.At(c.Args[i]), diag.Count(len(use.Args), "argument")
	f := c.newFault(finding.Arity, i, fmt.Sprintf("%s calls %s with %s, but it takes %s",
		c.calleeName(), callback.ProcedureName(), count, describe.Counts(callback.Arities())))
	f.Call, f.Argument, f.Help = nil, -1, "pass a procedure of "+count
	f.relate(use.Span, "it is called here")
	return f
}

// explainProcedure says how a procedure is called and where it is defined.
func explainProcedure(f *Fault, callee *domain.Node) {
	switch ref := callee.Ref.(type) {
	case *library.Entry:
		f.Help = "call it as " + ref.Signature()
	case []library.Arity:
		f.Help = "pass " + describe.Arguments(ref)
	case *core.Binding:
		f.Help = "pass " + describe.Arguments(callee.Arities())
		f.relate(ref.Span, ref.Name.Name()+" is defined here")
	case *core.Lambda:
		if f.Help = "pass " + describe.Arguments(callee.Arities()); len(ref.Clauses) == 0 {
			f.Help = "give the case-lambda a clause"
			return
		}
		if ref.Name != nil {
			f.Help = "call it as " + signature(ref)
		}
		f.relate(ref.Clauses[0].Span, "its parameters are listed here")
	}
}

func signature(e *core.Lambda) string {
	calls := make([]string, len(e.Clauses))
	for i, clause := range e.Clauses {
		words := []string{e.Name.Name()}
		for _, b := range clause.Required {
			words = append(words, b.Name.Name())
		}
		for _, p := range clause.Optional {
			words = append(words, "["+p.Binding.Name.Name()+"]")
		}
		for _, p := range clause.Keys {
			words = append(words, "[#:"+string(p.Keyword)+" value]")
		}
		if clause.Rest != nil {
			words = append(words, clause.Rest.Name.Name(), "...")
		}
		calls[i] = "(" + strings.Join(words, " ") + ")"
	}
	return strings.Join(calls, " or ")
}

// NotAProcedure is the fault of (1 2).
func (c Call) NotAProcedure() *Fault {
	f := c.newFault(finding.NotAProcedure, -1, "cannot call "+describe.Phrase(c.heap, c.Proc)+": it is not a procedure")
	f.blamed, f.Help = c.Proc, "call a procedure, or remove the parentheses"
	if written, ok := c.Site.(*core.Call); ok && c.Written {
		f.Span = written.Proc.Where().Span
		switch operator := written.Proc.(type) {
		case *core.Const:
			f.Help = "to write a list as data, quote it"
		case *core.Ref:
			f.Message = fmt.Sprintf("cannot call %s: it is %s, not a procedure", operator.Binding.Name.Name(), describe.Phrase(c.heap, c.Proc))
			explainHiding(f, operator.Binding)
		}
	}
	if origin := c.heap.At(c.Proc).Origin; origin != nil {
		f.relate(origin.Where().Span, "the value is made here")
	}
	return f
}

// explainHiding names the likely mistake in (define (f list) (list 1)).
func explainHiding(f *Fault, b *core.Binding) {
	if b.TopLevel() || b.Generated || b.Unit == nil || b.Unit.Names == nil {
		return
	}
	hidden := b.Unit.Names.Lookup(b.Name)
	if hidden == nil {
		return
	}
	sort, what := "variable", "procedure"
	if b.Kind == core.Parameter {
		sort = "parameter"
	}
	if hidden.Entry != nil && hidden.Entry.Kind == library.Procedure {
		what = "built-in procedure"
	} else if _, isProcedure := hidden.Init.(*core.Lambda); !isProcedure {
		return
	}
	f.Help = fmt.Sprintf("the %s %s hides the %s of that name: rename the %s", sort, b.Name.Name(), what, sort)
	f.relate(b.Span, "the "+sort+" is bound here")
}
