package domain

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// Position returns which of a list's distinct pairs an index stands for.
func (s *Shape) Position(index int64) int64 {
	if prefix := s.Pairs.Lo - s.Cycle; s.Cycle > 0 && index >= prefix {
		return prefix + (index-prefix)%s.Cycle
	}
	return index
}

// Ends is a set of ways in which a list may end. A non-list is dotted.
type Ends uint8

// The ends of (1 2), (1 . 2) and #0=(1 . #0#).
const (
	Proper Ends = 1 << iota
	Dotted
	Circular
	AnyEnd = Proper | Dotted | Circular
)

// types returns those that a list with one of the ends may have.
func (e Ends) types() library.Type {
	t := library.Pair
	if e&Proper != 0 {
		t |= library.Null
	}
	if e&Dotted != 0 {
		t |= library.Any &^ library.List
	}
	return t
}

// Shape is what is known of the pairs of a list.
type Shape struct {
	Ends Ends
	// Pairs counts the distinct pairs; the last cycle of them form a ring, where that is known.
	Pairs Bounds
	Cycle int64
	// Where count is set, the number of pairs is count plus before.
	count  Value
	before int64
	// Tail is the final cdr of a dotted list, where that is a constant.
	Tail datum.Value
}

// IsList reports whether the value is the empty list or has pairs that are kept track of.
func (n *Node) IsList() bool {
	quoted := n.Kind == Literal && n.Types == library.Pair
	return n.Kind == Pair || n.Kind == Segment || n.Types == library.Null || quoted
}

// Datum returns the value itself where it is an atom or a literal, else nil.
func (n *Node) Datum() datum.Value {
	if n.Kind == Literal {
		return n.Ref
	}
	return n.Atom()
}

// Finite reports whether the list ends after at most pairs.hi pairs.
func (s *Shape) Finite() bool { return s.Ends&Circular == 0 && s.Pairs.Hi < Large }

// Length returns the number of pairs of a list whose shape is known in full.
func (s *Shape) Length() (int64, bool) { return s.Pairs.Lo, s.Pairs.Lo == s.Pairs.Hi }

// spine returns the known pairs at the head of a list and what follows them. If that is one of
// those pairs again, ring is its position; otherwise it is -1.
func (h *Heap) spine(v Value) (pairs []Value, rest Value, ring int) {
	pairs, ascended := make([]Value, 0, 8), false
	for h.At(v).Kind == Pair && h.mayWalk(len(pairs)) && h.readable(v) {
		pairs = append(pairs, v)
		next := h.At(v).Y
		// A pair is made after its cdr, so only a store can close a ring.
		if ascended = ascended || next >= v; ascended {
			h.Spend(len(pairs) / MaxWalk)
			if at := slices.Index(pairs, next); at >= 0 {
				return pairs, next, at
			}
		}
		v = next
	}
	return pairs, v, -1
}

// ShapeOf returns what is known now of the pairs of a value. Any value has a shape: 5 is a dotted
// list of no pairs.
func (h *Heap) ShapeOf(v Value) Shape {
	if h.At(v).Kind != Pair {
		return h.shapeOfRest(v)
	}
	pairs, rest, ring := h.spine(v)
	walked := int64(len(pairs))
	if ring >= 0 {
		return Shape{Ends: Circular, Pairs: Exactly(walked), Cycle: walked - int64(ring)}
	}
	s := h.shapeOfRest(rest)
	s.Pairs, s.before = s.Pairs.Plus(Exactly(walked)), walked
	return s
}

