package dialect

import "slices"

// Libraries describes a system's built-in libraries. Their contents are in the tables of
// analysis/internal/library that have the profile's Name.
type Libraries struct {
	// Default names the library, or the group in the tables, that text without imports sees.
	Default string
	// Core names the library that has the system's own versions of the standard bindings.
	Core string
	// Roots are the first words of the names of its libraries, by which every dialect finds them.
	Roots []string
	// Order ranks first words by how readily its users import such a library. "" stands for the rest.
	Order []string
	// SRFIPrefix stands before a SRFI's number: ":" for (srfi :1), "srfi-" for (srfi srfi-1).
	SRFIPrefix string
	// Family is the same for dialects whose code can import each other's libraries. It is empty
	// for R7RS's.
	Family string

	// Reserved libraries are used even where a project has their source. A final * stands for any text.
	Reserved []string
	// Bases are the libraries whose import shows that a file is a whole program, not a part of one.
	Bases []string
	// Supersets are, for a system without tables, its libraries that have all of its Core and more.
	Supersets []string
	// Preludes have no lambda, yet count as the language: importing one is never needless.
	Preludes []string
	// WithEffects are imported for what loading them does to the reader, the printer or core procedures.
	WithEffects []string
	// FullFormat names the library without which the Core's format knows only ~a, ~s, ~% and ~~. It is
	// empty where there is no such difference.
	FullFormat string
	// Inert is set for a system whose libraries share one top level and one reader. It lists those
	// that are known to change neither when they load, so that --fix may remove their import.
	Inert []string

	// Installed are the folders in which it finds libraries, in order. Each is $LIST for the folders
	// in an environment variable, or a pattern that starts with $VARIABLE/, ~/ or /.
	Installed []string
	// InstalledPrefixes start the name of a file in one of those folders, as in (include "~~lib/a.scm").
	// The first that fits counts.
	InstalledPrefixes []string
	// CoreSources are the files, in one of those folders, that define its default environment.
	CoreSources []string
	// Manuals are the places, as in Installed, of the text that describes its primitives.
	Manuals []string
	// CompiledSuffixes end the name of an installed library that has no source, as in json.import.so.
	CompiledSuffixes []string

	// Internal libraries make up the system's compiler and tools. A final * stands for any text.
	Internal []string

	// Hosted are the names that its best-known application supplies to the files that it reads.
	Hosted []string

	// Former describes an earlier release whose code no longer runs. Its Title is empty if there is none.
	Former Release

	// Features are the identifiers that are true in its cond-expand, apart from those of the machine.
	Features []string
	// MachineFeatures are true on some machines, or in some builds.
	MachineFeatures []string
}

// Release is what shows that code is for an earlier release of a system.
type Release struct {
	// Title names it, and Advice says how its code is brought up to date.
	Title, Advice string
	// Names and Libraries are those that it had, and that the present release lacks.
	Names, Libraries []string
}

// IsInternal reports whether a library is among the Internal ones.
func (l *Libraries) IsInternal(library string) bool {
	return slices.ContainsFunc(l.Internal, func(pattern string) bool { return matches(library, pattern) })
}

// IsReserved reports whether some dialect has a library among its Reserved ones.
func IsReserved(library string) bool {
	return Dialects().best(library, matches, func(p *Profile) []string { return p.Libraries.Reserved }) != nil
}

// IsBase reports whether some dialect has a library among its Bases.
func IsBase(library string) bool {
	return slices.ContainsFunc(Dialects(), func(p *Profile) bool { return slices.Contains(p.Libraries.Bases, library) })
}

// BaseOf returns the Core of the system that has a library among its Supersets, or "".
func BaseOf(library string) string {
	if p := Slight().best(library, equals, func(p *Profile) []string { return p.Libraries.Supersets }); p != nil {
		return p.Libraries.Core
	}
	return ""
}

// IsHosted reports whether some dialect has a name among its Hosted ones.
func IsHosted(name string) bool {
	return slices.ContainsFunc(Dialects(), func(p *Profile) bool { return slices.Contains(p.Libraries.Hosted, name) })
}

// IsPrelude reports whether some dialect has a library among its Preludes.
func IsPrelude(library string) bool {
	return slices.ContainsFunc(Dialects(), func(p *Profile) bool { return slices.Contains(p.Libraries.Preludes, library) })
}

// usualOrder is the Order of the dialects that follow R7RS.
var usualOrder = []string{"scheme", "srfi", "gauche", "chibi", "mit", "", "rnrs"}
