package probe

// The reports leave open the order of operands, of the inits of let and of the calls that map makes,
// and how often a sort calls its predicate. The evaluator makes one choice; this file rewrites forms so
// that it makes others.

import (
	"context"
	"slices"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/state"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// isInert reports whether an expression has the same value and effect whenever it is evaluated.
func isInert(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Const, *core.Lambda:
		return true
	case *core.Ref:
		return !e.Binding.Assigned
	}
	return false
}

func orderMayMatter(operands []core.Expr) bool {
	active := 0
	for _, e := range operands {
		if !isInert(e) {
			active++
		}
	}
	return active > 1
}

// operandsOf returns the parts of a form whose order is open, if it has any.
func operandsOf(form core.Expr) (operands []core.Expr) {
	switch e := form.(type) {
	case *core.Call:
		return append([]core.Expr{e.Proc}, e.Args...)
	case *core.Prim:
		if buildsQuasiquote(e) {
			return e.Args
		}
	case *core.Let:
		for i := 0; e.Unordered && i < len(e.Inits); i++ {
			operands = append(operands, e.Inits[i].Value)
		}
	}
	return operands
}

func buildsQuasiquote(e *core.Prim) bool { return e.Op == core.OpCons || e.Op == core.OpSplice }

// isOpen reports whether a form leaves the evaluator a choice of order.
func isOpen(form core.Expr) bool {
	call, isCall := form.(*core.Call)
	return isCall && adapterFor(call.Proc) >= 0 || orderMayMatter(operandsOf(form))
}

// order tells for each form whether it is taken from right to left. With nil, none is.
type order func(form core.Expr) bool

// arranged returns the parts of a form in an order.
func arranged[T any](o order, form core.Expr, parts []T) []T {
	if o != nil && o(form) {
		parts = slices.Clone(parts)
		slices.Reverse(parts)
	}
	return parts
}

// singleReversals is the number of forms up to which each is also reversed on its own.
const singleReversals = 8

// otherOrders returns the orders that could give another result. Without a change of state or any
// output, none can. Two reversals may cancel each other, so a few forms are also tried one by one.
func (p *plan) otherOrders(result Result) []order {
	var forms []core.Expr
	consider := func(form core.Expr) bool {
		if len(forms) <= singleReversals && isOpen(form) && (result.Output != "" || p.changesState(form)) {
			forms = append(forms, form)
		}
		return len(forms) <= singleReversals && p.ctx.Err() == nil
	}
	if !p.alone {
		for _, form := range p.crossed {
			if len(forms) <= singleReversals && p.changesState(form) {
				forms = append(forms, form)
			}
		}
	}
	acts := func(s *step) bool { return s.chosen && s.summary != nil && s.summary.acts() }
	if result.Output != "" || slices.ContainsFunc(p.steps, acts) {
		consider(p.target)
		for _, s := range p.steps {
			if s.chosen {
				core.Walk(s.form, consider)
			}
		}
	}
	if len(forms) == 0 && p.ctx.Err() == nil {
		return nil
	}
	orders := []order{func(core.Expr) bool { return true }}
	if len(forms) > 1 && len(forms) <= singleReversals {
		for _, form := range forms {
			orders = append(orders, func(e core.Expr) bool { return e == form })
		}
	}
	return orders
}

// changesState reports whether any of a form's operands may.
func (p *plan) changesState(form core.Expr) bool {
	if call, ok := form.(*core.Call); ok && adapterFor(call.Proc) >= 0 {
		return p.summarize(form).acts()
	}
	return slices.ContainsFunc(operandsOf(form), func(e core.Expr) bool {
		return !isInert(e) && p.summarize(e).acts()
	})
}

func inEitherOrder(result, other Result) Result {
	bothFail := result.Outcome == Failed && other.Outcome == Failed
	switch {
	case bothFail || result.agrees(other):
		result.Arguments = commonArguments(result.Arguments, other.Arguments)
		return result
	case other.IsKnown():
		return Result{Reason: "depends on the order of evaluation, which is unspecified"}
	}
	other.Arguments = commonArguments(other.Arguments, result.Arguments)
	return other
}

