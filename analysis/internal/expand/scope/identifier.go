// Package scope holds identifiers and the local bindings that they have.
//
// Hygiene is by renaming. Each use of a macro replaces the identifiers of its template with fresh
// aliases, which remember the scope of the macro's definition. In
//
//	(define-syntax my-or (syntax-rules () ((_ a b) (let ((t a)) (if t t b)))))
//	(let ((if list) (t 5)) (my-or #f t))
//
// the inner let binds an alias of t, and so does not capture the user's t. Nothing binds the alias
// of if, so it means what if means where my-or was defined, and not the user's variable.
package scope

import (
	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// An Identifier is the Value of a Symbol node: a *datum.Symbol or an *Alias.
type Identifier = datum.Value

// Name is an identifier that a template inserts. All the aliases made from it share it.
type Name struct {
	Original Identifier
	Symbol   *datum.Symbol
	// Origin is its first occurrence in the template's text; zero in a built-in macro.
	Origin source.Span
}

// NameOf returns the Name for an identifier that has no place in a template.
func NameOf(id Identifier) Name { return Name{Original: id, Symbol: SymbolOf(id)} }

// Alias is a template's identifier as one use of the macro inserted it. Only the expansion that
// made an alias can bind it, so its bindings live in the alias itself.
type Alias struct {
	*Name
	// Global is its binding outside every frame, or nil.
	Global *core.Binding
	from   *Renaming
	local  *local
}

// Datum gives the plain symbol, as quoting does.
func (a *Alias) Datum() datum.Value { return a.Symbol }

// Home is the scope in which the alias means its original.
func (a *Alias) Home() Scope { return a.from.home }

// SymbolOf strips an identifier of its renamings.
func SymbolOf(id Identifier) *datum.Symbol {
	if a, ok := id.(*Alias); ok {
		return a.Symbol
	}
	return id.(*datum.Symbol)
}

// Renaming holds the aliases of one use of a macro.
type Renaming struct {
	home    Scope
	aliases []Alias
	// derived holds the aliases that Insert and Derive added. Only the expansion of owner may add to it, since
	// importers share the renamings in a library's macros.
	derived []*Alias
	// index finds them by their originals, once they are many.
	index map[Identifier]*Alias
	owner *core.Program
}

// Rename makes a fresh alias of each name, for a macro that was defined in home and is used in owner.
// With no owner it renames only those names: Derive leaves all others as they are.
func Rename(names []Name, home Scope, owner *core.Program) *Renaming {
	r := &Renaming{home: home, owner: owner, aliases: make([]Alias, len(names))}
	for i := range names {
		r.aliases[i] = Alias{Name: &names[i], from: r}
	}
	return r
}

// Alias returns the alias of names[i].
func (r *Renaming) Alias(i int) *Alias { return &r.aliases[i] }

// Made reports whether an alias is one of its own.
func (r *Renaming) Made(a *Alias) bool { return a.from == r }

// Home is the scope of the names that it renames.
func (r *Renaming) Home() Scope { return r.home }

// Insert returns the alias of a name, for a macro whose names are not known until it runs.
func (r *Renaming) Insert(name *Name) *Alias {
	if known := r.added(name.Original, name.Symbol); known != nil {
		return known
	}
	return r.add(&Alias{Name: name, from: r})
}

func (r *Renaming) added(original Identifier, symbol *datum.Symbol) *Alias {
	if r.index != nil {
		return r.index[original]
	}
	for _, a := range r.derived {
		if a.Symbol == symbol && a.Original == original { // The first test is the quicker.
			return a
		}
	}
	return nil
}

func (r *Renaming) add(a *Alias) *Alias {
	const few = 48
	if r.derived = append(r.derived, a); r.index != nil {
		r.index[a.Original] = a
	} else if len(r.derived) > few {
		r.index = map[Identifier]*Alias{}
		for _, a := range r.derived {
			r.index[a.Original] = a
		}
	}
	return a
}

// Temporaries makes identifiers that differ from all others and from each other.
func Temporaries(count int, home Scope, owner *core.Program) []Alias {
	name, from := NameOf(datum.Intern("t")), &Renaming{home: home, owner: owner}
	aliases := make([]Alias, count)
	for i := range aliases {
		aliases[i] = Alias{Name: &name, from: from}
	}
	return aliases
}

// Derive is datum->syntax for a symbol: it makes an identifier with another name that is bound and
// seen wherever id would be. User is the program being expanded.
func Derive(user *core.Program, id Identifier, name *datum.Symbol) Identifier {
	a, ok := id.(*Alias)
	if !ok {
		return name
	}
	original, from := Derive(user, a.Original, name), a.from
	for i := range from.aliases {
		if sibling := &from.aliases[i]; sibling.Original == original {
			return sibling
		}
	}
	if from.owner == nil {
		return original
	}
	if sibling := from.added(original, name); sibling != nil {
		return sibling
	}
	derived := &Alias{Name: &Name{Original: original, Symbol: name}, from: from}
	if from.owner == user {
		from.add(derived)
	}
	return derived
}
