package expand

import (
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
	if x.options.Run || x.running.asides > 0 || b.Transformer == (generic{}) {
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

// isQualifiedKeyword reports whether n is (@ module name) for a macro. One that another macro wrote
// may be, and so may a private name of a built-in module.
func (x *expander) isQualifiedKeyword(n *node) bool {
	if f := x.headForm(n); f == nil || (f.name != "@" && f.name != "@@") || len(n.Children) != 3 || !syntax.IsIdentifier(&n.Children[2]) {
		return false
	}
	module, ok := LibraryName(&n.Children[1])
	if !ok || module == x.top.unit.Name {
		return ok && x.resolveTop(x.top, syntax.Symbol(&n.Children[2])).binding.IsSyntax()
	}
	if builtin := library.Find(module, x.options.Dialect); builtin != nil {
		entry := builtin.Lookup(syntax.Spelling(&n.Children[2]))
		isPrivate := entry == nil && x.uses(n, "@@")
		return isPrivate || (entry != nil && entry.Kind == library.Syntax)
	}
	return syntax.Generated(n)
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
		case len(parent.Children) > 1 && id == &parent.Children[1] && x.isAssignment(parent):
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
	x.presume(n, false)
	name := keyword.Name.Name()
	reason := "the macro " + name + " cannot be expanded"
	if obstacle, ok := x.running.obstacles[n]; ok {
		reason = obstacle
	} else if keyword.Kind == core.Free {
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
	if symbols := x.insertedSymbols(keyword); len(symbols) > 0 {
		names := make([]node, len(symbols))
		for i, symbol := range symbols {
			names[i] = node{Kind: parser.Symbol, Flags: parser.Generated, Value: symbol}
		}
		inserted := syntax.MakeList(n, names, nil)
		e.Mentions = append(e.Mentions, x.escaping(&inserted)...)
	}
	return e
}

// IsProcedural reports whether a binding is a macro whose transformer is a procedure.
func IsProcedural(keyword *core.Binding) bool {
	m, ok := keyword.Transformer.(*macro)
	return ok && m.kind >= proceduralMacro
}

// insertedSymbols lists the names that an unhygienic macro may put where it is used.
func (x *expander) insertedSymbols(keyword *core.Binding) []*datum.Symbol {
	if !IsProcedural(keyword) {
		return nil
	}
	return x.summaries.of(keyword).symbols
}

// isAssignment reports whether the form n, which is not expanded, may well assign its first operand.
func (x *expander) isAssignment(n *node) bool {
	head := syntax.First(n)
	if head == nil || head.Kind != parser.Symbol {
		return false
	}
	b := x.resolve(head).binding
	return b.IsSyntax() && x.summaries.of(b).assigns
}

// opaqueOperands expands the built-in macros' (%opaque operand ...).
func (x *expander) opaqueOperands(u use) core.Expr {
	return x.opaque(u.node, "this built-in syntax is not evaluated")
}

func (x *expander) declareOpaqueOperands(b *body, u use) {
	if written := x.meter.Form(); written != nil {
		if s := x.summaries.ofHead(written, x.here()); s.defines {
			x.guessDefinitions(b, written, s.records)
		}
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
		x.settleRecorded(b, it)
	}
	b.unboundHeads = nil
}

func (x *expander) settleUnknownHead(b *body, n *node) {
	head := x.resolve(syntax.First(n))
	if head.binding.Kind != core.Free || !x.mayBeSyntax(head) {
		return
	}
	if s := summaryOfName(head.binding.Name.Name()); s.defines {
		x.guessDefinitions(b, n, s.records)
	} else if x.top.imports.MayImport(head.binding.Name) || head.name == nil || !head.name.unbound {
		x.guessNames(b, n, false)
	}
}

func (x *expander) postponeOpaque(b *body, n *node, keyword *core.Binding) {
	if x.meter.Spent() {
		x.postpone(b, n, func() core.Expr { return x.abandoned(n) })
		return
	}
	s := x.summaries.of(keyword)
	if s.includes && x.followInclusion(b, n) {
		return
	}
	atTop := b.top != nil
	// A transformer may make the name of a file out of symbols: (include-file ((spells private) ascii)).
	if atTop && (s.opensFile || (x.meter.Affords(n) && x.holdsInclusion(n))) {
		x.lackFile()
	}
	builtinExpression := keyword.Entry != nil && keyword.Entry.Expression
	if !builtinExpression && !s.expression {
		x.guessEffects(b, n, s, keyword.Entry != nil)
	}
	x.postpone(b, n, func() core.Expr { return x.opaqueUse(n, keyword) })
}

// guessEffects notes what an opaque use that stands in a body may define and export.
func (x *expander) guessEffects(b *body, n *node, s *summary, builtin bool) {
	atTop := b.top != nil
	if s.defines {
		x.guessDefinitions(b, n, s.records)
	} else {
		x.guessNames(b, n, s.unhygienic)
	}
	// A macro whose output is only partly known may define its first operand at run time:
	// (define-class a ...) is (begin (opaque-part ...) (module-define! m 'a ...)).
	if written := x.meter.Form(); atTop && written != nil && len(written.Children) > 1 && syntax.IsIdentifier(&written.Children[1]) {
		x.top.unknown.MayDefine(syntax.Symbol(&written.Children[1]))
	}
	builtinAtTop := builtin && atTop
	if s.defines || s.unhygienic || builtinAtTop {
		x.mayDefineMore(b)
	}
	if s.builds && (atTop || s.defines) {
		x.top.unknown.Computed, x.top.unit.Incomplete = true, true
	}
	if s.exports && atTop && !x.top.sealed {
		x.top.exports.open = true
	}
	for _, symbol := range s.symbols {
		x.top.unknown.MayDefine(symbol)
	}
}

func (x *expander) mayDefineMore(b *body) {
	if b.top != nil {
		b.top.unknown.Few = true
	} else {
		b.open = true
	}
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
func (x *expander) guessDefinitions(b *body, n *node, records bool) {
	x.guessNames(b, n, true)
	operands, _ := syntax.Split(n)
	if len(operands) < 2 {
		return
	}
	x.guessBinding(b, syntax.DefinedName(&operands[1]), n)
	if !records {
		return
	}
	// An accessor may have the name of a built-in: (define-thing box (contents vector-length)).
	x.eachIdentifier(n, func(id, parent *node) {
		if m := x.resolve(id); m.binding.Kind == core.Builtin && !m.binding.IsSyntax() &&
			id != &parent.Children[0] && syntax.AllIdentifiers(parent.Children) {
			x.guessBinding(b, id, n)
		}
	})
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
