package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/model"
	"schemelint/analysis/internal/library"
)

// tinyBody is the size of a body that is worth following whatever it is given, and shortText the length
// of a lambda's text up to which it may be such a one.
const tinyBody, shortText = 16, 200

// evalLambda explores a lambda where it is made. In a followed call it has been explored already.
func (a *analyzer) evalLambda(e *core.Lambda) domain.Value {
	if !a.following && a.query.concerns(e) {
		bodies := a.resolver.lambdas[e]
		for i := range bodies {
			a.explore(&e.Clauses[i], &bodies[i])
		}
	}
	return a.heap.Add(domain.ClosureNode(e, a.frame))
}

// savedRegion is what enterRegion puts aside.
type savedRegion struct {
	control control
	exit    exit
	extent  extent
	heap    domain.RegionMark
}

// enterRegion starts code that runs at an unknown time, and whose changes will be undone.
func (a *analyzer) enterRegion() savedRegion {
	saved := savedRegion{control: a.control, exit: a.exit, extent: a.extent()}
	saved.heap = a.heap.OpenRegion()
	a.control = control{frame: a.frame, macroBranch: a.macroBranch}
	return saved
}

func (a *analyzer) leaveRegion(saved savedRegion) {
	a.heap.CloseRegion(saved.heap)
	a.discard(saved.extent)
	a.control, a.exit = saved.control, saved.exit
}

// ClauseSummary returns the summary of the clause that takes count arguments, or nil if it has
// not been explored.
func (a *analyzer) ClauseSummary(e *core.Lambda, count int) *domain.Summary {
	if i, bodies := domain.ClauseFor(e, count), a.resolver.lambdas[e]; i >= 0 && bodies != nil && bodies[i].summary.Known {
		return &bodies[i].summary
	}
	return nil
}

// explore runs a clause on unknown arguments, and sums it up.
func (a *analyzer) explore(clause *core.Clause, b *body) {
	saved := a.enterRegion()
	a.enter(b, a.frame)
	for i, param := range clause.Required {
		if b.dotted != nil && i == b.accumulator {
			a.bind(param, a.dottedList(b.dotted))
		} else {
			a.bind(param, a.heap.Add(domain.Node{Types: library.Any, Bounds: domain.Unbounded, Flags: domain.Passed}))
		}
	}
	if clause.Rest != nil {
		a.bind(clause.Rest, a.heap.ProperList(domain.None, domain.None, nil))
	}
	for _, params := range [...][]core.Optional{clause.Optional, clause.Keys} {
		for _, p := range params {
			a.evalMaybe(p.Default)
			a.bind(p.Binding, a.heap.Unknown())
		}
	}
	b.exploring = true
	result := a.eval(clause.Body)
	b.exploring = false
	element := a.heap.ElementType(result)
	a.heap.Share(result)
	b.summary = domain.Summary{
		Known: true, Returns: result != domain.None, Effects: a.heap.Effects, Result: a.heap.At(result).Timeless(), Element: element,
	}
	a.leaveRegion(saved)
}

// applyClosure follows a call into its lambda if that may tell more than the summary does.
func (a *analyzer) applyClosure(c *model.Call, e *core.Lambda, in domain.Value) domain.Value {
	i := domain.ClauseFor(e, len(c.Args))
	if i < 0 {
		return a.models.FailCall(c, a.models.Blame(c).WrongArity())
	}
	// A procedure of several clauses may choose one by the keywords.
	if len(e.Clauses) == 1 && e.Clauses[0].Keys != nil {
		if f := a.models.MatchKeywords(c, &e.Clauses[0]); f != nil {
			return a.models.FailCall(c, f)
		}
	}
	// A call without arguments has none that are unknown.
	informative := len(c.Args) == 0 || a.heap.Informative(c.Args)
	bodies := a.resolver.lambdas[e]
	// The definition of an imported global is worth more, since it may yield a closure.
	worthScanning := informative || a.invariantDepth > 0 || e.End-e.Start <= shortText
	if bodies == nil && in == domain.GlobalFrame && worthScanning {
		bodies = a.scanImported(e)
	}
	if bodies == nil {
		return a.applySummary(c, &domain.Summary{})
	}
	clause, b := &e.Clauses[i], &bodies[i]
	result := a.applyClause(c, clause, b, in, informative)
	if b.callsBack && !a.following {
		a.checkCallbacks(c, clause)
	}
	if b.builder != nil {
		return a.asBuilt(b.builder, result)
	}
	return result
}

func (a *analyzer) applyClause(c *model.Call, clause *core.Clause, b *body, in domain.Value, informative bool) domain.Value {
	// An imported procedure has no summary to tell of the closure that it makes for a global.
	definesGlobal := b.imported != nil && a.invariantDepth > 0 && a.following
	wanted := informative || b.size <= tinyBody || definesGlobal
	// Recursion is followed only while every test on the way is decided.
	decided := b.active == 0 || b.branchDepth == a.branchDepth
	matched := clause.Keys == nil || c.Named.Exact
	possible := in != domain.NoFrame && matched && !b.exploring && decided
	if wanted && possible {
		if a.following {
			return a.runClause(c, clause, b, in)
		}
		if result, ok := a.Follow(c, func() domain.Value { return a.runClause(c, clause, b, in) }); ok {
			return result
		}
	}
	return a.applySummary(c, &b.summary)
}

// applySummary accounts for a call that is not followed.
func (a *analyzer) applySummary(c *model.Call, s *domain.Summary) domain.Value {
	if !s.Known || s.Effects&(domain.Writes|domain.Havocs) != 0 {
		a.models.ExposeLiterals(c)
	}
	if !s.Known {
		return a.models.ApplyUnknown(c)
	}
	a.heap.ShareAll(c.Args)
	a.heap.TakeEffects(s.Effects)
	switch {
	case s.Element != library.None:
		list := a.heap.Alias(a.heap.SegmentNode(domain.None, a.heap.Typed(s.Element, nil), domain.Proper, s.Result.Origin))
		a.heap.Restrict(list, s.Result.Types)
		return list
	case s.Returns:
		return a.heap.AsOpenTest(c.Args, a.heap.Add(s.Result))
	case s.Effects&domain.Leaves != 0:
		return a.Jump()
	}
	return a.Raise()
}

// withContinuation runs (call/cc (lambda (k) ...)). The body is run for its faults and undone, since
// k may leave it at any point with any value.
func (a *analyzer) withContinuation(receiver *core.Lambda) domain.Value {
	a.heap.Havoc()
	m := a.heap.Open()
	result := a.runInPlace(receiver, a.heap.Add(domain.Node{Types: library.Proc, Kind: domain.Continuation, Origin: receiver}))
	a.heap.Share(result)
	a.heap.RollBack(m)
	mustFail := a.exit.fault != nil && a.heap.Effects&domain.Leaves == 0
	abandoned := a.fuel < 0 || mustFail
	if result == domain.None && a.following && abandoned {
		return domain.None
	}
	a.RunUnknownCode()
	return a.heap.Unknown()
}
