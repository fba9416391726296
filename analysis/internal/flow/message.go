package flow

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
)

func (a *analyzer) calleeName(c *call) string {
	if c.builtin != nil {
		return c.builtin.Name
	}
	if written, ok := c.site.(*core.Call); ok && c.written {
		if ref, ok := written.Proc.(*core.Ref); ok && !ref.Binding.Generated {
			return ref.Binding.Name.Name()
		}
	}
	return a.at(c.proc).procedureName()
}

func (n *node) procedureName() string {
	switch ref := n.ref.(type) {
	case *builtin:
		return ref.Name
	case *core.Binding:
		return ref.Name.Name()
	case *core.Lambda:
		if ref.Name != nil {
			return ref.Name.Name()
		}
	}
	return "the procedure"
}

func (a *analyzer) wrongArity(c *call) *Fault {
	callee := *a.at(c.proc)
	if c.builtin != nil {
		callee = node{kind: primitive, ref: c.builtin}
	}
	f := a.fault(Arity, c, -1, fmt.Sprintf("%s takes %s, but is given %d",
		a.calleeName(c), argumentsText(callee.arities()), len(c.args)))
	explainProcedure(f, &callee)
	return f
}

// wrongCount is the fault of a call that apply makes with a partly known list.
func (a *analyzer) wrongCount(c *call, callee *node, least int) *Fault {
	f := a.fault(Arity, c, -1, fmt.Sprintf("%s takes %s, but is given at least %d",
		callee.procedureName(), argumentsText(callee.arities()), least))
	explainProcedure(f, callee)
	return f
}

func (a *analyzer) wrongCallback(c *call, i, count int) *Fault {
	callee := *a.at(c.args[i])
	f := a.fault(Arity, c, i, fmt.Sprintf("%s calls %s with %s, but it takes %s", c.builtin.Name,
		callee.procedureName(), diag.Count(count, "argument"), countText(callee.arities())))
	f.Related = nil
	explainProcedure(f, &callee)
	f.Help = "pass a procedure of " + diag.Count(count, "argument")
	return f
}

// explainProcedure says how a procedure is called and where it is defined.
func explainProcedure(f *Fault, callee *node) {
	switch ref := callee.ref.(type) {
	case *builtin:
		f.Help = "call it as " + ref.Signature()
	case []library.Arity:
		f.Help = "pass " + argumentsText(ref)
	case *core.Binding:
		f.Help = "pass " + argumentsText(callee.arities())
		f.relate(ref.Span, ref.Name.Name()+" is defined here")
	case *core.Lambda:
		if f.Help = "pass " + argumentsText(callee.arities()); len(ref.Clauses) == 0 {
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
			words = append(words, "[#:"+p.Binding.Name.Name()+" value]")
		}
		if clause.Rest != nil {
			words = append(words, clause.Rest.Name.Name(), "...")
		}
		calls[i] = "(" + strings.Join(words, " ") + ")"
	}
	return strings.Join(calls, " or ")
}

func (a *analyzer) notAProcedure(c *call) *Fault {
	f := a.fault(NotAProcedure, c, -1, "cannot call "+a.phrase(c.proc)+": it is not a procedure")
	f.guilty, f.Help = c.proc, "call a procedure, or remove the parentheses"
	if written, ok := c.site.(*core.Call); ok && c.written {
		f.Span = written.Proc.Where().Span
		switch operator := written.Proc.(type) {
		case *core.Const:
			f.Help = "to write a list as data, quote it"
		case *core.Ref:
			f.Message = fmt.Sprintf("cannot call %s: it is %s, not a procedure", operator.Binding.Name.Name(), a.phrase(c.proc))
		}
	}
	if origin := a.at(c.proc).origin; origin != nil {
		f.relate(origin.Where().Span, "the value is made here")
	}
	return f
}

func argumentName(c *call, i int) string {
	if len(c.args) == 1 {
		return "the argument"
	}
	return fmt.Sprintf("argument %d", i+1)
}

func (a *analyzer) wrongType(c *call, i int, wanted string) *Fault {
	f := a.fault(ArgumentType, c, i, fmt.Sprintf("%s: %s must be %s, but it is %s",
		a.calleeName(c), argumentName(c, i), wanted, a.phrase(c.args[i])))
	if f.Help = "pass " + wanted; c.builtin != nil && len(c.args) > 1 {
		f.Help += "; the order is " + c.builtin.Signature()
	}
	return f
}

func (a *analyzer) wrongElement(kind Kind, c *call, i int, at int64, item val, wanted string) *Fault {
	f := a.fault(kind, c, i, fmt.Sprintf("%s: element %d of the list must be %s, but it is %s",
		c.builtin.Name, at, wanted, a.phrase(item)))
	f.Help = "make every element " + wanted
	return f
}

// improperList is the fault of a procedure that needs a proper list and takes no end.
func (a *analyzer) improperList(c *call, i int, s *shape, name string) *Fault {
	kind, cause := DottedListWithoutEnd, "the list is "+s.contractShape().String()
	help := "end the list with '(), or cut a proper list out of it with SRFI 274's (list-copy list start end)"
	switch {
	case s.ends == circular:
		kind, help = CircularListWithoutEnd, "cut a proper list out of it with SRFI 274's (list-copy list start end)"
	case s.ends != dotted:
		cause = "the list is dotted or circular"
	case s.pairs.hi == 0:
		cause, help = a.phrase(c.args[i])+" is not a list", "pass a list"
	}
	f := a.fault(kind, c, i, name+" needs a proper list: "+cause)
	f.Help = help
	return f
}

func (a *analyzer) dividesByZero(c *call, i int) *Fault {
	f := a.fault(DivisionByZero, c, i, c.builtin.Name+": the divisor is zero")
	f.Help = "test the divisor with zero? first"
	return f
}

func (a *analyzer) changesLiteral(c *call, i int) *Fault {
	v := c.args[i]
	a.spoil(v)
	n := *a.at(v)
	if n.types != library.Pair && a.knownSize(&n).hi == 0 {
		return nil
	}
	f := a.fault(MutatedLiteral, c, i, fmt.Sprintf("%s changes the constant %s", c.builtin.Name, datum.Brief(n.ref)))
	switch n.types {
	case library.Pair:
		f.Help = "build the list with list or cons, or copy it with list-copy"
	case library.String, library.Vector, library.Bytevector:
		f.Help = "change a copy made with " + n.types.String() + "-copy"
	default:
		f.Help = "change a copy of it"
	}
	return f
}

// countText spells out arities, as in "1, 3 or at least 5".
func countText(arities []library.Arity) string {
	var parts []string
	for _, arity := range arities {
		switch arity.Max {
		case library.Many:
			parts = append(parts, fmt.Sprintf("at least %d", arity.Min))
		case arity.Min:
			parts = append(parts, fmt.Sprint(arity.Min))
		case arity.Min + 1:
			parts = append(parts, fmt.Sprint(arity.Min), fmt.Sprint(arity.Max))
		default:
			parts = append(parts, fmt.Sprintf("%d to %d", arity.Min, arity.Max))
		}
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " or " + parts[len(parts)-1]
}

func argumentsText(arities []library.Arity) string {
	switch count := countText(arities); count {
	case "":
		return "no number of arguments"
	case "1", "at least 1":
		return count + " argument"
	case "at least 0":
		return "any number of arguments"
	default:
		return count + " arguments"
	}
}
