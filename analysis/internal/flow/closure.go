package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// summary is what holds of every call of a clause.
type summary struct {
	known, returns bool
	effects        effects
	result         node
}

// tinyBody is the size of a body that is worth following whatever it is given.
const tinyBody = 16

func closureNode(e *core.Lambda, in val) node {
	return node{types: library.Proc, kind: closure, ref: e, x: in, origin: e}
}

func (a *analyzer) evalLambda(e *core.Lambda) val {
	if !a.inlining && a.query.concerns(e) {
		bodies := a.lambdas[e]
		for i := range bodies {
			a.explore(&e.Clauses[i], &bodies[i])
		}
	}
	return a.add(closureNode(e, a.frame))
}

// savedRegion is what enterRegion puts aside.
type savedRegion struct {
	region
	mark
	extent
	exit exit
}

// enterRegion starts code that runs at an unknown time, and whose changes will be undone.
func (a *analyzer) enterRegion() savedRegion {
	saved := savedRegion{a.region, a.open(), a.extent(), a.exit}
	a.region = region{frame: a.frame, regionStart: a.floor, sealed: a.floor, macroBranch: a.macroBranch}
	// A region owns at least one node, so that its start tells it from those inside it.
	a.unknown()
	a.havoc()
	a.effects = 0
	return saved
}

func (a *analyzer) leaveRegion(saved savedRegion) {
	a.rollBack(saved.mark)
	a.discard(saved.extent)
	a.region, a.exit = saved.region, saved.exit
}

// explore runs a clause on unknown arguments, and sums it up.
func (a *analyzer) explore(clause *core.Clause, b *body) {
	saved := a.enterRegion()
	a.enter(b, a.frame)
	for _, param := range clause.Required {
		a.bind(param, a.unknown())
	}
	if clause.Rest != nil {
		a.bind(clause.Rest, a.properList(never, never, nil))
	}
	for _, params := range [...][]core.Optional{clause.Optional, clause.Keys} {
		for _, p := range params {
			a.perhaps(p.Default)
			a.bind(p.Binding, a.unknown())
		}
	}
	b.exploring = true
	result := a.eval(clause.Body)
	b.exploring = false
	a.share(result)
	b.summary = summary{known: true, returns: result != never, effects: a.effects, result: a.at(result).timeless()}
	a.leaveRegion(saved)
}

func (a *analyzer) applyClosure(c *call, e *core.Lambda, in val) val {
	i := clauseFor(e, len(c.args))
	if i < 0 {
		return a.failCall(c, a.wrongArity(c))
	}
	informative := a.informative(c.args)
	bodies := a.lambdas[e]
	if bodies == nil && in == globalFrame && (informative || len(c.args) == 0) {
		a.scanForm(e)
		bodies = a.lambdas[e]
		for j := range bodies {
			bodies[j].imported = e
		}
	}
	if bodies == nil {
		return a.applySummary(c, &summary{})
	}
	clause, b := &e.Clauses[i], &bodies[i]
	wanted := informative || len(c.args) == 0 || b.size <= tinyBody
	// Recursion is followed only while every test on the way is decided.
	possible := in != noFrame && clause.Keys == nil && !b.exploring && (b.active == 0 || b.doubts == a.doubts)
	if wanted && possible {
		if a.inlining {
			return a.inline(c, clause, b, in)
		}
		if result, ok := a.follow(c, func() val { return a.inline(c, clause, b, in) }); ok {
			return result
		}
	}
	return a.applySummary(c, &b.summary)
}

func (a *analyzer) informative(args []val) bool {
	for _, v := range args {
		if n := a.at(v); n.types|library.False != library.Any || n.kind == sum {
			return true
		}
	}
	return false
}

func (a *analyzer) applySummary(c *call, s *summary) val {
	if !s.known || s.effects&(writes|havocs) != 0 {
		a.exposeLiterals(c)
	}
	if !s.known {
		return a.applyUnknown(c)
	}
	a.shareAll(c.args)
	a.takeEffects(s.effects)
	switch {
	case s.returns:
		return a.asOpenTest(c, a.add(s.result))
	case s.effects&leaves != 0:
		return a.jump()
	}
	return a.raise()
}

