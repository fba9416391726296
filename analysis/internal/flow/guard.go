package flow

import (
	"slices"

	"schemelint/analysis/internal/library"
)

// A test on known values always comes out the same way. If the analysis cannot compute which, one
// of its arms is dead code that looks alive, as the first is in (if (lset<= = xs ys) (use xs) ...).
// The values are then taken to have been vetted, and no call is blamed for passing them.

// isKnown reports whether more is known of a value than its type and bounds.
func (a *analyzer) isKnown(v val) bool {
	n := a.at(v)
	if n.hasSize() {
		size := a.knownSize(n)
		return size.lo == size.hi
	}
	return n.kind == literal || n.kind == pair || n.kind == vector || n.kind == record && n.y > 0 || n.atom() != nil
}

func (a *analyzer) allKnown(values []val) bool {
	for _, v := range values {
		if !a.isKnown(v) && !a.at(v).is(library.Proc) {
			return false
		}
	}
	return true
}

// asOpenTest makes the fresh result of a call that was not followed remember its last two
// arguments, if they are all known.
func (a *analyzer) asOpenTest(c *call, result val) val {
	if n := a.at(result); len(c.args) > 0 && n.kind == opaque && n.may(library.False) && a.allKnown(c.args) {
		n.kind, n.x, n.y = openTest, c.args[max(0, len(c.args)-2)], c.args[len(c.args)-1]
	}
	return result
}

func (a *analyzer) vet(values ...val) {
	for _, v := range values {
		if a.isKnown(v) && a.at(v).flags&vetted == 0 {
			a.edit(v).flags |= vetted
		}
	}
}

// isGuarded reports whether a call's fault may be one that a test has ruled out.
func (a *analyzer) isGuarded(c *call, f *Fault) bool {
	return f.Kind != Arity && f.Kind != MutatedLiteral &&
		slices.ContainsFunc(c.args, func(v val) bool { return a.at(v).flags&vetted != 0 })
}
