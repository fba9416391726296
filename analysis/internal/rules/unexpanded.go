package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// unexpanded reads text that has no core forms, as if it were calls, procedures and let forms: the use of an
// opaque macro, or a cond-expand clause for another system.
type unexpanded struct {
	unit *core.Unit
	// text is the form being read, and visible are the variables that it binds around a node.
	text      source.Span
	visible   []*core.Binding
	isForeign bool
	// around has the names of the locals that are bound around the text.
	around map[*datum.Symbol]bool

	uses   []unresolved
	locals []*core.Binding
	// done holds the forms that were read, since a macro may copy one many times.
	done map[source.Span]bool
}

func (r *unexpanded) readOpaque(unit *core.Unit, form *core.Opaque) {
	for _, b := range form.Mentions {
		if isLocalVariable(b) {
			r.around[b.Name] = true
		}
	}
	r.read(unit, form.Span, false)
	clear(r.around)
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
	if n.Kind == parser.Dotted {
		r.operands(n.Children)
	}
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
	case form == "quote", form == "@", form == "@@":
	case form == "quasiquote":
		r.template(operands)
	case form == "lambda" && hasFormals:
		r.procedure(n, operands[0].Children, operands[1:])
	case form == "define" && hasFormals:
		r.procedure(n, operands[0].Children[1:], operands[1:])
	case (form == "let" || form == "let*") && hasFormals:
		r.let(n, operands[0].Children, operands[1:])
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

func (r *unexpanded) bind(variable, scope *parser.Node) {
	if name, ok := variable.Value.(*datum.Symbol); ok {
		b := &core.Binding{Name: name, Kind: core.Parameter, Scope: r.span(scope)}
		r.visible, r.locals = append(r.visible, b), append(r.locals, b)
	}
}

func (r *unexpanded) procedure(n *parser.Node, formals, body []parser.Node) {
	outer := len(r.visible)
	for i := range formals {
		r.bind(&formals[i], n)
	}
	r.operands(body)
	r.visible = r.visible[:outer]
}

// let reads a let as if it were a let*, which leaves no more names without a binding.
func (r *unexpanded) let(n *parser.Node, bindings, body []parser.Node) {
	outer := len(r.visible)
	for i := range bindings {
		if parts := bindings[i].Children; len(parts) > 0 {
			r.operands(parts[1:])
			r.bind(&parts[0], n)
		}
	}
	r.operands(body)
	r.visible = r.visible[:outer]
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
	for _, b := range slices.Backward(r.visible) {
		if b.Name == name {
			b.Used = true
			return
		}
	}
	if r.around[name] {
		return
	}
	if b := r.unit.Names.Lookup(name); b == nil || isUnknown(b) {
		r.uses = append(r.uses, unresolved{name: name, span: r.span(n), unit: r.unit, isOperator: isOperator, inOpaque: inOpaque, isForeign: r.isForeign})
	}
}
