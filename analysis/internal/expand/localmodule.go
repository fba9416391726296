package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// localModule is the transformer of the name of a Chez module.
type localModule struct{ exports []moduleExport }

// moduleExport is a name that a local module exports. The binding is nil where we do not know it.
type moduleExport struct {
	name    *node
	binding *core.Binding
}

// defineLocalModule expands Chez's (module [name] (export ...) body ...). Its definitions join the
// body around it, and are hidden by renaming every identifier in it, as if a macro had inserted them.
func (x *expander) defineLocalModule(b *body, u use) {
	operands := u.args
	var name *node
	if syntax.IsIdentifier(&operands[0]) && len(operands) > 1 {
		name, operands = syntax.Plain(&operands[0]), operands[1:]
	}
	renaming := scope.Rename(nil, x.here(), x.program)
	hide := func(id scope.Identifier) scope.Identifier { return renaming.Insert(new(scope.NameOf(id))) }
	inside, ok := x.renameAll(u.node, operands, hide)
	if !ok {
		return
	}
	firstItem, firstBinding := len(b.items), len(x.program.Bindings)
	var specs []exportSpec
	for i := range operands[0].Children {
		specs = append(specs, exportSpec{inner: syntax.DefinedName(&inside[0].Children[i]), outer: syntax.DefinedName(&operands[0].Children[i])})
	}
	lists := []*node{&inside[0]}
	x.spliced = append(slices.Clip(x.spliced), splicing{hide, true})
	for i := 1; i < len(inside); i++ {
		if x.uses(&inside[i], "export") && operands[i].Kind == parser.List {
			specs, lists = append(specs, x.moduleExportSpecs(&inside[i], &operands[i])...), append(lists, &inside[i])
		} else {
			x.scan(b, &inside[i])
		}
	}
	x.spliced = x.spliced[:len(x.spliced)-1]
	if b.top == nil || b.top.sealed {
		for i := firstItem; i < len(b.items); i++ {
			b.items[i].waits = b.items[i].expand == nil
		}
	}
	for _, defined := range x.program.Bindings[firstBinding:] {
		if defined.Scope.Contains(x.span(u.node)) {
			defined.Scope, defined.Exported = x.span(u.node), false
		}
	}
	module := x.moduleOf(specs)
	for _, list := range lists {
		b.later = append(b.later, x.item(list, func() core.Expr { x.mention(list); return nil }))
	}
	if name == nil {
		x.bindModuleExports(b, module, u.node, nil)
	} else {
		x.declare(b, name, u.node, core.Macro).Transformer = module
	}
}

// renameAll returns the forms with each identifier renamed, or false if that is past a limit.
func (x *expander) renameAll(at *node, forms []node, rename renamer) ([]node, bool) {
	if x.meter.Start(at) {
		defer x.unmeter()
	}
	modules := 0
	for _, around := range x.spliced {
		if around.isModule {
			modules++
		}
	}
	if modules == budget.MaxModules {
		x.meter.Exceed(budget.PastModules)
	}
	if !x.meter.Affords(at) {
		return nil, false
	}
	renamed := x.substitute(&node{Kind: parser.List, Children: forms}, rename)
	return renamed.Children, !x.meter.Spent()
}

// moduleExportSpecs reads an export form in the body of a local module, which exports from that module
// and not from the library around it. It is given both as renamed and as written.
func (x *expander) moduleExportSpecs(inside, written *node) (specs []exportSpec) {
	for i := 1; i < len(inside.Children); i++ {
		switch inner, outer := &inside.Children[i], &written.Children[i]; {
		case syntax.IsIdentifier(inner):
			specs = append(specs, exportSpec{inner: syntax.Plain(inner), outer: syntax.Plain(outer)})
		case inner.Kind == parser.List && syntax.Spelling(syntax.First(inner)) == "rename":
			for j, pair := range inner.Children {
				if pair.Kind == parser.List && len(pair.Children) == 2 {
					specs = append(specs, exportSpec{inner: &pair.Children[0], outer: &outer.Children[j].Children[1]})
				}
			}
		default:
			x.top.unknown.Any = true // (import set ...) passes on what another library has.
		}
	}
	return specs
}

// moduleOf finds the bindings that a module exports, once its forms are scanned.
func (x *expander) moduleOf(specs []exportSpec) *localModule {
	module := &localModule{}
	for _, spec := range specs {
		if spec.inner.Kind != parser.Symbol || spec.outer.Kind != parser.Symbol {
			continue
		}
		binding := x.definedHere(spec.inner)
		if binding != nil && x.owns(binding) {
			binding.Used, binding.Exported, binding.Scope = true, x.atTopLevel(), x.locals.Visible
			if x.atTopLevel() {
				binding.Scope = x.top.unit.Span
			}
		}
		module.exports = append(module.exports, moduleExport{spec.outer, binding})
	}
	return module
}

// bindModuleExports makes the exports of a module visible in a body. Those of one that is imported
// by a name are seen wherever that name is.
func (x *expander) bindModuleExports(b *body, module *localModule, form, name *node) {
	for _, export := range module.exports {
		id := node{Kind: parser.Symbol, Flags: parser.Generated, Start: form.Start, End: form.End, Value: export.name.Value}
		if name != nil {
			id.Value = scope.Derive(x.program, name.Value, syntax.Symbol(export.name))
		}
		switch {
		case export.binding == nil && x.definedHere(&id) == nil:
			x.redeclare(b, &id, form, core.Free).Assigned = true
		case export.binding == nil:
		case x.atTopLevel():
			x.setGlobal(id.Value, export.binding)
		default:
			x.locals.Bind(id.Value, export.binding)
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
		x.bindModuleExports(b, module, n, syntax.Plain(n))
		return true
	}
	if syntax.Spelling(n) == "scheme" {
		return false
	}
	x.mention(n)
	x.top.unknown.Any = true
	return true
}

// indirectExport expands (indirect-export keyword name ...), which says what a macro's uses need.
func (x *expander) indirectExport(b *body, u use) {
	b.later = append(b.later, x.item(u.node, func() core.Expr { syntax.Each(u.args, x.mention); return nil }))
}
