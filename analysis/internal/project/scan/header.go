// Package scan finds what a file says of other files and of its dialect, without expanding it.
//
// One walk over the tree gives the Header. It goes by the spelling of operators, since what they
// are bound to depends on the very imports that it is to find; the expander has the last word.
// A Preview is no second opinion but a word search, which spares most files from being parsed.
package scan

import (
	"schemelint/analysis/internal/core"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Header is what a file's tree declares, imports and includes.
type Header struct {
	Libraries []string
	// Module is the name in the last define-module, which lasts to the end of the file.
	Module     string
	Imports    []Import
	Inclusions []Inclusion
	// ByStem has the same, under the stems of their names.
	ByStem map[string][]Inclusion
	// Globals are the names that the file may share with scripts.
	Globals map[*datum.Symbol]Global
	// Standalone means that no includer need be sought: the file declares a library, or imports a base
	// library and runs something. One that imports and only defines is of use only to an includer.
	Standalone bool

	// Dialect is what the file plainly shows; Suggested is a guess that yields to an includer's.
	Dialect, Suggested parser.Dialect
	// System is a system that is no dialect, and of which the file shows a sign; or nil.
	System *dialect.Profile
	// Hosts are the systems whose entry points it calls, such as script-fu-register.
	Hosts dialect.Profiles
	// OwnLanguage means that it is a module in one of that system's languages: (module a mzscheme ...).
	OwnLanguage bool
	// BareDefaults means that it has parameters such as those of (define* (f (x 1)) ...).
	BareDefaults bool
}

// Position is where in a file an import or an inclusion stands.
type Position struct {
	// Library is the one around it, or empty.
	Library string
	// Certain means that it is under no cond-expand, macro or other form that might leave it out.
	Certain bool
}

// Under returns a position in an included file as seen from outer, where it is included.
func (p Position) Under(outer Position) Position {
	if p.Library == "" {
		p.Library = outer.Library
	}
	p.Certain = p.Certain && outer.Certain
	return p
}

// Import is the canonical name of a library that a file imports or refers into.
type Import struct {
	Position
	Name string
	// Inherits means that it sees what the library does not export, as after Gauche's (extend m).
	Inherits bool
}

// Inclusion is the name of a file that another includes or loads.
type Inclusion struct {
	Position
	Name string
	Kind InclusionKind
}

// Global tells how a script defines a name. It is a set of bits, so that those of several scripts unite.
type Global uint32

const (
	isDefined Global = 1 << iota
	// DefinedAsSyntax is for a name that is Defined too.
	DefinedAsSyntax
	// The bits from countShift on are the core.Counts of arguments that it may accept.
	countShift = iota

	// Defined is for a name of which nothing more is known. Any definition shares a bit with it.
	Defined = isDefined | Global(^core.Counts(0))<<countShift
)
