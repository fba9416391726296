package expand

import (
	"cmp"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/parser"
)

// procedural gives m its definition n, and the code of its transformer. That is expanded once the body
// b is complete, to be checked and to be shared with importers. A use before then gets a draft of it.
func (x *expander) procedural(b *body, m *macro, kind macroKind, n *node, code func() core.Expr) *macro {
	m.home, m.kind = x.here(), kind
	if !x.meter.Affords(n) {
		return m
	}
	m.code = n
	file, top, ellipsis := x.file, x.top, x.running.ellipsis
	draft := func() core.Expr {
		return x.aside(m.home, file, func() core.Expr { return x.underEllipsis(ellipsis, code) })
	}
	x.running.drafts[m] = draft
	if x.isPassing(n) {
		x.mentionWritten(b, n)
		return m
	}
	b.later = append(b.later, x.item(n, func() core.Expr {
		if x.options.Run {
			m.transformer = draft()
		} else {
			thunk := x.thunk(n, func() core.Expr { return x.inHome(m.home, code) })
			m.transformer, top.unit.Transformers = thunk.Clauses[0].Body, append(top.unit.Transformers, thunk)
		}
		for _, helper := range globalsIn(m.transformer) {
			x.wantInOutline(helper)
		}
		return nil
	}))
	return m
}

// isPassing reports whether n is a transformer that a macro wrote for a local keyword. Nobody can
// mend its code or import it, so that is expanded only if the keyword is used.
func (x *expander) isPassing(n *node) bool { return syntax.Generated(n) && !x.atTopLevel() }

// mentionWritten counts as used the names that the user wrote in a form that a macro made.
func (x *expander) mentionWritten(b *body, n *node) {
	for i := range n.Children {
		if part := &n.Children[i]; syntax.Generated(part) {
			x.mentionWritten(b, part)
		} else {
			b.later = append(b.later, x.item(part, func() core.Expr { x.mention(part); return nil }))
		}
	}
}

// defineMacro expands (define-macro (keyword . parameters) body ...), (define-macro keyword
// procedure) and (defmacro keyword parameters body ...).
func (x *expander) defineMacro(b *body, u use) {
	name := syntax.DefinedName(&u.args[0])
	if name.Kind != parser.Symbol {
		x.misused(u, name, "the keyword must be an identifier")
		x.abandonDeclaration(b, u)
		return
	}
	if u.form.name == "defmacro-public" {
		x.exportName(name, name)
	}
	switch {
	case syntax.IsPair(&u.args[0]):
		x.defineProcedural(b, u, name, &u.args[0], u.args[1:], true)
	case u.form.name == "define-macro":
		binding := x.declare(b, name, u.node, core.Macro)
		binding.Transformer = x.procedural(b, &macro{}, unhygienicMacro, u.node, func() core.Expr {
			x.mentionEscaping(u.node)
			return x.plainTransformer(u.node, x.expr(&u.args[len(u.args)-1]))
		})
	default:
		parameters, tail := syntax.Split(&u.args[1])
		signature := syntax.MakeList(&u.args[1], append([]node{*name}, parameters...), tail)
		x.defineProcedural(b, u, name, &signature, u.args[2:], true)
	}
}

// defineProcedural defines a keyword whose transformer is written as a procedure definition.
func (x *expander) defineProcedural(b *body, u use, name, signature *node, forms []node, unhygienic bool) {
	items, tail := syntax.Split(signature)
	var m *macro
	if !unhygienic && tail == nil && x.meter.Affords(u.node) {
		m = x.plainSyntaxCase(u, items[1:], forms)
	}
	kind := proceduralMacro
	if unhygienic {
		kind = unhygienicMacro
	}
	binding := x.declare(b, name, u.node, core.Macro)
	binding.Transformer = x.procedural(b, cmp.Or(m, &macro{}), kind, u.node, func() core.Expr {
		procedure := x.transformerProcedure(u, signature, func() core.Expr {
			if unhygienic {
				syntax.Each(forms, x.mentionQuoted)
			}
			return x.body(u, forms)
		})
		if unhygienic {
			return x.plainTransformer(u.node, procedure)
		}
		return procedure
	})
	x.whileDefining(b, binding)
}

func (x *expander) plainTransformer(at *node, procedure core.Expr) core.Expr {
	return transform.Operation(x.madeAt(at), transform.Styler(transform.DefineMacro), procedure)
}

// transformerProcedure makes the procedure for (keyword parameter ...). One that takes its operands
// apart in the parameter list is checked, but cannot be run.
func (x *expander) transformerProcedure(u use, signature *node, body func() core.Expr) core.Expr {
	items, tail := syntax.Split(signature)
	required := items[1:]
	if marker := slices.IndexFunc(required, func(n node) bool { return syntax.Marker(&n) != "" }); marker >= 0 {
		required = required[:marker]
	}
	if syntax.IsIdentifier(&items[0]) && syntax.AllIdentifiers(required) {
		return &core.Lambda{Place: x.madeAt(u.node), Clauses: []core.Clause{x.clause(u, signature, items[1:], tail, body)}}
	}
	f := x.locals.Open(x.span(u.node))
	defer x.locals.Close(f)
	var parameters []*core.Binding
	x.eachIdentifier(signature, func(id, _ *node) {
		if id != syntax.DefinedName(signature) {
			parameters = append(parameters, x.bind(id, u.node, core.Parameter))
		}
	})
	return x.unknown(x.madeAt(u.node), madeLambda(x.madeAt(u.node), parameters, body()))
}

// mentionQuoted counts the names in the quoted parts of an unhygienic transformer as used, since
// they become code.
func (x *expander) mentionQuoted(n *node) {
	switch syntax.Spelling(syntax.First(n)) {
	case "quote", "quasiquote":
		x.mentionEscaping(n)
	default:
		syntax.Each(n.Children, x.mentionQuoted)
	}
}
