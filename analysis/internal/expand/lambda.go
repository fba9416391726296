package expand

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func (x *expander) lambda(u use) core.Expr {
	return &core.Lambda{Place: x.place(u.node), Clauses: []core.Clause{x.lambdaClause(u, u.args)}}
}

// lambdaClause expands (parameters body ...).
func (x *expander) lambdaClause(u use, parts []node) core.Clause {
	items, tail := syntax.Split(&parts[0])
	return x.clause(u, &parts[0], items, tail, func() core.Expr { return x.body(u, parts[1:]) })
}

// letterLambda expands Gauche's (^x body ...), whose parameter is the letter in its keyword.
func (x *expander) letterLambda(u use) core.Expr {
	keyword := syntax.First(u.node)
	name := x.resolve(keyword).binding.Name.Name()
	parameter := node{Kind: parser.Symbol, Flags: parser.Generated, Start: keyword.Start, End: keyword.End}
	parameter.Value = scope.Derive(x.program, keyword.Value, datum.Intern(name[len(name)-1:]))
	clause := x.clause(u, keyword, []node{parameter}, nil, func() core.Expr { return x.body(u, u.args) })
	return &core.Lambda{Place: x.place(u.node), Clauses: []core.Clause{clause}}
}

func (x *expander) namedLambda(u use) core.Expr {
	if !syntax.IsPair(&u.args[0]) {
		return x.refuse(u, &u.args[0], "the name is missing")
	}
	return x.curried(u, syntax.Plain(&u.args[0]), func() core.Expr { return x.body(u, u.args[1:]) })
}

func (x *expander) caseLambda(u use) core.Expr {
	lambda := &core.Lambda{Place: x.place(u.node)}
	var written []*node
	for i := range u.args {
		n := &u.args[i]
		if i == 0 && n.Kind == parser.String {
			continue // a docstring
		}
		parts, ok := x.list(n)
		if !ok || len(parts) == 0 {
			return x.refuse(u, n, "a clause must be a list of parameters and a body")
		}
		visible := u
		if !syntax.Generated(n) {
			visible.scope = n
		}
		clause := x.lambdaClause(visible, parts)
		const compared = 32
		for j := range lambda.Clauses[:min(len(lambda.Clauses), compared)] {
			if covers(&lambda.Clauses[j], &clause) {
				x.unreachable(n, written[j], "this clause is never chosen: an earlier one accepts the same arguments")
				break
			}
		}
		lambda.Clauses, written = append(lambda.Clauses, clause), append(written, n)
	}
	return lambda
}

// covers reports whether a accepts every argument count that b does.
func covers(a, b *core.Clause) bool {
	if len(a.Keys)+len(b.Keys) > 0 || len(a.Required) > len(b.Required) {
		return false
	}
	takesAsMany := b.Rest == nil && len(a.Required)+len(a.Optional) >= len(b.Required)+len(b.Optional)
	return a.Rest != nil || takesAsMany
}

// thunk makes a procedure without parameters around the code that body expands.
func (x *expander) thunk(at *node, body func() core.Expr) *core.Lambda {
	x.procedures++
	e := body()
	x.procedures--
	return madeLambda(x.madeAt(at), nil, e)
}

// clause binds the parameters in items and tail, and expands the body in their scope.
func (x *expander) clause(u use, list *node, items []node, tail *node, body func() core.Expr) core.Clause {
	f := x.locals.Open(x.span(u.visible()))
	x.procedures++
	c := core.Clause{Span: x.span(list)}
	if u.form != nil && strings.Contains(u.form.name, "*") {
		items = withPrefixKeywords(items)
	}
	required := 0
	for required < len(items) && syntax.Marker(&items[required]) == "" {
		required++
	}
	c.Required = make([]*core.Binding, 0, required)
	known := true
	for i := range items[:required] {
		if b := x.parameter(u, &items[i]); b != nil {
			c.Required = append(c.Required, b)
		} else {
			known = false
		}
	}
	if required < len(items) {
		known = x.extendedParameters(u, &c, items[required:]) && known
	}
	if tail != nil {
		c.Rest = x.parameter(u, tail)
		known = known && c.Rest != nil
	}
	if onlyOptionals := len(c.Optional) > 0 && c.Rest == nil && len(c.Keys) == 0; onlyOptionals && x.profile.Semantics().OptionalsTakeExtras {
		c.Rest = x.temporary(list, "ignored", core.Parameter)
	}
	if !known {
		// Accepting anything keeps one slip from faulting every call.
		c = core.Clause{Span: c.Span, Formals: core.Formals{Rest: x.temporary(list, "arguments", core.Parameter)}}
	}
	c.Body = body()
	x.procedures--
	x.locals.Close(f)
	return c
}

