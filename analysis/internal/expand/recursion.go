package expand

import "schemelint/parser"

// recursion tells an expansion that cannot end from one that is only long. It watches one use in a
// suspiciously long expansion, and looks for the same use among those that it leads to, as with
//
//	(define-syntax m (syntax-rules () ((_ x) (list (m x)))))
type recursion struct {
	use   *node
	macro *macro
	// repeats means that the watched use has led to itself.
	repeats bool
}

// suspectLength is the depth, or the number of uses in a row, from which a use is watched.
const suspectLength = 1000

// watch starts to watch a use, unless one that led to it is watched already. If it reports true
// the caller must call unwatch once the use is expanded.
func (r *recursion) watch(use *node, m *macro) bool {
	if r.use == nil {
		r.use, r.macro = use, m
		return true
	}
	compared := 128 // nodes: a larger use stays undecided
	r.repeats = r.repeats || m == r.macro && sameSpelling(r.use, use, &compared)
	return false
}

func (r *recursion) unwatch() { r.use, r.macro = nil, nil }

// sameSpelling compares two forms of at most *left nodes, whatever macro use renamed their identifiers.
func sameSpelling(a, b *node, left *int) bool {
	if *left--; *left < 0 || a.Kind != b.Kind || len(a.Children) != len(b.Children) {
		return false
	}
	if a.Kind == parser.Symbol {
		return symbolOf(a.Value) == symbolOf(b.Value)
	}
	for i := range a.Children {
		if !sameSpelling(&a.Children[i], &b.Children[i], left) {
			return false
		}
	}
	return a.Value == b.Value
}
