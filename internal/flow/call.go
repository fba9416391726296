package flow

import (
	"schemelint/internal/core"
	"schemelint/internal/library"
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
	case n.kind == continuation:
		a.shareAll(c.args)
		return a.jump()
	case !n.may(library.Proc) && a.checksOperator(n):
		return a.failCall(c, a.notAProcedure(c))
	}
	if c.written && len(c.args) > 0 && a.at(c.args[0]).kind == literal && isBanged(a.calleeName(c)) {
		a.spoil(c.args[0])
	}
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

func arityOf(required, optional int, rest bool) library.Arity {
	if rest {
		return library.Arity{Min: required, Max: library.Many}
	}
	return library.Arity{Min: required, Max: required + optional}
}

func clauseArity(c *core.Clause) library.Arity {
	return arityOf(len(c.Required), len(c.Optional), c.Rest != nil || c.Keys != nil)
}

func accepts(arity library.Arity, count int) bool {
	return count >= arity.Min && (arity.Max == library.Many || count <= arity.Max)
}

// clauseFor returns the index of the clause that takes count arguments, or -1.
func clauseFor(e *core.Lambda, count int) int {
	for i := range e.Clauses {
		if accepts(clauseArity(&e.Clauses[i]), count) {
			return i
		}
	}
	return -1
}

func takesOnly(e *core.Lambda, count int) bool {
	return len(e.Clauses) == 1 && clauseArity(&e.Clauses[0]) == library.Arity{Min: count, Max: count} &&
		len(e.Clauses[0].Optional) == 0
}

// arities returns the argument counts that a procedure accepts, or nil where they are unknown.
func (n *node) arities() []library.Arity {
	switch n.kind {
	case closure:
		clauses := n.ref.(*core.Lambda).Clauses
		all := make([]library.Arity, len(clauses))
		for i := range clauses {
			all[i] = clauseArity(&clauses[i])
		}
		return all
	case primitive:
		if b := n.ref.(*builtin); len(b.Arities) > 0 {
			return b.Arities
		}
	case recordProc:
		if role := roleOf(n.ref.(*core.Binding)); role.arity >= 0 {
			return []library.Arity{{Min: role.arity, Max: role.arity}}
		}
	default:
	}
	return nil
}

// refuses reports whether a value is a procedure that cannot take count arguments.
func (n *node) refuses(count int) bool {
	switch n.kind {
	case closure:
		return clauseFor(n.ref.(*core.Lambda), count) < 0
	case primitive:
		return !n.ref.(*builtin).Accepts(count)
	default:
		all := n.arities()
		return all != nil && !accepts(all[0], count)
	}
}
