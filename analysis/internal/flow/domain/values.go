package domain

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// MayHoldCode reports whether one of the values may be a procedure or a promise.
func (h *Heap) MayHoldCode(values []Value) bool {
	for _, v := range values {
		if h.At(v).May(library.Proc | library.Promise) {
			return true
		}
	}
	return false
}

// Next returns the value that will be added next. All earlier values compare less.
func (h *Heap) Next() Value { return Value(len(h.nodes)) }

// Informative reports whether anything is known of the arguments. If not, following a call would
// only repeat what exploring its lambda has found.
func (h *Heap) Informative(args []Value) bool {
	for _, v := range args {
		if n := h.At(v); n.Types|library.False != library.Any || n.Kind == Sum {
			return true
		}
	}
	return false
}

// Single returns what a continuation that takes one value receives.
func (h *Heap) Single(v Value) Value {
	if h.At(v).Kind == Multiple {
		return h.Unknown()
	}
	return v
}

// ValuesOf appends the values that a result stands for, if their number is known.
func (h *Heap) ValuesOf(values []Value, result Value) ([]Value, bool) {
	n := h.At(result)
	if n.Kind != Multiple {
		return append(values, result), n.Types != library.Any
	}
	for i := range n.Y {
		values = append(values, h.At(n.X+i).X)
	}
	return values, true
}

// Limits on work. Running into one only makes a value unknown.
const (
	// MaxWalk is how far along a list the analysis goes without drawing on the budget.
	MaxWalk = 32
	// MaxItems is the length of the longest list or vector that is computed element by element.
	MaxItems = 1024
	// maxPrivate is about the most pairs that a private list leads to, and so bounds the cost of
	// sharing it in a branch that is then undone.
	maxPrivate = 2 * MaxItems
)

// Spend draws on the budget, and reports whether it was enough.
func (h *Heap) Spend(steps int) bool {
	if steps > h.Budget {
		return false
	}
	h.Budget -= steps
	return true
}

// Values returns a result of other than one value.
func (h *Heap) Values(site core.Expr, items ...Value) Value {
	// Some implementations hand the first value to a continuation that takes only one.
	h.ShareAll(items)
	return h.WithCells(Node{Types: library.Any, Kind: Multiple, Origin: site}, items)
}

// All reports whether every value is certainly of one of the types.
func (h *Heap) All(values []Value, t library.Type) bool {
	for _, v := range values {
		if !h.At(v).Is(t) {
			return false
		}
	}
	return true
}

// mayWalk reports whether a walk along a list may take another step. The first few are free.
func (h *Heap) mayWalk(steps int) bool { return steps < MaxWalk || h.Spend(1) }

// At returns the node of a value, for reading. The pointer is good until the next node is added.
func (h *Heap) At(v Value) *Node { return &h.nodes[v] }

const firstNodes = 1024

// Add makes a value of which n is known.
func (h *Heap) Add(n Node) Value {
	if len(h.nodes) == cap(h.nodes) {
		// append grows a large slice by a quarter, and so would copy it five times over.
		h.nodes = slices.Grow(h.nodes, max(len(h.nodes), firstNodes))
	}
	h.nodes = append(h.nodes, n)
	return Value(len(h.nodes) - 1)
}

// Unknown adds a value of which nothing is known. Each is a node of its own, since a test may narrow
// one and not another.
func (h *Heap) Unknown() Value { return h.Typed(library.Any, nil) }

// Typed adds a value of which only the types are known. The origin may be nil.
func (h *Heap) Typed(t library.Type, origin core.Expr) Value {
	return h.Add(Node{Types: t, Bounds: Unbounded, Origin: origin})
}

// Integer adds an exact integer within the bounds.
func (h *Heap) Integer(b Bounds) Value { return h.Add(Node{Types: library.Integer, Bounds: b}) }

// Boolean adds #t or #f.
func (h *Heap) Boolean(truth bool) Value {
	if truth {
		return h.Typed(library.True, nil)
	}
	return h.Typed(library.False, nil)
}

// orUnknown turns a field into a value.
func (h *Heap) orUnknown(v Value) Value {
	if v == None {
		return h.Unknown()
	}
	return v
}
