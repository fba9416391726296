package expand

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// transcribe takes one step in the expansion of n. It returns nil if the use is opaque or faulty.
func (x *expander) transcribe(n *node, keyword *core.Binding, m *macro) *node {
	x.tentative = x.tentative || m.standIn
	for i := range m.clauses {
		c := &m.clauses[i]
		captures := x.captures(c.slots)
		if !x.matches(m, &c.pattern, n, captures) || !c.admits(captures) {
			continue
		}
		if c.template == nil || !x.inject(m, c, captures, n) {
			return nil
		}
		expansion := x.instantiate(m, c, captures, n)
		if expansion != nil {
			x.noteUse(n, keyword, c, captures, expansion)
		}
		return expansion
	}
	if m.complete && !x.spent {
		x.noClause(n, keyword, m)
	}
	return nil
}

func (c *clause) admits(captures []capture) bool {
	admitted := true
	for _, slot := range c.identifiers {
		captures[slot].each(func(n *node) { admitted = admitted && isIdentifier(n) })
	}
	return admitted
}

func (x *expander) noteUse(n *node, keyword *core.Binding, c *clause, captures []capture, expansion *node) {
	// To its author, a name that a macro drops is used all the same.
	for _, slot := range c.dropped {
		captures[slot].each(func(operand *node) {
			if !generated(operand) {
				x.mention(operand)
			}
		})
	}
	if x.options.Index && !generated(n) {
		x.program.MacroUses = append(x.program.MacroUses, core.MacroUse{Span: x.span(n), Macro: keyword, Expansion: expansion})
	}
}

func (x *expander) noClause(n *node, keyword *core.Binding, m *macro) {
	if _, proper := x.list(n); !proper && unreadable(n) {
		return
	}
	d := finding.Finding{Span: x.span(n), Message: fmt.Sprintf("this use of %s matches none of its patterns", keyword.Name.Name())}
	if generated(n) {
		var inner strings.Builder
		writeBrief(&inner, n)
		d.Message = fmt.Sprintf("this form expands to %s, which matches no pattern of %s", inner.String(), keyword.Name.Name())
	}
	const shown = 3
	var patterns []string
	for i := range m.clauses[:min(len(m.clauses), shown)] {
		patterns = append(patterns, m.clauses[i].usage(keyword.Name))
	}
	if len(patterns) > 0 && !generated(n) {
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
	written := *c.pattern.node
	if isPair(&written) {
		written.Children = append([]node{{Kind: parser.Symbol, Value: keyword}}, plain(&written).Children[1:]...)
	}
	var out strings.Builder
	writeBrief(&out, &written)
	return out.String()
}

// step expands n until its head is no longer a macro that we can expand. The result is nil if
// the last use was opaque or faulty; that use and its keyword are then returned instead.
func (x *expander) step(n *node, keyword *core.Binding, m *macro) (expansion, last *node, lastKeyword *core.Binding) {
	var row recursion
	for steps := 0; steps < maxSteps; steps++ {
		if steps > suspectLength && !row.watch(n, m) && row.repeats {
			x.recursion.repeats = true
			break
		}
		expansion = x.transcribe(n, keyword, m)
		if expansion == nil {
			return nil, n, keyword
		}
		head := first(expansion)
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
	x.exceed(pastSteps)
	return nil, n, keyword
}

func (x *expander) macroExpr(n *node, keyword *core.Binding, m *macro) core.Expr {
	if x.meter(n) {
		defer x.unmeter()
	}
	if x.depth > suspectLength && x.recursion.watch(n, m) {
		defer x.recursion.unwatch()
	}
	expansion, last, keyword := x.step(n, keyword, m)
	if expansion == nil {
		return x.opaqueUse(last, keyword)
	}
	if n.Kind != parser.Symbol {
		return x.unlessSpent(n, x.expr(expansion))
	}
	// An identifier that expands to itself passes through no compound form.
	if !x.chain(1) {
		return x.tooDeep(n)
	}
	e := x.expr(expansion)
	x.depth--
	return e
}

func (x *expander) scanMacro(b *body, n *node, keyword *core.Binding, m *macro) {
	if x.meter(n) {
		defer x.unmeter()
	}
	if x.depth > suspectLength && x.recursion.watch(n, m) {
		defer x.recursion.unwatch()
	}
	expansion, last, keyword := x.step(n, keyword, m)
	if expansion == nil {
		x.postponeOpaque(b, last, keyword)
	} else {
		x.scan(b, expansion)
	}
}
