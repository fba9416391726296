// Package importset answers what a name means through a unit's imports. Nothing is copied from a
// library: a name is taken back through the modifiers, from the outside in, when it is first used.
// So in (prefix (rename (a) (x y)) p:), p:y is looked up as y and then as x.
package importset

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// Set is a library seen through the modifiers of one import.
type Set struct {
	Decl *core.Import
	// Unit and Builtin are both set where the workspace has the source of a built-in library.
	Unit    *core.Unit
	Builtin *library.Library
	// TableWins, if set, then reports whether the table's entry should stand for the source's binding.
	TableWins func(*library.Library, *library.Entry, *core.Binding) bool
	// Includes, if set, is a library whose procedures this one is known to have, though it cannot be found.
	Includes *library.Library
	// Reexports stands for some exports of an outline, whose bindings it could not know itself.
	Reexports map[*datum.Symbol]*core.Binding
	// Modifiers are in the order in which they apply, innermost first.
	Modifiers []Modifier
	// Rivals means that another declaration of the library may be the one meant.
	Rivals bool
	// Foreign means that the import stands in a cond-expand clause for another implementation.
	Foreign bool
	// Inherits means that all of the module's definitions are seen, as after Gauche's (extend m).
	Inherits bool
	// Namesake means that the library only shares its name with the built-in one.
	Namesake bool
}

// Modifier is only, except, prefix or rename.
type Modifier struct {
	Prefix string
	// Exclusive means that only the offered names pass.
	Exclusive bool
	offered   map[*datum.Symbol]offer
	hidden    map[*datum.Symbol]bool
}

type offer struct {
	inner    *datum.Symbol
	selected *core.Selected
}

// Offer passes the name inner under the name of selected.
func (m *Modifier) Offer(inner *datum.Symbol, selected *core.Selected) {
	if m.offered == nil {
		m.offered = map[*datum.Symbol]offer{}
	}
	if earlier, again := m.offered[selected.Name]; again {
		earlier.selected.Used = true // no use could ever be counted for it
	}
	m.offered[selected.Name] = offer{inner, selected}
}

// Hide keeps a name from passing as it is.
func (m *Modifier) Hide(name *datum.Symbol) {
	if m.hidden == nil {
		m.hidden = map[*datum.Symbol]bool{}
	}
	m.hidden[name] = true
}

// Export is what a library has under a name: one of a Binding and an Entry, or neither.
type Export struct {
	Binding *core.Binding
	Entry   *library.Entry
	// twin is the table's entry for a binding of a built-in library whose source is in the workspace.
	twin *library.Entry
	// listed means that an import names it, so it is bound even if we cannot tell to what.
	listed bool
}

// Missing reports whether the name is not imported.
func (e Export) Missing() bool { return e.Binding == nil && e.Entry == nil && !e.listed }

// Known reports whether we can tell what the name is bound to.
func (e Export) Known() bool {
	return e.Entry != nil || (e.Binding != nil && e.Binding.Kind != core.Free)
}

func (e Export) builtin() *library.Entry {
	if e.Binding != nil {
		return cmp.Or(e.Binding.Entry, e.twin)
	}
	return e.Entry
}

// Unresolved reports whether the library was not found.
func (s *Set) Unresolved() bool { return s.Unit == nil && s.Builtin == nil }

// Opaque reports whether the library may export names of which we know nothing.
func (s *Set) Opaque() bool {
	return s.Builtin == nil && (s.Unit == nil || s.Unit.OpenExports)
}

// PartlyKnown reports whether the set may well bind a few more names than we know.
func (s *Set) PartlyKnown() bool {
	if slices.ContainsFunc(s.Modifiers, func(m Modifier) bool { return m.Exclusive }) {
		return false
	}
	openSource := s.Unit != nil && s.Unit.OpenExports
	notForUs := s.Foreign && s.Unresolved()
	return s.Rivals || s.Namesake || s.tableMayGrow() || openSource || notForUs
}

func (s *Set) tableMayGrow() bool {
	return s.Builtin != nil && (s.Builtin.Open || s.Builtin.Release != "")
}

// Original undoes the modifiers. It returns the library's own name for an imported one, or nil.
func (s *Set) Original(name *datum.Symbol) *datum.Symbol {
	inner, _ := s.original(name, false)
	return inner
}

func (s *Set) original(name *datum.Symbol, mark bool) (inner *datum.Symbol, listed bool) {
	for i := len(s.Modifiers) - 1; i >= 0; i-- {
		m := &s.Modifiers[i]
		if m.Prefix != "" {
			rest, ok := strings.CutPrefix(name.Name(), m.Prefix)
			if !ok {
				return nil, false
			}
			name = datum.Intern(rest)
		} else if o, ok := m.offered[name]; ok {
			name, listed = o.inner, true
			if mark {
				o.selected.Used = true
			}
		} else if m.Exclusive || m.hidden[name] {
			return nil, false
		}
	}
	return name, listed
}

// Find looks a name up, without counting that as a use.
func (s *Set) Find(name *datum.Symbol) Export { return s.find(name, false) }

func (s *Set) find(name *datum.Symbol, mark bool) Export {
	name, listed := s.original(name, mark)
	if name == nil {
		return Export{}
	}
	var found Export
	if s.Unit != nil {
		found.Binding = cmp.Or(s.Reexports[name], s.Unit.Exports[name])
	}
	if s.Inherits && s.Unit != nil && found.Binding == nil {
		if b := s.Unit.Names.Lookup(name); b != nil && b.TopLevel() {
			found.Binding = b
		}
	}
	// The source of an implementation's own library may be only a part of it.
	if s.Builtin != nil && (s.Unit == nil || found.Binding != nil || s.Unit.OpenExports || s.tableMayGrow()) {
		found.twin = s.Builtin.Lookup(name.Name())
		if found.twin != nil && s.prefersTable(found) {
			found = Export{Entry: found.twin}
		}
	}
	if s.Includes != nil {
		if entry := s.Includes.Lookup(name.Name()); entry != nil && entry.Kind != library.Syntax {
			found.Entry = entry
		}
	}
	found.listed = listed
	return found
}

func (s *Set) prefersTable(found Export) bool {
	return !found.Known() || (s.TableWins != nil && s.TableWins(s.Builtin, found.twin, found.Binding))
}

// Names yields the names that the set binds, in no order.
func (s *Set) Names(yield func(string) bool) {
	stops := func(name string) bool {
		if len(s.Modifiers) == 0 {
			return !yield(name)
		}
		return slices.ContainsFunc(s.renamed(datum.Intern(name)), func(outer *datum.Symbol) bool { return !yield(outer.Name()) })
	}
	if s.Unit != nil {
		for name := range s.Unit.Exports {
			if stops(name.Name()) {
				return
			}
		}
	} else if s.Builtin != nil {
		_ = slices.ContainsFunc(s.Builtin.Names(), stops)
	}
}

// renamed applies the modifiers to one of the library's names.
func (s *Set) renamed(name *datum.Symbol) []*datum.Symbol {
	names := []*datum.Symbol{name}
	for _, m := range s.Modifiers {
		var next []*datum.Symbol
		for _, name := range names {
			if m.Prefix != "" {
				next = append(next, datum.Intern(m.Prefix+name.Name()))
			} else if !m.Exclusive && !m.hidden[name] {
				next = append(next, name)
			}
			for outer, o := range m.offered {
				if o.inner == name {
					next = append(next, outer)
				}
			}
		}
		names = next
	}
	return names
}
