package core

import (
	"slices"

	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Program is the expansion of one file together with the files that it includes.
type Program struct {
	File    *source.File
	Dialect parser.Dialect
	// Units holds each library and module in the file, and then the code outside them.
	Units []*Unit
	// Includes lists each file name in an include or load form.
	Includes []Include
	// Bindings lists what the program binds under a name that its text spells out.
	Bindings []*Binding
	// LastSerial is the greatest Serial of its bindings.
	LastSerial int32
	// Unbound lists each use of a name that has no binding.
	Unbound []Unbound
	// Problems are the faults that the expander itself met.
	Problems []finding.Finding
	// Foreign lists the spans that this program has no say about: cond-expand clauses for other
	// implementations, the files that they include, and loaded files.
	Foreign []source.Span
	// Variants are other expansions of the file, which take some of those clauses.
	Variants []Variant
	// Presumed lists procedures in text that has no code.
	Presumed []Presumed
	// Redefinitions lists the definitions of imported names, where the system objects to them.
	Redefinitions []Redefinition

	// Obstacles lists the uses of macros whose transformers could not be run.
	Obstacles []Obstacle
	// References and MacroUses are recorded only on request, in no particular order.
	References []Reference
	MacroUses  []MacroUse
	// Runs lists, with the References, the calls of transformers in the order in which they were made.
	Runs []Run
	// Steps lists, on request, each use of one of the user's macros, also those that a macro made.
	// Introduced then lists the identifiers that macros both inserted and bound.
	Steps      []Step
	Introduced []datum.Value
}

// Variant is the file as another system would expand it, or as its own would without optional libraries.
// Only the code in and around its Clauses is expanded.
type Variant struct {
	Dialect parser.Dialect
	Clauses []source.Span
	Program *Program
}

// Presumed is text that may never run, or may mean something else, expanded as if it were plain code.
type Presumed struct {
	Unit *Unit
	// Code is a thunk around it, and Calls are the places in it that are worth a check.
	Code  *Lambda
	Calls []source.Span
	// IsForeign means that it stands in a cond-expand clause that is not taken.
	IsForeign bool
}

// Redefinition is a definition of a name that an import binds too.
type Redefinition struct {
	Binding *Binding
	Import  *Import
	// IsRefused means that the system does not accept the unit.
	IsRefused bool
}

// IsForeign reports whether the program has no say about a span.
func (p *Program) IsForeign(span source.Span) bool {
	return slices.ContainsFunc(p.Foreign, func(foreign source.Span) bool { return foreign.Contains(span) })
}

// Unit is a library, a module, or the code of a file outside any.
type Unit struct {
	// Name is the library's canonical name, such as "(srfi 1)"; empty outside a library.
	Name           string
	Span, NameSpan source.Span
	Program        *Program
	Dialect        parser.Dialect
	Body           *Block
	Imports        []*Import
	Exports        map[*datum.Symbol]*Binding
	// Transformers holds, as thunks, the code of procedural macros: to be checked.
	Transformers []*Lambda
	// Names is the unit's top-level environment.
	Names Names
	// Script means that the unit has no imports and shares its top level with other files.
	Script bool
	// Open means that names may be bound that the expander cannot see.
	Open bool
	// Incomplete means that some of its code could not be read, so any name may have a use.
	Incomplete bool
	// Guessed means that it uses opaque macros, which may refer to names that it does not spell.
	Guessed bool
	// OpenExports means that it may export more than Exports.
	OpenExports bool
}

// Names is a set of visible names. It is safe for concurrent use.
type Names interface {
	// Lookup returns nil for a name that is not bound.
	Lookup(name *datum.Symbol) *Binding
	// All yields each name once, definitions before imports.
	All(yield func(*datum.Symbol, *Binding) bool)
	// Spellings is a cheaper All, which may yield a name twice.
	Spellings(yield func(string) bool)
}

// ImportStyle is the syntax of an import.
type ImportStyle uint8

const (
	// Implicit is a dialect's default environment, which has no text.
	Implicit ImportStyle = iota
	// ImportSet is an operand of import, as in R7RS, R6RS and CHICKEN.
	ImportSet
	// UseModules is an operand of Guile's use-modules.
	UseModules
	// UseModuleOption is the value of #:use-module in Guile's define-module.
	UseModuleOption
	// Use is Gauche's use.
	Use
)

// Import is one import set.
type Import struct {
	// Library is the canonical name of the library.
	Library string
	Style   ImportStyle
	// Span covers the import set with its modifiers, NameSpan the library's name, and Form the
	// whole declaration.
	Span, NameSpan, Form source.Span
	// Unit is the library where it is the user's own; Builtin says that it is built in. With
	// neither, it is unresolved.
	Unit    *Unit
	Builtin bool
	// Cyclic means that the library may import this one. Its Unit then has no code, or is nil.
	Cyclic bool
	// Selected lists the names in its only, rename and #:select modifiers.
	Selected []*Selected
	// Modifiers counts its only, except, prefix and rename layers.
	Modifiers int
	// TakesNothing means that a modifier lists no name, as in (only (a)).
	TakesNothing bool
	// Used means that some name was resolved through it, or may have been.
	Used bool
	// Conditional means that it stands in a cond-expand clause or was made by a macro.
	Conditional bool
}

// Selected is a name that an import lists.
type Selected struct {
	Name *datum.Symbol
	Span source.Span
	// Renamed means that the library has it under another name.
	Renamed bool
	Used    bool
}

// Include is a file name in an include or load form. File is nil where it was not found.
type Include struct {
	Span source.Span
	File *source.File
	// Loaded means that the file is a program of its own, which is only read for its definitions.
	Loaded bool
}

// Unbound is a use of a name that has no binding.
type Unbound struct {
	Name *datum.Symbol
	Span source.Span
	Unit *Unit
	// Certain means that the environment is closed, so that the use must fail.
	Certain bool
	// Plausible means that a macro may well have defined it, so that only a near spelling of a
	// known name is worth a word.
	Plausible bool
	// Nearby lists the local names in scope there.
	Nearby []*datum.Symbol
}

// Role tells what an occurrence of a name does.
type Role uint8

const (
	// Reads is an ordinary use, as a variable or a keyword.
	Reads Role = iota
	// Binds is the occurrence that binds the name.
	Binds
	// Assigns is the target of set!.
	Assigns
	// Mentions is an occurrence in a macro's template or in opaque code: probably a use.
	Mentions
	// Exports is the inner name in an export specification.
	Exports
	// ExportsAs is the outer name in a renaming export.
	ExportsAs
	// Imports is the library's name in only, except, rename or #:select.
	Imports
	// ImportsAs is the new name in a renaming import.
	ImportsAs
)

// Reference is an occurrence of a name in the text. A macro may use one occurrence many times.
type Reference struct {
	Span    source.Span
	Binding *Binding
	Role    Role
	// Via is the import that made the name visible, or nil.
	Via *Import
}

// MacroUse is a use, written in the text, of a macro that was expanded.
type MacroUse struct {
	Span  source.Span
	Macro *Binding
	// Expansion is the result of one step; its Datum method gives it with plain symbols.
	Expansion *parser.Node
}

// Step is the rewriting of one macro use.
type Step struct {
	Span           source.Span
	Use, Expansion *parser.Node
}

// Obstacle is a use of a procedural macro that stays opaque.
type Obstacle struct {
	Place
	Macro *Binding
	// Cause completes "the macro cannot be run: ...".
	Cause string
}

// Run is one call of a procedural macro's transformer.
type Run struct {
	Span  source.Span
	Macro *Binding
	// Size counts the nodes that it made, and Words lists the atoms among them but for numbers and the
	// names in its templates. If it takes plain data, Words also has those that it only passed on.
	Size           int
	Words          []datum.Value
	TakesPlainData bool
}

// HasEffects reports whether loading the unit runs code besides its definitions.
func (u *Unit) HasEffects() bool {
	if u.Body == nil {
		return true
	}
	for _, form := range u.Body.Forms {
		switch form.(type) {
		case *Define, *Record, *Const:
		default:
			return true
		}
	}
	return false
}
