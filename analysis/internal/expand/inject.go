package expand

import (
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Two idioms let a syntax-case macro make identifiers without any real computation:
//
//	(with-syntax ((it (datum->syntax #'keyword 'it))) #'template)
//	(with-syntax (((t ...) (generate-temporaries #'(x ...)))) #'template)
//
// A clause whose output is only that is expanded like a plain one.

// injectedName is one binding of such a with-syntax. From is the pattern variable that gives the
// context or the count, or nil for the macro use as a whole.
type injectedName struct {
	variable, from *node
	// name is nil for temporaries.
	name *datum.Symbol
}

// injection is a compiled injectedName. From is a slot, or wholeUse.
type injection struct {
	slot, from int
	name       *datum.Symbol
}

const wholeUse = -1

// readInjections reports whether all the bindings of a with-syntax follow the idioms.
// Form is the transformer's parameter.
func (r *ruleSet) readInjections(bindings, form *node) bool {
	var injected []injectedName
	for i := range bindings.Children {
		binding := bindings.Children[i].Children
		if len(binding) != 2 {
			return false
		}
		in, ok := r.capturingName(&binding[0], binding[1].Children, form)
		if !ok {
			in, ok = r.temporaries(&binding[0], binding[1].Children)
		}
		if !ok {
			return false
		}
		injected = append(injected, in)
	}
	r.injected = injected
	return bindings.Kind == parser.List
}

func (r *ruleSet) capturingName(variable *node, call []node, form *node) (injectedName, bool) {
	if variable.Kind != parser.Symbol || len(call) != 3 || syntax.Spelling(&call[0]) != "datum->syntax" {
		return injectedName{}, false
	}
	context, quoted := r.x.syntaxOperand(&call[1]), call[2].Children
	hasContext := context != nil || call[1].Value == form.Value
	quotesName := len(quoted) == 2 && syntax.Spelling(&quoted[0]) == "quote" && quoted[1].Kind == parser.Symbol
	if !hasContext || !quotesName {
		return injectedName{}, false
	}
	return injectedName{variable, context, scope.SymbolOf(quoted[1].Value)}, true
}

func (r *ruleSet) temporaries(target *node, call []node) (injectedName, bool) {
	if len(call) != 2 || syntax.Spelling(&call[0]) != "generate-temporaries" {
		return injectedName{}, false
	}
	in := injectedName{variable: r.repeated(target), from: r.repeated(r.x.syntaxOperand(&call[1]))}
	return in, in.variable != nil && in.from != nil
}

// repeated returns the x in (x ...), and nil for any other form.
func (r *ruleSet) repeated(n *node) *node {
	if n == nil || n.Kind != parser.List || len(n.Children) != 2 || n.Children[0].Kind != parser.Symbol || !r.compiler.IsEllipsis(&n.Children[1]) {
		return nil
	}
	return &n.Children[0]
}

func (r *ruleSet) addInjections(c *clause) {
	for _, in := range r.injected {
		from, known, depth := pattern.Variable{Slot: wholeUse}, true, 0
		if in.from != nil {
			from, known = r.variables[in.from.Value]
		}
		if in.name == nil {
			depth = 1
		}
		if _, taken := r.variables[in.variable.Value]; taken || !known || from.Depth != depth {
			r.abandon()
			return
		}
		v, _ := r.variables.Add(in.variable, depth)
		c.injections = append(c.injections, injection{v.Slot, from.Slot, in.name})
	}
}

// inject fills the slots of a clause's injections. It fails if a context is no identifier.
func (x *expander) inject(m *macro, c *clause, captures []pattern.Capture, use *node) bool {
	for _, in := range c.injections {
		made := node{Kind: parser.Symbol, Flags: parser.Generated, Start: use.Start, End: use.End}
		if in.name == nil {
			captures[in.slot] = pattern.Capture{Run: x.freshIdentifiers(m, made, captures[in.from].Len())}
			continue
		}
		context := syntax.DefinedName(use)
		if in.from != wholeUse {
			context = syntax.Plain(captures[in.from].Node)
		}
		if context.Kind != parser.Symbol {
			return false
		}
		made.Value = scope.Derive(x.program, context.Value, in.name)
		captures[in.slot] = pattern.Capture{Node: &made}
	}
	return !x.meter.Spent()
}

// freshIdentifiers returns count copies of a node, each with an identifier of its own.
func (x *expander) freshIdentifiers(m *macro, like node, count int) []node {
	if !x.meter.Charge(count) {
		return nil
	}
	aliases := scope.Temporaries(count, m.home, x.program)
	nodes := make([]node, count)
	for i := range nodes {
		nodes[i] = like
		nodes[i].Value = &aliases[i]
	}
	return nodes
}
