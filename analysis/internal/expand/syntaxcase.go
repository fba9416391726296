package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/parser"
)

// uses reports whether n is a list whose head is the native form with the given name.
func (x *expander) uses(n *node, name string) bool {
	f := x.headForm(n)
	return f != nil && f.name == name && n.Kind == parser.List
}

// plainSyntaxCase compiles a transformer procedure that only takes its argument apart with
// syntax-case. Clauses whose output is a plain template are expanded without running anything.
// It returns nil for any other procedure.
func (x *expander) plainSyntaxCase(u use, parameters, forms []node) *macro {
	if len(forms) == 2 && forms[0].Kind == parser.String {
		forms = forms[1:]
	}
	if len(parameters) != 1 || len(forms) != 1 || !x.uses(&forms[0], "syntax-case") || len(forms[0].Children) < 3 {
		return nil
	}
	operands := forms[0].Children[1:]
	literals, tail := syntax.Split(&operands[1])
	if !syntax.IsIdentifier(&operands[0]) || operands[0].Value != parameters[0].Value || tail != nil || !syntax.AllIdentifiers(literals) {
		return nil
	}
	r := x.newRules(u, literals, nil)
	r.compiler, r.quiet, r.macro.listsOnly = x.syntaxCaseCompiler(literals), true, false
	for i := range operands[2:] {
		parts, tail := syntax.Split(&operands[2+i])
		if tail != nil || len(parts) < 2 || len(parts) > 3 {
			return nil
		}
		output := &parts[len(parts)-1]
		c := r.add(&parts[0], x.syntaxOperand(output), false)
		if len(parts) == 3 {
			r.addFender(c, &parts[1])
		}
	}
	return r.macro
}

// addFender guards a clause, or drops its template where the fender would have to be run.
func (r *ruleSet) addFender(c *clause, n *node) {
	if !r.fender(c, n) {
		c.template, c.identifiers = nil, nil
	}
}

// fender adds a fender's tests to a clause, if all that they ask is whether forms are identifiers.
func (r *ruleSet) fender(c *clause, n *node) bool {
	x := r.x
	if x.uses(n, "and") {
		for i := range n.Children[1:] {
			if !r.fender(c, &n.Children[i+1]) {
				return false
			}
		}
		return true
	}
	call := n.Children
	var tested []node
	switch operator := x.builtinName(syntax.First(n)); {
	case operator == "identifier?" && len(call) == 2 && x.syntaxOperand(&call[1]) != nil:
		tested = call[1].Children[1:]
	case (operator == "for-all" || operator == "and-map" || operator == "andmap" || operator == "every") &&
		len(call) == 3 && x.builtinName(&call[1]) == "identifier?" && x.syntaxOperand(&call[2]) != nil:
		tested = call[2].Children[1].Children
	}
	for i := range tested {
		v, ok := r.variables[tested[i].Value]
		if ok {
			c.identifiers = append(c.identifiers, v.Slot)
		} else if !r.compiler.IsEllipsis(&tested[i]) {
			return false
		}
	}
	return len(tested) > 0
}

// syntaxOperand returns the template in (syntax template), and nil for any other form.
func (x *expander) syntaxOperand(n *node) *node {
	if !x.uses(n, "syntax") || len(n.Children) != 2 {
		return nil
	}
	return &n.Children[1]
}

// syntaxCaseCompiler is patternCompiler for syntax-case, whose ellipses are R6RS's in every system.
func (x *expander) syntaxCaseCompiler(literals []node) pattern.Compiler {
	compiler := x.patternCompiler(literals, nil)
	compiler.StepsAll = true
	return compiler
}

