package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// unexpanded reads text that has no core forms, as if it were calls and procedures: the use of an
// opaque macro, or a cond-expand clause for another system.
type unexpanded struct {
	unit *core.Unit
	// text is the form being read, and parameters are those of the procedures around a node in it.
	text       source.Span
	parameters []*core.Binding
	isForeign  bool

	uses   []unresolved
	locals []*core.Binding
	// done holds the forms that were read, since a macro may copy one many times.
	done map[source.Span]bool
}

func (r *unexpanded) read(unit *core.Unit, text source.Span, isForeign bool) {
	if r.done[text] {
		return
	}
	r.done[text], r.unit, r.text, r.isForeign = true, unit, text, isForeign
	tree := parser.Parse(text.Text(), parser.Options{})
	if len(tree.Forms) != 1 || len(tree.Errors) > 0 {
		return
	}
	if form := &tree.Forms[0]; isForeign && len(form.Children) > 0 {
		r.operands(form.Children[1:]) // after the clause's requirement
	} else {
		r.list(form, true)
	}
}

func (r *unexpanded) span(n *parser.Node) source.Span {
	return source.Span{File: r.text.File, Start: r.text.Start + n.Start, End: r.text.Start + n.End}
}

func (r *unexpanded) list(n *parser.Node, outermost bool) {
	if n.Kind != parser.List || len(n.Children) == 0 {
		return
	}
	head, operands := &n.Children[0], n.Children[1:]
	operator, isName := head.Value.(*datum.Symbol)
	if !isName {
		r.operands(n.Children)
		return
	}
	form := ""
	if b := r.unit.Names.Lookup(operator); b != nil && b.Entry != nil {
		form = b.Entry.Form
	}
	switch hasFormals := len(operands) > 1 && len(operands[0].Children) > 0; {
	case form == "quote":
	case form == "quasiquote":
		r.template(operands)
	case form == "lambda" && hasFormals:
		r.procedure(n, operands[0].Children, operands[1:])
	case form == "define" && hasFormals:
		r.procedure(n, operands[0].Children[1:], operands[1:])
	default:
		r.name(head, operator, true, !outermost)
		r.operands(operands)
	}
}

func (r *unexpanded) template(nodes []parser.Node) {
	for i := range nodes {
		parts := nodes[i].Children
		if operator := syntax.Spelling(syntax.First(&nodes[i])); operator == "unquote" || operator == "unquote-splicing" {
			r.operands(parts[1:])
		} else {
			r.template(parts)
		}
	}
}

func (r *unexpanded) procedure(n *parser.Node, formals, body []parser.Node) {
	outer := len(r.parameters)
	for i := range formals {
		if name, ok := formals[i].Value.(*datum.Symbol); ok {
			b := &core.Binding{Name: name, Kind: core.Parameter, Scope: r.span(n)}
			r.parameters, r.locals = append(r.parameters, b), append(r.locals, b)
		}
	}
	r.operands(body)
	r.parameters = r.parameters[:outer]
}

func (r *unexpanded) operands(nodes []parser.Node) {
	for i := range nodes {
		if name, ok := nodes[i].Value.(*datum.Symbol); ok {
			r.name(&nodes[i], name, false, true)
		} else {
			r.list(&nodes[i], false)
		}
	}
}

func (r *unexpanded) name(n *parser.Node, name *datum.Symbol, isOperator, inOpaque bool) {
	for _, b := range slices.Backward(r.parameters) {
		if b.Name == name {
			b.Used = true
			return
		}
	}
	if b := r.unit.Names.Lookup(name); b == nil || isUnknown(b) {
		r.uses = append(r.uses, unresolved{name, r.span(n), r.unit, isOperator, inOpaque, r.isForeign})
	}
}
