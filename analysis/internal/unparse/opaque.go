package unparse

import (
	"maps"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func (c *converter) opaque(at core.Place) doc {
	if at.Generated {
		return c.fail("it uses syntax that cannot be expanded without running it")
	}
	return c.asWritten(at.Span)
}

// asWritten keeps a piece of the source. The names in it must go on meaning what they did.
func (c *converter) asWritten(at source.Span) doc {
	if !c.spend(len(at.Text())) {
		return doc{}
	}
	f := fragment{names: namesIn(at.Text(), c.program.Dialect)}
	for _, name := range f.names {
		if c.localMacros[name] {
			return c.fail("code that cannot be expanded uses its local macro " + c.spell(name))
		}
		var meant *variable
		for _, v := range c.visible[name] {
			if !v.generated {
				meant = v
			}
		}
		c.reach(name, meant)
		if meant != nil {
			f.variables = append(f.variables, meant)
		}
	}
	c.written = append(c.written, f)
	return atom(at.Text())
}

// madeOpaque prints opaque code that a macro made. Any name in it may be data, or be bound there,
// so each must keep its spelling, and two that are spelled alike must be sure to mean the same.
func (c *converter) madeOpaque(e *core.Opaque) doc {
	var f fragment
	head := e.Syntax
	if len(head.Children) > 0 {
		head = &head.Children[0]
	}
	seen, safe := map[*datum.Symbol]*core.Binding{}, true
	for id, b := range e.Meanings {
		name := (&parser.Node{Kind: parser.Symbol, Value: id}).Datum().(*datum.Symbol)
		if other := seen[name]; other != nil {
			isOperator := b.Kind == core.Builtin || b.Kind == core.Macro || name == head.Datum()
			safe = safe && isOperator && identity(other) == identity(b)
		}
		seen[name] = b
	}
	byName := func(a, b *datum.Symbol) int { return strings.Compare(a.Name(), b.Name()) }
	for _, name := range slices.SortedFunc(maps.Keys(seen), byName) {
		safe = safe && c.keepsMeaning(name, seen[name], &f)
	}
	d := c.data(&core.Const{Place: e.Place, Value: e.Syntax.Datum()})
	if !safe || strings.HasPrefix(d.prefix, "#") {
		return c.opaque(core.Place{Generated: true})
	}
	c.written = append(c.written, f)
	return d
}

// keepsMeaning makes a name mean the binding here, and reports whether that could be done.
func (c *converter) keepsMeaning(name *datum.Symbol, b *core.Binding, f *fragment) bool {
	f.names = append(f.names, name.Name())
	if v := c.variables[b]; v != nil && b.Name == name && (b.Kind != core.Global || b.Unit == c.unit) {
		c.reach(v.name, v)
		f.variables = append(f.variables, v)
		return !v.renamed
	}
	seen := c.unit.Names.Lookup(name)
	if seen == nil && b.Kind == core.Free || seen != nil && identity(seen) == identity(b) && !b.Generated {
		c.reach(name.Name(), nil)
		return true
	}
	return false
}

// checkFragments fails if text that was kept as written mentions a variable that was renamed.
func (c *converter) checkFragments() {
	for _, f := range c.written {
		for _, v := range f.variables {
			if v.renamed {
				c.fail("code that cannot be expanded uses " + c.spell(v.name) + ", which would need another name")
			}
		}
	}
}

// namesIn lists the symbols in a text, with those that its abbreviations stand for.
func namesIn(text string, d parser.Dialect) (names []string) {
	var visit func([]parser.Node)
	visit = func(nodes []parser.Node) {
		for i := range nodes {
			if name := syntax.Spelling(&nodes[i]); name != "" {
				names = append(names, name)
			}
			visit(nodes[i].Children)
		}
	}
	visit(parser.Parse(text, parser.Options{Dialect: d}).Forms)
	return names
}
