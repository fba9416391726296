package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/parser"
)

// writtenForms are the forms, written by the user and not by a macro, in which slips are looked
// for. One walk gathers them for all those rules.
type writtenForms struct {
	// builtinCalls have a Ref to a built-in as their Proc, and a constant among their arguments.
	builtinCalls []*core.Call
	// forwarding are such calls that a macro made, around a string that the user wrote.
	forwarding []*core.Call
	cases      []*core.Case
	// recursiveBindings are the blocks that may be a letrec which needs its values in order.
	recursiveBindings []formInUnit
	// quotations are the literal lists and vectors.
	quotations []*core.Const
	// unpublished name a built-in that only a draft has.
	unpublished []*core.Ref
	// unknown are the opaque forms, and the names that have no known binding.
	unknown []unknownForm
	// ignoring are the procedures with a parameter that is never read, and passed all those that are used
	// as values. Operator is the name at the head of the latest call.
	ignoring []*core.Binding
	passed   map[*core.Binding]bool
	operator core.Expr

	inspection
}

type formInUnit struct {
	form core.Expr
	unit *core.Unit
}

type unknownForm struct {
	formInUnit
	isOperator, inProcedure bool
}

func findWrittenForms(program *core.Program) *writtenForms {
	w := &writtenForms{passed: map[*core.Binding]bool{}, inspection: newInspection(program, All())}
	for _, unit := range program.Units {
		w.unit, w.top = unit, nil
		w.sequence(unit.Body)
		for _, w.top = range unit.Body.Forms {
			core.Walk(w.top, w.gather)
		}
		for _, code := range unit.Transformers {
			w.top = code
			core.Walk(code, w.gather)
		}
	}
	return w
}

func isConstant(e core.Expr) bool {
	_, ok := e.(*core.Const)
	return ok
}

func (w *writtenForms) gather(e core.Expr) bool {
	w.visit(e)
	switch e := e.(type) {
	case *core.Lambda:
		if !w.inProcedure && !e.Generated {
			w.inProcedure = true
			core.Walk(e, w.gather)
			w.inProcedure = false
			return false
		}
	case *core.Define:
		w.noteIgnoring(e.Init)
	case *core.Let:
		for _, init := range e.Inits {
			w.noteIgnoring(init)
		}
	case *core.Call:
		w.operator = e.Proc
		switch proc, ok := e.Proc.(*core.Ref); {
		case !ok || proc.Binding.Entry == nil || proc.Binding.Assigned:
		case !e.Generated && slices.ContainsFunc(e.Args, isConstant):
			w.builtinCalls = append(w.builtinCalls, e)
		case e.Generated && slices.ContainsFunc(e.Args, isWrittenTemplate):
			w.forwarding = append(w.forwarding, e)
		}
	case *core.Ref:
		// A procedure may name itself as the source of an error.
		if core.Expr(e) != w.operator && procedureOf(e.Binding) != nil && !e.Binding.Form.Contains(e.Span) {
			w.passed[e.Binding] = true
		}
		if entry := e.Binding.Entry; entry != nil && !e.Generated && entry.IsUnpublished() {
			w.unpublished = append(w.unpublished, e)
		}
		w.noteUnknown(e)
	case *core.Opaque:
		w.noteUnknown(e)
	case *core.Block:
		if bindsInOrder(e) {
			w.recursiveBindings = append(w.recursiveBindings, formInUnit{e, w.unit})
		}
	case *core.Case:
		if !e.Generated {
			w.cases = append(w.cases, e)
		}
	case *core.Const:
		if !e.Generated && e.Syntax != nil && e.Syntax.Kind >= parser.List {
			w.quotations = append(w.quotations, e)
		}
	case *core.Prim:
		if e.Op == core.OpExpectError {
			// A misspelt name makes such a test pass for the wrong reason.
			core.Walk(e, w.noteUnknown)
			return false
		}
	}
	return true
}

func (w *writtenForms) noteUnknown(e core.Expr) bool {
	ref, isRef := e.(*core.Ref)
	_, isOpaque := e.(*core.Opaque)
	if (isRef && !ref.Generated && isUnknown(ref.Binding)) || (isOpaque && e.Where().File != nil) {
		w.unknown = append(w.unknown, unknownForm{formInUnit{e, w.unit}, e == w.operator, w.inProcedure})
	}
	return true
}

func (w *writtenForms) noteIgnoring(init core.Init) {
	if init.Binding != nil && init.Binding.Init == init.Value && ignoresParameter(init.Binding) {
		w.ignoring = append(w.ignoring, init.Binding)
	}
}
