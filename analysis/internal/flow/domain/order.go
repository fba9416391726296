package domain

import "schemelint/analysis/internal/library"

// Order is a set of the signs that a difference may have.
type Order uint8

// The signs.
const (
	Less Order = 1 << iota
	Equal
	Greater
	AnyOrder = Less | Equal | Greater
)

// Compare returns the value of a test whether v - w has one of the wanted signs.
func (h *Heap) Compare(v, w Value, wanted Order) Value {
	result := Maybe
	if h.At(v).Is(library.Integer) && h.At(w).Is(library.Integer) {
		possible := h.Difference(v, w).signs()
		result = TruthOf(possible&^wanted == 0, possible&wanted == 0)
	}
	return h.TestResult(result, Node{Kind: OrderTest, X: v, Y: w, Ref: wanted})
}

func (b Bounds) signs() Order {
	var signs Order
	if b.Lo < 0 {
		signs |= Less
	}
	if b.Lo <= 0 && b.Hi >= 0 {
		signs |= Equal
	}
	if b.Hi > 0 {
		signs |= Greater
	}
	return signs
}

func (h *Heap) assumeOrder(v, w Value, o Order, truth bool) bool {
	if !truth {
		o = AnyOrder &^ o
	}
	// gap holds v - w.
	gap := Unbounded
	if o&Less == 0 {
		gap.Lo = 1 - int64(o&Equal/Equal)
	}
	if o&Greater == 0 {
		gap.Hi = int64(o&Equal/Equal) - 1
	}
	if gap == Unbounded {
		return h.assumeUnequal(v, w) && h.assumeUnequal(w, v)
	}
	// A failed test says nothing of a NaN, but every conclusion is about exact integers.
	return h.assumeGap(v, w, gap) && h.assumeGap(w, v, gap.Negated())
}

// assumeGap learns what v - w being within gap says of v.
func (h *Heap) assumeGap(v, w Value, gap Bounds) bool {
	other := *h.At(w)
	y, j := h.Base(w)
	if gap.Lo != -Infinite && other.May(library.Integer) && other.Lo != other.Hi && h.At(v).isVague() && v != y {
		n := h.edit(v)
		n.Kind, n.X, n.Y = AtLeast, y, Value(j+gap.Lo)
	}
	return !other.Is(library.Integer) || h.limit(v, other.Plus(gap))
}

func (h *Heap) assumeUnequal(v, w Value) bool {
	k, exact := h.At(w).Integer()
	switch b := h.At(v).Bounds; {
	case exact && b.Lo == k:
		return h.limit(v, Bounds{k + 1, Infinite})
	case exact && b.Hi == k:
		return h.limit(v, Bounds{-Infinite, k - 1})
	}
	return true
}
