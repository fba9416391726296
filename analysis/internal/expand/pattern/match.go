package pattern

import (
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
)

// Engine matches and transcribes. It keeps its working memory from one use to the next, so it
// serves one expansion at a time.
type Engine struct {
	Meter *budget.Meter
	// SameIdentifier reports whether the identifier n, where it stands, means what literal means in home.
	SameIdentifier func(literal *node, home scope.Scope, n *node) bool

	// home is that of the pattern being matched, and captures are its slots.
	home     scope.Scope
	captures []Capture
	cursors  []Capture
	// nodes is a stack on which lists are built.
	nodes []node
}

// Capture is what a pattern variable matched: one form, or a sequence under an ellipsis.
type Capture struct {
	Node *node
	// Run is the sequence where the repeated pattern is the variable itself; otherwise Nested is.
	Run    []node
	Nested []Capture
}

// Len is the length of a sequence.
func (c *Capture) Len() int { return len(c.Run) + len(c.Nested) }

func (c *Capture) at(i int) Capture {
	if c.Run != nil {
		return Capture{Node: &c.Run[i]}
	}
	return c.Nested[i]
}

// Each visits the forms, however deep the sequence.
func (c *Capture) Each(visit func(*node)) {
	if c.Node != nil {
		visit(c.Node)
	}
	syntax.Each(c.Run, visit)
	for i := range c.Nested {
		c.Nested[i].Each(visit)
	}
}

// Match matches n against a pattern that was written in home. It returns the given number of slots,
// with those of the pattern's variables filled. The next Match overwrites them: a caller that runs
// code in between must keep a copy.
func (e *Engine) Match(p *Pattern, home scope.Scope, n *node, slots int) ([]Capture, bool) {
	if cap(e.captures) < slots {
		e.captures = make([]Capture, slots)
	}
	e.home, e.captures = home, e.captures[:slots]
	clear(e.captures)
	return e.captures, e.matches(p, n)
}

func (e *Engine) matches(p *Pattern, n *node) bool {
	switch p.kind {
	case matchAnything:
		return true
	case matchVariable:
		e.captures[p.slot] = Capture{Node: n}
		return true
	case matchLiteral:
		return syntax.IsIdentifier(n) && e.SameIdentifier(p.Node, e.home, n)
	case matchConstant:
		return sameConstant(p.Node, syntax.Plain(n))
	case matchVector:
		n = syntax.Plain(n)
		return n.Kind == parser.Vector && e.matchesSequence(p, n, n.Children, nil)
	}
	items, tail := syntax.Split(n)
	return e.matchesSequence(p, n, items, tail)
}

func (e *Engine) matchesSequence(p *Pattern, n *node, items []node, tail *node) bool {
	fixed := len(p.before) + len(p.after)
	surplus := p.repeat == nil && len(items) > fixed
	leftOver := p.tail == nil && (tail != nil || surplus)
	if len(items) < fixed || leftOver || !e.Meter.Charge(1+fixed) || !e.matchesEach(p.before, items) {
		return false
	}
	items = items[len(p.before):]
	if p.repeat != nil {
		count := len(items) - len(p.after)
		if !e.matchesEach(p.after, items[count:]) || !e.matchesRepeated(p, items[:count]) {
			return false
		}
		items = nil
	}
	if p.tail == nil {
		return true
	}
	rest := syntax.MakeList(n, items, tail)
	return e.matches(p.tail, &rest)
}

func (e *Engine) matchesEach(patterns []Pattern, items []node) bool {
	for i := range patterns {
		if !e.matches(&patterns[i], &items[i]) {
			return false
		}
	}
	return true
}

func (e *Engine) matchesRepeated(p *Pattern, items []node) bool {
	if p.repeat.kind == matchVariable {
		e.captures[p.slot] = Capture{Run: items}
		return true
	}
	slots, count := p.endSlot-p.slot, len(items)
	if !e.Meter.Charge(count * (slots + 1)) {
		return false
	}
	table := make([]Capture, slots*count)
	for i := range items {
		if !e.matches(p.repeat, &items[i]) {
			return false
		}
		for s := range slots {
			table[s*count+i] = e.captures[p.slot+s]
		}
	}
	for s := range slots {
		e.captures[p.slot+s] = Capture{Nested: table[s*count : (s+1)*count]}
	}
	return true
}

func sameConstant(a, b *node) bool {
	if a.Kind != b.Kind {
		return false
	}
	return a.Value == b.Value || (a.Kind == parser.Atom && prim.Eqv(a.Value, b.Value))
}
