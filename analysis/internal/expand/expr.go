package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// expr expands an expression.
func (x *expander) expr(n *node) core.Expr {
	if !x.meter.Charge(budget.WorkPerForm + x.meter.Bulk(n)) {
		return x.abandoned(n)
	}
	if x.inWithheldFile() {
		return x.withheld(n)
	}
	switch n.Kind {
	case parser.Symbol:
		return x.variable(n)
	case parser.String, parser.Atom, parser.Vector:
		if _, foreign := n.Value.(*datum.Foreign); foreign {
			return x.unknown(x.place(n))
		}
		return x.constant(n, n)
	case parser.Bad:
		return &core.Opaque{Place: x.place(n), Reason: "the text cannot be read"}
	}
	if !x.meter.Enter(1) {
		return x.tooDeep(n)
	}
	e := x.compound(n)
	x.meter.Leave(1)
	return e
}

func (x *expander) compound(n *node) core.Expr {
	switch n.Kind {
	case parser.Label, parser.LabelRef:
		return x.labelled(n)
	case parser.Template:
		return x.unknown(x.place(n), x.exprList(n.Children)...)
	}
	if len(n.Children) == 0 {
		return x.emptyList(n)
	}
	head := syntax.Plain(&n.Children[0])
	if head.Kind != parser.Symbol {
		if x.isQualifiedKeyword(head) {
			// A module's private macro is often one that builds names.
			x.top.unit.Incomplete = x.top.unit.Incomplete || (x.uses(head, "@@") && !syntax.Generated(head))
			return x.opaque(n, "it may use a macro of another module")
		}
		return asLet(x.call(n, x.expr(&n.Children[0])))
	}
	m := x.resolve(head)
	switch t := x.transformer(m.binding).(type) {
	case *form:
		x.refer(head, m, core.Reads)
		return x.nativeExpr(n, t)
	case *macro:
		x.refer(head, m, core.Reads)
		return x.macroExpr(n, m.binding, t)
	}
	if e := x.withMissingKeyword(n, m); e != nil {
		return e
	}
	if x.mayBeSyntax(m) {
		x.refer(head, m, core.Reads)
		return x.opaqueUse(n, m.binding)
	}
	if m.binding.Kind == core.Free && !x.options.Run {
		// That it is a procedure is only what another script, or its name, suggests.
		x.assumedCalls++
		defer func() { x.assumedCalls-- }()
	}
	return x.call(n, x.reference(head, m))
}

// asLet makes (let ((x value)) body) of a macro's ((lambda (x) body) value), which costs the later
// passes no closure. It returns any other form as it is.
func asLet(e core.Expr) core.Expr {
	call, ok := e.(*core.Call)
	if !ok || !call.Generated || len(call.Args) != 1 {
		return e
	}
	lambda, ok := call.Proc.(*core.Lambda)
	if !ok || !lambda.Generated || len(lambda.Clauses) != 1 {
		return e
	}
	c := &lambda.Clauses[0]
	if len(c.Required) != 1 || !c.Required[0].Generated || c.Rest != nil || len(c.Optional)+len(c.Keys) > 0 {
		return e
	}
	let := &core.Let{Place: call.Place, Inits: []core.Init{{Binding: c.Required[0], Value: call.Args[0]}}, Body: c.Body}
	*call = core.Call{} // Its slab must not keep the lambda.
	return let
}

func (x *expander) labelled(n *node) core.Expr {
	if x.meter.Start(n) {
		defer x.unmeter()
	}
	target := syntax.Plain(n)
	if target.Kind == parser.Label || target.Kind == parser.LabelRef {
		if syntax.ClosesCycle(target) {
			x.circular(target)
		}
		return &core.Opaque{Place: x.place(n), Reason: "the code is circular"}
	}
	if target.Kind == parser.Vector {
		return x.constant(n, n)
	}
	return x.expr(target)
}

func (x *expander) emptyList(n *node) core.Expr {
	if !x.traits.EmptyListEvaluates {
		x.top.emptyLists = append(x.top.emptyLists, x.span(n))
		x.reportBadForm(finding.Finding{Span: x.span(n), Message: "() is not an expression", Help: "write '() for the empty list"})
	}
	return x.constant(n, n)
}

// transformer returns the *form or *macro that expands a keyword, or nil.
func (x *expander) transformer(b *core.Binding) any {
	if len(x.options.LintAs) > 0 && (b.Kind == core.Free || b.IsSyntax()) {
		if like, ok := x.options.LintAs[b.Name.Name()]; ok {
			b = &core.Binding{Transformer: builtinSyntax(x.formNamed(like))}
		}
	}
	if b.IsSyntax() {
		if transformer, found := x.running.parameterizedAs(b); found {
			return transformer
		}
	}
	if x.hides(b) {
		return nil
	}
	if compile, ok := b.Transformer.(builtinMacro); ok {
		return compile()
	}
	return b.Transformer
}

// formNamed gives the Form that a keyword has in the dialect.
func (x *expander) formNamed(keyword string) string {
	if entry := library.Default(x.options.Dialect).Lookup(keyword); entry != nil && entry.Form != "" {
		return entry.Form
	}
	return keyword
}

