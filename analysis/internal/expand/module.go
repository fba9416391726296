package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// closedModule expands CHICKEN's (module name exports body ...).
func (x *expander) closedModule(b *body, u use) {
	name, ok := LibraryName(&u.args[0])
	if !ok || b.top == nil || syntax.Spelling(&u.args[1]) == "=" {
		x.postpone(b, u.node, func() core.Expr { return x.opaque(u.node, "this kind of module is not understood") })
		return
	}
	top := x.newModule(name, &u.args[0], x.span(u.node))
	x.within(top, func() {
		exports := &u.args[1]
		top.exports.all = syntax.Spelling(exports) == "*"
		top.exports.open = syntax.IsIdentifier(exports) && !top.exports.all
		top.unit.Incomplete = top.exports.open
		syntax.Each(exports.Children, x.closedModuleExport)
		forms := u.args[2:]
		if len(forms) == 1 && forms[0].Kind == parser.String {
			x.includeFile(&forms[0], false, func(n *node) { x.scan(&top.body, n) })
			return
		}
		syntax.Each(forms, func(n *node) { x.scan(&top.body, n) })
	})
}

// closedModuleExport reads name, (name helper ...) or (syntax: name helper ...).
func (x *expander) closedModuleExport(spec *node) {
	if len(spec.Children) > 0 && syntax.Marker(&spec.Children[0]) == "interface" {
		x.top.exports.open, x.top.unit.Incomplete = true, true
		return
	}
	x.eachIdentifier(spec, func(id, _ *node) { x.exportName(id, id) })
}

// defineOpenModule expands Gauche's (define-module name body ...), after which the module stays open.
func (x *expander) defineOpenModule(_ *body, u use) {
	outer := x.top
	span := outer.unit.Span
	if x.enterModule(u, dialect.Symbol) {
		syntax.Each(u.args[1:], func(n *node) { x.scan(&x.top.body, n) })
		x.top, outer.unit.Span = outer, span
	}
}

func (x *expander) selectModule(_ *body, u use) {
	name, _ := LibraryName(&u.args[0])
	known := x.declared[name] != nil
	// Another file declares the module, and may define and export anything.
	if x.enterModule(u, dialect.Symbol) && !known {
		x.top.unknown.Any, x.top.exports.all, x.top.unit.Incomplete = true, true, true
	}
}

// useForm expands Gauche's (use module option ...) and CHICKEN 4's (use module ...).
func (x *expander) useForm(b *body, u use) {
	if x.traits.UseIsImport {
		x.importForm(b, u)
		return
	}
	if len(u.args) == 0 {
		return
	}
	im := importer{x: x, form: u.node, style: core.Use}
	set := im.library(&u.args[0])
	if set != nil {
		im.moduleOptions(set, u.args[1:])
	}
	im.add(set, u.node)
}

// autoloadForm expands Gauche's (autoload module name ...), in which a macro is written (:macro name)
// and a file may stand for the module.
func (x *expander) autoloadForm(b *body, u use) {
	if !syntax.IsIdentifier(&u.args[0]) {
		x.guessNames(b, u.node, false)
		return
	}
	im := importer{x: x, form: u.node, style: core.Use}
	set := im.library(&u.args[0])
	set.Decl.Conditional = true
	m := importset.Modifier{Exclusive: true}
	syntax.Each(u.args[1:], func(name *node) {
		if len(name.Children) == 2 {
			name = &name.Children[1]
		}
		if syntax.IsIdentifier(name) {
			im.choose(set, &m, name, name)
		}
	})
	set.Modifiers = append(set.Modifiers, m)
	im.add(set, u.node)
}
