package pattern

import (
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
	"schemelint/parser/datum"
)

type value = datum.Value

// ValueEngine is Engine for running code, where a form is any mix of pairs, vectors and syntax
// objects: (map f #'(x ...)) needs a real list, and its result may be matched again.
type ValueEngine struct {
	// Spend is told of the forms visited or made. It does not return once they are too many.
	Spend          func(forms int)
	SameIdentifier func(literal *node, home scope.Scope, n *node) bool
	// Looks is told of each syntax object whose kind and length matter, and whether its datum does too.
	Looks func(n *node, atDatum bool)

	home           scope.Scope
	slots, cursors []value
	// items is a stack on which lists are built.
	items []value
}

// Sequence is what a variable under an ellipsis matched.
type Sequence []value

// Match returns the slots of the pattern's variables. The next Match overwrites them.
func (e *ValueEngine) Match(p *Pattern, home scope.Scope, v value, slots int) ([]datum.Value, bool) {
	if cap(e.slots) < slots {
		e.slots = make([]value, slots)
	}
	e.home, e.slots = home, e.slots[:slots]
	return e.slots, e.matches(p, v)
}

func (e *ValueEngine) matches(p *Pattern, v value) bool {
	switch p.kind {
	case matchAnything:
		return true
	case matchVariable:
		e.slots[p.slot] = v
		return true
	case matchList:
		return e.matchesSequence(p, cursor{rest: v})
	}
	switch v := v.(type) {
	case *syntax.Object:
		e.Looks(v.Node(), p.kind == matchConstant)
		return e.matchesNode(p, syntax.Plain(v.Node()))
	case *datum.Vector:
		return p.kind == matchVector && e.matchesSequence(p, cursor{rest: datum.List(v.Items...)})
	case *datum.Symbol:
		return e.matchesNode(p, &node{Kind: parser.Symbol, Flags: parser.Generated, Value: v})
	case *datum.String:
		return p.Node.Kind == parser.String && p.Node.Value == v.String()
	}
	return p.Node.Kind == parser.Atom && prim.Eqv(p.Node.Value, v)
}

func (e *ValueEngine) matchesNode(p *Pattern, n *node) bool {
	switch p.kind {
	case matchLiteral:
		return n.Kind == parser.Symbol && e.SameIdentifier(p.Node, e.home, n)
	case matchVector:
		return n.Kind == parser.Vector && e.matchesSequence(p, cursor{in: n, items: n.Children})
	}
	return sameConstant(p.Node, n)
}

func (e *ValueEngine) matchesSequence(p *Pattern, c cursor) bool {
	e.Spend(1 + len(p.before) + len(p.after))
	if !e.matchesEach(p.before, &c) {
		return false
	}
	if p.repeat != nil {
		count := -len(p.after)
		for ahead := c; e.next(&ahead) != nil; count++ {
			e.Spend(1)
		}
		if count < 0 || !e.matchesRepeated(p, &c, count) || !e.matchesEach(p.after, &c) {
			return false
		}
	}
	if p.tail != nil {
		return e.matches(p.tail, c.remainder())
	}
	return e.next(&c) == nil && c.remainder() == datum.Null
}

func (e *ValueEngine) matchesEach(patterns []Pattern, c *cursor) bool {
	for i := range patterns {
		if item := e.next(c); item == nil || !e.matches(&patterns[i], item) {
			return false
		}
	}
	return true
}

func (e *ValueEngine) matchesRepeated(p *Pattern, c *cursor, count int) bool {
	slots := p.endSlot - p.slot
	e.Spend(count * slots)
	table := make(Sequence, slots*count)
	for i := range count {
		if !e.matches(p.repeat, e.next(c)) {
			return false
		}
		for s := range slots {
			table[s*count+i] = e.slots[p.slot+s]
		}
	}
	for s := range slots {
		e.slots[p.slot+s] = table[s*count : (s+1)*count]
	}
	return true
}

