package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
)

type patternKind uint8

const (
	matchAnything patternKind = iota
	matchVariable
	matchLiteral
	matchConstant
	matchList
	matchVector
)

// pattern is a compiled pattern. A list is (before ... repeat <ellipsis> after ... . tail).
type pattern struct {
	kind patternKind
	node *node
	// slot is a variable's own. For a list, repeat binds the slots from slot up to endSlot.
	slot, endSlot int
	before, after []pattern
	repeat, tail  *pattern
}

// capture is what a pattern variable matched: one form, or a sequence under an ellipsis.
type capture struct {
	node *node
	// run is the sequence where the repeated pattern is the variable itself; otherwise nested is.
	run    []node
	nested []capture
}

func (c *capture) length() int { return len(c.run) + len(c.nested) }

func (c *capture) at(i int) capture {
	if c.run != nil {
		return capture{node: &c.run[i]}
	}
	return c.nested[i]
}

func (c *capture) each(visit func(*node)) {
	if c.node != nil {
		visit(c.node)
	}
	each(c.run, visit)
	for i := range c.nested {
		c.nested[i].each(visit)
	}
}

// captures returns empty slots. They are reused by the next match, as matching never nests.
func (x *expander) captures(slots int) []capture {
	if cap(x.slots) < slots {
		x.slots = make([]capture, slots)
	}
	clear(x.slots[:slots])
	return x.slots[:slots]
}

func (r *ruleSet) pattern(n *node, depth int, ignoreHead bool) pattern {
	if n.Kind == parser.Label {
		n = plain(n)
	}
	switch n.Kind {
	case parser.Symbol:
		return r.identifierPattern(n, depth)
	case parser.List, parser.Dotted:
		items, tail := split(n)
		return r.sequencePattern(pattern{kind: matchList, node: n}, items, tail, depth, ignoreHead)
	case parser.Vector:
		return r.sequencePattern(pattern{kind: matchVector, node: n}, n.Children, nil, depth, false)
	case parser.Atom, parser.String:
		return pattern{kind: matchConstant, node: n}
	}
	r.abandon()
	return pattern{node: n}
}

func (r *ruleSet) identifierPattern(n *node, depth int) pattern {
	switch {
	case r.isLiteral(n):
		r.x.mention(n)
		return pattern{kind: matchLiteral, node: n}
	case r.isEllipsis(n):
		r.fault(n, "an ellipsis must follow a pattern, and a list may have only one")
		return pattern{node: n}
	case r.isAuxiliary(n, "_"):
		return pattern{node: n}
	}
	if _, seen := r.variables[n.Value]; seen {
		if !r.quiet && r.x.strictBodies() {
			r.x.problem(finding.DuplicateBinding, finding.Proved, r.x.span(n), "the pattern variable %s appears twice in this pattern", spelling(n))
		}
		r.abandon()
		return pattern{node: n}
	}
	v := variable{slot: len(r.variables), depth: depth}
	if r.x.options.Index && !r.quiet && !generated(n) {
		v.binding = r.x.newBinding(n, n, core.Parameter)
		v.binding.Scope, v.binding.Used = r.visible, true
	}
	r.variables[n.Value] = v
	return pattern{kind: matchVariable, node: n, slot: v.slot}
}

func (r *ruleSet) sequencePattern(p pattern, items []node, tail *node, depth int, ignoreHead bool) pattern {
	for i := 0; i < len(items); i++ {
		switch {
		case i == 0 && ignoreHead:
			p.before = append(p.before, pattern{node: &items[0]})
			r.heads = append(r.heads, &items[0])
		case p.repeat == nil && i+1 < len(items) && r.isEllipsis(&items[i+1]):
			p.slot = len(r.variables)
			repeat := r.pattern(&items[i], depth+1, false)
			p.repeat, p.endSlot = &repeat, len(r.variables)
			i++
		case p.repeat == nil:
			p.before = append(p.before, r.pattern(&items[i], depth, false))
		default:
			p.after = append(p.after, r.pattern(&items[i], depth, false))
		}
	}
	if tail != nil {
		rest := r.pattern(tail, depth, false)
		p.tail = &rest
	}
	return p
}

