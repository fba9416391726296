package fault

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/describe"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

func (c Call) argumentName(i int) string {
	if len(c.Args) == 1 {
		return "the argument"
	}
	return fmt.Sprintf("argument %d", i+1)
}

// WrongType is the fault of (car 5). The wanted type is a phrase such as "a pair".
func (c Call) WrongType(i int, wanted string) *Fault {
	f := c.newFault(finding.ArgumentType, i, fmt.Sprintf("%s: %s must be %s, but it is %s",
		c.calleeName(), c.argumentName(i), wanted, describe.Phrase(c.heap, c.Args[i])))
	if f.Help = "pass " + wanted; c.builtin != nil && len(c.Args) > 1 {
		f.Help += "; the order is " + c.builtin.Signature()
	}
	return f
}

// WrongRecord is the fault of (point-x 5). It tells apart two types that have one name.
func (c Call) WrongRecord(wanted *core.Record) *Fault {
	given, isRecord := c.heap.At(c.Args[0]).Ref.(*core.Record)
	if !isRecord || given == wanted || given.Name != wanted.Name {
		return c.WrongType(0, describe.Record(wanted))
	}
	f := c.WrongType(0, describe.Record(wanted)+" as defined at "+source.Place(wanted.Span))
	f.Message += " as defined at " + source.Place(given.Span)
	f.Help = "define the type once, and import it"
	return f
}

// WrongElement is the fault of (assq 'a '(1)), where the list is argument i.
func (c Call) WrongElement(rule finding.Rule, i int, at int64, item domain.Value, wanted string) *Fault {
	f := c.newFault(rule, i, fmt.Sprintf("%s: element %d of the list must be %s, but it is %s",
		c.builtin.Name, at, wanted, describe.Phrase(c.heap, item)))
	f.Help = "make every element " + wanted
	return f
}

// ImproperList is the fault of (reverse '(1 . 2)): the procedure needs a proper list and takes no
// end.
func (c Call) ImproperList(i int, s *domain.Shape, name string) *Fault {
	rule, cause := finding.DottedListWithoutEnd, "the list is "+s.ContractShape().String()
	help := "end the list with '(), or cut a proper list out of it with SRFI 274's (list-copy list start end)"
	switch {
	case s.Ends == domain.Circular:
		rule, help = finding.CircularListWithoutEnd, "cut a proper list out of it with SRFI 274's (list-copy list start end)"
	case s.Ends != domain.Dotted:
		cause = "the list is dotted or circular"
	case s.Pairs.Hi == 0:
		cause, help = describe.Phrase(c.heap, c.Args[i])+" is not a list", "pass a list"
	}
	f := c.newFault(rule, i, name+" needs a proper list: "+cause)
	f.Help = help
	return f
}

// DividesByZero is the fault of (/ x 0).
func (c Call) DividesByZero(i int) *Fault {
	f := c.newFault(finding.DivisionByZero, i, c.builtin.Name+": the divisor is zero")
	f.Help = "test the divisor with zero? first"
	return f
}

// ChangesLiteral is the fault of (set-car! '(1) 2).
func (c Call) ChangesLiteral(i int) *Fault {
	n := c.heap.At(c.Args[i])
	f := c.newFault(finding.MutatedLiteral, i, fmt.Sprintf("%s changes the constant %s", c.builtin.Name, datum.Brief(n.Ref)))
	switch n.Types {
	case library.Pair:
		f.Help = "build the list with list or cons, or copy it with list-copy"
	case library.String, library.Vector, library.Bytevector:
		f.Help = "change a copy made with " + n.Types.String() + "-copy"
	default:
		f.Help = "change a copy of it"
	}
	return f
}

// TooShort is the fault of (cadr '(1)), where the steps taken so far have led to v, which is no pair.
func (c Call) TooShort(steps string, v domain.Value) *Fault {
	f := c.newFault(finding.ArgumentType, 0, fmt.Sprintf("%s: the c%sr of the argument must be a pair, but it is %s",
		c.builtin.Name, steps, describe.Phrase(c.heap, v)))
	f.Help = "pass a longer list, or test with pair? first"
	return f
}
