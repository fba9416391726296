package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// hiddenName makes an identifier that differs from all others.
func (x *expander) hiddenName(at *node, name string) *node {
	alias := scope.Rename([]scope.Name{scope.NameOf(datum.Intern(name))}, x.here(), x.program).Alias(0)
	return &node{Kind: parser.Symbol, Flags: parser.Generated, Start: at.Start, End: at.End, Value: alias}
}

// coder writes the code that the translation of one form needs, all at that form's place.
type coder struct {
	x  *expander
	at *node
}

func (c coder) place() core.Place { return c.x.madeAt(c.at) }

func (c coder) ref(b *core.Binding) *core.Ref { return c.x.madeRef(c.at, b) }

func (c coder) refs(variables []*core.Binding) []core.Expr {
	refs := make([]core.Expr, len(variables))
	for i, b := range variables {
		refs[i] = c.ref(b)
	}
	return refs
}

func (c coder) constant(value datum.Value) core.Expr { return c.x.madeConst(c.at, value) }

func (c coder) integer(n int) core.Expr { return c.constant(int64(n)) }

func (c coder) unknown(args ...core.Expr) core.Expr { return c.x.unknown(c.place(), args...) }

// call calls a standard procedure, whatever the program means by its name.
func (c coder) call(standard string, args ...core.Expr) core.Expr {
	return c.apply(builtinMacroName(datum.Intern(standard)), args...)
}

func (c coder) apply(procedure *core.Binding, args ...core.Expr) core.Expr {
	return c.x.callSlab.Add(core.Call{Place: c.place(), Proc: c.ref(procedure), Args: args})
}

func (c coder) ifElse(test, consequent, alternative core.Expr) *core.If {
	return c.x.ifSlab.Add(core.If{Place: c.place(), Test: test, Then: consequent, Else: alternative})
}

func (c coder) and(tests ...core.Expr) core.Expr {
	switch len(tests) {
	case 0:
		return c.constant(true)
	case 1:
		return tests[0]
	}
	e, otherwise := tests[len(tests)-1], c.constant(false)
	for i := len(tests) - 2; i >= 0; i-- {
		e = c.ifElse(tests[i], e, otherwise)
	}
	return e
}

func (c coder) either(tests ...core.Expr) core.Expr {
	switch len(tests) {
	case 0:
		return c.constant(false)
	case 1:
		return tests[0]
	}
	return &core.Or{Place: c.place(), Exprs: tests}
}

// temporary makes a variable for a value.
func (c coder) temporary(name string, value core.Expr) core.Init {
	b := c.x.temporary(c.at, name, core.Local)
	b.Init = value
	return core.Init{Binding: b, Value: value}
}

func (c coder) let(inits []core.Init, body core.Expr) core.Expr {
	if len(inits) == 0 {
		return body
	}
	return &core.Let{Place: c.place(), Inits: inits, Body: body}
}

func (c coder) namedLet(name *core.Binding, parameters []*core.Binding, args []core.Expr, body core.Expr) *core.Block {
	lambda := madeLambda(c.place(), parameters, body)
	initialize(name, lambda)
	return &core.Block{Place: c.place(), Bindings: []*core.Binding{name}, Forms: []core.Expr{
		&core.Define{Place: c.place(), Init: core.Init{Binding: name, Value: lambda}},
		c.apply(name, args...),
	}}
}
