package unparse

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/parser/datum"
)

// conditional gives an If the form that reads best: a chain of them is an and or a cond.
func (c *converter) conditional(e *core.If) doc {
	_, isChain := e.Else.(*core.If)
	_, isBlock := e.Then.(*core.Block)
	switch {
	case !e.Generated && strings.HasPrefix(e.Text(), "(if"):
	case isAndLink(e) && c.hasKeyword("and"):
		return c.form("and", c.conjuncts(e)...)
	case e.Else != nil && isUnspecified(e.Then) && c.hasKeyword("unless"):
		return c.form("unless", append([]doc{c.expr(e.Test)}, c.sequence(e.Else)...)...)
	case e.Else == nil && isBlock && c.hasKeyword("when"):
		return c.form("when", append([]doc{c.expr(e.Test)}, c.sequence(e.Then)...)...)
	case (isChain || !e.Generated && strings.HasPrefix(e.Text(), "(cond")) && c.hasKeyword("cond"):
		return c.form("cond", c.condClauses(e, nil)...)
	}
	d := c.form("if", c.expr(e.Test), c.expr(e.Then))
	if e.Else != nil {
		d.items = append(d.items, c.expr(e.Else))
	}
	return d
}

func isAndLink(e *core.If) bool {
	otherwise, ok := e.Else.(*core.Const)
	return ok && otherwise.Generated && otherwise.Value == false
}

func (c *converter) conjuncts(e *core.If) []doc {
	tests := []doc{c.expr(e.Test)}
	for {
		next, ok := e.Then.(*core.If)
		if !ok || next.Else != e.Else {
			return append(tests, c.expr(e.Then))
		}
		e, tests = next, append(tests, c.expr(next.Test))
	}
}

// condClauses converts a chain of conditionals. In a guard, reraise is the procedure that the
// chain calls when no clause applies.
func (c *converter) condClauses(e core.Expr, reraise *core.Binding) (clauses []doc) {
	for !isCallOf(e, reraise) {
		if e == nil || isUnspecified(e) {
			if reraise == nil {
				return clauses
			}
			return append(clauses, c.form("else", c.form("if", atom("#f"), atom("#f"))))
		}
		clause, rest, ok := c.condClause(e, len(clauses) == 0)
		if !ok {
			return append(clauses, c.form("else", c.sequence(e)...))
		}
		clauses, e = append(clauses, clause), rest
	}
	return clauses
}

func isCallOf(e core.Expr, procedure *core.Binding) bool {
	call, ok := e.(*core.Call)
	return ok && refersTo(call.Proc, procedure)
}

func refersTo(e core.Expr, b *core.Binding) bool {
	ref, ok := e.(*core.Ref)
	return ok && ref.Binding == b
}

// condClause converts the first link of a chain, and returns the rest of the chain.
func (c *converter) condClause(e core.Expr, first bool) (clause doc, rest core.Expr, ok bool) {
	if !first && c.uses[e.Where().Span] {
		return doc{}, nil, false
	}
	switch e := e.(type) {
	case *core.If:
		if first || !isAndLink(e) {
			return list(append([]doc{c.expr(e.Test)}, c.sequence(e.Then)...)...), e.Else, true
		}
	case *core.Or:
		if len(e.Exprs) == 2 && (e.Generated || !strings.HasPrefix(e.Text(), "(or")) {
			return list(c.expr(e.Exprs[0])), e.Exprs[1], true
		}
	case *core.Let:
		if link := arrowClause(e); link != nil {
			return list(c.expr(e.Inits[0].Value), c.keyword("=>"), c.expr(link.Then.(*core.Call).Proc)), link.Else, true
		}
	}
	return doc{}, nil, false
}

// arrowClause returns the If inside a Let that stands for (test => receiver), or nil.
func arrowClause(e *core.Let) *core.If {
	link, ok := e.Body.(*core.If)
	if !ok || len(e.Inits) != 1 {
		return nil
	}
	value := e.Inits[0].Binding
	call, ok := link.Then.(*core.Call)
	// Only the expander's own temporary has no scope, and it has no other uses.
	if !ok || value == nil || value.Scope.File != nil || !refersTo(link.Test, value) || len(call.Args) != 1 || !refersTo(call.Args[0], value) {
		return nil
	}
	return link
}

