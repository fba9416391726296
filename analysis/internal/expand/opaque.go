package expand

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// mayBeSyntax reports whether a head without a transformer may be a macro all the same.
func (x *expander) mayBeSyntax(m meaning) bool {
	b := m.binding
	if b.Kind != core.Free {
		return b.IsSyntax()
	}
	if x.options.Run {
		return false
	}
	host := x.options.Host
	inAnotherScript := m.name != nil && m.name.unbound && m.name.top.unit.Script && host != nil &&
		nativeForm(b.Name.Name()) == nil && !m.name.top.imports.MayImport(b.Name) && host.DefinesGlobally(b.Name)
	if inAnotherScript {
		return host.DefinesSyntaxGlobally(b.Name)
	}
	return !lacksOnlyItsImport(m)
}

// lacksOnlyItsImport reports whether a name without a binding is that of a standard procedure, and
// nothing may have given it another meaning.
func lacksOnlyItsImport(m meaning) bool {
	if m.name == nil || !m.name.unbound {
		return false
	}
	top, name := m.name.top, m.binding.Name
	entry := library.Default(parser.R7RS).Lookup(name.Name())
	return entry != nil && entry.Kind == library.Procedure && !top.unknown.Explains(name) && !top.imports.MayImport(name)
}

// mention counts the names in n as used, though n is not expanded.
func (x *expander) mention(n *node) {
	x.eachIdentifier(n, func(id, _ *node) { x.refer(id, x.resolve(id), core.Mentions) })
}

// mentionEscaping is mention for text that may become code, and do anything with those names.
func (x *expander) mentionEscaping(n *node) { x.escaping(n) }

func (x *expander) escaping(n *node) []*core.Binding {
	var mentions []*core.Binding
	x.eachIdentifier(n, func(id, parent *node) {
		b := x.refer(id, x.resolve(id), core.Mentions)
		if b.Kind == core.Free || b.IsSyntax() {
			return
		}
		if len(mentions) == 0 || mentions[len(mentions)-1] != b {
			mentions = append(mentions, b)
		}
		if !x.owns(b) || b.Kind == core.Builtin {
			return
		}
		b.Exposed = true
		switch {
		case parent == nil || b.Assigned:
		case len(parent.Children) > 1 && id == &parent.Children[1] && strings.HasSuffix(syntax.Spelling(&parent.Children[0]), "set!"):
			b.Assigned = true
		default:
			x.maybeAssigned = append(x.maybeAssigned, b)
		}
	})
	return mentions
}

// opaque makes the core form for code that is not expanded.
func (x *expander) opaque(n *node, reason string) core.Expr {
	return &core.Opaque{Place: x.place(n), Reason: reason, Mentions: x.escaping(n)}
}

// opaqueUse is opaque for a use of a keyword, or of a name that may be one.
func (x *expander) opaqueUse(n *node, keyword *core.Binding) core.Expr {
	if x.meter.Spent() {
		return x.abandoned(n)
	}
	if x.inWithheldFile() {
		return x.withheld(n)
	}
	name := keyword.Name.Name()
	reason := "the macro " + name + " cannot be expanded without running its code"
	if keyword.Kind == core.Free {
		reason = name + " has no known definition"
	} else if x.hides(keyword) {
		reason = "the macro " + name + " is defined outside the project"
	}
	e := &core.Opaque{Place: x.place(n), Reason: reason, Mentions: x.escaping(n)}
	misspelt := keyword.Kind == core.Free && x.top.sealed && !x.top.imports.MayImport(keyword.Name) && keyword.Span.File == nil
	if keyword.Kind != core.Builtin && !misspelt {
		x.top.unit.Guessed = true
	}
	if x.options.Index && syntax.Generated(n) {
		e.Syntax, e.Meanings = n, map[datum.Value]*core.Binding{}
		x.eachIdentifier(n, func(id, _ *node) { e.Meanings[id.Value] = x.resolve(id).binding })
	}
	if p := procedureOf(keyword); p != nil && len(p.symbols) > 0 {
		names := make([]node, len(p.symbols))
		for i, symbol := range p.symbols {
			names[i] = node{Kind: parser.Symbol, Flags: parser.Generated, Value: symbol}
		}
		inserted := syntax.MakeList(n, names, nil)
		e.Mentions = append(e.Mentions, x.escaping(&inserted)...)
	}
	return e
}

