package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// bindImplicit binds a name that the operands of the form u see without its being written there.
func (x *expander) bindImplicit(u use, name string) *core.Binding {
	id := node{Kind: parser.Symbol, Flags: parser.Generated, Start: u.node.Start, End: u.node.End}
	id.Value = scope.Derive(x.program, syntax.First(u.node).Value, datum.Intern(name))
	return x.bind(&id, u.node, core.Parameter)
}

// whileWithBreak expands Guile's while. Its value is #f, or else what break is given, or #t for
// nothing. Only a loop that names break or continue pays for continuations.
func (x *expander) whileWithBreak(u use) core.Expr {
	c := coder{x, u.node}
	f := x.locals.Open(x.span(u.node))
	leave, skip := x.bindImplicit(u, "break"), x.bindImplicit(u, "continue")
	test, body := x.expr(&u.args[0]), x.branch(u, u.node, u.args[1:])
	x.locals.Close(f)
	loop := x.temporary(u.node, "loop", core.Local)
	repeat := func(round core.Expr) core.Expr {
		return &core.Block{Place: c.place(), Forms: []core.Expr{round, c.apply(loop)}}
	}
	if !leave.Used && !skip.Used {
		block := c.namedLet(loop, nil, nil, c.ifElse(test, repeat(body), c.constant(false)))
		block.Place = x.place(u.node)
		return block
	}
	exit, next := x.temporary(u.node, "exit", core.Parameter), x.temporary(u.node, "next", core.Parameter)
	results := x.temporary(u.node, "results", core.Parameter)
	escaping := func(k, name *core.Binding, procedure *core.Lambda, code core.Expr) core.Expr {
		procedure.Name = name.Name
		receiver := madeLambda(c.place(), []*core.Binding{k}, c.let([]core.Init{{Binding: name, Value: procedure}}, code))
		return c.call("call-with-current-continuation", receiver)
	}
	onBreak := madeLambda(c.place(), nil, c.ifElse(c.call("null?", c.ref(results)),
		c.apply(exit, c.constant(true)), c.call("apply", c.ref(exit), c.ref(results))))
	onBreak.Clauses[0].Rest = results
	round := escaping(next, skip, madeLambda(c.place(), nil, c.apply(next, c.constant(false))), c.ifElse(test, body, c.apply(exit, c.constant(false))))
	return &core.Block{Place: x.place(u.node), Forms: []core.Expr{escaping(exit, leave, onBreak, c.namedLet(loop, nil, nil, repeat(round)))}}
}