// takeEffects accounts for a call that is not followed.
func (a *analyzer) takeEffects(e effects) {
	if e&(writes|havocs) != 0 {
		a.havoc()
	}
	a.effects |= e & leaves
}

// inline runs a clause on the arguments of a call.
func (a *analyzer) inline(c *call, clause *core.Clause, b *body, in val) val {
	caller, doubts := a.enter(b, in), b.doubts
	b.active, b.doubts = b.active+1, a.doubts
	a.bindFormals(&clause.Formals, c.args, len(clause.Required)+len(clause.Optional), c.site)
	result := never
	if a.bindOptionals(clause, c.args) {
		result = a.eval(clause.Body)
	}
	a.frame, b.active, b.doubts = caller, b.active-1, doubts
	if f := a.exit.fault; result == never && f != nil {
		f.through = append(f.through, c.site)
		if b.imported != nil {
			f.imported = append(f.imported, b.imported)
		}
	}
	return result
}

func (a *analyzer) bindOptionals(clause *core.Clause, args []val) bool {
	for i, p := range clause.Optional {
		var value val
		if at := len(clause.Required) + i; at < len(args) {
			value = args[at]
		} else if value = a.eval(p.Default); value == never {
			return false
		}
		a.bind(p.Binding, a.single(value))
	}
	return true
}

// follow runs the code that a call stands for, on a supply of fuel. If that is not enough, or the
// call is at fault, all is undone and follow reports false.
func (a *analyzer) follow(c *call, code func() val) (val, bool) {
	if a.inlining {
		return code(), true
	}
	m, size, outer := a.open(), a.extent(), a.effects
	a.inlining, a.fuel, a.effects, a.exit = true, min(callFuel, a.allowance), 0, exit{}
	a.allowance -= a.fuel
	result := code()
	a.inlining = false
	a.allowance += max(a.fuel, 0)
	fault := a.exit.fault
	if a.fuel >= 0 && (result != never || fault == nil) {
		a.commit(m)
		a.effects |= outer
		return result, true
	}
	certain := a.fuel >= 0 && a.effects&leaves == 0
	if certain {
		a.report(c.site, a.atCaller(c, fault))
	}
	a.rollBack(m)
	a.discard(size)
	a.effects, a.exit = outer, exit{}
	if certain {
		for _, e := range fault.imported {
			a.exploreImported(e)
		}
	}
	return never, false
}

// exploreImported finds the faults that another program's procedure has of its own.
func (a *analyzer) exploreImported(e *core.Lambda) {
	bodies := a.lambdas[e]
	if bodies[0].summary.known || bodies[0].exploring || a.fixing == maxFixing {
		return
	}
	caller, known := a.frame, len(a.faults)
	a.frame = globalFrame
	// As for any value that outlives this moment, the globals are taken at their fixed values.
	a.fixing++
	for i := range bodies {
		a.explore(&e.Clauses[i], &bodies[i])
	}
	a.fixing--
	a.frame = caller
	for _, f := range a.faults[known:] {
		f.foreign = true
	}
}

// loseThread cuts the fuel of a followed call whose course is no longer known in full.
func (a *analyzer) loseThread() {
	if a.inlining && a.fuel > strayFuel {
		a.allowance += a.fuel - strayFuel
		a.fuel = strayFuel
	}
}

// giveUp abandons the call being followed.
func (a *analyzer) giveUp() val {
	a.loseThread()
	a.fuel = -1
	return never
}

// withContinuation runs (call/cc (lambda (k) ...)).
func (a *analyzer) withContinuation(receiver *core.Lambda) val {
	a.havoc()
	m := a.open()
	result := a.runInPlace(receiver, a.add(node{types: library.Proc, kind: continuation, origin: receiver}))
	a.share(result)
	a.rollBack(m)
	if result == never && a.inlining && (a.fuel < 0 || a.exit.fault != nil && a.effects&leaves == 0) {
		return never
	}
	a.runUnknownCode()
	return a.unknown()
}
