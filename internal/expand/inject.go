package expand

import (
	"schemelint/parser"
	"schemelint/parser/datum"
)

// A syntax-case macro breaks hygiene on purpose with
//
//	(with-syntax ((it (datum->syntax #'keyword 'it))) #'template)
//
// That needs no code to run, so such a clause is expanded like a plain one.

// injectedName is one binding of that with-syntax. Context is nil for the macro use as a whole.
type injectedName struct {
	variable, context *node
	name              *datum.Symbol
}

// injection is a compiled injectedName. Context is a slot, or wholeUse.
type injection struct {
	slot, context int
	name          *datum.Symbol
}

const wholeUse = -1

// readInjections reports whether all the bindings of a with-syntax inject a quoted name.
// Form is the transformer's parameter.
func (r *ruleSet) readInjections(bindings, form *node) bool {
	var injected []injectedName
	for i := range bindings.Children {
		binding := bindings.Children[i].Children
		if len(binding) != 2 || binding[0].Kind != parser.Symbol || len(binding[1].Children) != 3 {
			return false
		}
		call := binding[1].Children
		context, quoted := r.x.syntaxOperand(&call[1]), call[2].Children
		if spelling(&call[0]) != "datum->syntax" || context == nil && call[1].Value != form.Value ||
			len(quoted) != 2 || spelling(&quoted[0]) != "quote" || quoted[1].Kind != parser.Symbol {
			return false
		}
		injected = append(injected, injectedName{&binding[0], context, symbolOf(quoted[1].Value)})
	}
	r.injected = injected
	return bindings.Kind == parser.List
}

func (r *ruleSet) addInjections(c *clause) {
	for _, in := range r.injected {
		context := variable{slot: wholeUse}
		known := true
		if in.context != nil {
			context, known = r.variables[in.context.Value]
		}
		if _, taken := r.variables[in.variable.Value]; taken || !known || context.depth > 0 {
			r.abandon()
			return
		}
		c.injections = append(c.injections, injection{len(r.variables), context.slot, in.name})
		r.variables[in.variable.Value] = variable{slot: len(r.variables)}
	}
}

// inject fills the slots of a clause's injected names. It fails if a context is no identifier.
func (x *expander) inject(c *clause, captures []capture, use *node) bool {
	for _, in := range c.injections {
		context := definedName(use)
		if in.context != wholeUse {
			context = plain(captures[in.context].node)
		}
		if context.Kind != parser.Symbol {
			return false
		}
		captures[in.slot] = capture{node: &node{
			Kind: parser.Symbol, Flags: parser.Generated, Start: use.Start, End: use.End,
			Value: derive(x.program, context.Value, in.name),
		}}
	}
	return true
}
