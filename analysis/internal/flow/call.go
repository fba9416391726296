package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// call is an application in progress.
type call struct {
	// site is the expression that makes the call.
	site core.Expr
	// A written call has its argument expressions in exprs. Otherwise a procedure such as apply or
	// map makes the call, and blame is the operand that the arguments come from.
	written bool
	exprs   []core.Expr
	blame   core.Expr
	proc    val
	args    []val
	// builtin is set once the procedure is known to be one.
	builtin *builtin
}

// newCall returns an empty call, which is good until the matching endCall.
func (a *analyzer) newCall(site core.Expr) *call {
	if a.depth == len(a.calls) {
		a.calls = append(a.calls, &call{})
	}
	c := a.calls[a.depth]
	a.depth++
	*c = call{site: site, args: c.args[:0]}
	return c
}

func (a *analyzer) endCall() { a.depth-- }

func (a *analyzer) evalCall(e *core.Call) val {
	var callee *builtin
	operator := e.Proc
	if ref, ok := e.Proc.(*core.Ref); ok {
		if callee = a.builtinOf(ref.Binding); callee != nil {
			operator = nil
		}
	}
	if callee != nil && callee.captures && len(e.Args) == 1 {
		if receiver, ok := e.Args[0].(*core.Lambda); ok && takesOnly(receiver, 1) {
			return a.withContinuation(receiver)
		}
	}
	c := a.newCall(e)
	c.exprs, c.builtin, c.written = e.Args, callee, true
	result := never
	switch {
	case !a.evalOperands(c, operator, e.Args):
	case callee != nil:
		result = a.applyBuiltin(c)
	default:
		result = a.apply(c)
	}
	a.endCall()
	return result
}

// evalOperands evaluates a call's operator, if any, and its operands, and reports whether they
// return. Their order is unspecified. Where it could matter, they are evaluated once more with all
// that existed before them frozen: reading it yields nothing and changing it forgets it.
func (a *analyzer) evalOperands(c *call, operator core.Expr, operands []core.Expr) bool {
	if len(a.unordered) == 0 || !a.unordered[c.site] {
		m, faults, facts := a.open(), len(a.faults), a.query.count()
		returns, ordered := a.evalInOrder(c, operator, operands)
		if ordered {
			a.commit(m)
			return returns
		}
		a.rollBack(m)
		a.faults, c.args = a.faults[:faults], c.args[:0]
		a.query.truncate(facts)
		addSite(&a.unordered, c.site)
	}
	frozen := a.frozen
	a.frozen = val(len(a.nodes))
	returns, _ := a.evalInOrder(c, operator, operands)
	a.frozen = frozen
	return returns
}

func (a *analyzer) evalInOrder(c *call, operator core.Expr, operands []core.Expr) (returns, ordered bool) {
	outer := a.effects
	var all effects
	active := 0
	step := func(e core.Expr) val {
		a.effects = 0
		v := a.eval(e)
		if a.effects != 0 {
			all |= a.effects
			active++
		}
		return a.oneValue(e, v)
	}
	returns = true
	if operator != nil {
		c.proc = step(operator)
		returns = c.proc != never
	}
	for i := 0; returns && i < len(operands); i++ {
		c.args = append(c.args, step(operands[i]))
		returns = c.args[i] != never
	}
	a.effects = outer | all
	return returns, active < 2 || !all.dependOnOrder()
}

func (e effects) dependOnOrder() bool {
	const readsWhatEscapes = readsPrivate | shares
	return e&writes != 0 || e&havocs != 0 && (e&readsShared != 0 || e&readsWhatEscapes == readsWhatEscapes)
}

// apply calls c.proc.
func (a *analyzer) apply(c *call) val {
	switch n := a.at(c.proc); {
	case n.kind == closure:
		return a.applyClosure(c, n.ref.(*core.Lambda), n.x)
	case n.kind == primitive:
		c.builtin = n.ref.(*builtin)
		return a.applyBuiltin(c)
	case n.kind == recordProc:
		return a.applyRecordProc(c, n.ref.(*core.Binding))
	case n.kind == someProc && n.refuses(len(c.args)):
		return a.failCall(c, a.wrongArity(c))
	case n.kind == continuation:
		a.shareAll(c.args)
		return a.jump()
	case !n.may(library.Proc) && a.checksOperator(n):
		return a.failCall(c, a.notAProcedure(c))
	}
	a.exposeLiterals(c)
	return a.applyUnknown(c)
}

func (a *analyzer) applyUnknown(c *call) val {
	a.shareAll(c.args)
	a.runUnknownCode()
	return a.asOpenTest(c, a.unknown())
}

// applyTo makes a call on behalf of the call outer, as apply and map do.
func (a *analyzer) applyTo(outer *call, blame core.Expr, proc val, args ...val) val {
	if a.fuel--; a.inlining && a.fuel < 0 {
		return never
	}
	c := a.newCall(outer.site)
	c.proc, c.blame, c.args = proc, blame, append(c.args, args...)
	if a.depth > maxCallDepth || !a.spend(len(args)) {
		c.proc = a.unknown()
	}
	result := a.apply(c)
	a.endCall()
	return result
}

// exposeLiterals allows for a callee that changes a quoted list or vector, as many systems let it:
//
//	(define queue '(head))
//	(enqueue queue 1) (cadr queue)
//
// A literal that is written in the call itself has no other name by which a change could be seen.
func (a *analyzer) exposeLiterals(c *call) {
	for i, v := range c.args {
		if _, inPlace := c.exprOf(i).(*core.Const); !inPlace && a.at(v).is(library.Pair|library.Vector) {
			a.spoil(v)
		}
	}
}
