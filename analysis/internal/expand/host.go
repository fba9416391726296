package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Options control the expansion of a file.
type Options struct {
	Dialect parser.Dialect
	// Features are added to the dialect's own for cond-expand.
	Features []string
	// LintAs maps the name of a macro to the built-in form that it resembles.
	LintAs map[string]string
	// Index asks for the program's References and MacroUses.
	Index bool
	// Steps asks for its Steps and Introduced.
	Steps bool
	// Run expands for the evaluator: cond-expand sees the evaluator's features and no others.
	Run bool
	// Outline leaves out the code of top-level definitions (see outline.go).
	Outline bool
	// Ledger, unless nil, is filled in. It may name forms that are to be left out.
	Ledger *Ledger
	// Machine starts the sandbox in which transformers run. If it is nil, none does.
	Machine func(*transform.Context) transform.Machine
	// Host may be nil, and then only built-in libraries are found.
	Host Host
}

// Host finds what a file refers to outside itself.
type Host interface {
	// Library finds the user's library with the given canonical name.
	Library(name string) Found
	// Include finds and parses the file that an include or load form in from names.
	// The error says why it cannot be had, in words for the user.
	Include(from *source.File, name string, foldCase bool) (*source.File, *parser.Tree, error)
	// DefinesGlobally reports whether some other script defines the name at its top level.
	DefinesGlobally(name *datum.Symbol) bool
	// DefinesSyntaxGlobally reports whether some other script defines the name as a macro.
	DefinesSyntaxGlobally(name *datum.Symbol) bool
	// RefusedGlobally returns the counts of arguments that no other script's definition of the name accepts.
	RefusedGlobally(name *datum.Symbol) core.Counts
}

// Found is the answer to a search for a library. It is zero where no file declares it.
type Found struct {
	Unit *core.Unit
	// Cyclic means that the library may import the importer. Unit is then its outline, or nil.
	Cyclic bool
	// Cycle lists the libraries that lead from this one back to the importer, where that is a fault.
	Cycle []string
	// Imported, set with an outline, finds the outline of a library that another outline imports.
	Imported func(importer *core.Unit, name string) *core.Unit
	// Rivals means that other files declare the library too, and were as good a choice.
	Rivals bool
}
