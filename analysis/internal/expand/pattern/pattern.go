package pattern

import (
	"schemelint/analysis/internal/expand/syntax"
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

// Pattern is a compiled pattern. A list is (before ... repeat <ellipsis> after ... . tail).
type Pattern struct {
	// Node is the pattern as it was written.
	Node *node
	kind patternKind
	// slot is a variable's own. For a list, repeat binds the slots from slot up to endSlot.
	slot, endSlot int
	before, after []Pattern
	repeat, tail  *Pattern
}

// Parts is what compiling a pattern met.
type Parts struct {
	Variables Variables
	// Identifiers lists the occurrences of literals and variables, in order.
	Identifiers []*node
	// Head is the first element, where that is ignored.
	Head   *node
	Faults []Fault
}

type patternCompiler struct {
	*Compiler
	Parts
}

// Pattern compiles n. With ignoreHead its first element matches anything, as in syntax-rules.
func (c *Compiler) Pattern(n *node, ignoreHead bool) (Pattern, Parts) {
	pc := patternCompiler{c, Parts{Variables: Variables{}}}
	p := pc.compile(n, 0, ignoreHead)
	return p, pc.Parts
}

func (c *patternCompiler) compile(n *node, depth int, ignoreHead bool) Pattern {
	if n.Kind == parser.Label {
		n = syntax.Plain(n)
	}
	switch n.Kind {
	case parser.Symbol:
		return c.identifier(n, depth)
	case parser.List, parser.Dotted:
		items, tail := syntax.Split(n)
		return c.sequence(Pattern{kind: matchList, Node: n}, items, tail, depth, ignoreHead)
	case parser.Vector:
		return c.sequence(Pattern{kind: matchVector, Node: n}, n.Children, nil, depth, false)
	case parser.Atom, parser.String:
		return Pattern{kind: matchConstant, Node: n}
	}
	return c.fault(Unreadable, n)
}

func (c *patternCompiler) fault(kind FaultKind, n *node) Pattern {
	c.Faults = append(c.Faults, Fault{kind, n})
	return Pattern{Node: n}
}

func (c *patternCompiler) identifier(n *node, depth int) Pattern {
	switch {
	case c.IsLiteral(n):
		c.Identifiers = append(c.Identifiers, n)
		return Pattern{kind: matchLiteral, Node: n}
	case c.IsEllipsis(n):
		return c.fault(StrayEllipsis, n)
	case c.isAuxiliary(n, "_"):
		return Pattern{Node: n}
	}
	v, isNew := c.Variables.Add(n, depth)
	if !isNew {
		return c.fault(RepeatedVariable, n)
	}
	c.Identifiers = append(c.Identifiers, n)
	return Pattern{kind: matchVariable, Node: n, slot: v.Slot}
}

func (c *patternCompiler) sequence(p Pattern, items []node, tail *node, depth int, ignoreHead bool) Pattern {
	p.before = make([]Pattern, 0, len(items))
	for i := 0; i < len(items); i++ {
		switch {
		case i == 0 && ignoreHead:
			c.Head = &items[0]
			p.before = append(p.before, Pattern{Node: c.Head})
		case p.repeat == nil && i+1 < len(items) && c.IsEllipsis(&items[i+1]):
			p.slot = len(c.Variables)
			repeat := c.compile(&items[i], depth+1, false)
			p.repeat, p.endSlot = &repeat, len(c.Variables)
			i++
		case p.repeat == nil:
			p.before = append(p.before, c.compile(&items[i], depth, false))
		default:
			p.after = append(p.after, c.compile(&items[i], depth, false))
		}
	}
	if tail != nil {
		rest := c.compile(tail, depth, false)
		p.tail = &rest
	}
	return p
}

// Subsumes reports whether p is sure to match everything that other does.
func (p *Pattern) Subsumes(other *Pattern) bool {
	switch p.kind {
	case matchAnything, matchVariable:
		return true
	case matchLiteral, matchConstant:
		return p.kind == other.kind && p.Node.Value == other.Node.Value
	}
	if p.kind != other.kind || len(p.before) > len(other.before) || len(p.after) > 0 {
		return false
	}
	for i := range p.before {
		if !p.before[i].Subsumes(&other.before[i]) {
			return false
		}
	}
	switch {
	case p.repeat == nil && p.tail == nil:
		return len(p.before) == len(other.before) && other.repeat == nil && other.tail == nil
	case p.repeat == nil:
		return p.tail.kind <= matchVariable
	}
	return p.repeat.kind <= matchVariable && p.tail == nil && other.tail == nil
}
