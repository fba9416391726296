package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
)

// eval returns the value of an expression, or None with the reason in a.exit.
func (a *analyzer) eval(e core.Expr) domain.Value {
	if a.following {
		if a.fuel--; a.fuel < 0 {
			return domain.None
		}
	} else if a.query != nil && e != nil && e.Where().Span == a.query.span {
		return a.observe(e)
	}
	return a.evalForm(e)
}

func (a *analyzer) evalForm(e core.Expr) domain.Value {
	switch e := e.(type) {
	case *core.Ref:
		return a.evalRef(e)
	case *core.Call:
		return a.evalCall(e)
	case *core.Const:
		return a.heap.Add(domain.DatumNode(e.Value, e))
	case *core.If:
		return a.evalIf(e)
	case *core.Let:
		for i := range e.Inits {
			if !a.initialize(&e.Inits[i]) {
				return domain.None
			}
		}
		return a.eval(e.Body)
	case *core.Block:
		return a.evalBlock(e)
	case *core.Define:
		if !a.initialize(&e.Init) {
			return domain.None
		}
	case *core.Lambda:
		return a.evalLambda(e)
	case *core.Or:
		return a.evalOr(e, e.Exprs)
	case *core.Case:
		return a.evalCase(e)
	case *core.Set:
		value := a.eval(e.Value)
		if value == domain.None {
			return domain.None
		}
		v := a.resolver.variables.get(e.Target.Binding)
		a.noteRead(e.Target.Binding, v)
		a.assign(v, a.oneValue(e.Value, value))
		return a.heap.Unspecified(e)
	case *core.Record:
		eachRecordBinding(e, func(b *core.Binding) { a.bind(b, a.heap.Add(domain.RecordNode(e, b))) })
	case *core.Prim:
		return a.evalPrim(e)
	case *core.Opaque:
		a.RunUnknownCode()
	}
	return a.heap.Unknown()
}

// oneValue is single for the value of an expression. It warns where the dialect gives another
// number of values no meaning.
func (a *analyzer) oneValue(e core.Expr, v domain.Value) domain.Value {
	n := a.heap.At(v)
	if n.Kind != domain.Multiple {
		return v
	}
	traits := &dialect.Of(a.unit.Dialect).Traits
	lenient := traits.DropsExtraValues
	if n.Y == 0 {
		lenient = traits.AcceptsNoValues
	}
	if !lenient && !e.Where().Generated {
		a.Warn(e, fault.NotOneValue(e, int(n.Y)), finding.Unspecified)
	}
	return a.heap.Unknown()
}

func (a *analyzer) evalBlock(e *core.Block) domain.Value {
	if len(a.unordered) > 0 {
		// Operands are sometimes evaluated twice in one frame.
		for _, b := range e.Bindings {
			if v := a.resolver.variables.get(b); v != nil && v.depth > 0 {
				a.setSlot(v, domain.None)
			}
		}
	}
	if len(e.Forms) == 0 {
		return a.heap.Unknown()
	}
	result := domain.None
	for _, form := range e.Forms {
		if result = a.eval(form); result == domain.None {
			break
		}
	}
	return result
}

// initialize runs an Init and reports whether it returns.
func (a *analyzer) initialize(init *core.Init) bool {
	value := a.eval(init.Value)
	switch {
	case value == domain.None:
		return false
	case init.Binding != nil:
		a.bind(init.Binding, a.oneValue(init.Value, value))
	case init.Values != nil:
		return a.receive(init, value)
	}
	return true
}

func (a *analyzer) receive(init *core.Init, result domain.Value) bool {
	formals := init.Values
	values, known := a.heap.ValuesOf(nil, result)
	wanted := domain.ArityOf(len(formals.Required), 0, formals.Rest != nil)
	if known && domain.Accepts(wanted, len(values)) {
		a.bindFormals(formals, values, len(formals.Required), init.Value)
		return true
	}
	a.heap.Share(result)
	if known && a.Fail(init.Value, fault.WrongValueCount(init.Value, len(values), wanted)) == domain.None {
		return false
	}
	eachFormal(formals, func(b *core.Binding) { a.bind(b, a.heap.Unknown()) })
	return true
}

