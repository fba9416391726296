package refactor

import (
	"cmp"
	"iter"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/triage"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
)

// forms indexes the core forms of a program's bodies.
type forms struct {
	// parents has nothing for the Body of a unit.
	parents map[core.Expr]core.Expr
	// bySpan holds the outermost expressions with each span. A macro may have made several.
	bySpan map[source.Span][]core.Expr
	uses   map[*core.Binding][]*core.Ref
	// binders holds the Let or the Define that gives each variable its value.
	binders map[*core.Binding]core.Expr
	// catches means that the program handles exceptions somewhere, and so may count on a failure.
	catches bool
}

func (f *file) forms() *forms {
	if f.indexed == nil {
		f.indexed = &forms{
			parents: map[core.Expr]core.Expr{}, bySpan: map[source.Span][]core.Expr{},
			uses: map[*core.Binding][]*core.Ref{}, binders: map[*core.Binding]core.Expr{},
		}
		for _, unit := range f.program.Units {
			f.indexed.add(unit.Body)
		}
	}
	return f.indexed
}

func (x *forms) add(parent core.Expr) {
	for _, e := range children(parent) {
		x.parents[e] = parent
		if span := e.Where().Span; span != parent.Where().Span || x.parents[parent] == nil {
			x.bySpan[span] = append(x.bySpan[span], e)
		}
		switch e := e.(type) {
		case *core.Ref:
			x.uses[e.Binding] = append(x.uses[e.Binding], e)
			x.catches = x.catches || e.Binding.Entry != nil && triage.InstallsHandler(e.Binding.Entry)
		case *core.Prim:
			x.catches = x.catches || e.Op == core.OpGuard || e.Op == core.OpHandled || e.Op == core.OpExpectError
		case *core.Define:
			x.binders[e.Binding] = e
		case *core.Let:
			for _, init := range e.Inits {
				x.binders[init.Binding] = e
			}
		}
		x.add(e)
	}
}

// ancestors yields the forms around e, innermost first, each with its part that holds e.
func (x *forms) ancestors(e core.Expr) iter.Seq2[core.Expr, core.Expr] {
	return func(yield func(parent, child core.Expr) bool) {
		for child := e; x.parents[child] != nil && yield(x.parents[child], child); {
			child = x.parents[child]
		}
	}
}

// within lists the outermost expressions in a span, in the order of the text.
func (x *forms) within(span source.Span) (exprs []core.Expr) {
	for at, found := range x.bySpan {
		for _, e := range found {
			if parent := x.parents[e]; span.Contains(at) && (x.parents[parent] == nil || !span.Contains(parent.Where().Span)) {
				exprs = append(exprs, e)
			}
		}
	}
	slices.SortStableFunc(exprs, func(a, b core.Expr) int { return cmp.Compare(a.Where().Start, b.Where().Start) })
	return exprs
}

// opaqueAround returns the unexpanded code that holds a span, or nil.
func (x *forms) opaqueAround(span source.Span) (found *core.Opaque) {
	for e := range x.parents {
		if opaque, ok := e.(*core.Opaque); ok && opaque.Contains(span) && (found == nil || opaque.Reason < found.Reason) {
			found = opaque
		}
	}
	return found
}

// isOperator reports whether e is the procedure of a call.
func (x *forms) isOperator(e core.Expr) bool {
	call, ok := x.parents[e].(*core.Call)
	return ok && call.Proc == e
}

// children lists the forms right inside e, in order of evaluation.
func children(e core.Expr) (parts []core.Expr) {
	core.Walk(e, func(part core.Expr) bool {
		if part != e {
			parts = append(parts, part)
		}
		return part == e
	})
	return parts
}

// results lists the parts of e whose values are its own, or nil if it makes its value itself.
func results(e core.Expr) []core.Expr {
	parts := children(e)
	switch e.(type) {
	case *core.If, *core.Case:
		return parts[1:]
	case *core.Or, *core.Let, *core.Block:
		return parts[max(len(parts)-1, 0):]
	}
	return nil
}

func isDefinition(e core.Expr) bool {
	switch e.(type) {
	case *core.Define, *core.Record:
		return true
	}
	return false
}

// builtinOf returns the built-in procedure that e calls, or nil.
func builtinOf(e core.Expr) *library.Entry {
	if call, ok := e.(*core.Call); ok {
		if operator, ok := call.Proc.(*core.Ref); ok && !operator.Binding.Assigned {
			return operator.Binding.Entry
		}
	}
	return nil
}
