package domain

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// Foldable reports whether every value is an atom or a short literal.
func (h *Heap) Foldable(values []Value) bool {
	for _, v := range values {
		if !h.isSmallDatum(h.At(v)) {
			return false
		}
	}
	return true
}

func (h *Heap) isSmallDatum(n *Node) bool {
	switch {
	case n.Kind != Literal:
		return n.Atom() != nil
	case !h.Intact(n):
		return false
	case n.Types == library.Pair:
		return endsWithin(n.Ref, MaxWalk)
	}
	return h.KnownSize(n).Hi <= MaxItems
}

// HasSize reports whether n names its length as a string or vector.
func (n *Node) HasSize() bool { return n.Size != None && n.Kind != Segment && n.Kind != Pair }

// KnownSize returns the bounds of the length of a string or vector.
func (h *Heap) KnownSize(n *Node) Bounds {
	switch {
	case n.Kind == Vector:
		return Exactly(int64(n.Y))
	case n.Kind == Literal:
		switch d := n.Ref.(type) {
		case *datum.Vector:
			return Exactly(int64(len(d.Items)))
		case interface{ Len() int }:
			return Exactly(int64(d.Len()))
		}
	case n.HasSize():
		return h.At(n.Size).Meet(Natural)
	}
	return Natural
}

// SizeOf returns the length of a string or vector. It is the same value each time, so that a test of
// one (vector-length v) tells of the next.
func (h *Heap) SizeOf(v Value) Value {
	n := *h.At(v)
	if n.HasSize() {
		return n.Size
	}
	size := h.Integer(h.KnownSize(&n))
	if n.isVague() {
		h.edit(v).Size = size
	}
	return size
}

// VectorOf returns a fresh vector of the items.
func (h *Heap) VectorOf(items []Value, origin core.Expr) Value {
	if len(items) > MaxItems {
		h.ShareAll(items)
		return h.Add(Node{Types: library.Vector, Size: h.Integer(Exactly(int64(len(items)))), Origin: origin})
	}
	return h.WithCells(Node{Types: library.Vector, Kind: Vector, Origin: origin}, items)
}

// VectorOfList returns a fresh vector of the elements of the list v, whose shape is s.
func (h *Heap) VectorOfList(v Value, s *Shape, origin core.Expr) Value {
	if items, ok := h.AllElements(v, s); ok && len(items) <= MaxWalk {
		return h.VectorOf(items, origin)
	}
	h.ShareElements(v)
	return h.Add(Node{Types: library.Vector, Size: h.LengthOf(v, s), Origin: origin})
}

// Item returns the element of a string or vector at a valid index.
func (h *Heap) Item(v Value, index int64) (Value, bool) {
	n := h.At(v)
	if index < 0 || index >= h.KnownSize(n).Lo {
		return None, false
	}
	if n.Kind == Vector {
		return h.Content(n.X + Value(index)), true
	}
	if h.Intact(n) {
		switch d := n.Ref.(type) {
		case *datum.Vector:
			return h.Add(DatumNode(d.Items[index], n.Origin)), true
		case *datum.String:
			return h.Add(DatumNode(d.At(int(index)), n.Origin)), true
		case *datum.Packed:
			return h.Add(DatumNode(d.At(int(index)), n.Origin)), true
		}
	}
	return None, false
}

// Items returns the elements of a string or vector from start up to end, if they are few and known.
func (h *Heap) Items(v, start, end Value) ([]Value, bool) {
	from, knownStart := h.At(start).Integer()
	to, knownEnd := h.At(end).Integer()
	if !knownStart || !knownEnd || to-from > MaxWalk {
		return nil, false
	}
	var items []Value
	for i := from; i < to; i++ {
		item, ok := h.Item(v, i)
		if !ok {
			return nil, false
		}
		items = append(items, item)
	}
	return items, true
}
