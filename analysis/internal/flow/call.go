package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/model"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
)

// newCall returns an empty call, which is good until the matching endCall.
func (a *analyzer) newCall(site core.Expr) *model.Call {
	if a.depth == len(a.calls) {
		a.calls = append(a.calls, &model.Call{})
	}
	c := a.calls[a.depth]
	a.depth++
	*c = model.Call{Call: domain.Call{Site: site, Args: c.Args[:0]}}
	return c
}

func (a *analyzer) endCall() { a.depth-- }

func (a *analyzer) evalCall(e *core.Call) domain.Value {
	if a.full = a.full || a.heap.Next() > MaxValues; a.full {
		return a.Jump()
	}
	var callee *model.Builtin
	operator := e.Proc
	if ref, ok := e.Proc.(*core.Ref); ok {
		if callee = a.resolver.builtinOf(ref.Binding); callee != nil {
			operator = nil
		}
	}
	if callee != nil && callee.Captures && len(e.Args) == 1 {
		if receiver, ok := e.Args[0].(*core.Lambda); ok && domain.TakesOnly(receiver, 1) {
			return a.withContinuation(receiver)
		}
	}
	c := a.newCall(e)
	c.Exprs, c.Builtin, c.Written = e.Args, callee, true
	result := domain.None
	switch {
	case !a.evalOperands(c, operator, e.Args):
	case callee != nil:
		result = a.models.ApplyBuiltin(c)
	default:
		a.checkRefusedCall(c, e)
		result = a.apply(c)
	}
	a.endCall()
	return result
}

// checkRefusedCall warns of a call that no script's definition of its operator accepts. Nothing shows
// which scripts are loaded together, so that is no proof. Nor is it if no method of a generic function
// does, since any module may add one.
func (a *analyzer) checkRefusedCall(c *model.Call, e *core.Call) {
	ref, ok := e.Proc.(*core.Ref)
	if !ok || !ref.Binding.Refuses.Has(len(e.Args)) {
		return
	}
	switch b := ref.Binding; {
	case b.Span.File != nil:
		a.Warn(e, a.models.Blame(c).Refused(b.Refuses, "by the methods in its module"), finding.UnlessDefinedElsewhere)
	case !b.Assigned:
		a.Warn(e, a.models.Blame(c).Refused(b.Refuses, "where another file defines it"), finding.UnlessDefinedElsewhere)
	}
}

// evalOperands evaluates a call's operator, if any, and its operands, and reports whether they
// return. Their order is unspecified. Where it could matter, they are evaluated once more with all
// that existed before them frozen: reading it yields nothing and changing it forgets it.
func (a *analyzer) evalOperands(c *model.Call, operator core.Expr, operands []core.Expr) bool {
	if !a.unordered.Has(c.Site) {
		m, faults, facts := a.heap.Open(), len(a.faults), a.query.count()
		returns, ordered := a.evalInOrder(c, operator, operands)
		if ordered {
			a.heap.Commit(m)
			return returns
		}
		a.heap.RollBack(m)
		a.faults, c.Args = a.faults[:faults], c.Args[:0]
		a.query.truncate(facts)
		a.unordered.Add(c.Site)
	}
	outer := a.heap.Freeze()
	returns, _ := a.evalInOrder(c, operator, operands)
	a.heap.Thaw(outer)
	return returns
}

// evalInOrder evaluates from left to right, and reports also whether any other order would give the
// same.
func (a *analyzer) evalInOrder(c *model.Call, operator core.Expr, operands []core.Expr) (returns, ordered bool) {
	outer := a.heap.Effects
	var all domain.Effects
	active := 0
	step := func(e core.Expr) domain.Value {
		a.heap.Effects = 0
		v := a.eval(e)
		if a.heap.Effects != 0 {
			all |= a.heap.Effects
			active++
		}
		return a.oneValue(e, v)
	}
	returns = true
	if operator != nil {
		c.Proc = step(operator)
		returns = c.Proc != domain.None
	}
	for i := 0; returns && i < len(operands); i++ {
		c.Args = append(c.Args, step(operands[i]))
		if returns = c.Args[i] != domain.None; !returns && a.Aborted() && a.fuel >= 0 && a.heap.Effects != 0 {
			// The failure rests on what it read, which a later operand may change: (list (car x) (set! x '(1))).
			if later := a.effectsOf(operands[i+1:]); later != 0 {
				all, active = all|later, active+1
			}
		}
	}
	a.heap.Effects = outer | all
	return returns, active < 2 || !all.DependOnOrder()
}