// syntaxCase expands syntax-case as code. The value of each pattern variable is the whole match:
//
//	(let* ((form expression) (found (match form)) (a found) (b found))
//	  (if (if found fender #f) output next-clause))
func (x *expander) syntaxCase(u use) core.Expr {
	literals, ok := x.list(&u.args[1])
	if !ok || !syntax.AllIdentifiers(literals) {
		return x.refuse(u, &u.args[1], "the literals must be a list of identifiers")
	}
	clauses := u.args[2:]
	if !x.meter.Enter(len(clauses)) {
		return x.tooDeep(u.node)
	}
	defer x.meter.Leave(len(clauses))
	syntax.Each(literals, x.mention)
	form := x.temporary(u.node, "form", core.Local)
	whole := &core.Let{Place: x.madeAt(u.node), Inits: []core.Init{{Binding: form, Value: x.expr(&u.args[0])}}}
	next := &whole.Body
	for i := range clauses {
		clause := &clauses[i]
		parts, ok := x.list(clause)
		if !ok || len(parts) < 2 || len(parts) > 3 {
			return x.refuse(u, clause, "a clause must be a list of a pattern, perhaps a fender, and one expression")
		}
		f := x.locals.Open(x.span(clause))
		inits := x.bindSyntaxPattern(&parts[0], literals, x.madeRef(clause, form), false)
		choice := &core.If{Place: x.madeAt(clause), Test: x.madeRef(clause, inits[0].Binding)}
		if len(parts) == 3 {
			choice.Test = &core.If{Place: choice.Place, Test: choice.Test, Then: x.expr(&parts[1]), Else: x.madeConst(clause, false)}
		}
		choice.Then = x.expr(&parts[len(parts)-1])
		x.locals.Close(f)
		*next, next = &core.Let{Place: choice.Place, Inits: inits, Body: choice}, &choice.Else
	}
	*next = transform.Operation(x.madeAt(u.node), transform.NoClause, x.madeRef(u.node, form))
	return transform.Operation(x.place(u.node), transform.Whole, whole)
}

// bindSyntaxPattern binds the variables of the pattern n. The first of the inits holds the match.
func (x *expander) bindSyntaxPattern(n *node, literals []node, form core.Expr, mustMatch bool) []core.Init {
	found := x.temporary(n, "found", core.Local)
	inits := []core.Init{{Binding: found, Value: x.unknown(x.madeAt(n), form)}}
	if !x.meter.Affords(n) {
		return inits
	}
	compiler := x.syntaxCaseCompiler(literals)
	compiled, parts := compiler.Pattern(n, false)
	if len(parts.Faults) == 0 {
		matcher := transform.Matcher(compiled, len(parts.Variables), x.templateHome(), mustMatch)
		inits[0].Value = transform.Operation(x.madeAt(n), matcher, form)
	}
	for _, id := range parts.Identifiers {
		if v, isVariable := parts.Variables[id.Value]; isVariable {
			b := x.bind(id, n, core.Parameter)
			b.Transformer = &v
			inits = append(inits, core.Init{Binding: b, Value: x.madeRef(n, found)})
		}
	}
	return inits
}

func (x *expander) withSyntax(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], func(*node) bool { return true })
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	values := x.initials(pairs)
	f := x.locals.Open(x.after(u, &u.args[0]))
	whole := &core.Let{Place: x.madeAt(u.node)}
	for i, p := range pairs {
		whole.Inits = append(whole.Inits, x.bindSyntaxPattern(p.target, nil, values[i], true)...)
	}
	whole.Body = x.body(u, u.args[1:])
	x.locals.Close(f)
	return transform.Operation(x.place(u.node), transform.Whole, whole)
}

// styled expands er-macro-transformer and its kin.
func styled(style transform.Style) func(*expander, use) core.Expr {
	return func(x *expander, u use) core.Expr {
		operands := x.exprList(u.args)
		count, given := 2, "the form and an environment"
		if style == transform.ExplicitRenaming || style == transform.ImplicitRenaming {
			count, given = 3, "the form, a renamer and a comparison"
		}
		call := &core.Clause{Formals: core.Formals{Required: make([]*core.Binding, count)}}
		if lambda, ok := operands[0].(*core.Lambda); ok && len(lambda.Clauses) == 1 && !covers(&lambda.Clauses[0], call) {
			x.misused(u, &u.args[0], "the procedure must take "+given)
		}
		return transform.Operation(x.place(u.node), transform.Styler(style), operands...)
	}
}

// withEllipsis expands (with-ellipsis identifier body ...).
func (x *expander) withEllipsis(u use) core.Expr {
	if !syntax.IsIdentifier(&u.args[0]) {
		return x.refuse(u, &u.args[0], "the ellipsis must be an identifier")
	}
	return x.underEllipsis(syntax.Plain(&u.args[0]).Value, func() core.Expr { return x.body(u, u.args[1:]) })
}

func (x *expander) underEllipsis(ellipsis scope.Identifier, expand func() core.Expr) core.Expr {
	outer := x.running.ellipsis
	x.running.ellipsis = ellipsis
	e := expand()
	x.running.ellipsis = outer
	return e
}
