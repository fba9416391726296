package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
)

// exit tells why code does not return.
type exit struct {
	// fault is set where inlined code failed.
	fault *Fault
	// jumps means that it went to another continuation, where otherwise it raised an error.
	jumps bool
}

// or is the exit of code that takes either of two.
func (e exit) or(other exit) exit {
	if e.fault == nil {
		e.fault = other.fault
	}
	e.jumps = e.jumps || other.jumps
	return e
}

func (a *analyzer) raise() val {
	a.exit = exit{}
	return never
}

func (a *analyzer) jump() val {
	a.effects |= leaves
	a.exit = exit{jumps: true}
	return never
}

// doubt enters a conditional whose way is not known. Its result is for settle.
func (a *analyzer) doubt(conditional core.Place) source.Span {
	outer := a.macroBranch
	if conditional.Generated {
		a.macroBranch = conditional.Span
	}
	a.doubts++
	a.loseThread()
	return outer
}

func (a *analyzer) settle(outer source.Span) {
	a.doubts--
	a.macroBranch = outer
}

// evalArm evaluates a branch that is taken when the test has the given truth.
func (a *analyzer) evalArm(test val, truth bool, e core.Expr) arm {
	m := a.open()
	if !a.assume(test, truth, maxNarrowing) {
		return a.closeArm(m, a.raise())
	}
	return a.closeArm(m, a.eval(e))
}

func (a *analyzer) evalIf(e *core.If) val {
	test := a.eval(e.Test)
	switch n := a.at(test); {
	case test == never:
		return never
	case !n.may(library.False):
		return a.eval(e.Then)
	case n.is(library.False):
		return a.eval(e.Else)
	}
	outer := a.doubt(e.Place)
	yes := a.evalArm(test, true, e.Then)
	no := a.evalArm(test, false, e.Else)
	a.settle(outer)
	return a.joinOn(test, &yes, &no)
}

func (a *analyzer) evalOr(e *core.Or, exprs []core.Expr) val {
	test := a.eval(exprs[0])
	for test != never && len(exprs) > 1 && a.at(test).is(library.False) {
		exprs = exprs[1:]
		test = a.eval(exprs[0])
	}
	if len(exprs) == 1 || test == never || !a.at(test).may(library.False) {
		return test
	}
	if a.doubts > maxDoubts {
		a.share(test)
		return a.evalUnknown(exprs[1:])
	}
	test = a.single(test)
	outer := a.doubt(e.Place)
	m, result := a.open(), test
	if !a.assume(test, true, maxNarrowing) {
		result = a.raise()
	}
	yes := a.closeArm(m, result)
	m, result = a.open(), a.raise()
	if a.assume(test, false, maxNarrowing) {
		result = a.evalOr(e, exprs[1:])
	}
	no := a.closeArm(m, result)
	a.settle(outer)
	return a.joinOn(test, &yes, &no)
}

// joinOn joins the arms of a conditional. Where the truth of the result tells which arm was
// taken, as with and and or, the result remembers the test.
func (a *analyzer) joinOn(test val, yes, no *arm) val {
	fresh := val(len(a.nodes))
	result := a.join(yes, no)
	if result < fresh || a.at(result).kind != opaque {
		return result
	}
	n := a.at(result)
	switch {
	case no.state.is(library.False):
		n.kind, n.x, n.y, n.flags = conjunction, test, yes.result, taken
	case yes.state.is(library.False):
		n.kind, n.x, n.y = conjunction, test, no.result
	case yes.state.is(truthy):
		n.kind, n.x, n.y = disjunction, test, no.result
	case no.state.is(truthy):
		n.kind, n.x, n.y, n.flags = disjunction, test, yes.result, taken
	}
	return result
}

func (a *analyzer) evalCase(e *core.Case) val {
	key := a.eval(e.Key)
	if key == never {
		return never
	}
	key = a.single(key)
	var outcome arm
	outer, doubted := a.macroBranch, false
	for i := 0; i <= len(e.Clauses); i++ {
		body, match, certain := e.Else, *a.at(key), true
		if i < len(e.Clauses) {
			body = e.Clauses[i].Body
			if match, certain = matching(a.at(key), e.Clauses[i].Data); match.types == library.None {
				continue
			}
		}
		if certain && !doubted {
			return a.eval(body)
		}
		if !doubted {
			a.doubt(e.Place)
		}
		m := a.open()
		a.become(key, &match)
		next := a.closeArm(m, a.eval(body))
		if doubted {
			m = a.open()
			next = a.closeArm(m, a.join(&outcome, &next))
		}
		if outcome, doubted = next, true; certain {
			break
		}
	}
	a.settle(outer)
	return a.join(&outcome, &arm{exit: exit{}})
}

// matching returns what is known of a key that is one of the data, and whether it must be.
func matching(key *node, data []*core.Const) (match node, certain bool) {
	for _, d := range data {
		n := datumNode(d.Value, d)
		switch sameness(key, &n) {
		case always:
			return n, true
		case sometimes:
			if match.types == library.None {
				match = n
			} else {
				match.kind, match.ref = opaque, nil
				match.widen(&n)
			}
		case impossible:
		}
	}
	return match, false
}

// perhaps evaluates an expression that may or may not be run, and shares its value.
func (a *analyzer) perhaps(e core.Expr) {
	switch e.(type) {
	case nil:
		return
	case *core.Const, *core.Lambda, *core.Ref:
		a.share(a.eval(e))
		return
	}
	a.doubts++
	m := a.open()
	value := a.eval(e)
	a.share(value)
	if value != never {
		value = a.unknown()
	}
	run := a.closeArm(m, value)
	skip := a.closeArm(a.open(), a.unknown())
	a.doubts--
	a.join(&run, &skip)
}
