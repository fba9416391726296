package expand

import (
	"maps"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/spell"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// exportList is what a unit has said of its exports.
type exportList struct {
	specs []exportSpec
	// all exports every definition.
	all bool
	// open means that it exports more than we can see.
	open bool
	// replacing holds the names that are meant to override other imports of them.
	replacing map[*datum.Symbol]bool
}

type exportSpec struct {
	inner, outer *node
	file         *source.File
	// foreign means that the export is for another implementation.
	foreign bool
}

func (x *expander) exportName(inner, outer *node) {
	x.top.exports.specs = append(x.top.exports.specs, exportSpec{inner: plain(inner), outer: plain(outer), file: x.file})
}

func (x *expander) exportForm(_ *body, u use) {
	each(u.args, func(spec *node) {
		if !x.exportSpec(spec) {
			x.top.exports.open = true
			if x.portable() {
				x.misused(u, spec, "each operand must be an identifier or (rename inner outer)")
			}
		}
	})
}

// exportSpec reads name, R7RS's (rename a b), R6RS's (rename (a b) ...) or Guile's (a . b).
func (x *expander) exportSpec(spec *node) bool {
	parts, tail := split(spec)
	switch {
	case spelling(spec) == ":all": // as Sagittarius has it
		x.top.exports.open, x.top.unit.Incomplete = true, true
	case isIdentifier(spec):
		x.exportName(spec, spec)
	case len(parts) == 1 && tail != nil && isIdentifier(&parts[0]) && isIdentifier(tail):
		x.exportName(&parts[0], tail)
	case tail != nil || spelling(first(spec)) != "rename":
		return false
	case len(parts) == 3 && allIdentifiers(parts):
		x.exportName(&parts[1], &parts[2])
	default:
		for i := range parts[1:] {
			pair, _ := split(&parts[i+1])
			if len(pair) != 2 || !allIdentifiers(pair) {
				return false
			}
			x.exportName(&pair[0], &pair[1])
		}
	}
	return true
}

func sortedNames[V any](names map[*datum.Symbol]V) []*datum.Symbol {
	return slices.SortedFunc(maps.Keys(names), func(a, b *datum.Symbol) int { return strings.Compare(a.Name(), b.Name()) })
}

// exportsSoFar gives a module of this file that is still open the exports that it has by now.
func (x *expander) exportsSoFar(unit *core.Unit) {
	if top, ok := unit.Names.(*topLevel); ok && unit.Program == x.program && !top.finished {
		x.collectExports(top, func(*exportSpec, meaning) {})
	}
}

func (x *expander) collectExports(top *topLevel, visit func(*exportSpec, meaning)) {
	exports := make(map[*datum.Symbol]*core.Binding, len(top.exports.specs))
	if top.exports.all {
		for _, symbol := range top.defined {
			exports[symbol] = top.names.get(symbol).definition.binding
		}
	}
	position := top.position
	top.position = int(^uint(0) >> 1)
	for i := range top.exports.specs {
		spec := &top.exports.specs[i]
		m := x.resolveIn(scope{top: top}, spec.inner.Value)
		if outer := symbolOf(spec.outer.Value); !spec.foreign || exports[outer] == nil {
			exports[outer] = m.binding
		}
		visit(spec, m)
	}
	top.position = position
	top.unit.Exports = exports
	top.unit.OpenExports = top.exports.open || top.exports.all && (top.unseen || top.uncertain)
}

func (x *expander) finishExports() {
	top, file := x.top, x.file
	x.collectExports(top, func(spec *exportSpec, m meaning) {
		x.file = spec.file
		if spec.foreign {
			return
		}
		var via *core.Import
		if m.name != nil {
			via = m.name.via
			if m.name.unbound {
				x.undefinedExport(spec.inner)
			}
		}
		if m.binding.Span != x.span(spec.inner) {
			x.record(spec.inner, m.binding, core.Exports, via)
		}
		if spec.outer != spec.inner {
			x.record(spec.outer, m.binding, core.ExportsAs, via)
		}
	})
	x.file = file
	for _, b := range top.unit.Exports {
		if !x.owns(b) {
			continue
		}
		b.Used, b.Exported = true, true
		// Outside the reports an importer may assign a variable, as is usual for settings.
		if _, constant := b.Init.(*core.Const); constant && !top.sealed {
			b.Assigned = true
		}
	}
}

func (x *expander) undefinedExport(n *node) {
	top := x.top
	symbol := symbolOf(n.Value)
	if generated(n) || top.unit.Name == "" || IsReserved(top.unit.Name) || top.builtNames ||
		top.builtOnStem(symbol.Name()) || x.explains(symbol) {
		return
	}
	// A module that shares its dialect's top level can be given the name later, from outside.
	d := finding.Finding{
		Rule: finding.UndefinedExport, Certainty: finding.ProvedUnless(!x.closed() || x.options.Dialect == parser.Guile, finding.UnlessDefinedElsewhere), Span: x.span(n),
		Message: symbol.Name() + " is exported, but neither defined nor imported",
		Help:    "define it, or remove it from the exports",
	}
	candidates := func(yield func(string) bool) {
		for _, name := range top.defined {
			if top.unit.Exports[name] == nil && !yield(name.Name()) {
				return
			}
		}
	}
	if near, ok := spell.Nearest(symbol.Name(), candidates); ok {
		d.Help = "did you mean " + near + "?"
		d.Fixes = []diag.Fix{{Title: "Change to " + near, Edits: []diag.Edit{{Span: d.Span, NewText: near}}}}
	}
	x.report(d)
}