func (c *converter) caseForm(e *core.Case) doc {
	d := c.form("case", c.expr(e.Key))
	for _, clause := range e.Clauses {
		data := list()
		for _, constant := range clause.Data {
			data.items = append(data.items, c.data(constant))
		}
		d.items = append(d.items, list(append([]doc{data}, c.sequence(clause.Body)...)...))
	}
	if e.Else != nil {
		d.items = append(d.items, c.form("else", c.sequence(e.Else)...))
	}
	return d
}

func (c *converter) primitive(e *core.Prim) doc {
	switch e.Op {
	case core.OpCons, core.OpSplice, core.OpVector:
		return c.abbreviated("quasiquote", "`", c.template(e))
	case core.OpDelay:
		return c.form("delay", c.expr(thunkBody(e)))
	case core.OpDelayForce:
		return c.form("delay-force", c.expr(thunkBody(e)))
	case core.OpParameterize:
		pairs := list()
		for pair := range slices.Chunk(e.Args[1:], 2) {
			pairs.items = append(pairs.items, list(c.exprs(pair)...))
		}
		return c.form("parameterize", append([]doc{pairs}, c.body(thunkBody(e))...)...)
	case core.OpGuard:
		return c.form("guard", append([]doc{c.guardClauses(e)}, c.body(thunkBody(e))...)...)
	default:
		return c.opaque(e.Place)
	}
}

func thunkBody(e *core.Prim) core.Expr { return e.Args[0].(*core.Lambda).Clauses[0].Body }

func (c *converter) guardClauses(e *core.Prim) doc {
	handler := &e.Args[1].(*core.Lambda).Clauses[0]
	defer c.leave(len(c.bound))
	return list(append([]doc{c.bind(handler.Required[0])}, c.condClauses(handler.Body, handler.Required[1])...)...)
}

// template converts an expression to the part of a quasiquote that yields its value.
func (c *converter) template(e core.Expr) doc {
	switch e := e.(type) {
	case *core.Const:
		if d := c.data(e); !isUnspecified(e) && !mentionsQuasiquote(&d) {
			return d
		}
	case *core.Prim:
		if e.Op == core.OpVector {
			d := list(c.elements(e.Args[0], true)...)
			d.text = "#("
			return d
		}
		if e.Op == core.OpCons || e.Op == core.OpSplice {
			return list(c.elements(e, false)...)
		}
	}
	return c.abbreviated("unquote", ",", c.expr(e))
}

// elements converts an expression that yields a list to the elements of a template.
func (c *converter) elements(e core.Expr, proper bool) (items []doc) {
	for {
		prim, ok := e.(*core.Prim)
		if !ok || prim.Op != core.OpCons && prim.Op != core.OpSplice {
			break
		}
		last := len(prim.Args) - 1
		for _, arg := range prim.Args[:last] {
			if prim.Op == core.OpSplice {
				items = append(items, c.spliced(arg))
			} else {
				items = append(items, c.template(arg))
			}
		}
		e = prim.Args[last]
	}
	if constant, ok := e.(*core.Const); ok && constant.Value == datum.Null {
		return items
	}
	if at := e.Where(); proper || !at.Generated && strings.HasSuffix(at.File.Text[:at.Start], ",@") {
		return append(items, c.spliced(e))
	}
	return append(items, prefixed(". ", c.template(e)))
}

func (c *converter) spliced(e core.Expr) doc {
	return c.abbreviated("unquote-splicing", ",@", c.expr(e))
}

// mentionsQuasiquote reports whether data would not stand for itself inside a quasiquote.
func mentionsQuasiquote(d *doc) bool {
	return strings.ContainsAny(d.prefix, "`,") || d.text == "quasiquote" || strings.HasPrefix(d.text, "unquote") ||
		slices.ContainsFunc(d.items, func(item doc) bool { return mentionsQuasiquote(&item) })
}