// Elements returns those of a proper list, and false for anything else.
func (e *ValueEngine) Elements(list value) (items Sequence, proper bool) {
	c := cursor{rest: list}
	for item := e.next(&c); item != nil; item = e.next(&c) {
		e.Spend(1)
		items = append(items, item)
	}
	return items, c.remainder() == datum.Null
}

// cursor steps through a list that starts as pairs, and may go on as a syntax object.
type cursor struct {
	rest value
	// in is that object once it is reached, and items and tail are what is left of it.
	in, tail *node
	items    []node
}

// next returns nil at the end.
func (e *ValueEngine) next(c *cursor) value {
	if c.in == nil {
		switch rest := c.rest.(type) {
		case *datum.Pair:
			c.rest = rest.Cdr
			return rest.Car
		case *syntax.Object:
			c.in = rest.Node()
			e.Looks(c.in, false)
			c.items, c.tail = syntax.Split(c.in)
		}
	}
	if len(c.items) == 0 {
		return nil
	}
	item := syntax.Wrap(&c.items[0])
	c.items = c.items[1:]
	return item
}

func (c *cursor) remainder() value {
	switch {
	case c.in == nil:
		return c.rest
	case len(c.items) > 0:
		rest := syntax.MakeList(c.in, c.items, c.tail)
		return syntax.Wrap(&rest)
	case c.tail != nil:
		return syntax.Wrap(c.tail)
	}
	return datum.Null
}

// Inserter gives the syntax object for a name that a template inserts.
type Inserter interface{ Insert(*scope.Name) value }

// filling builds one value of a template.
type filling struct {
	*ValueEngine
	inserter Inserter
	names    []scope.Name
	uneven   bool
}

// Fill is Transcribe for running code. Its lists and vectors are real ones.
func (e *ValueEngine) Fill(t *Template, slots []value, inserter Inserter) (result datum.Value, uneven bool) {
	e.cursors, e.items = e.cursors[:0], e.items[:0]
	for _, s := range t.Slots {
		e.cursors = append(e.cursors, slots[s])
	}
	f := filling{ValueEngine: e, inserter: inserter, names: t.Names}
	result = f.build(&t.root)
	return result, f.uneven
}

func (f *filling) build(from *piece) value {
	switch from.kind {
	case insertCapture:
		return f.cursors[from.index]
	case insertName:
		return f.inserter.Insert(&f.names[from.index])
	case insertConstant:
		if text, ok := from.node.Value.(string); ok {
			f.Spend(len(text) / 8)
		}
		return from.node.Datum()
	}
	base := len(f.items)
	for i := range from.items {
		f.push(&from.items[i], from.items[i].ellipses)
	}
	items, list := f.items[base:], datum.Null
	f.items = f.items[:base]
	f.Spend(len(items))
	switch from.node.Kind {
	case parser.Vector:
		return &datum.Vector{Items: append([]value(nil), items...)}
	case parser.Dotted:
		if last := len(items) - 1; last >= 0 {
			items, list = items[:last], items[last]
		}
	}
	pairs := make([]datum.Pair, len(items))
	for i := len(items) - 1; i >= 0; i-- {
		pairs[i] = datum.Pair{Car: items[i], Cdr: list}
		list = &pairs[i]
	}
	return list
}

func (f *filling) push(from *piece, ellipses [][]int) {
	if len(ellipses) == 0 {
		item := f.build(from)
		f.items = append(f.items, item)
		return
	}
	var few [4]value
	stepping, sequences := ellipses[0], few[:0]
	count := len(f.cursors[stepping[0]].(Sequence))
	for _, use := range stepping {
		sequences = append(sequences, f.cursors[use])
		if length := len(f.cursors[use].(Sequence)); length != count {
			f.uneven, count = true, min(count, length)
		}
	}
	f.Spend(count)
	for i := range count {
		for s, use := range stepping {
			f.cursors[use] = sequences[s].(Sequence)[i]
		}
		f.push(from, ellipses[1:])
	}
	for s, use := range stepping {
		f.cursors[use] = sequences[s]
	}
}
