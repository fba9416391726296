package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
)

// bindingPair is one (target value step) in a let form or do. Value and step may be nil.
type bindingPair struct{ whole, target, value, step *node }

// bindingPairs takes a list of bindings apart. It is lenient, so that a binding which is still
// being typed leaves the others in force; false means that n is no list at all.
func (x *expander) bindingPairs(u use, n *node, validTarget func(*node) bool) ([]bindingPair, bool) {
	items, ok := x.list(n)
	if !ok {
		x.misused(u, n, "the bindings must be a list")
		return nil, false
	}
	most := 2
	if u.form.name == "do" {
		most = 3
	}
	pairs := make([]bindingPair, 0, len(items))
	for i := range items {
		p := bindingPair{whole: &items[i]}
		parts, proper := x.list(p.whole)
		switch {
		case syntax.IsIdentifier(p.whole) && x.traits.Unassigned:
			p.target = p.whole
		case !proper || len(parts) == 0:
			x.misused(u, p.whole, "each binding must be a list of a variable and its value")
			return nil, false
		case !validTarget(&parts[0]):
			x.misused(u, &parts[0], "a variable must be an identifier")
			return nil, false
		default:
			p.target = &parts[0]
			x.checkBindingLength(u, p.whole, parts, most)
		}
		if len(parts) > 1 {
			p.value = &parts[1]
		}
		if len(parts) > 2 && most > 2 {
			p.step = &parts[2]
		}
		pairs = append(pairs, p)
	}
	return pairs, true
}

func (x *expander) checkBindingLength(u use, binding *node, parts []node, most int) {
	if len(parts) > most {
		syntax.Each(parts[most:], x.mention)
	}
	switch {
	case x.toleratesExtraOperands():
	case len(parts) == 1 && !x.traits.Unassigned:
		x.misused(u, binding, "this binding has no value")
	case len(parts) > most:
		x.misused(u, &parts[most], "this binding has too many parts")
	}
}

func (x *expander) initial(p bindingPair) core.Expr {
	if p.value == nil {
		return x.unknown(x.madeAt(p.whole))
	}
	return x.expr(p.value)
}

// letVariable binds the variable of a let form, whose own text is the pair.
func (x *expander) letVariable(u use, p bindingPair, bind func(n, form *node, kind core.BindingKind) *core.Binding) *core.Binding {
	b := bind(p.target, p.whole, core.Local)
	b.ByMacro = syntax.Generated(u.node) && !b.Generated
	return b
}

func (x *expander) let(u use) core.Expr {
	if syntax.IsIdentifier(&u.args[0]) && len(u.args) > 1 {
		return x.namedLet(u)
	}
	pairs, ok := x.bindingPairs(u, &u.args[0], syntax.IsIdentifier)
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	inits := make([]core.Init, len(pairs))
	for i, p := range pairs {
		inits[i].Value = x.initial(p)
	}
	f := x.locals.Open(x.after(u, &u.args[0]))
	for i, p := range pairs {
		inits[i].Binding = x.letVariable(u, p, x.bindOnce)
		initialize(inits[i].Binding, inits[i].Value)
	}
	let := x.finishLet(u, inits, f)
	let.Unordered = true
	return let
}

func (x *expander) finishLet(u use, inits []core.Init, f scope.Frame) *core.Let {
	let := &core.Let{Place: x.place(u.node), Inits: inits, Body: x.body(u, u.args[1:])}
	x.locals.Close(f)
	return let
}

func (x *expander) letStar(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], syntax.IsIdentifier)
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	inits := make([]core.Init, len(pairs))
	f := x.locals.Open(x.span(u.node))
	for i, p := range pairs {
		inits[i].Value = x.initial(p)
		x.locals.Visible = x.after(u, p.whole)
		inits[i].Binding = x.letVariable(u, p, x.bind)
		initialize(inits[i].Binding, inits[i].Value)
	}
	return x.finishLet(u, inits, f)
}

