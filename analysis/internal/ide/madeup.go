package ide

import (
	"cmp"
	"maps"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// likelyDefinition finds a place for a name that a unit has without a known definition, because a macro
// defines it in a way that cannot be followed. That is the first use of a macro at the top level with
// the name in the place of a definition's, as in (define-method (name ...) ...), or else its export.
func (d *document) likelyDefinition(unit *core.Unit, name *datum.Symbol) (source.Span, bool) {
	file := unit.Program.File
	tree, err := d.snapshot.TreeOf(d.ctx, file)
	if err != nil || tree.Source != file.Text {
		return source.Span{}, false
	}
	var defined, exported *parser.Node
	isExported := slices.ContainsFunc(slices.Collect(maps.Values(unit.Exports)), func(b *core.Binding) bool { return b.Name == name })
	var visit func(forms []parser.Node)
	visit = func(forms []parser.Node) {
		for i := range forms {
			form, keyword := &forms[i], locate.Head(&forms[i])
			if len(form.Children) < 2 {
				continue
			}
			switch b := unit.Names.Lookup(datum.Intern(keyword)); {
			case keyword == "export", keyword == "define-module":
				at := slices.IndexFunc(symbolsIn(form), func(n *parser.Node) bool { return n.Value == datum.Value(name) })
				if exported == nil && isExported && at >= 0 {
					exported = symbolsIn(form)[at]
				}
			case keyword == "library", keyword == "define-library", keyword == "begin", keyword == "eval-when":
				visit(form.Children[1:])
			case defined == nil && b != nil && b.Kind == core.Macro && syntax.DefinedName(&form.Children[1]).Value == datum.Value(name):
				defined = syntax.DefinedName(&form.Children[1])
			}
		}
	}
	if visit(tree.Forms); cmp.Or(defined, exported) == nil {
		return source.Span{}, false
	}
	n := cmp.Or(defined, exported)
	return source.Span{File: file, Start: n.Start, End: n.End}, true
}
