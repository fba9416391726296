package domain

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// List returns fresh pairs that hold the items and end in tail.
func (h *Heap) List(items []Value, tail Value, origin core.Expr) Value {
	for _, item := range slices.Backward(items) {
		tail = h.Cons(item, tail, origin)
	}
	return tail
}

// ListOf returns a fresh proper list of the items.
func (h *Heap) ListOf(items []Value, origin core.Expr) Value {
	return h.List(items, h.Typed(library.Null, origin), origin)
}

// Part returns the car or the cdr of a value that is a pair.
func (h *Heap) Part(v Value, f Field) Value {
	switch n := h.At(v); {
	case n.Kind == Pair && h.readable(v):
		return h.orUnknown(*n.field(f))
	case h.Intact(n) && n.Types == library.Pair:
		p := n.Ref.(*datum.Pair)
		if f == First {
			return h.Add(DatumNode(p.Car, n.Origin))
		}
		return h.Add(DatumNode(p.Cdr, n.Origin))
	case n.Kind == Segment && f == First:
		return h.AnyElement(v)
	case n.Kind == Segment:
		return h.dropFromSegment(v, h.Integer(Exactly(1)))
	}
	return h.Unknown()
}

func (h *Heap) dropFromSegment(v, count Value) Value {
	known := h.readable(v)
	h.Share(v)
	if !known {
		return h.Unknown()
	}
	n := *h.At(v)
	if n.Size != None {
		n.Size = h.Subtract(n.Size, count)
	}
	return h.Alias(h.SegmentNode(n.Size, n.X, n.ends, n.Origin))
}

// Drop returns what follows count pairs of a list.
func (h *Heap) Drop(v, count Value) Value {
	n, exact := h.At(count).Integer()
	for steps := 0; exact && n > 0 && h.At(v).Kind != Segment; steps++ {
		if !h.At(v).IsList() || !h.At(v).May(library.Pair) || steps > MaxItems || !h.mayWalk(steps-1) {
			exact = false
			break
		}
		v, n = h.Part(v, Second), n-1
		count = None
	}
	switch {
	case exact && n == 0:
		return v
	case exact:
		return h.dropFromSegment(v, h.Integer(Exactly(n)))
	case count != None && h.At(v).Kind == Segment:
		return h.dropFromSegment(v, count)
	}
	h.Share(v)
	return h.Unknown()
}

// SetPart is set-car! or set-cdr!.
func (h *Heap) SetPart(v Value, f Field, value Value) {
	if h.At(v).Kind == Pair {
		h.Store(v, f, value)
	} else {
		h.StoreUnknown(v, value)
	}
}

// Prepend returns a copy of a proper list that ends in tail.
func (h *Heap) Prepend(v, tail Value, site core.Expr) Value {
	s := h.ShapeOf(v)
	if items, ok := h.AllElements(v, &s); ok {
		return h.List(items, tail, site)
	}
	t := h.ShapeOf(tail)
	h.ShareElements(v)
	h.Share(tail)
	if t.Ends == AnyEnd {
		if s.Pairs.Lo > 0 || t.Pairs.Lo > 0 {
			return h.Typed(library.Pair, site)
		}
		return h.Unknown()
	}
	size := None
	if t.Ends&Circular == 0 {
		size = h.Plus(h.LengthOf(v, &s), h.LengthOf(tail, &t))
	}
	return h.Alias(h.SegmentNode(size, None, t.Ends, site))
}

// Generate returns a fresh list of count elements, where count is known and small.
func (h *Heap) Generate(count Value, site core.Expr, element func(i int64) Value) (Value, bool) {
	n, exact := h.At(count).Integer()
	if !exact || n < 0 || n > MaxItems {
		return None, false
	}
	if n > MaxWalk && !h.Spend(int(n)) {
		return None, false
	}
	list := h.Typed(library.Null, site)
	for i := n - 1; i >= 0; i-- {
		list = h.Cons(element(i), list, site)
	}
	return list, true
}
