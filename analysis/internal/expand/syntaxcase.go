package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// uses reports whether n is a list whose head is the native form with the given name.
func (x *expander) uses(n *node, name string) bool {
	f := x.headForm(n)
	return f != nil && f.name == name && n.Kind == parser.List
}

// plainSyntaxCase compiles a transformer procedure that only takes its argument apart with
// syntax-case. Clauses whose output is a plain template are expanded, and the others opaque.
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
	r.quiet, r.macro.listsOnly = true, false
	for i := range operands[2:] {
		parts, tail := syntax.Split(&operands[2+i])
		if tail != nil || len(parts) < 2 || len(parts) > 3 {
			return nil
		}
		output := &parts[len(parts)-1]
		r.injected = nil
		if x.uses(output, "with-syntax") && len(output.Children) == 3 && r.readInjections(&output.Children[1], &parameters[0]) {
			output = &output.Children[2]
		}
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
	switch operator := syntax.Spelling(syntax.First(n)); {
	case operator == "identifier?" && len(call) == 2 && x.syntaxOperand(&call[1]) != nil:
		tested = call[1].Children[1:]
	case (operator == "for-all" || operator == "and-map" || operator == "andmap" || operator == "every") &&
		len(call) == 3 && syntax.Spelling(&call[1]) == "identifier?" && x.syntaxOperand(&call[2]) != nil:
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

// syntaxCase expands syntax-case as code. Each clause becomes a procedure of its pattern variables.
func (x *expander) syntaxCase(u use) core.Expr {
	literals, ok := x.list(&u.args[1])
	if !ok || !syntax.AllIdentifiers(literals) {
		return x.refuse(u, &u.args[1], "the literals must be a list of identifiers")
	}
	syntax.Each(literals, x.mention)
	args := []core.Expr{x.expr(&u.args[0])}
	for i := range u.args[2:] {
		clause := &u.args[2+i]
		parts, ok := x.list(clause)
		if !ok || len(parts) < 2 || len(parts) > 3 {
			return x.refuse(u, clause, "a clause must be a list of a pattern, perhaps a fender, and one expression")
		}
		f := x.locals.Open(x.span(clause))
		variables := x.bindSyntaxPattern(nil, &parts[0], literals)
		var fender core.Expr
		if len(parts) == 3 {
			fender = x.expr(&parts[1])
		}
		output := x.expr(&parts[len(parts)-1])
		if fender != nil {
			output = &core.If{Place: x.madeAt(clause), Test: fender, Then: output}
		}
		x.locals.Close(f)
		args = append(args, madeLambda(x.madeAt(clause), variables, output))
	}
	return x.unknown(x.place(u.node), args...)
}

func (x *expander) bindSyntaxPattern(variables []*core.Binding, n *node, literals []node) []*core.Binding {
	compiler := x.patternCompiler(literals, nil)
	x.eachIdentifier(n, func(id, _ *node) {
		if compiler.IsVariable(id) {
			variables = append(variables, x.bind(id, n, core.Parameter))
		}
	})
	return variables
}

func (x *expander) withSyntax(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], func(*node) bool { return true })
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	args := x.initials(pairs)
	f := x.locals.Open(x.after(u, &u.args[0]))
	var variables []*core.Binding
	for _, p := range pairs {
		variables = x.bindSyntaxPattern(variables, p.target, nil)
	}
	lambda := madeLambda(x.madeAt(u.node), variables, x.body(u, u.args[1:]))
	x.locals.Close(f)
	return x.unknown(x.place(u.node), append(args, lambda)...)
}

// syntaxTemplate expands syntax and quasisyntax. The template may become code anywhere.
func (x *expander) syntaxTemplate(u use) core.Expr {
	if !x.meter.Affords(u.node) {
		return x.abandoned(u.node)
	}
	var parts []core.Expr
	var walk func(n, head *node, level int)
	walk = func(n, head *node, level int) {
		if n.Kind == parser.Symbol {
			if b := x.refer(n, x.resolve(n), core.Mentions); x.owns(b) {
				x.exposeToImporters(b, pattern.Insertion{ID: n, Head: head})
			}
		}
		for i := range n.Children {
			child := &n.Children[i]
			// A keyword in the last but one place stands for a dotted tail.
			if name := syntax.Spelling(child); level > 0 && (i == 0 || i == len(n.Children)-2) {
				switch name {
				case "quasisyntax":
					level++
				case "unsyntax", "unsyntax-splicing":
					if level--; level == 0 {
						x.mention(child)
						parts = append(parts, x.exprList(n.Children[i+1:])...)
						return
					}
				}
			}
			walk(child, &n.Children[0], level)
		}
	}
	level := 0
	if u.form.name == "quasisyntax" {
		level = 1
	}
	walk(&u.args[0], &u.args[0], level)
	return x.unknown(x.place(u.node), parts...)
}