// shapeOfRest is shapeOf for a value that does not start with a known pair.
func (h *Heap) shapeOfRest(v Value) Shape {
	n := h.At(v)
	s := Shape{Ends: AnyEnd, Pairs: Natural}
	switch {
	case v == None:
	case !n.May(library.Pair):
		s = Shape{Tail: n.Datum()}
		if n.May(library.Null) {
			s.Ends |= Proper
		}
		if !n.Is(library.Null) {
			s.Ends |= Dotted
		}
	case h.Intact(n):
		return h.shapeOfLiteral(n.Ref)
	case n.Kind == Segment && h.readable(v):
		if s.Ends, s.count = n.ends, n.Size; n.Size != None {
			s.Pairs = h.At(n.Size).Meet(Natural)
		}
		fallthrough
	default:
		if n.Is(library.Pair) && s.Pairs.Hi > 0 {
			s.Pairs.Lo = max(s.Pairs.Lo, 1)
		}
	}
	return s
}

func (h *Heap) shapeOfLiteral(list datum.Value) Shape {
	if h.Budget == 0 && !endsWithin(list, MaxWalk) {
		return Shape{Ends: AnyEnd, Pairs: Bounds{1, Infinite}}
	}
	measured := srfi274.ShapeOf(list)
	// Walking data is much cheaper than evaluating forms.
	h.Budget = max(0, h.Budget-measured.Len/MaxWalk)
	s := Shape{Ends: Proper, Pairs: Exactly(int64(measured.Len)), Cycle: int64(measured.Cycle), Tail: measured.Tail}
	switch measured.Kind {
	case srfi274.Dotted:
		s.Ends = Dotted
	case srfi274.Circular:
		s.Ends = Circular
	default:
	}
	return s
}

func endsWithin(list datum.Value, limit int) bool {
	for range limit {
		p, ok := list.(*datum.Pair)
		if !ok {
			return true
		}
		list = p.Cdr
	}
	return false
}

// ContractShape tells the range contract as much of the shape as it can use.
func (s *Shape) ContractShape() srfi274.Shape {
	out := srfi274.Shape{Len: srfi274.UnknownLen, Cycle: int(s.Cycle), Tail: s.Tail}
	if s.Pairs.Hi < Large {
		out.Len, out.AtMost = int(s.Pairs.Hi), s.Pairs.Lo < s.Pairs.Hi
	}
	switch s.Ends {
	case Proper, Proper | Dotted:
		out.Kind = srfi274.Proper
	case Dotted:
		out.Kind = srfi274.Dotted
	case Circular:
		out.Kind = srfi274.Circular
	default:
	}
	return out
}

// Elements returns the elements that a list is certain to have, up to limit and each once.
// An unknown one is None.
func (h *Heap) Elements(v Value, limit int) []Value {
	pairs, rest, ring := h.spine(v)
	items := pairs[:min(len(pairs), limit)]
	for i, p := range items {
		items[i] = h.At(p).X
	}
	n := *h.At(rest)
	hasMore := n.Kind == Segment || n.Kind == Literal
	if ring >= 0 || len(items) == limit || !hasMore {
		return items
	}
	more := int(min(h.shapeOfRest(rest).Pairs.Lo, int64(limit-len(items))))
	if n.Kind == Segment {
		more = min(more, MaxItems)
	}
	if more > MaxWalk && !h.Spend(more) {
		more = MaxWalk
	}
	if n.Kind == Segment {
		for range more {
			items = append(items, h.AnyElement(rest))
		}
	} else if h.Intact(&n) {
		for p, _ := n.Ref.(*datum.Pair); more > 0; more-- {
			items = append(items, h.Add(DatumNode(p.Car, n.Origin)))
			p, _ = p.Cdr.(*datum.Pair)
		}
	}
	return items
}

// AllElements returns the elements of a list with a known, finite number of them.
func (h *Heap) AllElements(v Value, s *Shape) ([]Value, bool) {
	count, exact := s.Length()
	if !exact || s.Ends&Circular != 0 || count > MaxItems {
		return nil, false
	}
	items := h.Elements(v, int(count))
	for i := range items {
		items[i] = h.orUnknown(items[i])
	}
	return items, len(items) == int(count)
}

