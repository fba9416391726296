package flow

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// handlers tells for each lambda that has been looked at whether it installs a handler.
type handlers map[*core.Lambda]bool

// maxAliases limits the chain of names and calls along which a handler is sought.
const maxAliases = 8

// coverOfForm returns the cover of a Prim's first operand.
func coverOfForm(e *core.Prim) cover {
	switch e.Op {
	case core.OpExpectError:
		return expected
	case core.OpGuard, core.OpHandled:
		return coverByName(e.Place)
	default:
		return bare
	}
}

// coverOfCall returns the cover of the procedures among a call's operands.
func (h handlers) coverOfCall(e *core.Call) cover {
	if !h.installs(e.Proc, 0) {
		return bare
	}
	return coverByName(e.Place)
}

// coverByName returns the cover of a form that installs a handler. Test libraries are many, so the
// name of the form is all that tells whether it expects a failure.
func coverByName(form core.Place) cover {
	head := strings.TrimLeft(form.Text(), "([")
	if end := strings.IndexAny(head, " \t\r\n(["); end >= 0 {
		head = head[:end]
	}
	if containsAny(head, "test", "assert", "check", "expect", "should", "must") && speaksOfFailure(head) {
		return expected
	}
	return handled
}

func speaksOfFailure(name string) bool {
	return containsAny(name, "error", "raise", "throw", "exception", "exn", "fail", "violation")
}

func containsAny(name string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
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
		if name := e.Binding.Name.Name(); e.Binding.Kind == core.Free {
			// Another script defines it.
			return depth == 0 && (speaksOfFailure(name) || containsAny(name, "catch", "try"))
		}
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
				found = found || coverOfForm(inner) != bare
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

func takesHandlerFirst(operator core.Expr) bool {
	ref, ok := definitionOf(operator).(*core.Ref)
	return ok && ref.Binding.Entry != nil && ref.Binding.Entry.Name == "with-exception-handler"
}
