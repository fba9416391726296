package eval

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"schemelint/analysis/internal/prim"
	"schemelint/internal/number"
	"schemelint/internal/source"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// condition is an error object.
type condition struct {
	kind Kind
	// message is a string, unless the program passed error something else.
	message   value
	irritants []value
	span      source.Span
	// primitive names the primitive that failed, if one did.
	primitive string
	// parts lists the simple conditions of a compound one of R6RS or SRFI 35. It is nil for any other.
	parts value
}

// Compound makes a condition print with its message and irritants.
func (c *condition) Compound() (open string, parts []value, end string) {
	return "#<error", append([]value{c.message}, c.irritants...), ">"
}

// The limits on the parts of an uncaught error that its message shows.
const (
	messageBytes   = 2000
	irritantBytes  = 200
	shownIrritants = 20
)

func (c *condition) text() string {
	words := []string{abbreviate(c.message, datum.Display, messageBytes)}
	for _, irritant := range c.irritants[:min(len(c.irritants), shownIrritants)] {
		words = append(words, abbreviate(irritant, datum.Write, irritantBytes))
	}
	if len(c.irritants) > shownIrritants {
		words = append(words, "...")
	}
	return strings.Join(words, " ")
}

func abbreviate(v value, style datum.Style, limit int) string {
	text, err := datum.Printer{Style: style, Limit: limit}.Append(nil, v)
	if err != nil {
		return string(text) + "..."
	}
	return string(text)
}

// fault returns what to panic with to raise an error in the program.
func fault(kind Kind, format string, operands ...any) *condition {
	return &condition{kind: kind, message: datum.NewString(fmt.Sprintf(format, operands...))}
}

func wrongType(who, wanted string, got value) *condition {
	return fault(ArgumentType, "%s: expected %s, got %s", who, wanted, datum.Brief(got))
}

// check fails with the error of a primitive or of the budget, if there is one.
func check(err error) {
	if err != nil {
		panic(failureOf(err))
	}
}

var primitiveKinds = [...]Kind{
	prim.WrongType:      ArgumentType,
	prim.OutOfRange:     IndexOutOfRange,
	prim.DivisionByZero: DivisionByZero,
	prim.MutatedLiteral: MutatedLiteral,
	prim.WrongArity:     Arity,
}

// failureOf returns the *condition or *Error to panic with.
func failureOf(err error) any {
	if ending, ok := errors.AsType[*Error](err); ok {
		return ending
	}
	if e, ok := errors.AsType[*prim.Error](err); ok {
		failure := fault(primitiveKinds[e.Fault], "%s", e.Message)
		failure.primitive = e.Primitive
		return failure
	}
	if e, ok := errors.AsType[*srfi274.Error](err); ok && e.Fault != srfi274.TooLarge {
		return fault(Kind(e.Fault.String()), "%s", e.Message)
	}
	if errors.Is(err, number.ErrTooLarge) { // no --memory would help
		return &Error{Kind: OutOfMemory, Message: err.Error()}
	}
	return &Error{Kind: OutOfMemory, Message: "out of memory: " + err.Error()}
}

// blame puts the name of the procedure that the program called in place of its helper's.
func blame(failure any, helper, who string) any {
	if c, ok := failure.(*condition); ok {
		return fault(c.kind, "%s", strings.Replace(c.text(), helper, who, 1))
	}
	return failure
}

// handler is an installed exception handler.
type handler struct {
	procedure value
	outer     *handler
}

func (t nativeTable) addConditions() {
	t.predicate("error-object?", is[*condition])
	t.predicate("read-error?", func(v value) bool { return hasKind(v, ReadError) })
	t.predicate("file-error?", func(v value) bool { return hasKind(v, FileError) })
	t.add("error-object-message", 1, 1, func(_ *machine, args []value) value {
		return argument[*condition]("error-object-message", args[0], "an error object").message
	})
	t.add("error-object-irritants", 1, 1, func(m *machine, args []value) value {
		return m.list(argument[*condition]("error-object-irritants", args[0], "an error object").irritants)
	})
	t.add("error", 1, many, func(_ *machine, args []value) value {
		panic(&condition{kind: Raised, message: args[0], irritants: append([]value(nil), args[1:]...)})
	})
	// (%make-compound parts message irritants)
	t.add("%make-compound", 3, 3, func(m *machine, args []value) value {
		return &condition{kind: Raised, parts: args[0], message: args[1], irritants: m.appendElements(nil, "condition", args[2])}
	})
	// This gives the parts of a compound condition, and the kind of any other error object.
	t.add("%condition-parts", 1, 1, func(_ *machine, args []value) value {
		c := args[0].(*condition)
		return cmp.Or[value](c.parts, datum.Intern(string(c.kind)))
	})
	t.add("%type-error", 3, 3, func(_ *machine, args []value) value {
		panic(wrongType(displayed(args[0]), displayed(args[1]), args[2]))
	})
	t.add("%range-error", 2, many, func(_ *machine, args []value) value {
		failure := fault(IndexOutOfRange, "%s: %s", displayed(args[0]), displayed(args[1]))
		failure.irritants = append(failure.irritants, args[2:]...)
		panic(failure)
	})
	t.add("%state-with-handler", 1, 1, func(m *machine, args []value) value {
		inside := *m.dynamic
		inside.handler = &handler{args[0], m.dynamic.handler}
		return &inside
	})
	t.add("%pop-handler!", 1, 1, popHandler)
	t.add("%expect-handler", 0, 0, func(m *machine, _ []value) value {
		if m.dynamic.handler == nil {
			m.observeAmbient("the exception handler")
		}
		return datum.Unspecified
	})
	t.add("%handler-returned", 1, 1, func(_ *machine, args []value) value {
		if c, ok := args[0].(*condition); ok {
			panic(fault(c.kind, "an exception handler returned from the error: %s", c.text()))
		}
		panic(fault(Raised, "an exception handler returned from the raise of %s", datum.Brief(args[0])))
	})
}

func displayed(v value) string { return abbreviate(v, datum.Display, messageBytes) }

func hasKind(v value, kind Kind) bool {
	c, ok := v.(*condition)
	return ok && c.kind == kind
}

// popHandler uninstalls and returns the handler for a raised object. With none, the evaluation ends.
func popHandler(m *machine, args []value) value {
	if current := m.dynamic.handler; current != nil {
		outside := *m.dynamic
		outside.handler = current.outer
		m.dynamic = &outside
		return current.procedure
	}
	if c, ok := args[0].(*condition); ok {
		panic(&Error{Kind: c.kind, Message: c.text(), Span: c.span})
	}
	panic(&Error{Kind: Raised, Message: "uncaught exception: " + abbreviate(args[0], datum.Write, irritantBytes)})
}
