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

// testedForFailure returns the operand of a home-made test-error, given the body that it protects:
//
//	(define-syntax assert-raises
//	  (syntax-rules () ((_ e) (guard (c (#t 'ok)) e (error "no exception")))))
//
// The macro drops the operand's value, and goes on in a way that says that returning was the failure.
func testedForFailure(body *core.Block) core.Expr {
	if len(body.Forms) < 2 || body.Forms[0].Where().Generated {
		return nil
	}
	for _, form := range body.Forms[1:] {
		if _, constant := form.(*core.Const); !constant && !form.Where().Generated || !body.Generated {
			return nil
		}
	}
	// A macro that yields #t there asks whether its operand succeeds.
	if last, ok := body.Forms[len(body.Forms)-1].(*core.Const); ok && last.Value == true {
		return nil
	}
	return body.Forms[0]
}

// standardOf returns the standard name of the built-in that an expression names, or "".
func standardOf(e core.Expr) string {
	if ref, ok := e.(*core.Ref); ok && ref.Binding.Entry != nil {
		return ref.Binding.Entry.Standard
	}
	return ""
}

// isComputed reports whether an operator may be any procedure, as a parameter or (car cases) may.
func isComputed(operator core.Expr) bool {
	_, isCall := definitionOf(operator).(*core.Call)
	return isCall || isParameter(operator)
}

func isParameter(e core.Expr) bool {
	ref, ok := definitionOf(e).(*core.Ref)
	return ok && ref.Binding.Kind == core.Parameter && !ref.Binding.Generated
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
		return e.Binding.Entry != nil && InstallsHandler(e.Binding.Entry)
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

// InstallsHandler reports whether a built-in calls a procedure with a handler of exceptions in place.
func InstallsHandler(e *library.Entry) bool {
	switch e.Name {
	case "with-exception-handler", "catch", "with-throw-handler", "call-with-error-handling", "lazy-catch",
		"with-error-handler", "bind-condition-handler", "bind-default-condition-handler", "ignore-errors",
		"with-exception-catcher":
		return true
	}
	return false
}

// takesHandlerAt reports whether an argument of the operator is a handler, which does not protect itself.
func takesHandlerAt(operator core.Expr, i int) bool {
	ref, ok := definitionOf(operator).(*core.Ref)
	if !ok || ref.Binding.Entry == nil {
		return false
	}
	switch ref.Binding.Entry.Name {
	case "with-exception-handler":
		return i == 0
	case "catch", "with-throw-handler":
		return i == 2 // after the key and the thunk
	}
	return false
}
