package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// exporters are the built-ins that add to a module's exports while it runs.
var exporters = [...]string{"module-public-interface", "module-export!", "module-re-export!", "module-export-all!"}

// adders add names to any module: to the one that runs them, or to its interface.
var adders = [...]string{"module-use!", "module-add!", "module-use-interfaces!"}

func isExporter(b *core.Binding) bool {
	return b.Entry != nil && slices.Contains(exporters[:], b.Entry.Name)
}

// noteComputedExports follows the calls that say plainly what they export:
//
//	(module-export! (current-module) '(name ...))
//	(module-export-all! (current-module))
//	(module-use! (module-public-interface (current-module)) (resolve-interface '(other)))
//
// Any other use of an exporter may export anything.
func (x *expander) noteComputedExports() {
	top, uses := x.top, x.usesBuiltin
	if top.sealed {
		return
	}
	// A module may find its own interface by its name, and add to it.
	resolves := uses("resolve-interface") && slices.ContainsFunc(adders[:], uses)
	mayExport := func(b *core.Binding) bool { return isExporter(b) || (resolves && isBuiltin(b, "resolve-interface")) }
	// One that another library's macro put there is not among the unit's names.
	isSpelt, followed := resolves || slices.ContainsFunc(exporters[:], uses), false
	core.Walk(top.unit.Body, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Call:
			if x.exportsLiterals(e) || x.exportsAll(e) || x.exportsInterface(e) {
				followed = true
				return false
			}
		case *core.Ref:
			top.exports.open = top.exports.open || mayExport(e.Binding)
			top.unknown.Any = top.unknown.Any || (e.Generated && e.Binding.Entry != nil && slices.Contains(adders[:], e.Binding.Entry.Name))
		case *core.Opaque:
			top.exports.open = top.exports.open || slices.ContainsFunc(e.Mentions, mayExport)
		case *core.Lambda:
			return isSpelt
		}
		return !top.exports.open
	})
	// With no use in sight it stands in a template, or in code that is left out.
	lacksCode := x.options.Outline || len(x.program.Foreign) > 0
	top.exports.open = top.exports.open || (isSpelt && !followed && lacksCode)
}

func (x *expander) exportsAll(call *core.Call) bool {
	ok := callsBuiltin(call, "module-export-all!") && len(call.Args) == 1 && callsBuiltin(call.Args[0], "current-module")
	x.top.exports.all = x.top.exports.all || ok
	return ok
}

// exportsInterface reports whether a call passes on all that a named module exports, and if so notes that.
func (x *expander) exportsInterface(call *core.Call) bool {
	if !callsBuiltin(call, "module-use!") || len(call.Args) != 2 || !callsBuiltin(soleOperand(call.Args[0], "module-public-interface"), "current-module") {
		return false
	}
	literal, _ := soleOperand(call.Args[1], "resolve-interface").(*core.Const)
	if literal == nil {
		return false
	}
	written, err := syntax.FromDatum(literal.Value, budget.MaxDepth)
	if err != nil {
		return false
	}
	name, ok := LibraryName(written)
	if ok {
		set := &importset.Set{Decl: &core.Import{Library: name}}
		x.findLibrary(set)
		x.passOn(set)
	}
	return ok
}

// passOn exports all that an import set has. A table may lack some names, and so may a module that is not finished.
func (x *expander) passOn(set *importset.Set) {
	exports := &x.top.exports
	isKnown := set.Unit != nil && set.Unit.Program != x.program && !set.PartlyKnown() && !set.Decl.Cyclic && !set.Decl.Conditional
	if exports.open = exports.open || !isKnown; isKnown {
		exports.passed = append(exports.passed, set)
	}
}

// soleOperand returns the operand in a built-in's call with one, or nil for any other expression.
func soleOperand(e core.Expr, builtin string) core.Expr {
	if !callsBuiltin(e, builtin) || len(e.(*core.Call).Args) != 1 {
		return nil
	}
	return e.(*core.Call).Args[0]
}

func isBuiltin(b *core.Binding, name string) bool { return b.Entry != nil && b.Entry.Name == name }

// exportsLiterals reports whether a call exports a constant list of names, and if so notes them.
func (x *expander) exportsLiterals(call *core.Call) bool {
	operator, _ := call.Proc.(*core.Ref)
	if operator == nil || len(call.Args) < 2 || !isExporter(operator.Binding) || !callsBuiltin(call.Args[0], "current-module") {
		return false
	}
	list, _ := call.Args[1].(*core.Const)
	if list == nil {
		return false
	}
	names, err := syntax.FromDatum(list.Value, budget.MaxDepth)
	if err != nil || names.Kind != parser.List || !syntax.AllIdentifiers(names.Children) {
		return false
	}
	exports := &x.top.exports
	for i := range names.Children {
		name := &names.Children[i]
		name.Flags, name.Start, name.End = parser.Generated, list.Start, list.End
		exports.specs = append(exports.specs, exportSpec{inner: name, outer: name, file: list.File})
		if hasOption := len(call.Args) > 2; hasOption { // #:replace? is the only one
			exports.replace(syntax.Symbol(name))
		}
	}
	return true
}

func callsBuiltin(e core.Expr, name string) bool {
	if call, ok := e.(*core.Call); ok {
		operator, _ := call.Proc.(*core.Ref)
		return operator != nil && isBuiltin(operator.Binding, name)
	}
	return false
}

func (l *exportList) replace(name *datum.Symbol) {
	if l.replacing == nil {
		l.replacing = map[*datum.Symbol]bool{}
	}
	l.replacing[name] = true
}
