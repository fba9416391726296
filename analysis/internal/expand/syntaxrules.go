package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// ruleSet makes a macro from the clauses of one syntax-rules or syntax-case. Package pattern
// compiles them; this reports their faults and notes the names in them.
type ruleSet struct {
	x        *expander
	compiler pattern.Compiler
	use      use
	macro    *macro
	// quiet leaves faults unreported, for clauses that are also expanded as code.
	quiet bool
	// fendered means that some clause has a fender, and may pass a use on to the later ones.
	fendered bool
	// heads lists the ignored first elements of the patterns, which often spell the keyword.
	heads []*node
	// inserted lists the occurrences of identifiers that the templates insert.
	inserted []pattern.Insertion

	// The rest describes the clause being compiled.
	variables pattern.Variables
	faulty    bool
}

func (x *expander) patternCompiler(literals []node, ellipsis scope.Identifier) pattern.Compiler {
	compiler := pattern.Compiler{Literals: literals, Ellipsis: ellipsis, IsKeyword: x.isKeyword, StepsAll: x.traits.R6RSMacros}
	if custom := x.running.ellipsis; custom != nil && ellipsis == nil {
		compiler.Ellipsis, compiler.Displaced = custom, scope.Derive(x.program, custom, datum.Intern("..."))
	}
	return compiler
}

func (x *expander) newRules(u use, literals []node, ellipsis scope.Identifier) *ruleSet {
	m := &macro{home: x.here(), code: u.node, complete: true, listsOnly: true, standIn: x.conditions > 0 && x.profile.Portable && !x.options.Run}
	return &ruleSet{x: x, compiler: x.patternCompiler(literals, ellipsis), use: u, macro: m}
}