func procedureOf(keyword *core.Binding) *procedural {
	if m, ok := keyword.Transformer.(*macro); ok {
		return m.procedure
	}
	return nil
}

// opaqueOperands expands the built-in macros' (%opaque operand ...).
func (x *expander) opaqueOperands(u use) core.Expr {
	return x.opaque(u.node, "this built-in syntax is not evaluated")
}

func (x *expander) declareOpaqueOperands(b *body, u use) {
	if x.meter.Form() != nil && looksLikeDefinition(syntax.Spelling(syntax.First(x.meter.Form()))) {
		x.guessDefinitions(b, x.meter.Form(), syntax.Spelling(syntax.First(x.meter.Form())))
	}
	x.postpone(b, u.node, func() core.Expr { return x.opaqueOperands(u) })
}

// scanOpaque takes the first pass over a form whose head is opaque or unknown.
func (x *expander) scanOpaque(b *body, n *node, head meaning) {
	keyword := head.binding
	if keyword.Kind != core.Free {
		x.refer(syntax.First(n), head, core.Reads)
		x.postponeOpaque(b, n, keyword)
		return
	}
	// The name may yet be defined further on, and the form then be a call.
	index := len(b.items)
	x.postpone(b, n, nil)
	b.unboundHeads = append(b.unboundHeads, index)
}

// settleUnknownHeads runs between the passes, and guesses what the forms whose heads are still
// unknown may define.
func (x *expander) settleUnknownHeads(b *body) {
	for _, index := range b.unboundHeads {
		it := b.items[index]
		x.file = it.file
		if b.top != nil {
			b.top.position = index
		}
		head := x.resolve(syntax.First(it.node))
		if head.binding.Kind != core.Free || !x.mayBeSyntax(head) {
			continue
		}
		name := head.binding.Name.Name()
		if looksLikeDefinition(name) {
			x.guessDefinitions(b, it.node, name)
		} else if x.top.imports.MayImport(head.binding.Name) || head.name == nil || !head.name.unbound {
			x.guessNames(b, it.node, false)
		}
	}
	b.unboundHeads = nil
}

func (x *expander) postponeOpaque(b *body, n *node, keyword *core.Binding) {
	if x.meter.Spent() {
		x.postpone(b, n, func() core.Expr { return x.abandoned(n) })
		return
	}
	p := procedureOf(keyword)
	name := keyword.Name.Name()
	if x.includeLike(b, n, name) {
		return
	}
	if x.defineLike(b, n, name) {
		x.top.unknown.Computed = x.top.unknown.Computed || b.top != nil && p != nil && p.builds
		return
	}
	if b.top != nil && x.meter.Affords(n) && holdsInclusion(n) {
		x.lackFile()
	}
	switch {
	case keyword.Entry != nil && keyword.Entry.Expression, p != nil && p.expression:
	case looksLikeDefinition(name):
		x.guessDefinitions(b, n, name)
		x.mayDefineMore(b)
	default:
		x.guessNames(b, n, p != nil && p.unhygienic)
		if p != nil && p.unhygienic || keyword.Entry != nil && b.top != nil {
			x.mayDefineMore(b)
		}
	}
	if p != nil && !p.expression {
		if p.builds && (b.top != nil || looksLikeDefinition(name)) {
			x.top.unknown.Computed, x.top.unit.Incomplete = true, true
		}
		x.top.exports.open = x.top.exports.open || p.exports && b.top != nil && !x.top.sealed
		for _, symbol := range p.symbols {
			x.top.unknown.MayDefine(symbol)
		}
	}
	x.postpone(b, n, func() core.Expr { return x.opaqueUse(n, keyword) })
}