// operands checks the shape that all uses of a native form share.
func (x *expander) operands(n *node, f *form) (use, bool) {
	items, proper := x.list(n)
	u := use{node: n, args: items[1:], form: f}
	switch count := len(u.args); {
	case f.name == "_" && x.traits.FreeUnderscore:
	case f.context != "":
		// Another script may have made it a procedure, as (define (_ text) (gettext text)) does.
		if !x.top.unit.Script || !x.anotherScriptDefines(syntax.Symbol(&items[0])) {
			x.misplaced(n, f)
		}
	case !proper:
		x.misused(u, n, "the form is a dotted list")
	case count < f.least:
		x.misused(u, n, "too few operands")
	case f.most != many && count > f.most:
		x.misused(u, &u.args[f.most], "too many operands")
	default:
		return u, true
	}
	return u, false
}

func (x *expander) misplaced(n *node, f *form) {
	x.malformed(n, "%s belongs only in %s", f.name, f.context)
}

func (x *expander) nativeExpr(n *node, f *form) core.Expr {
	u, ok := x.operands(n, f)
	switch {
	case !ok:
		return x.opaque(n, "the form is malformed")
	case f.expr == nil:
		return x.strayDeclaration(u)
	}
	return f.expr(x, u)
}

func (x *expander) call(n *node, proc core.Expr) core.Expr {
	items, proper := x.list(n)
	if !proper {
		if !syntax.Unreadable(n) {
			x.reportBadForm(finding.Finding{Span: x.span(n), Message: "a call cannot be a dotted list", Help: "use apply to pass a list of arguments"})
		}
		return x.opaque(n, "the form is malformed")
	}
	call := &x.callSlab.Take(1)[0]
	call.Place, call.Proc, call.Args = x.place(n), proc, x.exprList(items[1:])
	if call.Generated && x.procedures == 0 {
		x.noteQuotedNames(call)
	}
	return call
}

func (x *expander) exprList(nodes []node) []core.Expr {
	exprs := x.exprSlab.Take(len(nodes))
	for i := range nodes {
		exprs[i] = x.expr(&nodes[i])
	}
	return exprs
}

// variable expands an identifier that stands alone.
func (x *expander) variable(n *node) core.Expr {
	m := x.resolve(n)
	if !m.binding.IsSyntax() {
		return x.reference(n, m)
	}
	b := x.refer(n, m, core.Reads)
	switch t := x.transformer(b).(type) {
	case *form:
		if t.context != "" && x.strictBodies() {
			x.misplaced(n, t)
		} else if t.context == "" {
			x.keywordAsVariable(n)
		}
	case *macro:
		if !t.listsOnly {
			return x.macroExpr(n, b, t)
		}
		if b.Kind == core.Macro {
			x.keywordAsVariable(n)
		}
	}
	return x.opaqueUse(n, b)
}

func (x *expander) keywordAsVariable(n *node) {
	redefined := x.top.unit.Script && x.anotherScriptDefines(syntax.Symbol(n))
	// In some systems a keyword is a value, and another script may rebind it.
	if x.traits.MacrosAreValues || redefined {
		return
	}
	x.reportBadForm(finding.Finding{
		Span: x.span(n), Message: syntax.Spelling(n) + " is syntax, and has no value",
		Help: "wrap a use of it in a lambda to pass it as a procedure",
	})
}

func (x *expander) reference(n *node, m meaning) *core.Ref {
	ref := &x.refSlab.Take(1)[0]
	ref.Place, ref.Binding = x.place(n), x.refer(n, m, core.Reads)
	return ref
}

// temporary is a variable that the translation of the form at n needs.
func (x *expander) temporary(n *node, name string, kind core.BindingKind) *core.Binding {
	return x.bindingSlab.Add(core.Binding{
		Name: datum.Intern(name), Kind: kind, Generated: true, Used: true, Unit: x.top.unit, Span: x.span(n), Form: x.span(n), Serial: x.nextSerial(),
	})
}

// constant makes the literal n, which the form at stands for.
func (x *expander) constant(at, n *node) core.Expr {
	if n.Kind >= parser.List && !x.meter.Affords(n) {
		return x.abandoned(at)
	}
	if !syntax.Generated(n) || !transform.HoldsEmbedded(n) {
		return x.literal(at, n)
	}
	if x.options.Run && x.running.asides == 0 {
		return x.unknown(x.place(at)) // The program runs on another machine than its macros.
	}
	return transform.Operation(x.place(at), transform.Constant(n.Datum()))
}

func (x *expander) quote(u use) core.Expr { return x.constant(u.node, &u.args[0]) }

func primitive(op core.Op) func(*expander, use) core.Expr {
	return func(x *expander, u use) core.Expr {
		return &core.Prim{Place: x.place(u.node), Op: op, Args: x.exprList(u.args)}
	}
}

// expectError expands code that is meant to fail, and so may be malformed or use unbound names.
func (x *expander) expectError(u use) core.Expr {
	problems, unbound := len(x.program.Problems), len(x.top.unknown.Uses())
	e := primitive(core.OpExpectError)(x, u)
	x.program.Problems = x.program.Problems[:problems]
	x.top.unknown.Forget(unbound)
	return e
}

func promise(op core.Op) func(*expander, use) core.Expr {
	return func(x *expander, u use) core.Expr {
		thunk := x.thunk(u.node, func() core.Expr { return x.expr(&u.args[0]) })
		return &core.Prim{Place: x.place(u.node), Op: op, Args: []core.Expr{thunk}}
	}
}

func (x *expander) parameterize(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], func(*node) bool { return true })
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	args := make([]core.Expr, 1, 1+2*len(pairs))
	for _, p := range pairs {
		args = append(args, x.expr(p.target), x.initial(p))
	}
	args[0] = x.thunk(u.node, func() core.Expr { return x.body(u, u.args[1:]) })
	return &core.Prim{Place: x.place(u.node), Op: core.OpParameterize, Args: args}
}
