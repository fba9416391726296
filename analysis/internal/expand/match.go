package expand

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// The match forms of Wright and Shinn get their binding structure only: each clause becomes a
// procedure of its pattern's variables, which unknown code may call.

// matcher binds the variables of patterns in the open frame.
type matcher struct {
	x         *expander
	variables []*core.Binding
	// tests are the expressions inside the patterns, such as predicates.
	tests []core.Expr
}

func (x *expander) match(u use) core.Expr {
	return x.matchClauses(u, u.args[1:], x.expr(&u.args[0]))
}

func (x *expander) matchLambda(u use) core.Expr {
	arguments := x.temporary(u.node, "arguments", core.Parameter)
	c := core.Clause{Span: x.span(u.node), Formals: core.Formals{Required: []*core.Binding{arguments}}}
	if u.form.name == "match-lambda*" {
		c.Formals = core.Formals{Rest: arguments}
	}
	x.procedures++
	c.Body = x.matchClauses(u, u.args, x.madeRef(u.node, arguments))
	x.procedures--
	return &core.Lambda{Place: x.place(u.node), Clauses: []core.Clause{c}}
}

func (x *expander) matchClauses(u use, clauses []node, subject core.Expr) core.Expr {
	args := []core.Expr{subject}
	var catchAll *node
	for i := range clauses {
		clause := &clauses[i]
		parts, ok := x.list(clause)
		if !ok || len(parts) == 0 {
			return x.refuse(u, clause, "a clause must be a list of a pattern and a body")
		}
		if catchAll != nil {
			x.unreachable(clause, catchAll, "this clause is never chosen: an earlier pattern matches anything")
		}
		f := x.locals.Open(x.span(clause))
		m := matcher{x: x}
		m.bindAll(&parts[0])
		forms := parts[1:]
		if escape, _ := syntax.Split(&parts[min(1, len(parts)-1)]); len(parts) > 2 && len(escape) == 2 && syntax.Spelling(&escape[0]) == "=>" {
			m.bind(&escape[1])
			forms = forms[1:]
		} else if catchAll == nil && syntax.IsIdentifier(&parts[0]) {
			catchAll = clause
		}
		inner := u
		inner.scope = clause
		args = append(args, m.procedure(inner, forms))
		x.locals.Close(f)
	}
	return x.unknown(x.place(u.node), args...)
}

func (m *matcher) procedure(u use, forms []node) core.Expr {
	x := m.x
	at := x.madeAt(u.visible())
	body := x.unknown(at)
	if len(forms) > 0 {
		body = x.body(u, forms)
	}
	if len(m.tests) > 0 {
		body = &core.If{Place: at, Test: x.unknown(at, m.tests...), Then: body}
	}
	return madeLambda(at, m.variables, body)
}

func (x *expander) matchLet(u use) core.Expr {
	var name *node
	operands := u.args
	if syntax.IsIdentifier(&operands[0]) && len(operands) > 1 {
		name, operands = &operands[0], operands[1:]
	}
	pairs, ok := x.bindingPairs(u, &operands[0], func(*node) bool { return true })
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	var args []core.Expr
	if u.form.name == "match-let" {
		args = x.initials(pairs)
	}
	f := x.locals.Open(x.span(u.node))
	m := matcher{x: x}
	if name != nil {
		m.bind(name)
	}
	for _, p := range pairs {
		if u.form.name == "match-let*" {
			m.tests = append(m.tests, x.initial(p))
		}
		m.bindAll(p.target)
	}
	if u.form.name == "match-letrec" {
		m.tests = append(m.tests, x.initials(pairs)...)
	}
	args = append(args, m.procedure(u, operands[1:]))
	x.locals.Close(f)
	return x.unknown(x.place(u.node), args...)
}

func (m *matcher) bindAll(pattern *node) {
	if m.x.meter.Affords(pattern) {
		m.pattern(pattern)
	}
}

func (m *matcher) bind(id *node) {
	x := m.x
	if name := syntax.Spelling(id); name == "" || name == "_" || name == "___" || name == "***" ||
		strings.HasPrefix(name, "..") || strings.HasSuffix(name, "..") {
		return
	}
	// The alternatives of an or pattern bind the same names.
	if earlier := x.locals.BoundHere(syntax.Plain(id).Value); earlier != nil {
		x.record(id, earlier, core.Reads, nil)
		return
	}
	m.variables = append(m.variables, x.bind(id, id, core.Parameter))
}

func (m *matcher) pattern(n *node) {
	if n.Kind == parser.Symbol {
		m.bind(n)
		return
	}
	parts := n.Children
	isOnePair := n.Kind == parser.Dotted && len(parts) == 2
	if n.Kind == parser.Vector || len(parts) < 2 || isOnePair {
		syntax.Each(parts, m.pattern)
		return
	}
	switch syntax.Spelling(&parts[0]) {
	case "quote":
	case "quasiquote":
		m.quasiPattern(&parts[1])
	case "?", "=":
		if syntax.IsIdentifier(&parts[1]) && m.x.resolve(&parts[1]).binding.IsSyntax() {
			m.x.mention(&parts[1]) // It becomes the head of a form, so a macro will do.
		} else {
			m.tests = append(m.tests, m.x.expr(&parts[1]))
		}
		syntax.Each(parts[2:], m.pattern)
	case "$", "struct":
		m.mayBind(parts[:2])
		m.x.mention(&parts[1])
		syntax.Each(parts[2:], m.pattern)
	case "@", "object":
		m.mayBind(parts)
		m.x.mention(&parts[1])
		syntax.Each(parts[2:], func(field *node) { syntax.Each(field.Children[min(1, len(field.Children)):], m.pattern) })
	case "and", "or", "not", "set!", "get!":
		syntax.Each(parts[1:], m.pattern)
	default:
		m.listPattern(n)
	}
}

// mayBind allows for a match that does not reserve the first of the parts, and binds them all.
func (m *matcher) mayBind(parts []node) {
	if name := syntax.Spelling(&parts[0]); name == "struct" || name == "object" {
		syntax.Each(parts, func(part *node) {
			m.x.eachIdentifier(part, func(id, _ *node) { m.x.top.unknown.MayDefine(syntax.Symbol(id)) })
		})
	}
}

// listPattern binds a list's elements. Its tail may be a special pattern: (a . (? p b)) is (a ? p b).
func (m *matcher) listPattern(n *node) {
	for i := range n.Children {
		switch syntax.Spelling(&n.Children[i]) {
		case "?", "=", "$":
			if i > 0 && i+1 < len(n.Children) {
				rest := syntax.MakeList(n, n.Children[i:], nil)
				m.pattern(&rest)
				return
			}
		}
		m.pattern(&n.Children[i])
	}
}

func (m *matcher) quasiPattern(n *node) {
	for i := range n.Children {
		if name := syntax.Spelling(&n.Children[i]); name == "unquote" || name == "unquote-splicing" {
			syntax.Each(n.Children[i+1:], m.pattern)
			return
		}
		m.quasiPattern(&n.Children[i])
	}
}
