package refactor

import (
	"errors"
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// frequency tells how often a part of a form is evaluated each time that the form is. Greater is vaguer.
type frequency uint8

const (
	once frequency = iota
	atMostOnce
	// repeatedly is any number of times before the form returns, and anyTime later too.
	repeatedly
	anyTime
)

// route is the way from a form to a part of it.
type route struct {
	frequency
	// first lists what may be evaluated before that part. The reports leave the order of a call's
	// operands open, and systems differ, so that is all the other operands.
	first []core.Expr
}

func (r *route) extend(step route) {
	r.frequency, r.first = max(r.frequency, step.frequency), append(r.first, step.first...)
}

// step is the route from a form to one of its children.
func (f *file) step(parent, child core.Expr) route {
	parts := children(parent)
	at := slices.Index(parts, child)
	earlier, others := parts[:at], slices.Delete(slices.Clone(parts), at, at+1)
	switch parent := parent.(type) {
	case *core.If, *core.Case:
		return route{frequency(min(at, 1)), earlier[:min(at, 1)]}
	case *core.Or:
		return route{frequency(min(at, 1)), earlier}
	case *core.Block:
		return route{once, earlier}
	case *core.Let:
		if child == parent.Body || !parent.Unordered && parent.Inits[at].Binding != nil {
			return route{once, earlier}
		}
		return route{once, others[:len(others)-1]}
	case *core.Lambda:
		if loop := f.loopAround(parent); loop != nil {
			return route{repeatedly, []core.Expr{loop}}
		}
		return route{frequency: anyTime}
	case *core.Prim:
		if parent.Op > core.OpGuard {
			return route{frequency: anyTime}
		}
	}
	return route{once, others}
}

// loopAround returns the form that makes all the calls of a procedure, as a for-each or a named let
// does, or nil.
func (f *file) loopAround(procedure *core.Lambda) core.Expr {
	x := f.forms()
	parent := x.parents[procedure]
	if entry := builtinOf(parent); entry != nil && entry.Effect == library.Applies {
		args := parent.(*core.Call).Args
		if p := entry.Param(slices.Index(args, core.Expr(procedure)), len(args)); p != nil && p.Type == library.Proc {
			return parent
		}
	}
	define, ok := parent.(*core.Define)
	if !ok || !define.Generated || define.Binding == nil || define.Binding.Kind == core.Global || define.Binding.Exposed {
		return nil
	}
	for _, use := range x.uses[define.Binding] {
		if around := x.procedureAround(use); !x.isOperator(use) || around != procedure && around != x.procedureAround(define) {
			return nil
		}
	}
	return x.parents[define]
}

func (x *forms) procedureAround(e core.Expr) *core.Lambda {
	for parent := range x.ancestors(e) {
		if procedure, ok := parent.(*core.Lambda); ok {
			return procedure
		}
	}
	return nil
}

// routeToUse leads from just after a variable gets its value to one of its uses.
func (f *file) routeToUse(b *core.Binding, use *core.Ref) (r route) {
	x := f.forms()
	scope, start := x.binders[b], b.Init
	if define, ok := scope.(*core.Define); ok {
		scope, start = x.parents[define], define
	}
	for parent, child := range x.ancestors(use) {
		step := f.step(parent, child)
		if parent != scope {
			r.extend(step)
			continue
		}
		at := slices.Index(step.first, start)
		if at < 0 {
			break
		}
		if let, ok := scope.(*core.Let); ok && let.Unordered {
			step.first = slices.Delete(step.first, at, at+1)
		} else {
			step.first = step.first[at+1:]
		}
		r.extend(step)
		return r
	}
	return route{frequency: anyTime}
}

// checkInterchangeable proves that evaluating a variable's value at each of its uses does the same
// as evaluating it once, where it is bound.
func (f *file) checkInterchangeable(b *core.Binding) error {
	uses, own := f.forms().uses[b], f.effectOf(b.Init)
	if own&acts != 0 && len(uses) != 1 {
		return fmt.Errorf("the expression may have effects, and would be evaluated %s", diag.Count(len(uses), "time"))
	}
	isSingle := len(uses) == 1
	for _, use := range uses {
		r, at := f.routeToUse(b, use), source.Place(use.Span)
		isSingle = isSingle && r.frequency <= atMostOnce
		switch {
		case own&acts != 0 && r.frequency != once:
			return fmt.Errorf("the expression may have effects, and the use at %s is not evaluated exactly once", at)
		case own&mayFail != 0 && r.frequency != once:
			return fmt.Errorf("the expression may raise an exception, and the use at %s is not evaluated exactly once", at)
		case own&^allocates != 0 && r.frequency == anyTime:
			return fmt.Errorf("the value of the expression may change before the use at %s is evaluated", at)
		}
		if err := f.checkCommutes(own, r.first); err != nil {
			return err
		}
		if takesOne, _ := f.forms().context(use); !takesOne && !f.yieldsOneValue(b.Init) {
			return errors.New("the expression may yield several values or none, and a variable holds one")
		}
	}
	// A literal is the same object each time, but its copies need not be.
	isCopied := !isSingle && own&allocates != 0 || len(uses) > 1 && holdsObject(b.Init)
	if isCopied && f.mayYieldObject(b.Init) && slices.ContainsFunc(uses, func(use *core.Ref) bool { return f.mayKeep(use, b.Init) }) {
		return errors.New("the uses share one object, and would each get their own")
	}
	return nil
}

func (f *file) checkCommutes(own effect, others []core.Expr) error {
	for _, other := range others {
		if own&^allocates != 0 && !own.commutes(f.effectOf(other)) {
			return fmt.Errorf("the expression would change places with the code at %s, and their order may matter", source.Place(other.Where().Span))
		}
	}
	return nil
}

func holdsObject(e core.Expr) (holds bool) {
	core.Walk(e, func(e core.Expr) bool {
		c, ok := e.(*core.Const)
		holds = holds || ok && isObject(c.Value)
		return !holds
	})
	return holds
}

// mayKeep reports whether a use of a value may keep it, change it or ask for its identity.
func (f *file) mayKeep(use *core.Ref, value core.Expr) bool {
	if _, isLambda := value.(*core.Lambda); isLambda {
		return !f.forms().isOperator(use)
	}
	call := f.forms().parents[use]
	entry := builtinOf(call)
	if entry == nil || comparesIdentity(entry) || entry.Standard == "equal?" {
		return true
	}
	onlyLooks := f.effectOf(&core.Call{Proc: call.(*core.Call).Proc})&changesData == 0 && entry.Effect != library.Applies
	return !onlyLooks || !yieldsAtom(entry) && entry.Standard != "string-append"
}

// context tells whether the continuation of e takes exactly one value, and whether it is a procedure's own.
func (x *forms) context(e core.Expr) (takesOne, isTail bool) {
	for parent, child := range x.ancestors(e) {
		if slices.Contains(results(parent), child) {
			continue
		}
		switch parent := parent.(type) {
		case *core.Lambda:
			return false, true
		case *core.Block:
			return false, false
		case *core.Define:
			return parent.Binding != nil, false
		case *core.Let:
			return parent.Inits[slices.Index(children(parent), child)].Binding != nil, false
		case *core.Prim:
			return parent.Op <= core.OpGuard, false
		}
		return true, false
	}
	return false, false
}

// checkHoisted proves a new variable: a use of it is always reached, and none was the tail call of a loop.
func (f *file) checkHoisted(b *core.Binding) error {
	x := f.forms()
	if !slices.ContainsFunc(x.uses[b], func(use *core.Ref) bool { return f.routeToUse(b, use).frequency == once }) {
		return errors.New("a macro decides whether the expression is evaluated")
	}
	_, entered := f.ends(b.Init)
	for _, use := range x.uses[b] {
		_, isTail := x.context(use)
		for parent := range x.ancestors(b.Init) {
			if isTail && entered[parent] {
				return errors.New("the expression is a tail call, and the loop would grow the stack without it")
			}
		}
	}
	return f.checkInterchangeable(b)
}