// bindFormals binds the required variables, and the rest variable to the values from restFrom on.
func (a *analyzer) bindFormals(formals *core.Formals, values []domain.Value, restFrom int, site core.Expr) {
	for i, b := range formals.Required {
		a.bind(b, values[i])
	}
	if formals.Rest != nil {
		a.bind(formals.Rest, a.heap.List(values[min(restFrom, len(values)):], a.heap.Typed(library.Null, site), site))
	}
}

func (a *analyzer) evalPrim(e *core.Prim) domain.Value {
	switch e.Op {
	case core.OpExpectError:
		a.RunUnknownCode()
		return a.heap.Unknown()
	case core.OpHandled:
		return a.contain(func() domain.Value { return a.evalBlock(&core.Block{Forms: e.Args}) })
	case core.OpGuard:
		if thunk, ok := e.Args[0].(*core.Lambda); ok {
			a.contain(func() domain.Value { return a.runInPlace(thunk) })
			return a.evalUnknown(e.Args[1:])
		}
	case core.OpParameterize:
		if thunk, ok := e.Args[0].(*core.Lambda); ok {
			return a.parameterize(thunk, e.Args[1:])
		}
	case core.OpDelay:
		// Some implementations make promises of procedures or pairs.
		return a.heap.Hold(domain.Promise, library.Any, e, a.eval(e.Args[0]), domain.None)
	case core.OpDelayForce:
		a.eval(e.Args[0])
		return a.heap.Unknown()
	case core.OpCons, core.OpSplice, core.OpVector:
		c := a.newCall(e)
		defer a.endCall()
		if !a.evalOperands(c, nil, e.Args) {
			return domain.None
		}
		return a.models.Quasiquote(e.Op, c)
	default:
	}
	return a.evalUnknown(e.Args)
}

// parameterize runs a body with parameters bound. It keeps the value of a lone parameter that is known
// to have no converter; any other converter may be any code.
func (a *analyzer) parameterize(thunk *core.Lambda, operands []core.Expr) domain.Value {
	cell := domain.None
	if len(operands) == 2 {
		if ref, ok := operands[0].(*core.Ref); ok && !ref.Binding.Assigned {
			if n := a.heap.At(a.eval(ref)); n.Holds(domain.Parameter) {
				cell = n.X
			}
		}
	}
	if cell == domain.None {
		for _, operand := range operands {
			a.evalMaybe(operand)
		}
		a.heap.Havoc()
		return a.runInPlace(thunk)
	}
	value := a.eval(operands[1])
	if value == domain.None {
		return domain.None
	}
	a.heap.Store(cell, domain.First, a.heap.Single(value))
	result := a.runInPlace(thunk)
	a.heap.Store(cell, domain.First, domain.None)
	return result
}

// evalUnknown evaluates the operands of a form that may run any of them, and hands them over.
func (a *analyzer) evalUnknown(operands []core.Expr) domain.Value {
	for _, operand := range operands {
		a.evalMaybe(operand)
	}
	a.RunUnknownCode()
	return a.heap.Unknown()
}

// contain runs code that may be abandoned at any point, after which the program goes on:
//
//	(guard (e (#t #f)) (set! x '(1)) (risky) (set! x 5))
//
// The scan has made sure that all it can change is shared.
func (a *analyzer) contain(code func() domain.Value) domain.Value {
	if !a.following {
		m := a.heap.Open()
		a.heap.Share(code())
		a.heap.RollBack(m)
	}
	a.RunUnknownCode()
	return a.heap.Unknown()
}

// runInPlace evaluates the body of a lambda that is called at once, and nowhere else.
func (a *analyzer) runInPlace(e *core.Lambda, args ...domain.Value) domain.Value {
	clause := &e.Clauses[0]
	caller := a.enter(&a.resolver.lambdas[e][0], a.frame)
	a.bindFormals(&clause.Formals, args, len(args), e)
	result := a.eval(clause.Body)
	a.frame = caller
	return result
}
