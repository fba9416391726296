package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func (x *expander) quasiquote(u use) core.Expr {
	template := &u.args[0]
	if !x.meter.Affords(template) {
		return x.abandoned(u.node)
	}
	e := x.quasi(template, 1)
	if e == nil {
		// It has no Syntax: an unquote left in it is nested on purpose.
		return x.constSlab.Add(core.Const{Place: x.place(u.node), Value: template.Datum()})
	}
	if prim, ok := e.(*core.Prim); ok && prim.Place == x.place(template) {
		prim.Place = x.place(u.node)
	}
	return e
}

// quasiKeyword returns which of the quasiquote keywords heads the list items, or "".
func (x *expander) quasiKeyword(items []node) string {
	if len(items) == 0 {
		return ""
	}
	switch name := syntax.Spelling(&items[0]); name {
	case "quasiquote", "unquote", "unquote-splicing":
		if x.isKeyword(&items[0], name) {
			return name
		}
	}
	return ""
}

// quasi expands a template at a level of nesting. It returns nil if the template is constant.
func (x *expander) quasi(n *node, level int) core.Expr {
	if n.Kind == parser.Label {
		n = syntax.Plain(n)
	}
	if n.Kind != parser.List && n.Kind != parser.Dotted && n.Kind != parser.Vector {
		return nil
	}
	if !x.meter.Enter(1) {
		return x.tooDeep(n)
	}
	defer x.meter.Leave(1)
	if n.Kind == parser.Vector {
		if list := x.quasiList(n, n.Children, nil, level); list != nil {
			return &core.Prim{Place: x.place(n), Op: core.OpVector, Args: []core.Expr{list}}
		}
		return nil
	}
	items, tail := n.Children, (*node)(nil)
	if last := len(items) - 1; n.Kind == parser.Dotted {
		items, tail = items[:last], &items[last]
	}
	if keyword := x.quasiKeyword(items); keyword != "" && tail == nil {
		return x.quasiForm(n, keyword, level)
	}
	// (a unquote b) is (a . ,b).
	if cut := len(items) - 2; tail == nil && cut > 0 && x.quasiKeyword(items[cut:]) != "" {
		rest := syntax.MakeList(n, items[cut:], nil)
		items, tail = items[:cut], &rest
	}
	return x.quasiList(n, items, tail, level)
}

// quasiForm expands a template that is itself a quasiquote, unquote or unquote-splicing form.
func (x *expander) quasiForm(n *node, keyword string, level int) core.Expr {
	switch {
	case keyword == "quasiquote":
		level++
	case level > 1:
		level--
	case len(n.Children) != 2:
		return nil
	case keyword == "unquote":
		return x.expr(&n.Children[1])
	default:
		if x.strictBodies() && !x.traits.StraySplices {
			x.malformed(n, "unquote-splicing (,@) must be an element of a list or vector")
		}
		return x.opaque(n, "the form is malformed")
	}
	return x.quasiList(n, n.Children, nil, level)
}

// quasiPart is an element of a template's list. Its value is nil where it is constant.
type quasiPart struct {
	node    *node
	value   core.Expr
	spliced bool
}

func (x *expander) quasiList(at *node, items []node, tail *node, level int) core.Expr {
	parts, variable := make([]quasiPart, 0, len(items)), -1
	splices := 0
	for i := range items {
		item := &items[i]
		keyword := ""
		if level == 1 && item.Kind == parser.List && len(item.Children) > 1 {
			keyword = x.quasiKeyword(item.Children)
		}
		if keyword == "unquote" || keyword == "unquote-splicing" {
			syntax.Each(item.Children[1:], func(operand *node) {
				parts = append(parts, quasiPart{item, x.expr(operand), keyword != "unquote"})
				if keyword != "unquote" {
					splices++
				}
			})
		} else {
			parts = append(parts, quasiPart{node: item, value: x.quasi(item, level)})
		}
		if parts[len(parts)-1].value != nil {
			variable = len(parts) - 1
		}
	}
	var rest core.Expr
	if tail != nil {
		rest = x.quasi(tail, level)
	}
	if rest == nil && variable < 0 {
		return nil
	}
	if x.meter.Depth()+splices >= budget.MaxDepth {
		return x.tooDeep(at)
	}
	return x.buildList(at, parts, tail, rest)
}

// buildList makes the code that joins the parts of a list in front of its tail.
func (x *expander) buildList(at *node, parts []quasiPart, tail *node, rest core.Expr) core.Expr {
	switch last := len(parts) - 1; {
	case rest != nil:
	case tail != nil:
		rest = x.madeConst(tail, tail.Datum())
	case parts[last].spliced:
		// As in append, the last list is shared, and need not be proper.
		parts, rest = parts[:last], parts[last].value
	default:
		rest = x.madeConst(at, datum.Null)
	}
	for end := len(parts); end > 0; {
		start := end - 1
		prim := &core.Prim{Place: x.madeAt(at), Op: core.OpSplice}
		if !parts[start].spliced {
			for prim.Op = core.OpCons; start > 0 && !parts[start-1].spliced; {
				start--
			}
		}
		for _, part := range parts[start:end] {
			if part.value == nil {
				part.value = x.madeConst(part.node, part.node.Datum())
			}
			prim.Args = append(prim.Args, part.value)
		}
		prim.Args = append(prim.Args, rest)
		if rest, end = prim, start; end == 0 {
			prim.Place = x.place(at)
		}
	}
	return rest
}
