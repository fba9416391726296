package domain

import "schemelint/analysis/internal/library"

// A test on known values always comes out the same way. If the analysis cannot compute which, one of
// its arms is dead code that looks alive:
//
//	(let ((xs '()))
//	  (if (lset<= = '(1) xs) (car xs) 0))
//
// The values are then marked Guarded, and no call is blamed for passing them.

// isKnown reports whether more is known of a value than its type and bounds.
func (h *Heap) isKnown(v Value) bool {
	n := h.At(v)
	if n.HasSize() {
		size := h.KnownSize(n)
		return size.Lo == size.Hi
	}
	hasFields := n.Kind == Record && n.Y > 0
	improper := n.Kind == Segment && n.ends&Proper == 0
	return improper || n.Kind == Literal || n.Kind == Pair || n.Kind == Vector || hasFields || n.Atom() != nil
}

// AllKnown reports whether each value is known in full or is a procedure, so that a test on them
// always comes out the same way.
func (h *Heap) AllKnown(values []Value) bool {
	for _, v := range values {
		if !h.isKnown(v) && !h.At(v).Is(library.Proc) {
			return false
		}
	}
	return true
}

// AsOpenTest makes the fresh result of a call that was not followed remember its last two arguments,
// if they are all known. A conditional on it then marks them Guarded.
func (h *Heap) AsOpenTest(args []Value, result Value) Value {
	if n := h.At(result); len(args) > 0 && n.Kind == Plain && n.May(library.False) && h.AllKnown(args) {
		n.Kind, n.X, n.Y = OpenTest, args[max(0, len(args)-2)], args[len(args)-1]
	}
	return result
}

func (h *Heap) markGuarded(values ...Value) {
	for _, v := range values {
		if h.isKnown(v) && h.At(v).Flags&Guarded == 0 {
			h.edit(v).Flags |= Guarded
		}
	}
}
