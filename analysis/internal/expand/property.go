package expand

import (
	"errors"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/internal/source"
)

// property names what Chez's define-property attaches to a binding. Its parts come from identity.
type property struct{ of, key any }

// identity is what all units' bindings for one thing have in common.
func identity(b *core.Binding) any {
	switch {
	case b.Entry != nil:
		return b.Entry
	case b.Kind == core.Free:
		return b.Name
	}
	return b
}

// defineProperty expands (define-property name key value). The value is computed as a transformer
// is, when a macro first asks for it.
func (x *expander) defineProperty(b *body, u use) {
	if !syntax.AllIdentifiers(u.args[:2]) {
		x.misused(u, u.node, "the name and the key must be identifiers")
		x.abandonDeclaration(b, u)
		return
	}
	meaning := func(n *node) any { return identity(x.refer(n, x.resolve(n), core.Mentions)) }
	top, p, value := x.top, property{meaning(&u.args[0]), meaning(&u.args[1])}, &u.args[2]
	if top.properties == nil {
		top.properties = map[property]*macro{}
	}
	if outer := top.properties[p]; b.top == nil {
		b.undo = append(b.undo, func() { top.properties[p] = outer })
	}
	top.properties[p] = x.procedural(b, &macro{}, proceduralMacro, value, func() core.Expr { return x.expr(value) })
}

// findProperty looks in the unit, in the one that has the binding, and in the libraries that it imports.
func (x *expander) findProperty(of, key *core.Binding) *macro {
	tops := []*topLevel{x.top, topOf(of)}
	for _, set := range x.top.imports.Sets {
		if set.Unit != nil {
			top, _ := set.Unit.Names.(*topLevel)
			tops = append(tops, top)
		}
	}
	p := property{identity(of), identity(key)}
	for _, top := range tops {
		if top != nil && top.properties[p] != nil {
			return top.properties[p]
		}
	}
	return nil
}

func (s surveyor) CompileTime(id, key scope.Identifier) (*transform.Macro, error) {
	x, b := s.x, s.Meaning(id)
	m, _ := x.transformer(b).(*macro)
	if key != nil {
		m = x.findProperty(b, s.Meaning(key))
	}
	mayBeUnseen := (b.Kind == core.Free && !x.top.closed()) || (key != nil && !x.top.unknown.Closed())
	switch {
	case m != nil && m.kind == proceduralMacro && !source.IsWithheld(b.Span.File):
		if x.owns(b) {
			b.Used = true
			x.noteReference(meaning{binding: b})
		}
		return x.instance(m), nil
	case x.hides(b), mayBeUnseen:
		return nil, errors.New("it looks up " + b.Name.Name() + ", about which too little is known")
	}
	return nil, nil
}
