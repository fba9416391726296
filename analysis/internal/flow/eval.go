package flow

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/parser"
)

// eval returns the value of an expression, or never with the reason in a.exit.
func (a *analyzer) eval(e core.Expr) val {
	if a.inlining {
		if a.fuel--; a.fuel < 0 {
			return never
		}
	} else if a.query != nil && e != nil && e.Where().Span == a.query.span {
		return a.observe(e)
	}
	return a.evalForm(e)
}

func (a *analyzer) evalForm(e core.Expr) val {
	switch e := e.(type) {
	case *core.Ref:
		return a.evalRef(e)
	case *core.Call:
		return a.evalCall(e)
	case *core.Const:
		return a.add(datumNode(e.Value, e))
	case *core.If:
		return a.evalIf(e)
	case *core.Let:
		for i := range e.Inits {
			if !a.initialize(&e.Inits[i]) {
				return never
			}
		}
		return a.eval(e.Body)
	case *core.Block:
		return a.evalBlock(e)
	case *core.Define:
		if !a.initialize(&e.Init) {
			return never
		}
	case *core.Lambda:
		return a.evalLambda(e)
	case *core.Or:
		return a.evalOr(e, e.Exprs)
	case *core.Case:
		return a.evalCase(e)
	case *core.Set:
		value := a.eval(e.Value)
		if value == never {
			return never
		}
		a.assign(a.variables.get(e.Target.Binding), a.oneValue(e.Value, value))
	case *core.Record:
		eachRecordBinding(e, func(b *core.Binding) { a.bind(b, a.add(recordNode(e, b))) })
	case *core.Prim:
		return a.evalPrim(e)
	case *core.Opaque:
		a.runUnknownCode()
	}
	return a.unknown()
}

// single returns what a continuation that takes one value receives.
func (a *analyzer) single(v val) val {
	if a.at(v).kind == multiple {
		return a.unknown()
	}
	return v
}

// oneValue is single for the value of an expression. It warns where the dialect gives another
// number of values no meaning.
func (a *analyzer) oneValue(e core.Expr, v val) val {
	n := a.at(v)
	if n.kind != multiple {
		return v
	}
	d := a.unit.Dialect
	lenient := d == parser.MIT || d == parser.Chibi || d == parser.Gauche || d == parser.Guile && n.y > 0
	if !lenient && !e.Where().Generated {
		a.warn(e, &Fault{
			Kind: Arity, Span: e.Where().Span,
			Message: "this yields " + diag.Count(int(n.y), "value") + " where one is expected",
			Help:    "receive them with let-values or call-with-values",
		})
	}
	return a.unknown()
}

func (a *analyzer) evalBlock(e *core.Block) val {
	if len(a.unordered) > 0 {
		// Operands are sometimes evaluated twice in one frame.
		for _, b := range e.Bindings {
			if v := a.variables.get(b); v != nil && v.depth > 0 {
				a.setSlot(v, never)
			}
		}
	}
	if len(e.Forms) == 0 {
		return a.unknown()
	}
	result := never
	for _, form := range e.Forms {
		if result = a.eval(form); result == never {
			break
		}
	}
	return result
}

// initialize runs an Init and reports whether it returns.
func (a *analyzer) initialize(init *core.Init) bool {
	value := a.eval(init.Value)
	switch {
	case value == never:
		return false
	case init.Binding != nil:
		a.bind(init.Binding, a.oneValue(init.Value, value))
	case init.Values != nil:
		return a.receive(init, value)
	}
	return true
}

// valuesOf appends the values that a result stands for, if their number is known.
func (a *analyzer) valuesOf(values []val, result val) ([]val, bool) {
	n := a.at(result)
	if n.kind != multiple {
		return append(values, result), n.types != library.Any
	}
	for i := range n.y {
		values = append(values, a.at(n.x+i).x)
	}
	return values, true
}

func (a *analyzer) receive(init *core.Init, result val) bool {
	formals := init.Values
	values, known := a.valuesOf(nil, result)
	wanted := arityOf(len(formals.Required), 0, formals.Rest != nil)
	if known && accepts(wanted, len(values)) {
		a.bindFormals(formals, values, len(formals.Required), init.Value)
		return true
	}
	a.share(result)
	if known {
		f := &Fault{
			Kind: Arity, Span: init.Value.Where().Span,
			Message: fmt.Sprintf("this yields %s, but its variables take %s",
				diag.Count(len(values), "value"), countText([]library.Arity{wanted})),
			Help: "bind one variable for each value",
		}
		if a.fail(init.Value, f) == never {
			return false
		}
	}
	eachFormal(formals, func(b *core.Binding) { a.bind(b, a.unknown()) })
	return true
}

// bindFormals binds the required variables, and the rest variable to the values from restFrom on.
func (a *analyzer) bindFormals(formals *core.Formals, values []val, restFrom int, site core.Expr) {
	for i, b := range formals.Required {
		a.bind(b, values[i])
	}
	if formals.Rest != nil {
		a.bind(formals.Rest, a.list(values[min(restFrom, len(values)):], a.typed(library.Null, site), site))
	}
}

func (a *analyzer) evalPrim(e *core.Prim) val {
	switch e.Op {
	case core.OpExpectError:
		a.runUnknownCode()
		return a.unknown()
	case core.OpHandled:
		return a.contain(func() val { return a.evalBlock(&core.Block{Forms: e.Args}) })
	case core.OpGuard:
		if thunk, ok := e.Args[0].(*core.Lambda); ok {
			a.contain(func() val { return a.runInPlace(thunk) })
			return a.evalUnknown(e.Args[1:])
		}
	case core.OpParameterize:
		if thunk, ok := e.Args[0].(*core.Lambda); ok {
			for _, operand := range e.Args[1:] {
				a.perhaps(operand)
			}
			// The parameters' converters may be any code.
			a.havoc()
			return a.runInPlace(thunk)
		}
	case core.OpDelay, core.OpDelayForce:
		a.eval(e.Args[0])
		// Some implementations make promises of procedures or pairs.
		return a.unknown()
	case core.OpCons, core.OpSplice, core.OpVector:
		c := a.newCall(e)
		defer a.endCall()
		if !a.evalOperands(c, nil, e.Args) {
			return never
		}
		return a.quasiquote(e.Op, c)
	default:
	}
	return a.evalUnknown(e.Args)
}

// evalUnknown evaluates the operands of a form that may run any of them, and hands them over.
func (a *analyzer) evalUnknown(operands []core.Expr) val {
	for _, operand := range operands {
		a.perhaps(operand)
	}
	a.runUnknownCode()
	return a.unknown()
}

// contain runs code that may be abandoned at any point, after which the program goes on. The scan
// has made sure that all it can change is shared.
func (a *analyzer) contain(code func() val) val {
	if !a.inlining {
		m := a.open()
		a.share(code())
		a.rollBack(m)
	}
	a.runUnknownCode()
	return a.unknown()
}

// runInPlace evaluates the body of a lambda that is called at once, and nowhere else.
func (a *analyzer) runInPlace(e *core.Lambda, args ...val) val {
	clause := &e.Clauses[0]
	caller := a.enter(&a.lambdas[e][0], a.frame)
	a.bindFormals(&clause.Formals, args, len(args), e)
	result := a.eval(clause.Body)
	a.frame = caller
	return result
}
