package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/model"
)

// Aborted reports whether the call being followed has met a fault or run out of fuel.
func (a *analyzer) Aborted() bool { return a.following && (a.fuel < 0 || a.exit.fault != nil) }

// runClause runs a clause on the arguments of a call.
func (a *analyzer) runClause(c *model.Call, clause *core.Clause, b *body, in domain.Value) domain.Value {
	caller, outerDepth := a.enter(b, in), b.branchDepth
	b.active, b.branchDepth = b.active+1, a.branchDepth
	a.bindFormals(&clause.Formals, c.Args, len(clause.Required)+len(clause.Optional), c.Site)
	result := domain.None
	if a.bindOptionals(c, clause) {
		result = a.eval(clause.Body)
	}
	a.frame, b.active, b.branchDepth = caller, b.active-1, outerDepth
	if f := a.exit.fault; result == domain.None && f != nil {
		f.Through = append(f.Through, c.Site)
		if b.imported != nil {
			f.Imported = append(f.Imported, b.imported)
		}
	}
	return result
}

// bindOptionals binds the optional and keyword parameters, and reports whether their defaults return.
func (a *analyzer) bindOptionals(c *model.Call, clause *core.Clause) bool {
	positional := len(c.Args)
	if clause.Keys != nil {
		positional = c.Named.Positional
	}
	bind := func(p core.Optional, at int, passed bool) bool {
		var value domain.Value
		if passed {
			value = c.Args[at]
		} else if value = a.eval(p.Default); value == domain.None {
			return false
		}
		a.bind(p.Binding, a.heap.Single(value))
		return true
	}
	for i, p := range clause.Optional {
		if at := len(clause.Required) + i; !bind(p, at, at < positional) {
			return false
		}
	}
	for i, p := range clause.Keys {
		if at := c.Named.Values[i]; !bind(p, at, at > 0) {
			return false
		}
	}
	return true
}

// Follow runs the code that a call stands for, on a supply of fuel. If that is not enough, or the
// call is at fault, all is undone and follow reports false.
func (a *analyzer) Follow(c *model.Call, code func() domain.Value) (domain.Value, bool) {
	if a.following {
		return code(), true
	}
	m, size, outer := a.heap.Open(), a.extent(), a.heap.Effects
	a.following, a.fuel, a.heap.Effects, a.exit = true, min(callFuel, a.heap.Budget), 0, exit{}
	a.heap.Budget -= a.fuel
	result := code()
	a.following = false
	a.heap.Budget += max(a.fuel, 0)
	failure := a.exit.fault
	failed := result == domain.None && failure != nil
	if a.fuel >= 0 && !failed {
		a.heap.Commit(m)
		a.heap.Effects |= outer
		return result, true
	}
	// A jump on the way might have skipped the failure: (begin (k 0) (car x)), with an unknown k.
	certain := a.fuel >= 0 && a.heap.Effects&domain.Leaves == 0
	if certain {
		a.report(c.Site, a.models.Blame(c).AtCaller(failure))
	}
	a.heap.RollBack(m)
	a.discard(size)
	a.heap.Effects, a.exit = outer, exit{}
	if certain {
		for _, e := range failure.Imported {
			a.exploreImported(e)
		}
	}
	return domain.None, false
}

// Suppose follows code that a call may never come to, for its faults alone.
func (a *analyzer) Suppose(c *model.Call, code func() domain.Value) {
	if a.following {
		return
	}
	m, effects, known := a.heap.Open(), a.heap.Effects, len(a.faults)
	a.heap.Havoc()
	a.Follow(c, code)
	a.heap.RollBack(m)
	a.heap.Effects, a.exit = effects, exit{}
	for _, f := range a.faults[known:] {
		f.Weaken(finding.OnSomePaths)
	}
}

// exploreImported finds the faults that another program's procedure has of its own. If (define
// (broken x) (car 5)) is imported, (broken 1) fails, but its caller is not to blame.
func (a *analyzer) exploreImported(e *core.Lambda) {
	bodies := a.resolver.lambdas[e]
	if bodies[0].summary.Known || bodies[0].exploring || a.invariantDepth == maxInvariantDepth {
		return
	}
	caller, known := a.frame, len(a.faults)
	a.frame = domain.GlobalFrame
	// As for any value that outlives this moment, the globals are taken at their invariants.
	a.invariantDepth++
	for i := range bodies {
		a.explore(&e.Clauses[i], &bodies[i])
	}
	a.invariantDepth--
	a.frame = caller
	for _, f := range a.faults[known:] {
		f.Foreign = true
	}
}

// cutFuel cuts the fuel of a followed call whose course is no longer known in full. A loop on an
// unknown test would otherwise be unrolled until all the fuel was gone, and tell nothing.
func (a *analyzer) cutFuel() {
	if a.following && a.fuel > undecidedFuel {
		a.heap.Budget += a.fuel - undecidedFuel
		a.fuel = undecidedFuel
	}
}

// Abandon abandons the call being followed.
func (a *analyzer) Abandon() domain.Value {
	a.cutFuel()
	a.fuel = -1
	return domain.None
}
