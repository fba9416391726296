package expand

import (
	"cmp"
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// importSet is a library seen through the modifiers of one import.
type importSet struct {
	decl *core.Import
	// unit and builtin are both set where the workspace has the source of a built-in library.
	unit    *core.Unit
	builtin *library.Library
	// reexports stands for some exports of an outline, whose bindings it could not know itself.
	reexports map[*datum.Symbol]*core.Binding
	// modifiers are in the order in which they apply, innermost first.
	modifiers []modifier
	// rivals means that another declaration of the library may be the one meant.
	rivals bool
	// foreign means that the import stands in a cond-expand clause for another implementation.
	foreign bool
	// namesake means that the library only shares its name with the built-in one.
	namesake bool
	// runs means that the code is expanded for the evaluator.
	runs bool
}

// modifier is only, except, prefix or rename.
type modifier struct {
	prefix string
	// listed maps each name that the modifier offers explicitly to the name that it stands for.
	listed map[*datum.Symbol]choice
	hidden map[*datum.Symbol]bool
	// exclusive means that only the listed names pass.
	exclusive bool
}

type choice struct {
	inner    *datum.Symbol
	selected *core.Selected
}

// export is what a library has under a name: one of a binding and an entry, or neither.
type export struct {
	binding *core.Binding
	entry   *library.Entry
	// twin is the table's entry for a binding of a built-in library whose source is in the workspace.
	twin *library.Entry
	// listed means that an import names it, so it is bound even if we cannot tell to what.
	listed bool
}

func (e export) missing() bool { return e.binding == nil && e.entry == nil && !e.listed }

func (e export) builtin() *library.Entry {
	if e.binding != nil {
		return cmp.Or(e.binding.Entry, e.twin)
	}
	return e.entry
}

func (e export) known() bool {
	return e.entry != nil || e.binding != nil && e.binding.Kind != core.Free
}

func (s *importSet) unresolved() bool { return s.unit == nil && s.builtin == nil }

// opaque reports whether the library may export names of which we know nothing.
func (s *importSet) opaque() bool {
	return s.builtin == nil && (s.unit == nil || s.unit.OpenExports)
}

// partlyKnown reports whether the set may well bind a few more names than we know.
func (s *importSet) partlyKnown() bool {
	for _, m := range s.modifiers {
		if m.exclusive {
			return false
		}
	}
	return s.rivals || s.namesake || s.builtin != nil && (s.builtin.Open || s.builtin.Release != "") || s.unit != nil && s.unit.OpenExports || s.foreign && s.unresolved()
}

// original undoes the modifiers. It returns the library's own name for an imported one, or nil.
func (s *importSet) original(name *datum.Symbol, mark bool) (inner *datum.Symbol, listed bool) {
	for i := len(s.modifiers) - 1; i >= 0; i-- {
		m := &s.modifiers[i]
		if m.prefix != "" {
			rest, ok := strings.CutPrefix(name.Name(), m.prefix)
			if !ok {
				return nil, false
			}
			name = datum.Intern(rest)
		} else if c, ok := m.listed[name]; ok {
			name, listed = c.inner, true
			if mark {
				c.selected.Used = true
			}
		} else if m.exclusive || m.hidden[name] {
			return nil, false
		}
	}
	return name, listed
}

func (s *importSet) find(name *datum.Symbol, mark bool) export {
	name, listed := s.original(name, mark)
	if name == nil {
		return export{}
	}
	var found export
	if s.unit != nil {
		found.binding = cmp.Or(s.reexports[name], s.unit.Exports[name])
	}
	// The source of an implementation's own library may be only a part of it.
	if s.builtin != nil && (s.unit == nil || found.binding != nil || s.unit.OpenExports || s.builtin.Open || s.builtin.Release != "") {
		entry := s.builtin.Lookup(name.Name())
		found.twin = entry
		if entry != nil && (!found.known() || !s.runs && s.tableKnowsBetter(entry, found.binding)) {
			found = export{entry: entry}
		}
	}
	found.listed = listed
	return found
}

// tableKnowsBetter reports whether a built-in keyword should stand for its source in the workspace:
// where that cannot be expanded, leads into an implementation's internals, or the expander has the
// form itself, as it has match.
func (s *importSet) tableKnowsBetter(entry *library.Entry, b *core.Binding) bool {
	known := builtinSyntax(entry.Form)
	_, native := known.(*form)
	return b.Kind == core.Macro && (native || procedureOf(b) != nil || known != nil && s.builtin.Release != "")
}

// names yields the names that the set binds, until yield returns false.
func (s *importSet) names(yield func(*datum.Symbol) bool) {
	offer := func(name *datum.Symbol) bool {
		for _, outer := range s.renamed(name) {
			if !yield(outer) {
				return false
			}
		}
		return true
	}
	if s.unit != nil {
		for _, name := range sortedNames(s.unit.Exports) {
			if !offer(name) {
				return
			}
		}
	} else if s.builtin != nil {
		for name := range s.builtin.All() {
			if !offer(datum.Intern(name)) {
				return
			}
		}
	}
}

// renamed applies the modifiers to one of the library's names.
func (s *importSet) renamed(name *datum.Symbol) []*datum.Symbol {
	names := []*datum.Symbol{name}
	for _, m := range s.modifiers {
		var next []*datum.Symbol
		for _, name := range names {
			if m.prefix != "" {
				next = append(next, datum.Intern(m.prefix+name.Name()))
			} else if !m.exclusive && !m.hidden[name] {
				next = append(next, name)
			}
			for outer, c := range m.listed {
				if c.inner == name {
					next = append(next, outer)
				}
			}
		}
		names = next
	}
	return names
}

// imported looks a name up in the imports and then in the default environment. With mark, every
// import that provides the name counts as used. Rival is an import that conflicts with via.
func (top *topLevel) imported(name *datum.Symbol, mark bool) (found export, via, rival *core.Import) {
	elsewhere := false
	for _, set := range top.imports {
		candidate := set.find(name, mark)
		if candidate.missing() {
			continue
		}
		if mark {
			set.decl.Used = true
		}
		switch {
		case set.foreign:
			elsewhere = true
		case !found.known() && (via == nil || candidate.known()):
			found, via = candidate, set.decl
		case !candidate.known():
		default:
			better, agree := top.reconcile(found, candidate)
			if !agree {
				found, rival = export{listed: true}, set.decl
				return found, via, rival
			}
			if better {
				found, via = candidate, set.decl
			}
		}
	}
	if via == nil && top.defaults != nil {
		found.entry = top.defaults.Lookup(name.Name())
	}
	found.listed = found.listed || elsewhere
	return found, via, nil
}

// reconcile compares two imports of one name. Better means that the later is the one to use.
func (top *topLevel) reconcile(earlier, later export) (better, agree bool) {
	a, b := earlier.builtin(), later.builtin()
	if a == nil || b == nil {
		return false, earlier.binding == later.binding
	}
	// Built-in libraries commonly share or extend each other's bindings.
	switch {
	case a == b, a.Range == library.Extended:
		return false, true
	case b.Range == library.Extended:
		return true, true
	}
	return !isReport(b.Library) || isReport(a.Library) && top.unit.Dialect != parser.R6RS, true
}

func isReport(name string) bool {
	return strings.HasPrefix(name, "(scheme ") || strings.HasPrefix(name, "(rnrs")
}

// mayImport reports whether an import whose exports are unknown may bind the name.
func (top *topLevel) mayImport(name *datum.Symbol) bool {
	for _, set := range top.imports {
		if set.opaque() && !set.foreign {
			if inner, _ := set.original(name, false); inner != nil {
				return true
			}
		}
	}
	return false
}

// hasLanguage reports whether some import is of a library that has the basic keywords.
func (top *topLevel) hasLanguage() bool {
	lambda := datum.Intern("lambda")
	for _, set := range top.imports {
		if !set.foreign && (set.unit != nil && set.unit.Exports[lambda] != nil || set.builtin != nil && set.builtin.Lookup("lambda") != nil) {
			return true
		}
	}
	return false
}

func (x *expander) reportConflict(name *topName) {
	via, rival := name.via, name.rival
	name.rival = nil
	// Only the reports forbid it. Elsewhere the later import wins, which is often the intent.
	lax := !name.top.sealed && x.options.Dialect != parser.Guile || !x.portable() && !x.hasR6RSMacros()
	if lax || rival.Conditional || via.Conditional || name.top.replaces(name.outer.Name) {
		return
	}
	symbol := name.outer.Name.Name()
	x.report(finding.Finding{
		Rule: finding.ImportConflict, Span: rival.Span,
		Message: fmt.Sprintf("%s is imported from both %s and %s, with different meanings", symbol, via.Library, rival.Library),
		Help:    fmt.Sprintf("leave %s out of one import, or rename it", symbol),
		Related: []diag.Related{{Span: via.Span, Message: "the other import"}},
	})
}

// replaces reports whether an imported library is meant to override the name, as Guile's
// #:replace says. A built-in module's list is not in the tables, so it may be.
func (top *topLevel) replaces(name *datum.Symbol) bool {
	for _, set := range top.imports {
		if set.find(name, false).missing() {
			continue
		}
		if set.unit == nil {
			if !top.sealed {
				return true
			}
		} else if other, ok := set.unit.Names.(*topLevel); ok && other.exports.replacing[name] {
			return true
		}
	}
	return false
}
