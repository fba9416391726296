package expand

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// transcribe takes one step in the expansion of n. It returns nil if the use is opaque or faulty.
func (x *expander) transcribe(n *node, keyword *core.Binding, m *macro) *node {
	x.inStandIn = x.inStandIn || m.standIn
	if m.reference != nil {
		return x.replaceKeyword(n, keyword, m.reference)
	}
	for i := range m.clauses {
		c := &m.clauses[i]
		captures, matches := x.patterns.Match(&c.pattern, m.home, n, c.slots)
		if !matches || !c.admits(captures) {
			continue
		}
		if c.template == nil {
			return x.runIfProcedural(n, keyword, m)
		}
		expansion := x.instantiate(m, c, captures, n)
		if expansion != nil {
			x.mentionDropped(c, captures)
			x.presumeDropped(n, expansion)
			x.noteUse(n, keyword, expansion)
		}
		return expansion
	}
	if !m.complete {
		return x.runIfProcedural(n, keyword, m)
	}
	if !x.meter.Spent() {
		x.noClause(n, n, keyword, m)
	}
	return nil
}

func (x *expander) runIfProcedural(n *node, keyword *core.Binding, m *macro) *node {
	if m.kind < proceduralMacro {
		return nil
	}
	expansion := x.run(n, keyword, m, false)
	if expansion != nil {
		x.presumeDropped(n, expansion)
	}
	return expansion
}

// replaceKeyword expands a use of an identifier-syntax, which may stand alone or head a list.
func (x *expander) replaceKeyword(n *node, keyword *core.Binding, reference *macro) *node {
	items, tail := syntax.Split(n)
	if len(items) == 0 {
		return x.transcribe(n, keyword, reference)
	}
	head := x.transcribe(&items[0], keyword, reference)
	if head == nil || !x.meter.Charge(len(items)) {
		return nil
	}
	return new(syntax.MakeList(n, append([]node{*head}, items[1:]...), tail))
}

// assignKeyword expands (set! keyword value). It returns nil unless the macro gives that a meaning.
func (x *expander) assignKeyword(n *node, keyword *core.Binding, m *macro) core.Expr {
	if x.meter.Start(n) {
		defer x.unmeter()
	}
	var expansion *node
	if m.assignment != nil {
		expansion = x.transcribe(n, keyword, m.assignment)
	} else if m.kind == proceduralMacro && len(m.clauses) == 0 {
		expansion = x.run(n, keyword, m, true)
	}
	if expansion == nil {
		return nil
	}
	return x.unlessSpent(n, x.expr(expansion))
}

func (x *expander) instantiate(m *macro, c *clause, captures []pattern.Capture, use *node) *node {
	var renaming *scope.Renaming
	if len(c.template.Names) > 0 {
		renaming = scope.Rename(c.template.Names, m.home, x.program)
	}
	result, uneven := x.patterns.Transcribe(c.template, captures, use, func(i int) scope.Identifier { return renaming.Alias(i) })
	if uneven && x.traits.R6RSMacros {
		x.malformed(use, "the sequences that this macro repeats together differ in length")
		return nil
	}
	return result
}

func (c *clause) admits(captures []pattern.Capture) bool {
	admitted := true
	for _, slot := range c.identifiers {
		captures[slot].Each(func(n *node) { admitted = admitted && syntax.IsIdentifier(n) })
	}
	return admitted
}

// mentionDropped counts a name that a macro drops as used, as its author does: x in (debug x), where
// debug expands to nothing.
func (x *expander) mentionDropped(c *clause, captures []pattern.Capture) {
	for _, slot := range c.dropped {
		captures[slot].Each(func(operand *node) {
			if !syntax.Generated(operand) {
				x.mention(operand)
				x.presume(operand, false)
			}
		})
	}
}

func (x *expander) noteUse(n *node, keyword *core.Binding, expansion *node) {
	if x.options.Steps && keyword.Kind == core.Macro {
		x.program.Steps = append(x.program.Steps, core.Step{Span: x.span(n), Use: n, Expansion: expansion})
	}
	if x.options.Index && !syntax.Generated(n) {
		x.program.MacroUses = append(x.program.MacroUses, core.MacroUse{Span: x.span(n), Macro: keyword, Expansion: expansion})
	}
}