// syntaxRules compiles (syntax-rules [ellipsis] (literal ...) (pattern template) ...).
func (x *expander) syntaxRules(u use) *ruleSet {
	args := u.args
	var ellipsis scope.Identifier
	if len(args) > 1 && syntax.IsIdentifier(&args[0]) {
		ellipsis, args = syntax.Plain(&args[0]).Value, args[1:]
	}
	r := x.newRules(u, nil, ellipsis)
	if len(args) == 0 {
		r.fault(u.node, "the list of literals is missing")
		return r
	}
	literals, ok := x.list(&args[0])
	if !ok || !x.areLiterals(literals) {
		r.fault(&args[0], "the literals must be a list of identifiers")
		syntax.Each(args, r.insertAll)
		return r
	}
	r.compiler.Literals = literals
	for i := range args[1:] {
		rule := &args[i+1]
		parts, ok := x.list(rule)
		switch {
		case i == 0 && rule.Kind == parser.String: // a docstring
		case ok && len(parts) == 3 && x.traits.Fenders:
			// Its rules may have a fender, as those of syntax-case do.
			r.fendered = true
			r.addFender(r.add(&parts[0], &parts[2], true), &parts[1])
			r.insertAll(&parts[1])
		case !ok || len(parts) != 2 || !syntax.IsPair(&parts[0]):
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
	return !slices.ContainsFunc(nodes, func(n node) bool { return !syntax.IsIdentifier(&n) && !x.isSymbolicKeyword(&n) })
}

func (r *ruleSet) fault(n *node, cause string) {
	r.abandon()
	if !r.quiet && !r.x.traits.UncheckedSyntaxRules {
		r.x.misused(use{node: r.use.node}, n, cause)
	}
}

// abandon makes the clause opaque, and keeps uses of the macro from being blamed for it.
func (r *ruleSet) abandon() {
	r.faulty, r.macro.complete, r.macro.listsOnly = true, false, false
}

func (r *ruleSet) insertAll(n *node) {
	r.x.eachIdentifier(n, func(id, _ *node) { r.inserted = append(r.inserted, pattern.Insertion{ID: id}) })
}

// add compiles a clause. Output is nil where it is not a plain template.
func (r *ruleSet) add(input, output *node, ignoreHead bool) *clause {
	compiled, parts := r.compiler.Pattern(input, ignoreHead)
	c := clause{pattern: compiled}
	r.variables, r.faulty = parts.Variables, false
	if parts.Head != nil {
		r.heads = append(r.heads, parts.Head)
	}
	bindings := r.notePattern(parts, input, output)
	c.slots = len(r.variables)
	if output != nil {
		r.addTemplate(&c, output, bindings)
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

// notePattern reports a pattern's faults. Where references are wanted it returns bindings for its
// variables, by slot.
func (r *ruleSet) notePattern(parts pattern.Parts, input, output *node) map[int]*core.Binding {
	x := r.x
	visible := x.span(input)
	if output != nil && !syntax.Generated(input) && !syntax.Generated(output) {
		visible.End = max(visible.End, output.End)
	}
	var bindings map[int]*core.Binding
	if x.options.Index && !r.quiet {
		bindings = map[int]*core.Binding{}
	}
	for _, id := range parts.Identifiers {
		if v, isVariable := parts.Variables[id.Value]; !isVariable {
			x.mention(id)
		} else if bindings != nil && !syntax.Generated(id) {
			b := x.newBinding(id, id, core.Parameter)
			b.Scope, b.Used, b.ForEditor, bindings[v.Slot] = visible, true, true, b
		}
	}
	for _, fault := range parts.Faults {
		r.reportFault(fault)
	}
	return bindings
}

func (r *ruleSet) addTemplate(c *clause, output *node, bindings map[int]*core.Binding) {
	template, parts := r.compiler.Template(output, r.x.file, r.variables)
	c.template = template
	r.x.checkTemplateLater(output, r.variables)
	used := make([]bool, c.slots)
	for i, slot := range template.Slots {
		used[slot] = true
		if b := bindings[slot]; b != nil {
			r.x.record(parts.Uses[i], b, core.Reads, nil)
		}
	}
	for slot := range used {
		if !used[slot] {
			c.dropped = append(c.dropped, slot)
		}
	}
	for _, in := range parts.Inserted {
		if quoted := in.Head != in.ID && syntax.Spelling(in.Head) == "quote"; !quoted {
			r.inserted = append(r.inserted, in)
		}
	}
	for _, fault := range parts.Faults {
		if fault.Kind == pattern.Unreadable {
			r.insertAll(fault.Node)
			r.faulty = true
		} else {
			r.reportFault(fault)
		}
	}
}

func (r *ruleSet) reportFault(fault pattern.Fault) {
	n := fault.Node
	switch fault.Kind {
	case pattern.StrayEllipsis:
		r.fault(n, "an ellipsis must follow a pattern, and a list may have only one")
	case pattern.MissingEllipsis:
		r.fault(n, syntax.Spelling(n)+" needs as many ellipses after it here as it has in the pattern")
	case pattern.SurplusEllipsis:
		r.fault(n, "no variable before this ellipsis has one to spare in the pattern")
	case pattern.RepeatedVariable:
		if !r.quiet && r.x.strictBodies() {
			r.x.problem(finding.DuplicateBinding, finding.Proved, r.x.span(n), "the pattern variable %s appears twice in this pattern", syntax.Spelling(n))
		}
		r.abandon()
	case pattern.Unreadable:
		r.abandon()
	}
}

func (r *ruleSet) checkReachable(c *clause, input *node) {
	const compared = 64
	for i := range r.macro.clauses[:min(len(r.macro.clauses), compared)] {
		if earlier := &r.macro.clauses[i].pattern; !r.faulty && earlier.Subsumes(&c.pattern) {
			r.x.unreachable(input, earlier.Node, "this pattern is never chosen: an earlier one matches all that it does")
			return
		}
	}
}

// finish returns the macro. The names in its templates count as used once the scope b is complete.
func (r *ruleSet) finish(b *body) *macro {
	x := r.x
	shared := x.atTopLevel()
	b.later = append(b.later, x.item(r.use.node, func() core.Expr {
		syntax.Each(r.compiler.Literals, x.mention)
		for _, head := range r.heads {
			if x.options.Index && head.Kind == parser.Symbol && syntax.Spelling(head) != "_" {
				if keyword := x.resolve(head).binding; keyword.Transformer == any(r.macro) {
					x.record(head, keyword, core.Mentions, nil)
				}
			}
		}
		for _, in := range r.inserted {
			binding := x.refer(in.ID, x.resolve(in.ID), core.Mentions)
			if shared && x.owns(binding) {
				x.exposeToImporters(binding, in)
			}
		}
		return nil
	}))
	return r.macro
}

// exposeToImporters notes what uses of a top-level macro in other files may do to a variable.
func (x *expander) exposeToImporters(b *core.Binding, in pattern.Insertion) {
	if b.Kind != core.Global {
		return
	}
	b.Exposed = true
	if x.options.Outline && x.isQuickToDefine(b) {
		x.wantInOutline(b)
	}
	if in.Head == nil {
		x.maybeAssigned = append(x.maybeAssigned, b)
		return
	}
	if in.Head == in.ID || in.Head.Kind != parser.Symbol {
		return
	}
	head := x.resolve(in.Head).binding
	f, native := x.transformer(head).(*form)
	switch {
	case native && f.name == "set!":
		b.Assigned = true
	case !native && (head.IsSyntax() || head.Kind == core.Free):
		x.maybeAssigned = append(x.maybeAssigned, b)
	}
}
