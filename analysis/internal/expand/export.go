package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/internal/spell"
	"schemelint/parser/datum"
)

// exportList is what a unit has said of its exports.
type exportList struct {
	specs []exportSpec
	// passed are the libraries whose exports are its own too.
	passed []*importset.Set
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
	x.top.exports.specs = append(x.top.exports.specs, exportSpec{inner: syntax.Plain(inner), outer: syntax.Plain(outer), file: x.file})
}

func (x *expander) exportForm(_ *body, u use) {
	syntax.Each(u.args, func(spec *node) {
		if !x.exportSpec(spec) {
			x.top.exports.open = true
			if x.profile.Portable {
				x.misused(u, spec, "each operand must be an identifier or (rename inner outer)")
			}
		}
	})
}

// exportSpec reads name, R7RS's (rename a b), R6RS's (rename (a b) ...) or Guile's (a . b).
func (x *expander) exportSpec(spec *node) bool {
	parts, tail := syntax.Split(spec)
	switch {
	case syntax.Spelling(spec) == ":all": // as Sagittarius has it
		x.top.exports.open, x.top.unit.Incomplete = true, true
	case syntax.IsIdentifier(spec):
		x.exportName(spec, spec)
	case len(parts) == 1 && tail != nil && syntax.IsIdentifier(&parts[0]) && syntax.IsIdentifier(tail):
		x.exportName(&parts[0], tail)
	case tail != nil || syntax.Spelling(syntax.First(spec)) != "rename":
		return false
	case len(parts) == 3 && syntax.AllIdentifiers(parts):
		x.exportName(&parts[1], &parts[2])
	default:
		for i := range parts[1:] {
			pair, _ := syntax.Split(&parts[i+1])
			if len(pair) != 2 || !syntax.AllIdentifiers(pair) {
				return false
			}
			x.exportName(&pair[0], &pair[1])
		}
	}
	return true
}

// exportsSoFar gives a module of this file that is still open the exports that it has by now.
func (x *expander) exportsSoFar(unit *core.Unit) {
	if top, ok := unit.Names.(*topLevel); ok && unit.Program == x.program && !top.finished {
		x.collectExports(top, func(*exportSpec, meaning) {})
	}
}

func (x *expander) collectExports(top *topLevel, visit func(*exportSpec, meaning)) {
	exports := make(map[*datum.Symbol]*core.Binding, len(top.exports.specs))
	for _, set := range top.exports.passed {
		for name := range set.Names {
			symbol := datum.Intern(name)
			if found := set.Find(symbol); found.Binding != nil {
				exports[symbol] = found.Binding
			} else {
				exports[symbol] = x.bindingSlab.Add(outerBinding(symbol, found.Entry, top.unit))
			}
		}
	}
	if top.exports.all {
		for _, symbol := range top.defined {
			exports[symbol] = top.names.Get(symbol).definition.binding
		}
	}
	position := top.position
	top.position = int(^uint(0) >> 1)
	for i := range top.exports.specs {
		spec := &top.exports.specs[i]
		m := x.resolveIn(scope.Scope{Top: top}, spec.inner.Value)
		if outer := syntax.Symbol(spec.outer); !spec.foreign || exports[outer] == nil {
			exports[outer] = m.binding
		}
		visit(spec, m)
	}
	top.position = position
	top.unit.Exports = exports
	exportsUnknown := top.exports.all && (top.unknown.Any || top.unknown.Few)
	top.unit.OpenExports = top.exports.open || exportsUnknown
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
			if m.name.unbound || (m.binding.Kind == core.Builtin && via == nil && x.definedOutside(m.binding.Name) != nil) {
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
	symbol := syntax.Symbol(n)
	if syntax.Generated(n) || top.unit.Name == "" || dialect.IsReserved(top.unit.Name) {
		return
	}
	stray := x.definedOutside(symbol)
	if stray == nil && (top.unknown.MayBeBuilt(symbol) || x.explains(symbol)) {
		return
	}
	// A module that shares its dialect's top level can be given the name later, from outside.
	d := finding.Finding{
		Rule: finding.UndefinedExport, Certainty: finding.ProvedUnless(!top.closed() || x.traits.FirstClassModules, finding.UnlessDefinedElsewhere), Span: x.span(n),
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
	if stray != nil {
		d.Help, d.Fixes = "write select-module before its definition", nil
		d.Related = []diag.Related{{Span: stray.Span, Message: "this definition is outside the module"}}
	}
	x.report(d)
}

// definedOutside returns the definition of a name that follows a module's declaration and is no part
// of the module, as in Gauche's (define-module m (export f)) (define (f) 1).
func (x *expander) definedOutside(name *datum.Symbol) *core.Binding {
	if !x.traits.ImportIsUse || x.top.unknown.Any {
		return nil
	}
	for _, b := range x.program.Bindings {
		if b.Name == name && b.TopLevel() && b.Unit.Script {
			return b
		}
	}
	return nil
}