// noClause reports that no pattern matches a part of the use n, which may be all of it.
func (x *expander) noClause(n, part *node, keyword *core.Binding, m *macro) {
	if _, proper := x.list(n); !proper && syntax.Unreadable(n) {
		return
	}
	d := finding.Finding{Span: x.span(n), Message: fmt.Sprintf("this use of %s matches none of its patterns", keyword.Name.Name())}
	if part != n {
		d.Span, d.Message = x.span(part), fmt.Sprintf("no pattern of %s matches this part of its use", keyword.Name.Name())
	} else if syntax.Generated(n) {
		var inner strings.Builder
		syntax.WriteBrief(&inner, n)
		d.Message = fmt.Sprintf("this form expands to %s, which matches no pattern of %s", inner.String(), keyword.Name.Name())
	}
	const shown = 3
	var patterns []string
	for i := range m.clauses[:min(len(m.clauses), shown)] {
		patterns = append(patterns, m.clauses[i].usage(keyword.Name))
	}
	if len(patterns) > 0 && part == n && !syntax.Generated(n) {
		d.Help = "it takes " + strings.Join(patterns, " or ")
		if more := len(m.clauses) - shown; more > 0 {
			d.Help += fmt.Sprintf(", or %d more", more)
		}
	}
	if keyword.Span.File != nil {
		d.Related = []diag.Related{{Span: keyword.Span, Message: "the macro is defined here"}}
	}
	x.reportBadForm(d)
}

// usage prints the clause's pattern under the keyword's name.
func (c *clause) usage(keyword *datum.Symbol) string {
	written := *c.pattern.Node
	if syntax.IsPair(&written) {
		written.Children = append([]node{{Kind: parser.Symbol, Value: keyword}}, syntax.Plain(&written).Children[1:]...)
	}
	var out strings.Builder
	syntax.WriteBrief(&out, &written)
	return out.String()
}

// step expands n until its head is no longer a macro that we can expand. The result is nil if
// the last use was opaque or faulty; that use and its keyword are then returned instead.
func (x *expander) step(n *node, keyword *core.Binding, m *macro) (expansion, last *node, lastKeyword *core.Binding) {
	var row budget.Recursion
	for steps := 0; steps < budget.MaxSteps; steps++ {
		if steps > budget.WatchFrom && !row.Watch(n, m) && row.Repeats {
			x.meter.Recursion.Repeats = true
			break
		}
		expansion = x.transcribe(n, keyword, m)
		if expansion == nil {
			return nil, n, keyword
		}
		head := syntax.First(expansion)
		if head == nil || head.Kind != parser.Symbol {
			return expansion, nil, nil
		}
		next := x.resolve(head)
		var isMacro bool
		if m, isMacro = x.transformer(next.binding).(*macro); !isMacro {
			return expansion, nil, nil
		}
		n, keyword = expansion, x.refer(head, next, core.Reads)
	}
	x.meter.Exceed(budget.PastSteps)
	return nil, n, keyword
}

func (x *expander) macroExpr(n *node, keyword *core.Binding, m *macro) core.Expr {
	if x.meter.Start(n) {
		defer x.unmeter()
	}
	if x.meter.Depth() > budget.WatchFrom && x.meter.Recursion.Watch(n, m) {
		defer x.meter.Recursion.Unwatch()
	}
	expansion, last, keyword := x.step(n, keyword, m)
	if expansion == nil {
		return x.opaqueUse(last, keyword)
	}
	if n.Kind != parser.Symbol {
		return x.unlessSpent(n, x.expr(expansion))
	}
	// An identifier that expands to itself passes through no compound form.
	if !x.meter.Enter(1) {
		return x.tooDeep(n)
	}
	e := x.expr(expansion)
	x.meter.Leave(1)
	return e
}

func (x *expander) scanMacro(b *body, n *node, keyword *core.Binding, m *macro) {
	if x.meter.Start(n) {
		defer x.unmeter()
	}
	if x.meter.Depth() > budget.WatchFrom && x.meter.Recursion.Watch(n, m) {
		defer x.meter.Recursion.Unwatch()
	}
	expansion, last, keyword := x.step(n, keyword, m)
	if expansion == nil {
		x.postponeOpaque(b, last, keyword)
	} else {
		x.scan(b, expansion)
	}
}

// noteQuotedNames allows for a macro that defines a name while the program runs:
// (define-class <a> ...) may expand to (module-define! (current-module) '<a> ...).
func (x *expander) noteQuotedNames(call *core.Call) {
	if operator, ok := call.Proc.(*core.Ref); x.top.sealed || (ok && operator.Binding.Entry != nil && operator.Binding.Entry.Effect != library.Unknown) {
		return
	}
	for _, arg := range call.Args {
		if c, ok := arg.(*core.Const); ok && c.Generated && c.Syntax != nil && c.Syntax.Kind == parser.Symbol {
			x.top.unknown.MayDefine(syntax.Symbol(c.Syntax))
		}
	}
}

func (x *expander) matchesLiteral(literal *node, home scope.Scope, n *node) bool {
	found := x.resolve(n)
	if !scope.SameMeaning(x.resolveIn(home, literal.Value).binding, found.binding) {
		return false
	}
	if found.binding.Kind != core.Free {
		x.refer(n, found, core.Mentions)
	}
	return true
}
