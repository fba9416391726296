package budget

import (
	"schemelint/analysis/internal/expand/scope"
	"schemelint/parser"
)

// Recursion tells an expansion that cannot end from one that is only long. It watches one use in a
// suspiciously long expansion, and looks for the same use among those that it leads to, as with
//
//	(define-syntax m (syntax-rules () ((_ x) (list (m x)))))
type Recursion struct {
	// Repeats means that the watched use has led to itself.
	Repeats bool
	use     *node
	macro   any
}

// WatchFrom is the depth, or the number of uses in a row, from which a use is worth watching.
const WatchFrom = 1000

// Watch starts to watch a use of a macro, unless one that led to it is watched already. If it
// reports true the caller must call Unwatch once the use is expanded.
func (r *Recursion) Watch(use *node, macro any) bool {
	if r.use == nil {
		r.use, r.macro = use, macro
		return true
	}
	compared := 128 // nodes: a larger use stays undecided
	r.Repeats = r.Repeats || (macro == r.macro && sameSpelling(r.use, use, &compared))
	return false
}

// Unwatch undoes Watch.
func (r *Recursion) Unwatch() { r.use, r.macro = nil, nil }

// sameSpelling compares two forms of at most *left nodes, whatever macro use renamed their identifiers.
func sameSpelling(a, b *node, left *int) bool {
	if *left--; *left < 0 || a.Kind != b.Kind || len(a.Children) != len(b.Children) {
		return false
	}
	if a.Kind == parser.Symbol {
		return scope.SymbolOf(a.Value) == scope.SymbolOf(b.Value)
	}
	for i := range a.Children {
		if !sameSpelling(&a.Children[i], &b.Children[i], left) {
			return false
		}
	}
	return a.Value == b.Value
}
