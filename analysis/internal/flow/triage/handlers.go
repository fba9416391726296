package triage

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

// handlers tells for each lambda that has been looked at whether it installs a handler.
type handlers map[*core.Lambda]bool

// maxAliases limits the chain of names and calls along which a handler is sought.
const maxAliases = 8

// protectionOfForm returns the protection of a Prim's first operand.
func protectionOfForm(e *core.Prim) protection {
	switch e.Op {
	case core.OpExpectError:
		return expected
	case core.OpGuard, core.OpHandled:
		return handled
	default:
		return unprotected
	}
}

// protectionOfCall returns the protection of the procedures among a call's operands.
func (h handlers) protectionOfCall(e *core.Call) protection {
	if h.installs(e.Proc, 0) {
		return handled
	}
	if ref, ok := definitionOf(e.Proc).(*core.Ref); ok && ref.Binding.Kind == core.Free && slices.ContainsFunc(e.Args, isThunk) {
		return handedOver
	}
	return unprotected
}

func isThunk(e core.Expr) bool {
	lambda, ok := definitionOf(e).(*core.Lambda)
	return ok && domain.TakesOnly(lambda, 0)
}

// definitionOf looks through the variables that an expression names.
func definitionOf(e core.Expr) core.Expr {
	for range maxAliases {
		ref, ok := e.(*core.Ref)
		if !ok || ref.Binding.Init == nil {
			break
		}
		e = ref.Binding.Init
	}
	return e
}

// installs reports whether an operator may call its arguments under a handler.
func (h handlers) installs(operator core.Expr, depth int) bool {
	switch e := definitionOf(operator).(type) {
	case *core.Ref:
		return e.Binding.Entry != nil && installsHandler(e.Binding.Entry)
	case *core.Lambda:
		found, known := h[e]
		if known || depth == maxAliases {
			return found
		}
		h[e] = false
		core.Walk(e, func(inner core.Expr) bool {
			switch inner := inner.(type) {
			case *core.Lambda:
				if inner != e {
					found = found || h.installs(inner, depth)
					return false
				}
			case *core.Prim:
				found = found || protectionOfForm(inner) != unprotected
			case *core.Call:
				found = found || h.installs(inner.Proc, depth+1)
			}
			return !found
		})
		h[e] = found
		return found
	}
	return false
}

func installsHandler(e *library.Entry) bool {
	switch e.Name {
	case "with-exception-handler", "catch", "with-throw-handler", "call-with-error-handling", "lazy-catch",
		"with-error-handler", "bind-condition-handler", "bind-default-condition-handler", "ignore-errors",
		"with-exception-catcher":
		return true
	}
	return false
}

// takesHandlerFirst reports whether the operator's first argument is the handler, which does not
// protect itself.
func takesHandlerFirst(operator core.Expr) bool {
	ref, ok := definitionOf(operator).(*core.Ref)
	return ok && ref.Binding.Entry != nil && ref.Binding.Entry.Name == "with-exception-handler"
}
