package expand

import (
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// An outline is a unit with its names, macros and parameter lists, and without its code. It stands
// for a module that cannot be waited for, since it imports the one being expanded, and for a file
// outside the project, whose text and values must not be shown.

const (
	outsideProject = "it comes from a file outside the project"
	inImportCycle  = "it is defined in a module of an import cycle"
)

func (x *expander) inWithheldFile() bool { return source.IsWithheld(x.file) }

// withheld is the core form of any expression in a withheld file.
func (x *expander) withheld(n *node) core.Expr { return x.opaque(n, outsideProject) }

// hides reports whether expanding a macro here would bring withheld text into view.
func (x *expander) hides(keyword *core.Binding) bool {
	return source.IsWithheld(keyword.Span.File) && !x.inWithheldFile()
}

// leavesOut reports whether the code of a definition is left out of the program.
func (x *expander) leavesOut(definition *node) bool {
	if x.inWithheldFile() {
		return true
	}
	if !x.options.Outline || !x.atTopLevel() {
		return false
	}
	// Code that adds to the exports, as with module-export!, is part of the outline.
	text := x.span(definition).Text()
	return !slices.ContainsFunc(exporters[:], func(name string) bool { return strings.Contains(text, name) })
}

// outlinedValue is definedValue without the code.
func (x *expander) outlinedValue(u use, target *node) core.Expr {
	code := func() core.Expr {
		if x.inWithheldFile() {
			return x.withheld(u.node)
		}
		syntax.Each(u.args[1:], x.assumeOperandsAssigned)
		return &core.Opaque{Place: x.place(u.node), Reason: inImportCycle}
	}
	if !syntax.IsPair(target) {
		return code()
	}
	return x.curried(u, target, code)
}

// assumeOperandsAssigned takes each of the unit's procedures that n passes to anything for assigned,
// since (reset! f) may be a macro's way to write (set! f g).
func (x *expander) assumeOperandsAssigned(n *node) {
	x.eachIdentifier(n, func(id, parent *node) {
		symbol, written := id.Value.(*datum.Symbol)
		isOperator := parent != nil && parent.Kind == parser.List && id == &parent.Children[0]
		if !written || isOperator {
			return
		}
		if name := x.top.names.Get(symbol); name != nil && name.definition != nil {
			name.definition.binding.Assigned = true
		}
	})
}

// blankParameters takes the names from a withheld file's parameters, which messages would quote.
func (x *expander) blankParameters() {
	for _, b := range x.program.Bindings {
		if lambda, ok := b.Init.(*core.Lambda); ok && source.IsWithheld(lambda.File) {
			for _, clause := range lambda.Clauses {
				parameters := slices.Clone(clause.Required)
				for _, optional := range clause.Optional {
					parameters = append(parameters, optional.Binding)
				}
				if clause.Rest != nil {
					parameters = append(parameters, clause.Rest)
				}
				for i, parameter := range parameters {
					parameter.Name = datum.Intern(fmt.Sprint("arg", i+1))
				}
			}
		}
	}
}

// resolveShared finds what a name that a library's macro inserts means there.
func (r *resolver) resolveShared(top *topLevel, symbol *datum.Symbol) *core.Binding {
	names := r.shared[top]
	if names == nil {
		if r.shared == nil {
			r.shared = map[*topLevel]*scope.SymbolMap[core.Binding]{}
		}
		names = new(scope.SymbolMap[core.Binding])
		r.shared[top] = names
	}
	b := names.Get(symbol)
	if b == nil {
		if b = r.across(top.Lookup(symbol)); b == nil {
			b = &core.Binding{Name: symbol, Kind: core.Free}
		}
		names.Set(symbol, b)
	}
	return b
}

// across follows a name that an outline could not look up into the module of its cycle that has it.
func (r *resolver) across(b *core.Binding) *core.Binding {
	if b == nil || r.outlines == nil {
		return b
	}
	return followReexport(Found{Imported: r.outlines}, b, map[*core.Binding]bool{})
}

// reexports finds what an outline only passes on from other modules of its cycle, which it could
// not look into itself. It returns nil where there is nothing of the kind.
func reexports(found Found) (bindings map[*datum.Symbol]*core.Binding) {
	if found.Imported == nil {
		return nil
	}
	for name, b := range found.Unit.Exports {
		if b.Kind != core.Free {
			continue
		}
		if b = followReexport(found, b, map[*core.Binding]bool{}); b != found.Unit.Exports[name] {
			if bindings == nil {
				bindings = map[*datum.Symbol]*core.Binding{}
			}
			bindings[name] = b
		}
	}
	return bindings
}

func followReexport(found Found, b *core.Binding, seen map[*core.Binding]bool) *core.Binding {
	if b.Kind != core.Free || b.Span.File != nil || b.Unit == nil || seen[b] {
		return b
	}
	seen[b] = true
	top, ok := b.Unit.Names.(*topLevel)
	if !ok {
		return b
	}
	for _, set := range top.imports.Sets {
		if inner := set.Original(b.Name); inner != nil && set.Decl.Cyclic && set.Unit == nil && !set.Foreign {
			if next := found.Imported(b.Unit, set.Decl.Library); next != nil && next.Exports[inner] != nil {
				return followReexport(found, next.Exports[inner], seen)
			}
		}
	}
	return b
}