// withPrefixKeywords reads the :optional of a define* as a marker, as its author's reader was told to:
// (read-set! keywords 'prefix).
func withPrefixKeywords(items []node) []node {
	for i := range items {
		if name := syntax.Spelling(&items[i]); name == ":optional" || name == ":key" || name == ":rest" || name == ":allow-other-keys" {
			items = slices.Clone(items)
			items[i].Kind, items[i].Value = parser.Atom, datum.Keyword(name[1:])
		}
	}
	return items
}

func (x *expander) parameter(u use, n *node) *core.Binding {
	if syntax.IsIdentifier(n) && x.traits.RepeatedParameters {
		if earlier := x.locals.BoundHere(syntax.Plain(n).Value); earlier != nil && syntax.Spelling(n) != "_" {
			x.duplicate(n, earlier, finding.Tolerated)
		}
		return x.bind(n, u.node, core.Parameter)
	}
	if syntax.IsIdentifier(n) {
		return x.bindOnce(n, u.node, core.Parameter)
	}
	if syntax.ClosesCycle(n) {
		x.circular(n)
	}
	// Some systems take (name type) or (name default) as a parameter.
	if !x.traits.TypedParameters {
		x.misused(u, n, "a parameter must be an identifier")
	}
	x.eachIdentifier(n, func(id, _ *node) { x.top.unknown.MayDefine(syntax.Symbol(id)) })
	return nil
}

// extendedParameters binds what follows #:optional, #!key and their like, and reports whether it
// understood them all.
func (x *expander) extendedParameters(u use, c *core.Clause, items []node) bool {
	section, known := "", true
	for i := range items {
		n := &items[i]
		switch m := syntax.Marker(n); {
		case m == "allow-other-keys":
			if len(c.Keys) == 0 && c.Rest == nil {
				c.Keys = append(c.Keys, core.Optional{Binding: x.temporary(n, "keys", core.Parameter), Default: x.madeConst(n, false)})
			}
			section, c.OtherKeys = "rest", true
		case m == "optional" || m == "key" || m == "rest":
			section = m
		case m != "" || section == "":
			x.misused(u, n, "a parameter must be an identifier")
			known = false
		case section == "rest":
			c.Rest = x.parameter(u, n)
			known = known && c.Rest != nil
		default:
			p, ok := x.optionalParameter(u, n)
			known = known && ok
			if section == "key" {
				c.Keys = append(c.Keys, p)
			} else {
				c.Optional = append(c.Optional, p)
			}
		}
	}
	return known
}

// optionalParameter binds name, (name default [keyword]) or Gauche's ((keyword name) default).
func (x *expander) optionalParameter(u use, n *node) (core.Optional, bool) {
	var p core.Optional
	name := n
	if parts, _ := syntax.Split(n); len(parts) > 0 {
		name = &parts[0]
		if inner, _ := syntax.Split(name); len(inner) == 2 {
			name = &inner[1]
			p.Keyword, _ = inner[0].Value.(datum.Keyword)
		} else if len(parts) == 3 {
			p.Keyword, _ = parts[2].Value.(datum.Keyword)
		}
		if len(parts) > 1 {
			p.Default = x.expr(&parts[1])
		}
	}
	if p.Default == nil {
		p.Default = x.madeConst(n, false)
		if x.traits.DefaultObject {
			p.Default = x.unknown(x.madeAt(n))
		}
	}
	if p.Binding = x.parameter(u, name); p.Binding != nil && p.Keyword == "" {
		p.Keyword = datum.Keyword(p.Binding.Name.Name())
	}
	return p, p.Binding != nil
}

// formals binds the variables that receive multiple values.
func (x *expander) formals(u use, n *node, bind func(*node) *core.Binding) (*core.Formals, bool) {
	items, tail := syntax.Split(n)
	for i := range items {
		if !syntax.IsIdentifier(&items[i]) {
			x.misused(u, &items[i], "a variable must be an identifier")
			return nil, false
		}
	}
	if tail != nil && !syntax.IsIdentifier(tail) {
		x.misused(u, tail, "a variable must be an identifier")
		return nil, false
	}
	formals := &core.Formals{Required: make([]*core.Binding, len(items))}
	for i := range items {
		formals.Required[i] = bind(&items[i])
	}
	if tail != nil {
		formals.Rest = bind(tail)
	}
	return formals, true
}