// effectsOf returns the changes that operands would have made, had a failure not cut them off.
func (a *analyzer) effectsOf(operands []core.Expr) domain.Effects {
	m, failure, fuel := a.heap.Open(), a.exit, a.fuel
	a.heap.Effects = 0
	for _, e := range operands {
		a.eval(e)
	}
	a.heap.RollBack(m)
	// The trial draws on the budget, since the failure is certain whether or not the fuel lasts.
	a.heap.Budget = max(a.heap.Budget-(fuel-max(a.fuel, 0)), 0)
	a.exit, a.fuel = failure, min(fuel, a.heap.Budget)
	return a.heap.Effects & (domain.Writes | domain.Havocs)
}

// apply calls c.proc.
func (a *analyzer) apply(c *model.Call) domain.Value {
	switch n := a.heap.At(c.Proc); {
	case n.Kind == domain.Closure:
		return a.applyClosure(c, n.Ref.(*core.Lambda), n.X)
	case n.Kind == domain.Primitive:
		c.Builtin = a.resolver.builtins.Of(n.Ref.(*library.Entry))
		return a.models.ApplyBuiltin(c)
	case n.Kind == domain.RecordProc:
		return a.models.ApplyRecordProc(c, n.Ref.(*core.Binding))
	case n.Kind == domain.SomeProc && n.Refuses(len(c.Args)):
		return a.models.FailCall(c, a.models.Blame(c).WrongArity())
	case n.Kind == domain.Continuation:
		a.heap.ShareAll(c.Args)
		return a.Jump()
	case n.Holds(domain.Parameter) && len(c.Args) == 0:
		return a.heap.Content(n.X)
	case n.IsVoid():
		if a.isOutput(n.Origin) {
			return a.models.FailCall(c, a.models.Blame(c).VoidOperator())
		}
		a.Warn(c.Site, a.models.Blame(c).VoidOperator(), finding.Unspecified)
	case !n.May(library.Proc) && a.models.ChecksOperator(n):
		return a.models.FailCall(c, a.models.Blame(c).NotAProcedure())
	case !n.May(library.Proc) && isLiteralOperator(c):
		// A string may have been made applicable, but ("a" "b") is more likely a list that lacks its quote.
		a.Warn(c.Site, a.models.Blame(c).NotAProcedure(), finding.UnlessDefinedElsewhere)
	}
	a.models.ExposeLiterals(c)
	return a.models.ApplyUnknown(c)
}

func isLiteralOperator(c *model.Call) bool {
	call, ok := c.Site.(*core.Call)
	if !ok || !c.Written {
		return false
	}
	operator, ok := call.Proc.(*core.Const)
	return ok && !operator.Generated && prim.TypeOf(operator.Value)&(library.String|library.Char) != 0
}

// isOutput reports whether an expression calls display or its kin, which yield a procedure in no
// system. An assignment may yield the old value, and for-each that of its last call.
func (a *analyzer) isOutput(e core.Expr) bool {
	call, ok := e.(*core.Call)
	if !ok {
		return false
	}
	callee := a.resolver.calleeOf(call)
	return callee != nil && callee.Effect == library.External
}

// ApplyTo makes a call on behalf of the call outer, as apply and map do.
func (a *analyzer) ApplyTo(outer *model.Call, blame core.Expr, proc domain.Value, args ...domain.Value) domain.Value {
	if a.fuel--; a.following && a.fuel < 0 {
		return domain.None
	}
	c := a.newCall(outer.Site)
	c.Proc, c.Source, c.Args = proc, blame, append(c.Args, args...)
	if a.depth > maxCallDepth || !a.heap.Spend(len(args)) {
		c.Proc = a.heap.Unknown()
	}
	result := a.apply(c)
	a.endCall()
	return result
}

// RunUnknownCode accounts for code that may do anything with shared objects, and may not return.
func (a *analyzer) RunUnknownCode() {
	a.heap.Havoc()
	a.heap.Effects |= domain.Leaves
	a.cutFuel()
}
