package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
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

// localModule is the transformer of the name of a Chez module.
type localModule struct{ exports []*node }

// defineLocalModule expands Chez's (module [name] (export ...) body ...). The body is checked as a
// scope of its own, and the exports become names about which nothing is known.
func (x *expander) defineLocalModule(b *body, u use) {
	operands := u.args
	var name *node
	if syntax.IsIdentifier(&operands[0]) && len(operands) > 1 {
		name, operands = syntax.Plain(&operands[0]), operands[1:]
	}
	module := &localModule{}
	syntax.Each(operands[0].Children, func(spec *node) {
		if id := syntax.DefinedName(spec); id.Kind == parser.Symbol {
			module.exports = append(module.exports, id)
		}
	})
	var forms, exportForms []*node
	syntax.Each(operands[1:], func(n *node) {
		if f := x.headForm(n); f != nil && f.name == "export" {
			exportForms = append(exportForms, n)
			x.addModuleExports(module, n)
		} else {
			forms = append(forms, n)
		}
	})
	if name != nil {
		x.declare(b, name, u.node, core.Macro).Transformer = module
	} else {
		x.bindModuleExports(b, module, u.node)
	}
	x.postpone(b, u.node, func() core.Expr {
		f := x.locals.Open(x.span(u.node))
		defer x.locals.Close(f)
		var inner body
		for _, n := range forms {
			x.scan(&inner, n)
		}
		for _, n := range append(exportForms, &operands[0]) {
			x.mentionEscaping(n)
		}
		block := x.finishBody(&inner, x.madeAt(u.node))
		block.Forms = append(block.Forms, x.unknown(x.madeAt(u.node)))
		return block
	})
}

// addModuleExports reads an export form in the body of a local module, which exports from that
// module and not from the library around it.
func (x *expander) addModuleExports(module *localModule, form *node) {
	specs, _ := syntax.Split(form)
	syntax.Each(specs[1:], func(spec *node) {
		parts, _ := syntax.Split(spec)
		switch {
		case syntax.IsIdentifier(spec):
			module.exports = append(module.exports, syntax.Plain(spec))
		case syntax.Spelling(syntax.First(spec)) == "rename":
			syntax.Each(parts[1:], func(pair *node) {
				if names, _ := syntax.Split(pair); len(names) == 2 && syntax.IsIdentifier(&names[1]) {
					module.exports = append(module.exports, syntax.Plain(&names[1]))
				}
			})
		default:
			x.top.unknown.Any = true // (import set ...) passes on what another library has.
		}
	})
}

func (x *expander) bindModuleExports(b *body, module *localModule, form *node) {
	for _, id := range module.exports {
		here := node{Kind: parser.Symbol, Flags: parser.Generated, Start: form.Start, End: form.End, Value: syntax.Symbol(id)}
		if a, ok := id.Value.(*scope.Alias); ok && a.Home().Top == core.Names(x.top) {
			here.Value = a
		}
		if x.definedHere(&here) == nil {
			x.redeclare(b, &here, form, core.Free).Assigned = true
		}
	}
}

// importLocalModule imports a Chez module, and reports whether n names one.
func (x *expander) importLocalModule(b *body, n *node) bool {
	if !x.traits.LocalModules || !syntax.IsIdentifier(n) {
		return false
	}
	m := x.resolve(n)
	if module, ok := m.binding.Transformer.(*localModule); ok {
		x.refer(n, m, core.Reads)
		x.bindModuleExports(b, module, n)
		return true
	}
	if syntax.Spelling(n) == "scheme" {
		return false
	}
	x.mention(n)
	x.top.unknown.Any = true
	return true
}