// defineLike takes an opaque macro that is itself named define for the wrapper that it almost
// surely is, and reports whether n is such a use. The macro may drop the definition, so a name that
// is defined already only becomes unknown.
func (x *expander) defineLike(b *body, n *node, keyword string) bool {
	if keyword != "define" || x.options.Run || n.Kind != parser.List || len(n.Children) < 3 {
		return false
	}
	name := syntax.DefinedName(&n.Children[1])
	if name.Kind != parser.Symbol || !syntax.IsPair(&n.Children[1]) && len(n.Children) > 3 {
		return false
	}
	hides := x.resolve(name).binding.Kind != core.Free
	if earlier := x.definedHere(name); earlier != nil {
		earlier.Assigned = true
	}
	x.define(b, use{node: n, args: n.Children[1:], form: builtinSyntax("define").(*form)})
	if binding := x.definedHere(name); binding != nil {
		binding.ByMacro, binding.Assigned = true, binding.Assigned || hides
	}
	return true
}

func (x *expander) mayDefineMore(b *body) {
	if b.top != nil {
		b.top.unknown.Few = true
	} else {
		b.open = true
	}
}

func looksLikeDefinition(keyword string) bool {
	return strings.HasPrefix(keyword, "def") && !strings.HasPrefix(keyword, "default") ||
		strings.Contains(keyword, "define") && !strings.Contains(keyword, "defined") || strings.HasSuffix(keyword, "-def")
}

// guessNames notes that n may define the names in it, and perhaps names built from them.
func (x *expander) guessNames(b *body, n *node, builds bool) {
	if !x.meter.Affords(n) {
		return
	}
	var walk func(n *node, depth int)
	walk = func(n *node, depth int) {
		for i := range n.Children {
			child := &n.Children[i]
			word, isString := child.Value.(string)
			if child.Kind == parser.Symbol && (depth > 0 || i > 0) {
				word = syntax.Spelling(child)
				x.mayDefineHere(b, child)
			}
			const deepestStem = 2
			if builds && depth <= deepestStem && (isString || word != "") {
				x.top.unknown.MayBuildOn(word)
			}
			walk(child, depth+1)
		}
	}
	walk(n, 0)
}

func (x *expander) mayDefineHere(b *body, id *node) {
	if b.top != nil || x.resolve(id).binding.Kind == core.Free {
		x.top.unknown.MayDefine(syntax.Symbol(id))
	}
}

// guessDefinitions treats n as a definition. What it most likely defines gets a binding about
// which nothing is known, and which hides any built-in of that name.
func (x *expander) guessDefinitions(b *body, n *node, keyword string) {
	x.guessNames(b, n, true)
	operands, _ := syntax.Split(n)
	if len(operands) < 2 {
		return
	}
	x.guessBinding(b, syntax.DefinedName(&operands[1]), n)
	for _, kind := range [...]string{"record", "struct", "type", "class"} {
		if !strings.Contains(keyword, kind) {
			continue
		}
		x.eachIdentifier(n, func(id, parent *node) {
			if m := x.resolve(id); m.binding.Kind == core.Builtin && !m.binding.IsSyntax() &&
				id != &parent.Children[0] && syntax.AllIdentifiers(parent.Children) {
				x.guessBinding(b, id, n)
			}
		})
		return
	}
}

func (x *expander) guessBinding(b *body, id, form *node) {
	if id.Kind != parser.Symbol {
		return
	}
	if earlier := x.definedHere(id); earlier != nil {
		earlier.Assigned = true
		return
	}
	if m := x.resolve(id); m.binding.IsSyntax() && m.binding.Kind == core.Builtin {
		return
	}
	binding := x.redeclare(b, id, form, core.Free)
	binding.ByMacro, binding.Assigned = true, true
}

// refuse is misused for a form that cannot be expanded any further.
func (x *expander) refuse(u use, n *node, cause string) core.Expr {
	x.misused(u, n, cause)
	return x.opaque(u.node, "the form is malformed")
}

// eachIdentifier visits the identifiers in n, each with the list that holds it, while the budget lasts.
func (x *expander) eachIdentifier(n *node, visit func(id, parent *node)) {
	if n.Kind == parser.Symbol {
		visit(n, nil)
	} else if x.meter.Affords(n) {
		syntax.WalkIdentifiers(n, visit)
	}
}
