package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
)

// exit tells why code does not return.
type exit struct {
	// fault is set where followed code failed.
	fault *fault.Fault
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

// Raise ends the current path as (error "no") does. That is no fault: the program means it.
func (a *analyzer) Raise() domain.Value {
	a.exit = exit{}
	return domain.None
}

// Jump ends the current path as (k 1) or (exit) does, after which the program may go on elsewhere.
func (a *analyzer) Jump() domain.Value {
	a.heap.Effects |= domain.Leaves
	a.exit = exit{jumps: true}
	return domain.None
}

// enterBranch enters a conditional whose way is not known. Its result is for leaveBranch.
func (a *analyzer) enterBranch(conditional core.Place) source.Span {
	outer := a.macroBranch
	if conditional.Generated {
		a.macroBranch = conditional.Span
	}
	a.branchDepth++
	a.cutFuel()
	return outer
}

func (a *analyzer) leaveBranch(outer source.Span) {
	a.branchDepth--
	a.macroBranch = outer
}

// evalArm evaluates a branch that is taken when the test has the given truth.
func (a *analyzer) evalArm(test domain.Value, truth bool, e core.Expr) arm {
	m := a.heap.Open()
	if !a.heap.Assume(test, truth) {
		return a.closeArm(m, a.Raise())
	}
	return a.closeArm(m, a.eval(e))
}

func (a *analyzer) evalIf(e *core.If) domain.Value {
	test := a.oneValue(e.Test, a.eval(e.Test))
	switch n := a.heap.At(test); {
	case test == domain.None:
		return domain.None
	case !n.May(library.False):
		return a.eval(e.Then)
	case n.Is(library.False):
		return a.eval(e.Else)
	}
	outer := a.enterBranch(e.Place)
	yes := a.evalArm(test, true, e.Then)
	no := a.evalArm(test, false, e.Else)
	a.leaveBranch(outer)
	return a.joinOn(test, &yes, &no)
}

// evalOr evaluates the remaining operands of an or. It skips those that are false in a loop, so that
// only undecided ones nest.
func (a *analyzer) evalOr(e *core.Or, exprs []core.Expr) domain.Value {
	test := a.eval(exprs[0])
	for test != domain.None && len(exprs) > 1 && a.heap.At(test).Is(library.False) {
		exprs = exprs[1:]
		test = a.eval(exprs[0])
	}
	if len(exprs) == 1 || test == domain.None || !a.heap.At(test).May(library.False) {
		return test
	}
	if a.branchDepth > maxBranchDepth {
		a.heap.Share(test)
		return a.evalUnknown(exprs[1:])
	}
	test = a.heap.Single(test)
	outer := a.enterBranch(e.Place)
	m, result := a.heap.Open(), test
	if !a.heap.Assume(test, true) {
		result = a.Raise()
	}
	yes := a.closeArm(m, result)
	m, result = a.heap.Open(), a.Raise()
	if a.heap.Assume(test, false) {
		result = a.evalOr(e, exprs[1:])
	}
	no := a.closeArm(m, result)
	a.leaveBranch(outer)
	return a.joinOn(test, &yes, &no)
}

// evalCase joins the clauses that the key may match, one after another, up to the first that it must
// match.
func (a *analyzer) evalCase(e *core.Case) domain.Value {
	key := a.eval(e.Key)
	if key == domain.None {
		return domain.None
	}
	key = a.heap.Single(key)
	var outcome arm
	outer, undecided := a.macroBranch, false
	for i := 0; i <= len(e.Clauses); i++ {
		body, match, certain := e.Else, *a.heap.At(key), true
		if i < len(e.Clauses) {
			body = e.Clauses[i].Body
			if match, certain = domain.Matching(a.heap.At(key), e.Clauses[i].Data); match.Types == library.None {
				continue
			}
		}
		if certain && !undecided {
			return a.eval(body)
		}
		if !undecided {
			a.enterBranch(e.Place)
		}
		m := a.heap.Open()
		a.heap.Become(key, &match)
		next := a.closeArm(m, a.eval(body))
		if undecided {
			m = a.heap.Open()
			next = a.closeArm(m, a.join(&outcome, &next))
		}
		if outcome, undecided = next, true; certain {
			break
		}
	}
	a.leaveBranch(outer)
	return a.join(&outcome, &arm{exit: exit{}})
}

// evalMaybe evaluates an expression that may or may not be run, and shares its value.
func (a *analyzer) evalMaybe(e core.Expr) {
	switch e.(type) {
	case nil:
		return
	case *core.Const, *core.Lambda, *core.Ref:
		a.heap.Share(a.eval(e))
		return
	}
	a.branchDepth++
	m := a.heap.Open()
	value := a.eval(e)
	a.heap.Share(value)
	if value != domain.None {
		value = a.heap.Unknown()
	}
	run := a.closeArm(m, value)
	skip := a.closeArm(a.heap.Open(), a.heap.Unknown())
	a.branchDepth--
	a.join(&run, &skip)
}

// arm is the outcome of one branch of a conditional, and why it does not return if it does not.
type arm struct {
	domain.Outcome
	exit exit
}

func (a *analyzer) closeArm(m domain.Mark, result domain.Value) arm {
	return arm{a.heap.CloseBranch(m, result), a.exit}
}

// join continues after two arms, closed in this order, and returns their value.
func (a *analyzer) join(p, q *arm) domain.Value {
	a.joinExits(p, q)
	return a.heap.Merge(&p.Outcome, &q.Outcome)
}

// joinOn is join for the two arms of a test.
func (a *analyzer) joinOn(test domain.Value, yes, no *arm) domain.Value {
	a.joinExits(yes, no)
	return a.heap.MergeOn(test, &yes.Outcome, &no.Outcome)
}

func (a *analyzer) joinExits(p, q *arm) {
	if p.Result == domain.None && q.Result == domain.None {
		a.exit = p.exit.or(q.exit)
	}
}
