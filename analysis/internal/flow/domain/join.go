package domain

import "schemelint/analysis/internal/library"

// MergeOn merges the branches of a conditional. Where the truth of the result tells which branch was
// taken, the result remembers the test. That is what narrows x in (if (and (pair? x) y) ...), since
// the and is itself (if (pair? x) y #f).
func (h *Heap) MergeOn(test Value, yes, no *Outcome) Value {
	fresh := h.Next()
	result := h.Merge(yes, no)
	if result < fresh || h.At(result).Kind != Plain {
		return result
	}
	n := h.At(result)
	switch {
	case no.state.Is(library.False):
		n.Kind, n.X, n.Y, n.Flags = Conjunction, test, yes.Result, Taken
	case yes.state.Is(library.False):
		n.Kind, n.X, n.Y = Conjunction, test, no.Result
	case yes.state.Is(Truthy):
		n.Kind, n.X, n.Y = Disjunction, test, no.Result
	case no.state.Is(Truthy):
		n.Kind, n.X, n.Y, n.Flags = Disjunction, test, yes.Result, Taken
	}
	return result
}

// joinLists makes joined a segment that covers two lists, if their shapes say anything: (if c '(1)
// '(1 2)) is a proper list of 1 to 2 integers.
func (h *Heap) joinLists(joined *Node, v, w Value) {
	s, t := h.ShapeOf(v), h.ShapeOf(w)
	both := s.Ends | t.Ends
	// (if c '(1) #f) is a list or false, and is not worth calling a list that may be dotted.
	listOrAtom := both&Proper != 0 && !joined.Is(library.List)
	if both == AnyEnd || listOrAtom {
		return
	}
	joined.Kind, joined.ends, joined.Flags, joined.Stamp = Segment, s.Ends|t.Ends, shared, h.Clock
	if joined.ends&Circular == 0 {
		joined.Size = h.Integer(s.Pairs.hull(t.Pairs))
	}
	if s.Pairs.Lo > 0 && t.Pairs.Lo > 0 {
		joined.X = h.Cover(h.CoverElements(v, &s), h.CoverElements(w, &t))
	}
}

// Merge continues after two branches, closed in this order, and returns their value.
func (h *Heap) Merge(p, q *Outcome) Value {
	result := None
	switch {
	case p.Result == None && q.Result == None:
	case p.Result == None:
		result = h.resume(q)
	case q.Result == None:
		result = h.resume(p)
	default:
		h.mergeChanges(p, q)
		result = h.joinValues(p.Result, q.Result, &p.state, &q.state)
	}
	h.changes = h.changes[:p.from]
	return result
}

func (h *Heap) resume(p *Outcome) Value {
	for i := p.from; i < p.to; i++ {
		restore(h.edit(h.changes[i].v), &h.changes[i].state)
	}
	h.epochs = p.epochs
	return p.Result
}

// conflict is a field to which two branches gave different values, as in (if c (set-car! p 1)
// (set-car! p 2)).
type conflict struct {
	owner Value
	field Field
	x, y  Value
}

func (h *Heap) mergeChanges(p, q *Outcome) {
	h.epochs = epochs{max(p.havocAt, q.havocAt), max(p.storeAt, q.storeAt)}
	h.conflicts = h.conflicts[:0]
	left, right := h.changes[p.from:p.to], h.changes[q.from:q.to]
	for len(left) > 0 || len(right) > 0 {
		switch {
		case len(right) == 0, len(left) > 0 && left[0].v < right[0].v:
			h.mergeNode(left[0].v, &left[0].state, h.At(left[0].v), p, q)
			left = left[1:]
		case len(left) == 0 || right[0].v < left[0].v:
			h.mergeNode(right[0].v, h.At(right[0].v), &right[0].state, p, q)
			right = right[1:]
		default:
			h.mergeNode(left[0].v, &left[0].state, &right[0].state, p, q)
			left, right = left[1:], right[1:]
		}
	}
	// Joining two values looks at the heap, so it waits until every node covers both branches.
	for _, d := range h.conflicts {
		if d.x == None || d.y == None {
			h.Share(d.x)
			h.Share(d.y)
			continue
		}
		x, y := *h.At(d.x), *h.At(d.y)
		joined := h.joinValues(d.x, d.y, &x, &y)
		*h.edit(d.owner).field(d.field) = joined
	}
}

// mergeNode makes node v cover its states x and y at the ends of the branches p and q.
func (h *Heap) mergeNode(v Value, x, y *Node, p, q *Outcome) {
	merged := *h.At(v)
	merged.Types, merged.Bounds = x.Types, x.Bounds
	merged.widen(y)
	if !merged.isObject() {
		if old := h.At(v); merged.Types != old.Types || merged.Bounds != old.Bounds {
			*h.edit(v) = merged
		}
		return
	}
	merged.Flags |= (x.Flags | y.Flags) & shared
	merged.Stamp = h.Clock
	known := p.know(x) && q.know(y)
	if !known {
		merged.Stamp = outdated
	}
	if merged.Kind == Segment {
		merged.ends = x.ends | y.ends
		if x.Size != merged.Size || y.Size != merged.Size || x.X != merged.X || y.X != merged.X {
			merged.Size, merged.X = None, None
		}
	}
	if merged.Kind == Pair || merged.Kind == Cell {
		for _, f := range [...]Field{First, Second} {
			left, right := *x.field(f), *y.field(f)
			if *merged.field(f) = left; left == right {
				continue
			}
			*merged.field(f) = None
			if known {
				h.conflicts = append(h.conflicts, conflict{v, f, left, right})
			} else {
				h.conflicts = append(h.conflicts, conflict{x: left}, conflict{x: right})
			}
		}
	}
	*h.edit(v) = merged
}

// joinValues returns a value that is either v or w, of which x and y are known.
func (h *Heap) joinValues(v, w Value, x, y *Node) Value {
	if v == w {
		return v
	}
	joined := Node{Types: x.Types, Bounds: x.Bounds}
	joined.widen(y)
	toldByRef := x.Kind == Constant || x.Kind == Record || x.Kind == Literal
	switch {
	case toldByRef && x.Kind == y.Kind && x.Ref == y.Ref:
		joined = x.Timeless()
	case x.IsVoid() && y.IsVoid():
		joined = x.Timeless()
	case joined.Types == library.Any:
	case joined.Types == library.Proc:
		if left, right := x.Arities(), y.Arities(); left != nil && right != nil && len(left)+len(right) <= MaxWalk {
			joined.Kind, joined.Ref = SomeProc, unionOf(left, right)
		}
	case joined.Is(Indexed):
		if m, n := h.KnownSize(x), h.KnownSize(y); m != Natural && n != Natural {
			joined.Size = h.Integer(m.hull(n))
		}
	case joined.May(library.Pair) && x.isListOrAtom() && y.isListOrAtom():
		h.joinLists(&joined, v, w)
	}
	h.Share(v)
	h.Share(w)
	return h.Add(joined)
}
