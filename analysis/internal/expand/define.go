package expand

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// declare binds the identifier n in a body. The kind is Local for any variable, or Macro.
func (x *expander) declare(b *body, n, form *node, kind core.BindingKind) *core.Binding {
	n = syntax.Plain(n)
	if earlier := x.definedHere(n); earlier != nil && earlier.Kind != core.Free && !earlier.Assigned && earlier.Span != x.span(n) {
		procedure := len(form.Children) > 1 && syntax.IsPair(&form.Children[1])
		if certainty, isFault := x.redefinition(procedure); isFault && !x.top.loaded[earlier.Span.File] {
			x.duplicate(n, earlier, certainty)
		}
	}
	return x.redeclare(b, n, form, kind)
}

// redeclare is declare for a name that may well be defined already.
func (x *expander) redeclare(b *body, n, form *node, kind core.BindingKind) *core.Binding {
	if b.top != nil {
		if kind == core.Local {
			kind = core.Global
		}
		return x.defineGlobal(n, form, kind)
	}
	if earlier := x.locals.BoundHere(syntax.Plain(n).Value); earlier != nil && earlier.Kind == core.Local && kind == core.Local {
		earlier.Assigned = true
		x.record(n, earlier, core.Assigns, nil)
		return earlier
	}
	binding := x.bind(n, form, kind)
	if kind == core.Local {
		b.bindings = append(b.bindings, binding)
	}
	return binding
}

func (x *expander) define(b *body, u use) {
	target := syntax.Plain(&u.args[0])
	name := syntax.DefinedName(target)
	if name.Kind != parser.Symbol {
		if !x.isSymbolicKeyword(name) {
			x.misused(u, name, "the name must be an identifier")
		}
		x.abandonDeclaration(b, u)
		return
	}
	if syntax.IsPair(target) && syntax.IsPair(syntax.First(target)) && x.traits.StrictSyntax {
		x.misused(u, syntax.First(target), "the name must be an identifier")
	}
	// A loaded file that defines a built-in keyword is bootstrapping it.
	if b.top != nil && b.top.loaded[x.file] && x.resolve(name).binding.IsSyntax() {
		return
	}
	binding := x.declare(b, name, u.node, core.Local)
	x.summaries.definitions[binding] = u.node
	if strings.HasSuffix(u.form.name, "-public") {
		x.exportName(name, name)
	}
	x.postpone(b, u.node, func() core.Expr {
		x.defining = append(x.defining, binding)
		value := x.definedValue(u, target)
		x.defining = x.defining[:len(x.defining)-1]
		initialize(binding, value)
		return &core.Define{Place: x.place(u.node), Init: core.Init{Binding: binding, Value: value}}
	})
}

// initialize records the first value of a variable, and names it if it is a procedure.
func initialize(b *core.Binding, value core.Expr) {
	if b.Init == nil {
		b.Init = value
	}
	if lambda, ok := value.(*core.Lambda); ok && lambda.Name == nil {
		lambda.Name = b.Name
	}
}

func (x *expander) definedValue(u use, target *node) core.Expr {
	if x.leavesOut(u.node) || x.isBesideClauses(x.span(u.node)) {
		return x.outlinedValue(u, target)
	}
	if syntax.IsPair(target) {
		return x.curried(u, target, func() core.Expr { return x.body(u, u.args[1:]) })
	}
	rest := u.args[1:]
	switch {
	case len(rest) == 0:
		if x.traits.DefineNeedsValue && !x.options.Run {
			x.misused(u, u.node, "the value is missing")
		}
		return x.unspecified(u.node)
	case len(rest) > 1:
		if !x.toleratesExtraOperands() {
			x.misused(u, &rest[1], "a variable takes one value")
		}
		return x.unknown(x.madeAt(u.node), x.exprList(rest)...)
	}
	return x.expr(&rest[0])
}

