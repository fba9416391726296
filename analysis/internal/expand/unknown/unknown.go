// Package unknown keeps account, for one unit, of the names that have no binding: where they are
// used, and what code that was not expanded may have defined them after all.
package unknown

import (
	"strings"
	"unicode"

	"schemelint/analysis/internal/core"
	"schemelint/parser/datum"
)

// Names says which names a unit may have beyond those that it is seen to define or import.
type Names struct {
	// Any means that any name may be defined where we cannot look, as after (include "absent.scm").
	Any bool
	// Few means that further names are possible but unlikely, as after an opaque (define-thing a).
	Few bool
	// Computed means that a macro which computes names, as with string->symbol, was used to define.
	Computed bool
	// Log, unless nil, gathers the names that MayDefine is given.
	Log *[]*datum.Symbol

	listed map[*datum.Symbol]bool
	stems  map[string]bool
	// built counts the calls of MayBuildOn.
	built int
	uses  []core.Unbound
}

// MayDefine notes a name that opaque code, or another implementation's clause, may define.
func (n *Names) MayDefine(name *datum.Symbol) {
	if n.listed == nil {
		n.listed = map[*datum.Symbol]bool{}
	}
	n.listed[name] = true
	if n.Log != nil {
		*n.Log = append(*n.Log, name)
	}
}

// MayBuildOn notes a word from which a macro may have built names, as make-point from <point>.
func (n *Names) MayBuildOn(word string) {
	if n.stems == nil {
		n.stems = map[string]bool{}
	}
	n.built++
	n.stems[strings.TrimFunc(word, isPunctuation)] = true
}

func isPunctuation(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// Guesses grows with each thing that is noted of the names that the unit may have, but for MayDefine.
func (n *Names) Guesses() int {
	count := n.built
	for _, noted := range [...]bool{n.Any, n.Few, n.Computed} {
		if noted {
			count++
		}
	}
	return count
}

// Closed reports whether the unit can have no further names but those given to MayDefine and MayBuildOn.
func (n *Names) Closed() bool { return !n.Any && !n.Few && !n.Computed }

// Explains reports whether the name may be defined, so that nothing is to be said of it.
func (n *Names) Explains(name *datum.Symbol) bool { return n.Any || n.listed[name] }

// Lists reports whether the name was given to MayDefine.
func (n *Names) Lists(name *datum.Symbol) bool { return n.listed[name] }

// MayBeBuilt reports whether a macro may have put the name together.
func (n *Names) MayBeBuilt(name *datum.Symbol) bool { return n.Computed || n.hasStem(name.Name()) }

// hasStem reports whether some run of the words in name is a stem.
func (n *Names) hasStem(name string) bool {
	const longestName = 200
	if len(n.stems) == 0 || len(name) > longestName {
		return false
	}
	var starts []int
	inWord := false
	for i, r := range name + " " {
		if !inWord && !isPunctuation(r) {
			starts = append(starts, i)
		}
		if inWord && isPunctuation(r) {
			for _, start := range starts {
				if n.stems[name[start:i]] {
					return true
				}
			}
		}
		inWord = !isPunctuation(r)
	}
	return false
}

// Use notes a use of a name that has no binding yet.
func (n *Names) Use(use core.Unbound) { n.uses = append(n.uses, use) }

// Uses lists the uses so far.
func (n *Names) Uses() []core.Unbound { return n.uses }

// Forget drops all but the first count uses.
func (n *Names) Forget(count int) { n.uses = n.uses[:count] }

// Settle takes the uses once the unit is complete, and returns those that nothing explains. Bound is
// asked once for each name, and closed says whether all the unit's imports are fully known.
func (n *Names) Settle(closed bool, bound func(*datum.Symbol) bool) (unbound []core.Unbound) {
	explained := map[*datum.Symbol]bool{}
	for _, use := range n.uses {
		known, asked := explained[use.Name]
		if !asked {
			known = bound(use.Name) || n.Explains(use.Name)
			explained[use.Name] = known
		}
		if !known {
			use.Plausible = n.MayBeBuilt(use.Name)
			use.Certain = use.Certain && closed && n.Closed() && !use.Plausible
			unbound = append(unbound, use)
		}
	}
	n.uses = nil
	return unbound
}
