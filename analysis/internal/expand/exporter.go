package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// exporters are the built-ins that add to a module's exports while it runs.
var exporters = [...]string{"module-public-interface", "module-export!", "module-re-export!", "module-export-all!"}

func isExporter(b *core.Binding) bool {
	return b.Entry != nil && slices.Contains(exporters[:], b.Entry.Name)
}

// noteComputedExports adds the names in each (module-export! (current-module) '(name ...)). Any other
// use of an exporter may export anything.
func (x *expander) noteComputedExports() {
	top := x.top
	if top.sealed {
		return
	}
	// One that another library's macro put there is not among the unit's names.
	isSpelt, specs := slices.ContainsFunc(exporters[:], x.usesBuiltin), len(top.exports.specs)
	core.Walk(top.unit.Body, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Call:
			return !x.exportsLiterals(e)
		case *core.Ref:
			top.exports.open = top.exports.open || isExporter(e.Binding)
		case *core.Opaque:
			top.exports.open = top.exports.open || slices.ContainsFunc(e.Mentions, isExporter)
		case *core.Lambda:
			return isSpelt
		}
		return !top.exports.open
	})
	// With no use in sight it stands in a template, or in a clause for another implementation.
	top.exports.open = top.exports.open || (isSpelt && len(top.exports.specs) == specs)
}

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
		return operator != nil && operator.Binding.Entry != nil && operator.Binding.Entry.Name == name
	}
	return false
}

func (l *exportList) replace(name *datum.Symbol) {
	if l.replacing == nil {
		l.replacing = map[*datum.Symbol]bool{}
	}
	l.replacing[name] = true
}