// curried makes the procedure for the target (name parameter ...), where name may be such a list.
func (x *expander) curried(u use, target *node, body func() core.Expr) core.Expr {
	items, tail := syntax.Split(target)
	lambda := func() core.Expr {
		clause := x.clause(u, target, items[1:], tail, body)
		return &core.Lambda{Place: x.place(u.node), Clauses: []core.Clause{clause}}
	}
	if inner := syntax.Plain(&items[0]); syntax.IsPair(inner) {
		return x.curried(u, inner, lambda)
	}
	return lambda()
}

func (x *expander) defineValues(b *body, u use) {
	formals, ok := x.formals(u, &u.args[0], func(n *node) *core.Binding { return x.declare(b, n, u.node, core.Local) })
	if !ok {
		x.abandonDeclaration(b, u)
		return
	}
	x.postpone(b, u.node, func() core.Expr {
		return &core.Define{Place: x.place(u.node), Init: core.Init{Values: formals, Value: x.expr(&u.args[1])}}
	})
}

// hoistDefinitions declares the variables that a top-level conditional defines, as in
// (if (not ready) (define table '())), so that forms before it see them.
func (x *expander) hoistDefinitions(n *node, depth int) {
	const deepest = 8
	if depth > deepest || n.Kind != parser.List || len(n.Children) < 2 || x.top.sealed || !x.meter.Charge(len(n.Children)) {
		return
	}
	switch x.builtinName(&n.Children[0]) {
	case "define":
		if name := syntax.DefinedName(&n.Children[1]); name.Kind == parser.Symbol && x.isDefinition(n) {
			x.redeclare(&x.top.body, name, n, core.Local).Assigned = true
		}
	case "if", "when", "unless", "begin", "and", "or":
		syntax.Each(n.Children[1:], func(part *node) { x.hoistDefinitions(part, depth+1) })
	case "cond", "case":
		syntax.Each(n.Children[1:], func(clause *node) {
			syntax.Each(clause.Children, func(part *node) { x.hoistDefinitions(part, depth+1) })
		})
	}
}

// strayDeclaration expands a definition or an import that stands where an expression should.
func (x *expander) strayDeclaration(u use) core.Expr {
	isDefinition := libraryForm(u.form.name) == nil
	atScriptTop := x.atTopLevel() && x.top.unit.Script && x.profile.Portable
	if isDefinition && x.strictBodies() && !atScriptTop {
		x.reportBadForm(finding.Finding{
			Span: x.span(u.node), Message: u.name() + ": a definition cannot stand where an expression is expected",
			Help: "move it to the start of a body, or use let or set!",
		})
	}
	if !isDefinition && !x.atTopLevel() && u.form.name != "import" && u.form.name != "use-modules" && u.form.name != "use" {
		return x.opaque(u.node, "a declaration stands inside an expression")
	}
	// The names join the innermost scope, which is the most that any system gives them.
	b := body{}
	if x.atTopLevel() {
		b.top = x.top
	}
	top, position, pending := x.top, x.top.position, x.top.body.items
	top.body.items = nil
	u.form.declare(x, &b, u)
	b.items = append(b.items, top.body.items...)
	top.body.items, b.top, x.top, top.position = pending, nil, top, position
	for _, binding := range b.bindings {
		binding.Assigned, binding.Used = true, true
	}
	block := x.finishBody(&b, x.place(u.node))
	block.Forms = append(block.Forms, x.madeConst(u.node, datum.Unspecified))
	return block
}

// redefinition reports whether a second definition of a name in the innermost body is a fault, and how surely.
func (x *expander) redefinition(procedure bool) (certainty finding.Certainty, isFault bool) {
	switch {
	case !x.atTopLevel() && x.strictBodies(), x.top.sealed && x.traits.StrictSyntax:
		return finding.Proved, true
	case len(x.including) > 0 && x.top.loaded[x.file]:
		return finding.Tolerated, false
	case !x.atTopLevel(), procedure, x.top.unit.Name != "" && (!x.traits.FirstClassModules || x.conditions == 0):
		return finding.Tolerated, true
	}
	return finding.Tolerated, false
}