func (x *expander) letValues(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], func(*node) bool { return true })
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	sequential := u.form.name == "let*-values"
	inits := make([]core.Init, len(pairs))
	if !sequential {
		for i, p := range pairs {
			inits[i].Value = x.initial(p)
		}
	}
	f := x.locals.Open(x.after(u, &u.args[0]))
	for i, p := range pairs {
		bind := func(n, _ *node, _ core.BindingKind) *core.Binding { return x.parameter(use{node: p.whole}, n) }
		if sequential {
			inits[i].Value, bind = x.initial(p), x.bind
			x.locals.Visible = x.after(u, p.whole)
		}
		// They are parameters of the consumer: none can be left out for being unused.
		inits[i].Values, ok = x.formals(u, p.target, func(n *node) *core.Binding { return bind(n, p.whole, core.Parameter) })
		if !ok {
			x.locals.Close(f)
			return x.opaque(u.node, "the form is malformed")
		}
	}
	return x.finishLet(u, inits, f)
}

func (x *expander) letrec(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], syntax.IsIdentifier)
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	f := x.locals.Open(x.span(u.node))
	block := &core.Block{Place: x.place(u.node), Bindings: make([]*core.Binding, len(pairs))}
	for i, p := range pairs {
		block.Bindings[i] = x.letVariable(u, p, x.bindOnce)
	}
	for i, p := range pairs {
		b := block.Bindings[i]
		x.defining = append(x.defining, b)
		value := x.initial(p)
		x.defining = x.defining[:len(x.defining)-1]
		initialize(b, value)
		block.Forms = append(block.Forms, &core.Define{Place: x.place(p.whole), Init: core.Init{Binding: b, Value: value}})
	}
	block.Forms = append(block.Forms, x.body(u, u.args[1:]))
	x.locals.Close(f)
	return block
}

func (x *expander) namedLet(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[1], syntax.IsIdentifier)
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	args := x.initials(pairs)
	f := x.locals.Open(x.after(u, &u.args[1]))
	name := x.bind(&u.args[0], u.node, core.Local)
	loop := x.loop(u, name, &u.args[1], pairs, args, func() core.Expr { return x.body(u, u.args[2:]) })
	x.locals.Close(f)
	return loop
}

func (x *expander) initials(pairs []bindingPair) []core.Expr {
	args := x.exprSlab.Take(len(pairs))
	for i, p := range pairs {
		args[i] = x.initial(p)
	}
	return args
}

// loop defines name as a procedure of the pairs' variables, and calls it with args.
func (x *expander) loop(u use, name *core.Binding, list *node, pairs []bindingPair, args []core.Expr, body func() core.Expr) core.Expr {
	f := x.locals.Open(x.locals.Visible)
	parameters := make([]*core.Binding, len(pairs))
	for i, p := range pairs {
		parameters[i] = x.bindOnce(p.target, p.whole, core.Parameter)
	}
	at := x.madeAt(u.node)
	lambda := madeLambda(at, parameters, body())
	lambda.Clauses[0].Span = x.span(list)
	x.locals.Close(f)
	initialize(name, lambda)
	return &core.Block{Place: x.place(u.node), Bindings: []*core.Binding{name}, Forms: []core.Expr{
		&core.Define{Place: at, Init: core.Init{Binding: name, Value: lambda}},
		&core.Call{Place: at, Proc: x.madeRef(u.node, name), Args: args},
	}}
}

func (x *expander) do(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], syntax.IsIdentifier)
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	exit, ok := x.list(&u.args[1])
	if !ok || len(exit) == 0 {
		return x.refuse(u, &u.args[1], "the second operand must be a list that starts with the test")
	}
	args := x.initials(pairs)
	name := x.temporary(u.node, "loop", core.Local)
	f := x.locals.Open(x.span(u.node))
	loop := x.loop(u, name, &u.args[0], pairs, args, func() core.Expr {
		test, result := x.expr(&exit[0]), x.branch(u, &u.args[1], exit[1:])
		var forms []core.Expr
		if commands := u.args[2:]; len(commands) > 0 {
			forms = append(forms, x.branch(u, u.node, commands))
		}
		again := &core.Call{Place: x.madeAt(u.node), Proc: x.madeRef(u.node, name), Args: x.exprSlab.Take(len(pairs))}
		for i, p := range pairs {
			if p.step != nil {
				again.Args[i] = x.expr(p.step)
			} else {
				again.Args[i] = x.madeRef(p.whole, x.resolve(p.target).binding)
			}
		}
		repeat := &core.Block{Place: x.madeAt(u.node), Forms: append(forms, again)}
		return &core.If{Place: x.place(&u.args[1]), Test: test, Then: result, Else: repeat}
	})
	x.locals.Close(f)
	return loop
}