// AnyElement returns a value that stands for any one element of a segment.
func (h *Heap) AnyElement(v Value) Value {
	if like := h.At(v).X; like != None && h.readable(v) {
		return h.Add(*h.At(like))
	}
	return h.Unknown()
}

// CoverElements returns a node that covers every element of a list, or None.
func (h *Heap) CoverElements(v Value, s *Shape) Value {
	if h.At(v).Kind == Segment && h.readable(v) {
		return h.At(v).X
	}
	if count, exact := s.Length(); !exact || count == 0 || count > MaxWalk {
		return None
	}
	items := h.Elements(v, MaxWalk)
	if len(items) != int(s.Pairs.Lo) {
		return None
	}
	return h.Cover(items...)
}

// Cover returns a node that covers the types and bounds of the values, or None.
func (h *Heap) Cover(values ...Value) Value {
	var like Node
	for _, v := range values {
		if v == None {
			return None
		}
		like.widen(h.At(v))
	}
	if like.Types == library.None || like.Types == library.Any {
		return None
	}
	return h.Add(like)
}

// SegmentNode describes a list of size pairs with elements like element. Either may be None.
func (h *Heap) SegmentNode(size, element Value, e Ends, origin core.Expr) Node {
	count := Natural
	if size != None {
		count = h.At(size).Meet(Natural)
	}
	n := Node{Bounds: Unbounded, Kind: Segment, Size: size, X: element, ends: e, Origin: origin}
	if count.Lo == 0 {
		n.Types = e.types() &^ library.Pair
	}
	if count.Hi > 0 {
		n.Types |= library.Pair
	}
	if n.Types == library.None {
		n.Types = library.List
	}
	return n
}

// ProperList returns a fresh proper list.
func (h *Heap) ProperList(size, element Value, origin core.Expr) Value {
	return h.Allocate(h.SegmentNode(size, element, Proper, origin))
}

// Alias adds a segment that stands for pairs which other nodes may stand for too, as (cdr xs) does.
// It is shared, so that a store through either outdates the other.
func (h *Heap) Alias(n Node) Value {
	n.Flags, n.Stamp = shared, h.Clock
	return h.Add(n)
}

// LearnEnds notes how a value whose pairs are not kept track of ends just now, as after (length xs)
// or in the first arm of (if (list? xs) ...).
func (h *Heap) LearnEnds(v Value, e Ends) {
	switch n := h.At(v); {
	case v < h.frozen || !n.May(library.Pair):
	case n.isVague(), n.Kind == Segment && !h.know(n):
		n = h.edit(v)
		n.Kind, n.ends, n.X, n.Size = Segment, e, None, None
		n.Flags, n.Stamp = n.Flags|shared, h.Clock
	case n.Kind == Segment && n.ends&e != 0 && n.ends&^e != 0:
		h.edit(v).ends &= e
	}
}

// LengthOf returns the number of pairs in a finite list.
func (h *Heap) LengthOf(v Value, s *Shape) Value {
	switch {
	case s.Pairs.Lo == s.Pairs.Hi:
	case s.count != None:
		return h.Offset(s.count, s.before)
	case h.At(v).Kind == Segment && s.Ends == Proper:
		size := h.Integer(s.Pairs)
		h.edit(v).Size = size
		return size
	}
	return h.Integer(s.Pairs)
}

// Origins returns the expressions that made the known pairs of a list, and then what follows them.
func (h *Heap) Origins(v Value) []core.Expr {
	pairs, rest, _ := h.spine(v)
	origins := make([]core.Expr, 0, len(pairs)+1)
	for _, p := range append(pairs, rest) {
		origins = append(origins, h.At(p).Origin)
	}
	return origins
}

// ElementType returns the type of each element of a proper list of unknown length, or None.
func (h *Heap) ElementType(v Value) library.Type {
	if n := h.At(v); n.Kind == Segment && n.ends == Proper && n.X != None && h.readable(v) {
		return h.At(n.X).Types
	}
	return library.None
}
