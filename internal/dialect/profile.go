// Package dialect holds what differs between Scheme systems, as data: one Profile for each
// system, in a file of its name.
//
// Code elsewhere asks for a trait, never for a system:
//
//	if dialect.Of(unit.Dialect).Traits.CaseUsesEqual { ... }
//
// Profiles are laid out by the compiler, so they cost nothing at start-up. Nothing may change one.
// CONTRIBUTING.md has the recipe for adding a system.
package dialect

import "slices"

// dialects is indexed by parser.Dialect, whose values are released: add to it only at the end.
var dialects = [...]*Profile{
	&auto,
	&r7rs,
	&r6rs,
	&r5rs,
	&guile,
	&chez,
	&chicken,
	&gauche,
	&chibi,
	&mit,
	&gambit,
	&sicp,
	&racketSICP,
}

var slight = [...]*Profile{
	&bigloo,
	&cyclone,
	&gerbil,
	&gimp,
	&kawa,
	&otherR6RS,
	&racket,
	&s7,
	&sagittarius,
	&scmutils,
	&stklos,
}

// Count is the number of dialects.
const Count = len(dialects)

// Profile is all that is known of one Scheme report or implementation.
type Profile struct {
	// Name is the word for it in flags and configuration, and the name of its tables.
	Name string
	// Title is the name that its authors write, for messages.
	Title string
	// Portable marks a report, whose code may be meant for any implementation.
	Portable bool
	// Extends is the report that this system is the usual host of. A file that states the report
	// and shows signs of the system is read as the system's.
	Extends *Profile

	// Unmarked is, for a dialect that needs a #lang line, the one that its files suggest for their neighbours.
	Unmarked *Profile

	Knowledge Knowledge
	// ReadAs is, for a system that is no dialect, the dialect of a file whose name is tagged with
	// it. Where it is nil, the file's other signs decide.
	ReadAs *Profile
	// Tolerates lists the faults that are no proof of failure in a system known Slightly.
	Tolerates Faults

	Signs     Signs
	Lexical   Lexical
	Traits    Traits
	Types     Types
	Libraries Libraries
}

// Knowledge says how well a system is known, and so how much a finding in its code is worth.
type Knowledge uint8

const (
	// Fully is for a report, and for a system whose tables are dumped from it and tested against it.
	Fully Knowledge = iota
	// InPart is for a system whose tables rest on its manual and sources. Its libraries are open.
	InPart
	// Slightly is for a system without tables. Its code is checked as another dialect's, but a
	// fault that it Tolerates is only a warning.
	Slightly
	// Barely is for a system with forms and notations of its own. Only its parentheses are checked, and
	// the calls that fail in every system, such as those of the list conversions.
	Barely
)

// Faults is a set of the causes for which code fails under the reports.
type Faults uint8

// The faults that a system may tolerate.
const (
	BadForm Faults = 1 << iota // (if a b c d)
	Arity                      // (car x y)
)

// Of returns the profile of a parser.Dialect.
func Of[D ~uint8](d D) *Profile { return dialects[d] }

// Profiles is a list of profiles, in which a system can be looked up by its signs.
type Profiles []*Profile

// Dialects lists the profiles that a file can be read in, in the order of parser.Dialects.
func Dialects() Profiles { return dialects[:] }

// Slight lists the systems that are recognized, but known too little to be dialects.
func Slight() Profiles { return slight[:] }

// ID returns the number of the parser.Dialect in which the system's code is read. That is Auto's
// for a nil profile, so that a lookup needs no test: parser.Dialect(Dialects().ByName(word).ID()).
func (p *Profile) ID() uint8 {
	if p == nil {
		return 0
	}
	if i := slices.Index(dialects[:], p); i >= 0 {
		return uint8(i)
	}
	return p.ReadAs.ID()
}

// Host returns the implementation that Extends a report, or nil.
func (p *Profile) Host() *Profile {
	for _, other := range dialects {
		if other.Extends == p {
			return other
		}
	}
	return nil
}
