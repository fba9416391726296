package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// describe gives a macro its definition, from which a summary is made if a use stays opaque.
func (x *expander) describe(m *macro, kind macroKind, code *node) *macro {
	m.home, m.kind = x.here(), kind
	if x.meter.Affords(code) {
		m.code = code
	}
	return m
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
		x.declare(b, name, u.node, core.Macro).Transformer = x.describe(&macro{}, unhygienicMacro, u.node)
		x.checkTransformerCode(b, u.node, func() core.Expr {
			x.mentionEscaping(u.node)
			return x.expr(&u.args[len(u.args)-1])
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
	if m == nil {
		m = &macro{}
	}
	kind := proceduralMacro
	if unhygienic {
		kind = unhygienicMacro
	}
	x.describe(m, kind, u.node)
	binding := x.declare(b, name, u.node, core.Macro)
	binding.Transformer = m
	x.checkTransformerCode(b, u.node, func() core.Expr {
		f := x.locals.Open(x.span(u.node))
		defer x.locals.Close(f)
		// Such macros may take their operands apart in the parameter list.
		var parameters []*core.Binding
		x.eachIdentifier(signature, func(id, _ *node) {
			if id.Value != name.Value {
				parameters = append(parameters, x.bind(id, u.node, core.Parameter))
			}
		})
		if unhygienic {
			syntax.Each(forms, x.mentionQuoted)
		}
		return madeLambda(x.madeAt(u.node), parameters, x.body(u, forms))
	})
	x.whileDefining(b, binding)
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
