package flow

import (
	"slices"
	"strings"

	"schemelint/internal/core"
	"schemelint/internal/library"
	"schemelint/internal/source"
)

// A failure that is certain is not always a mistake. Once a program has faults, its forms are
// walked again to see where each stands: under a handler, or in one of several copies that a macro
// made of the same text.

type court struct {
	faults map[core.Expr][]*Fault
	// spans holds the text of each faulty expression, and sound that of which some copy is not.
	spans, sound map[source.Span]bool
	// handlers tells for a lambda whether it installs a handler.
	handlers map[*core.Lambda]bool
	// guarded are the named procedures that are called under a handler.
	guarded []*core.Lambda
}

// judge returns the faults that are worth reporting, one for each expression.
func judge(program *core.Program, faults []*Fault) []*Fault {
	if len(faults) == 0 {
		return nil
	}
	j := &court{
		faults: map[core.Expr][]*Fault{}, spans: map[source.Span]bool{}, sound: map[source.Span]bool{},
		handlers: map[*core.Lambda]bool{},
	}
	faults = slices.DeleteFunc(faults, func(f *Fault) bool { return !j.admit(f) })
	for _, unit := range program.Units {
		for _, form := range formsOf(unit) {
			j.visit(form, false)
		}
	}
	for i := 0; i < len(j.guarded); i++ {
		j.visit(j.guarded[i], true)
	}
	return slices.DeleteFunc(faults, func(f *Fault) bool {
		return j.repeats(f) || j.sound[f.Expr.Where().Span] && !f.Expr.Where().Generated
	})
}

// admit records a fault, unless its expression has one like it.
func (j *court) admit(f *Fault) bool {
	for _, other := range j.faults[f.Expr] {
		if other.Kind == f.Kind || !other.Doubtful && !f.Doubtful {
			return false
		}
	}
	j.faults[f.Expr] = append(j.faults[f.Expr], f)
	j.spans[f.Expr.Where().Span] = true
	return true
}

// repeats reports whether a followed call fails at a place that has a fault of its own.
func (j *court) repeats(f *Fault) bool {
	return slices.ContainsFunc(f.through, func(e core.Expr) bool {
		return e != f.Expr && slices.ContainsFunc(j.faults[e], func(own *Fault) bool { return own.Kind == f.Kind })
	})
}

func (j *court) visit(root core.Expr, handled bool) {
	core.Walk(root, func(e core.Expr) bool {
		j.weigh(e, handled)
		if handled {
			return true
		}
		switch e := e.(type) {
		case *core.Prim:
			if e.Op == core.OpGuard || e.Op == core.OpHandled {
				for i, operand := range e.Args {
					j.visit(operand, i == 0)
				}
				return false
			}
		case *core.Call:
			if j.handles(e.Proc, 0) {
				j.visitGuarded(e)
				return false
			}
		}
		return true
	})
}

func (j *court) weigh(e core.Expr, handled bool) {
	faults := j.faults[e]
	if call, ok := e.(*core.Call); ok && faults == nil && !call.Generated && j.spans[call.Span] {
		j.sound[call.Span] = true
	}
	for _, f := range faults {
		if handled && !f.Doubtful {
			f.Doubtful = true
			f.Message += " (under a handler, so perhaps on purpose)"
		}
	}
}

// visitGuarded visits a call that runs the procedures among its operands under a handler.
func (j *court) visitGuarded(e *core.Call) {
	j.visit(e.Proc, false)
	ref, _ := e.Proc.(*core.Ref)
	handlerFirst := ref != nil && ref.Binding.Entry != nil && ref.Binding.Entry.Name == "with-exception-handler"
	for i, operand := range e.Args {
		_, inPlace := operand.(*core.Lambda)
		guarded := i > 0 || !handlerFirst
		if guarded && !inPlace {
			j.guard(lambdaOf(operand))
		}
		j.visit(operand, guarded && inPlace)
	}
}

func (j *court) guard(e *core.Lambda) {
	if e != nil && !slices.Contains(j.guarded, e) {
		j.guarded = append(j.guarded, e)
	}
}

// maxAliases limits the chain of names and calls along which a handler is sought.
const maxAliases = 8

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

func lambdaOf(e core.Expr) *core.Lambda {
	lambda, _ := definitionOf(e).(*core.Lambda)
	return lambda
}

// handles reports whether an operator may call its arguments under a handler.
func (j *court) handles(operator core.Expr, depth int) bool {
	switch e := definitionOf(operator).(type) {
	case *core.Ref:
		if e.Binding.Kind == core.Free {
			return depth == 0 && soundsLikeHandler(e.Binding.Name.Name())
		}
		return e.Binding.Entry != nil && installsHandler(e.Binding.Entry)
	case *core.Lambda:
		found, known := j.handlers[e]
		if known || depth == maxAliases {
			return found
		}
		j.handlers[e] = false
		core.Walk(e, func(inner core.Expr) bool {
			switch inner := inner.(type) {
			case *core.Prim:
				found = found || inner.Op == core.OpGuard || inner.Op == core.OpHandled || inner.Op == core.OpExpectError
			case *core.Call:
				found = found || j.handles(inner.Proc, depth+1)
			}
			return !found
		})
		j.handlers[e] = found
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

// soundsLikeHandler guesses at a name that has no binding, as those of a test library may not.
func soundsLikeHandler(name string) bool {
	for _, word := range [...]string{"catch", "raises", "throws", "exception", "-error", "-fail", "try"} {
		if strings.Contains(name, word) {
			return true
		}
	}
	return false
}