// matches reports whether n has the pattern's shape, and fills captures.
func (x *expander) matches(m *macro, p *pattern, n *node, captures []capture) bool {
	switch p.kind {
	case matchAnything:
		return true
	case matchVariable:
		captures[p.slot] = capture{node: n}
		return true
	case matchLiteral:
		return isIdentifier(n) && x.matchesLiteral(m, p.node, n)
	case matchConstant:
		return sameConstant(p.node, plain(n))
	case matchVector:
		n = plain(n)
		return n.Kind == parser.Vector && x.matchesSequence(m, p, n, n.Children, nil, captures)
	}
	items, tail := split(n)
	return x.matchesSequence(m, p, n, items, tail, captures)
}

func (x *expander) matchesLiteral(m *macro, literal, n *node) bool {
	found := x.resolve(n)
	if !sameMeaning(x.resolveIn(m.scope, literal.Value).binding, found.binding) {
		return false
	}
	if found.binding.Kind != core.Free {
		x.refer(n, found, core.Mentions)
	}
	return true
}

func (x *expander) matchesSequence(m *macro, p *pattern, n *node, items []node, tail *node, captures []capture) bool {
	fixed := len(p.before) + len(p.after)
	if len(items) < fixed || p.tail == nil && (tail != nil || p.repeat == nil && len(items) > fixed) || !x.charge(1+fixed) {
		return false
	}
	if !x.matchesEach(m, p.before, items, captures) {
		return false
	}
	items = items[len(p.before):]
	if p.repeat != nil {
		count := len(items) - len(p.after)
		if !x.matchesEach(m, p.after, items[count:], captures) || !x.matchesRepeated(m, p, items[:count], captures) {
			return false
		}
		items = nil
	}
	if p.tail == nil {
		return true
	}
	rest := makeList(n, items, tail)
	return x.matches(m, p.tail, &rest, captures)
}

func (x *expander) matchesEach(m *macro, patterns []pattern, items []node, captures []capture) bool {
	for i := range patterns {
		if !x.matches(m, &patterns[i], &items[i], captures) {
			return false
		}
	}
	return true
}

func (x *expander) matchesRepeated(m *macro, p *pattern, items []node, captures []capture) bool {
	if p.repeat.kind == matchVariable {
		captures[p.slot] = capture{run: items}
		return true
	}
	slots, count := p.endSlot-p.slot, len(items)
	if !x.charge(count * (slots + 1)) {
		return false
	}
	table := make([]capture, slots*count)
	for i := range items {
		if !x.matches(m, p.repeat, &items[i], captures) {
			return false
		}
		for s := range slots {
			table[s*count+i] = captures[p.slot+s]
		}
	}
	for s := range slots {
		captures[p.slot+s] = capture{nested: table[s*count : (s+1)*count]}
	}
	return true
}

func sameConstant(a, b *node) bool {
	if a.Kind != b.Kind {
		return false
	}
	return a.Value == b.Value || a.Kind == parser.Atom && prim.Eqv(a.Value, b.Value)
}

// subsumes reports whether a is sure to match everything that b does.
func subsumes(a, b *pattern) bool {
	switch a.kind {
	case matchAnything, matchVariable:
		return true
	case matchLiteral, matchConstant:
		return a.kind == b.kind && a.node.Value == b.node.Value
	}
	if a.kind != b.kind || len(a.before) > len(b.before) || len(a.after) > 0 {
		return false
	}
	for i := range a.before {
		if !subsumes(&a.before[i], &b.before[i]) {
			return false
		}
	}
	switch {
	case a.repeat == nil && a.tail == nil:
		return len(a.before) == len(b.before) && b.repeat == nil && b.tail == nil
	case a.repeat == nil:
		return a.tail.kind <= matchVariable
	}
	return a.repeat.kind <= matchVariable && a.tail == nil && b.tail == nil
}
