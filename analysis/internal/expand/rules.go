package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
	"schemelint/parser"
)

// ruleSet compiles the clauses of one syntax-rules or syntax-case macro.
type ruleSet struct {
	x        *expander
	use      use
	macro    *macro
	literals []node
	// ellipsis is the custom ellipsis, or nil.
	ellipsis identifier
	// quiet leaves faults unreported, for clauses that are also expanded as code.
	quiet bool
	// fendered means that some clause has a fender, and may pass a use on to the later ones.
	fendered bool
	// heads lists the ignored first elements of the patterns, which often spell the keyword.
	heads []*node
	// inserted lists the occurrences of identifiers that the templates insert.
	inserted []insertion

	// The rest describes the clause being compiled.
	injected  []injectedName
	variables map[identifier]variable
	faulty    bool
	visible   source.Span
}

// variable is a pattern variable under some number of ellipses.
type variable struct {
	slot, depth int
	// binding is set only where references are wanted.
	binding *core.Binding
}

// insertion is an identifier in a template, with the head of the list that it stands in.
type insertion struct{ id, head *node }

func (x *expander) newRules(u use, literals []node, ellipsis identifier) *ruleSet {
	m := &macro{scope: x.scope, complete: true, listsOnly: true, standIn: x.conditions > 0 && x.portable() && !x.options.Run}
	return &ruleSet{x: x, use: u, macro: m, literals: literals, ellipsis: ellipsis}
}

// syntaxRules compiles (syntax-rules [ellipsis] (literal ...) (pattern template) ...).
func (x *expander) syntaxRules(u use) *ruleSet {
	args := u.args
	var ellipsis identifier
	if len(args) > 1 && isIdentifier(&args[0]) {
		ellipsis, args = plain(&args[0]).Value, args[1:]
	}
	r := x.newRules(u, nil, ellipsis)
	if len(args) == 0 {
		r.fault(u.node, "the list of literals is missing")
		return r
	}
	literals, ok := x.list(&args[0])
	if !ok || !x.areLiterals(literals) {
		r.fault(&args[0], "the literals must be a list of identifiers")
		each(args, r.insertAll)
		return r
	}
	r.literals = literals
	for i := range args[1:] {
		rule := &args[i+1]
		parts, ok := x.list(rule)
		switch {
		case i == 0 && rule.Kind == parser.String: // a docstring
		case ok && len(parts) == 3 && x.options.Dialect == parser.Chez:
			// Its rules may have a fender, as those of syntax-case do.
			r.fendered = true
			r.addFender(r.add(&parts[0], &parts[2], true), &parts[1])
			r.insertAll(&parts[1])
		case !ok || len(parts) != 2 || !isPair(&parts[0]):
			r.fault(rule, "a rule must be a list of a pattern, itself a list, and one template")
			r.insertAll(rule)
		default:
			r.add(&parts[0], &parts[1], true)
		}
	}
	return r
}

// areLiterals also admits keyword objects where those are symbols. They match as constants.
func (x *expander) areLiterals(nodes []node) bool {
	return !slices.ContainsFunc(nodes, func(n node) bool { return !isIdentifier(&n) && !x.isSymbolicKeyword(&n) })
}

func (r *ruleSet) fault(n *node, cause string) {
	r.abandon()
	// Chibi's syntax-rules takes more than the report's, and checks little.
	if !r.quiet && r.x.options.Dialect != parser.Chibi {
		r.x.misused(use{node: r.use.node}, n, cause)
	}
}

// abandon makes the clause opaque, and keeps uses of the macro from being blamed for it.
func (r *ruleSet) abandon() {
	r.faulty, r.macro.complete, r.macro.listsOnly = true, false, false
}

func (r *ruleSet) insertAll(n *node) {
	r.x.eachIdentifier(n, func(id, _ *node) { r.inserted = append(r.inserted, insertion{id: id}) })
}

// add compiles a clause. Output is nil where it is not a plain template.
func (r *ruleSet) add(input, output *node, ignoreHead bool) *clause {
	r.variables, r.faulty = map[identifier]variable{}, false
	r.visible = r.x.span(input)
	if output != nil && !generated(input) && !generated(output) {
		r.visible.End = max(r.visible.End, output.End)
	}
	var c clause
	c.pattern = r.pattern(input, 0, ignoreHead)
	r.addInjections(&c)
	c.slots = len(r.variables)
	if output != nil {
		t := templateCompiler{ruleSet: r, clause: &c, nameIndex: map[identifier]int{}}
		c.template = t.compileAll(output)
	}
	if r.faulty {
		c.template = nil
	}
	if !r.quiet && !r.fendered {
		r.checkReachable(&c, input)
	}
	r.macro.clauses = append(r.macro.clauses, c)
	return &r.macro.clauses[len(r.macro.clauses)-1]
}

func (r *ruleSet) checkReachable(c *clause, input *node) {
	const compared = 64
	for i := range r.macro.clauses[:min(len(r.macro.clauses), compared)] {
		if earlier := &r.macro.clauses[i].pattern; !r.faulty && subsumes(earlier, &c.pattern) {
			r.x.unreachable(input, earlier.node, "this pattern is never chosen: an earlier one matches all that it does")
			return
		}
	}
}

func (r *ruleSet) isLiteral(n *node) bool {
	for i := range r.literals {
		if plain(&r.literals[i]).Value == n.Value {
			return true
		}
	}
	return false
}

func (r *ruleSet) isEllipsis(n *node) bool {
	if n.Kind != parser.Symbol {
		return false
	}
	if r.ellipsis != nil {
		return n.Value == r.ellipsis && !r.isLiteral(n)
	}
	return r.isAuxiliary(n, "...")
}

func (r *ruleSet) isAuxiliary(n *node, name string) bool {
	return symbolOf(n.Value).Name() == name && !r.isLiteral(n) && r.x.isKeyword(n, name)
}

// finish returns the macro. The names in its templates count as used once the scope b is complete.
func (r *ruleSet) finish(b *body) *macro {
	x := r.x
	shared := x.level == 0
	b.later = append(b.later, x.item(r.use.node, func() core.Expr {
		each(r.literals, x.mention)
		for _, head := range r.heads {
			if x.options.Index && head.Kind == parser.Symbol && spelling(head) != "_" {
				if keyword := x.resolve(head).binding; keyword.Transformer == any(r.macro) {
					x.record(head, keyword, core.Mentions, nil)
				}
			}
		}
		for _, in := range r.inserted {
			binding := x.refer(in.id, x.resolve(in.id), core.Mentions)
			if shared && x.owns(binding) {
				x.exposeToImporters(binding, in)
			}
		}
		return nil
	}))
	return r.macro
}

// exposeToImporters notes what uses of a top-level macro in other files may do to a variable.
func (x *expander) exposeToImporters(b *core.Binding, in insertion) {
	if b.Kind != core.Global {
		return
	}
	b.Exposed = true
	if in.head == nil {
		x.suspects = append(x.suspects, b)
		return
	}
	if in.head == in.id || in.head.Kind != parser.Symbol {
		return
	}
	head := x.resolve(in.head).binding
	f, native := x.transformer(head).(*form)
	switch {
	case native && f.name == "set!":
		b.Assigned = true
	case !native && (head.IsSyntax() || head.Kind == core.Free):
		x.suspects = append(x.suspects, b)
	}
}