// rewrite returns a copy of a form that the evaluator takes in this order. It has the same variables and places.
func (o order) rewrite(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Set:
		return &core.Set{Place: e.Place, Target: e.Target, Value: o.rewrite(e.Value)}
	case *core.If:
		return &core.If{Place: e.Place, Test: o.rewrite(e.Test), Then: o.rewrite(e.Then), Else: o.rewrite(e.Else)}
	case *core.Or:
		return &core.Or{Place: e.Place, Exprs: o.rewriteEach(e.Exprs)}
	case *core.Block:
		return &core.Block{Place: e.Place, Bindings: e.Bindings, Forms: o.rewriteEach(e.Forms)}
	case *core.Define:
		copied := *e
		copied.Value = o.rewrite(e.Value)
		return &copied
	case *core.Case:
		copied := *e
		copied.Key, copied.Else, copied.Clauses = o.rewrite(e.Key), o.rewrite(e.Else), slices.Clone(e.Clauses)
		for i := range copied.Clauses {
			copied.Clauses[i].Body = o.rewrite(e.Clauses[i].Body)
		}
		return &copied
	case *core.Lambda:
		copied := *e
		copied.Clauses = slices.Clone(e.Clauses)
		for i := range copied.Clauses {
			copied.Clauses[i].Body = o.rewrite(e.Clauses[i].Body)
		}
		return &copied
	case *core.Let:
		copied := *e
		copied.Body, copied.Inits = o.rewrite(e.Body), slices.Clone(e.Inits)
		for i := range copied.Inits {
			copied.Inits[i].Value = o.rewrite(e.Inits[i].Value)
		}
		if e.Unordered && o(e) {
			slices.Reverse(copied.Inits)
		}
		return &copied
	case *core.Prim:
		copied := *e
		if copied.Args = o.rewriteEach(e.Args); buildsQuasiquote(e) && o(e) {
			return fromTheRight(copied.Args, &copied)
		}
		return &copied
	case *core.Call:
		parts, copied := o.rewriteEach(append([]core.Expr{e.Proc}, e.Args...)), *e
		var whole core.Expr = &copied
		if o(e) {
			whole = fromTheRight(parts, &copied)
			if at := adapterFor(e.Proc); at >= 0 {
				parts[0] = &core.Call{Proc: adapters()[at], Args: []core.Expr{parts[0]}}
			}
		}
		copied.Proc, copied.Args = parts[0], parts[1:]
		return whole
	}
	return e
}

func (o order) rewriteEach(exprs []core.Expr) []core.Expr {
	copies := make([]core.Expr, len(exprs))
	for i, e := range exprs {
		copies[i] = o.rewrite(e)
	}
	return copies
}

// fromTheRight turns (f a b) into (let* ((y b) (x a)) (f x y)). It replaces the operands in place.
func fromTheRight(operands []core.Expr, form core.Expr) core.Expr {
	if !orderMayMatter(operands) {
		return form
	}
	let := &core.Let{Body: form}
	for i, e := range slices.Backward(operands) {
		if !isInert(e) {
			b := &core.Binding{Name: datum.Intern("operand"), Generated: true}
			let.Inits, operands[i] = append(let.Inits, core.Init{Binding: b, Value: e}), &core.Ref{Binding: b}
		}
	}
	return let
}

// adapterFor returns the position among the adapters of the one for a map or a sort, or else -1.
func adapterFor(operator core.Expr) int {
	ref, ok := operator.(*core.Ref)
	if !ok || ref.Binding.Kind != core.Builtin {
		return -1
	}
	return slices.Index([]state.Powers{state.Maps, state.Compares}, state.PowersOf(ref.Binding.Entry))
}

// adapters turn a map into one that starts with the last elements, and a sort into one that asks
// its predicate everything twice.
var adapters = sync.OnceValue(func() []core.Expr {
	const text = `
(lambda (real)
  (lambda (f . sequences)
    (define (from-the-end rows)
      (let loop ((rows (reverse rows)) (results '()))
        (if (null? rows) results (loop (cdr rows) (cons (apply f (car rows)) results)))))
    (let ((rows (apply real list sequences)))
      (if (vector? rows) (list->vector (from-the-end (vector->list rows))) (from-the-end rows)))))
(lambda (real)
  (define (twice f)
    (if (procedure? f) (lambda operands (apply f operands) (apply f operands)) f))
  (lambda operands (apply real (map twice operands))))`
	tree := parser.Parse(text, parser.Options{})
	return expand.File(context.Background(), &source.File{Text: text}, tree, expand.Options{Run: true}).Units[0].Body.Forms
})
