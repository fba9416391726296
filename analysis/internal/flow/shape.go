package flow

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// ends is a set of ways in which a list may end. A non-list is dotted.
type ends uint8

const (
	proper ends = 1 << iota
	dotted
	circular
	anyEnd = proper | dotted | circular
)

// types returns those that a list with one of the ends may have.
func (e ends) types() library.Type {
	t := library.Pair
	if e&proper != 0 {
		t |= library.Null
	}
	if e&dotted != 0 {
		t |= library.Any &^ library.List
	}
	return t
}

// shape is what is known of the pairs of a list.
type shape struct {
	ends ends
	// pairs counts the distinct pairs; the last cycle of them form a ring, where that is known.
	pairs bounds
	cycle int64
	// Where count is set, the number of pairs is count plus before.
	count  val
	before int64
	// tail is the final cdr of a dotted list, where that is a constant.
	tail datum.Value
}

// isList reports whether the value is the empty list or has pairs that are kept track of.
func (n *node) isList() bool {
	return n.kind == pair || n.kind == run || n.types == library.Null || n.kind == literal && n.types == library.Pair
}

// datum returns the value itself where it is an atom or a literal, else nil.
func (n *node) datum() datum.Value {
	if n.kind == literal {
		return n.ref
	}
	return n.atom()
}

// finite reports whether the list ends after at most pairs.hi pairs.
func (s *shape) finite() bool { return s.ends&circular == 0 && s.pairs.hi < large }

// length returns the number of pairs of a list whose shape is known in full.
func (s *shape) length() (int64, bool) { return s.pairs.lo, s.pairs.lo == s.pairs.hi }

// spine returns the known pairs at the head of a list and what follows them. If that is one of
// those pairs again, ring is its position; otherwise it is -1.
func (a *analyzer) spine(v val) (pairs []val, rest val, ring int) {
	pairs, ascended := make([]val, 0, 8), false
	for a.at(v).kind == pair && (len(pairs) < maxWalk || a.spend(1)) && a.readable(v) {
		pairs = append(pairs, v)
		next := a.at(v).y
		// A pair is made after its cdr, so only a store can close a ring.
		if ascended = ascended || next >= v; ascended {
			a.spend(len(pairs) / maxWalk)
			if at := slices.Index(pairs, next); at >= 0 {
				return pairs, next, at
			}
		}
		v = next
	}
	return pairs, v, -1
}

func (a *analyzer) shapeOf(v val) shape {
	if a.at(v).kind != pair {
		return a.shapeOfRest(v)
	}
	pairs, rest, ring := a.spine(v)
	walked := int64(len(pairs))
	if ring >= 0 {
		return shape{ends: circular, pairs: exactly(walked), cycle: walked - int64(ring)}
	}
	s := a.shapeOfRest(rest)
	s.pairs, s.before = s.pairs.plus(exactly(walked)), walked
	return s
}

// shapeOfRest is shapeOf for a value that does not start with a known pair.
func (a *analyzer) shapeOfRest(v val) shape {
	n := a.at(v)
	s := shape{ends: anyEnd, pairs: natural}
	switch {
	case v == never:
	case !n.may(library.Pair):
		s = shape{tail: n.datum()}
		if n.may(library.Null) {
			s.ends |= proper
		}
		if !n.is(library.Null) {
			s.ends |= dotted
		}
	case a.intact(n):
		return a.shapeOfLiteral(n.ref)
	case n.kind == run && a.readable(v):
		if s.ends, s.count = n.ends, n.size; n.size != never {
			s.pairs = a.at(n.size).meet(natural)
		}
		fallthrough
	default:
		if n.is(library.Pair) && s.pairs.hi > 0 {
			s.pairs.lo = max(s.pairs.lo, 1)
		}
	}
	return s
}

func (a *analyzer) shapeOfLiteral(list datum.Value) shape {
	if a.allowance == 0 && !endsWithin(list, maxWalk) {
		return shape{ends: anyEnd, pairs: bounds{1, infinite}}
	}
	measured := srfi274.ShapeOf(list)
	// Walking data is much cheaper than evaluating forms.
	a.allowance = max(0, a.allowance-measured.Len/maxWalk)
	s := shape{ends: proper, pairs: exactly(int64(measured.Len)), cycle: int64(measured.Cycle), tail: measured.Tail}
	switch measured.Kind {
	case srfi274.Dotted:
		s.ends = dotted
	case srfi274.Circular:
		s.ends = circular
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

// contractShape tells the range contract as much of the shape as it can use.
func (s *shape) contractShape() srfi274.Shape {
	out := srfi274.Shape{Len: srfi274.UnknownLen, Cycle: int(s.cycle), Tail: s.tail}
	if s.pairs.hi < large {
		out.Len, out.AtMost = int(s.pairs.hi), s.pairs.lo < s.pairs.hi
	}
	switch s.ends {
	case proper, proper | dotted:
		out.Kind = srfi274.Proper
	case dotted:
		out.Kind = srfi274.Dotted
	case circular:
		out.Kind = srfi274.Circular
	default:
	}
	return out
}

// elements returns the elements that a list is certain to have, up to limit and each once.
// An unknown one is never.
func (a *analyzer) elements(v val, limit int) []val {
	pairs, rest, ring := a.spine(v)
	items := pairs[:min(len(pairs), limit)]
	for i, p := range items {
		items[i] = a.at(p).x
	}
	n := *a.at(rest)
	if ring >= 0 || len(items) == limit || n.kind != run && n.kind != literal {
		return items
	}
	more := int(min(a.shapeOfRest(rest).pairs.lo, int64(limit-len(items))))
	if n.kind == run {
		more = min(more, maxItems)
	}
	if more > maxWalk && !a.spend(more) {
		more = maxWalk
	}
	if n.kind == run {
		for range more {
			items = append(items, a.likeElement(rest))
		}
	} else if a.intact(&n) {
		for p, _ := n.ref.(*datum.Pair); more > 0; more-- {
			items = append(items, a.add(datumNode(p.Car, n.origin)))
			p, _ = p.Cdr.(*datum.Pair)
		}
	}
	return items
}

// allElements returns the elements of a list with a known, finite number of them.
func (a *analyzer) allElements(v val, s *shape) ([]val, bool) {
	count, exact := s.length()
	if !exact || s.ends&circular != 0 || count > maxItems {
		return nil, false
	}
	items := a.elements(v, int(count))
	for i := range items {
		items[i] = a.orUnknown(items[i])
	}
	return items, len(items) == int(count)
}

// likeElement returns a value that stands for any one element of a run.
func (a *analyzer) likeElement(v val) val {
	if like := a.at(v).x; like != never && a.readable(v) {
		return a.add(*a.at(like))
	}
	return a.unknown()
}

// likeAll returns a node that covers every element of a list, or never.
func (a *analyzer) likeAll(v val, s *shape) val {
	if a.at(v).kind == run && a.readable(v) {
		return a.at(v).x
	}
	if count, exact := s.length(); !exact || count == 0 || count > maxWalk {
		return never
	}
	items := a.elements(v, maxWalk)
	if len(items) != int(s.pairs.lo) {
		return never
	}
	return a.likeAny(items...)
}

// likeAny returns a node that covers the types and bounds of the values, or never.
func (a *analyzer) likeAny(values ...val) val {
	var like node
	for _, v := range values {
		if v == never {
			return never
		}
		like.widen(a.at(v))
	}
	if like.types == library.None || like.types == library.Any {
		return never
	}
	return a.add(like)
}

// runNode describes a list of size pairs with elements like element. Either may be never.
func (a *analyzer) runNode(size, element val, e ends, origin core.Expr) node {
	count := natural
	if size != never {
		count = a.at(size).meet(natural)
	}
	n := node{bounds: unbounded, kind: run, size: size, x: element, ends: e, origin: origin}
	if count.lo == 0 {
		n.types = e.types() &^ library.Pair
	}
	if count.hi > 0 {
		n.types |= library.Pair
	}
	if n.types == library.None {
		n.types = library.List
	}
	return n
}

// properList returns a fresh proper list.
func (a *analyzer) properList(size, element val, origin core.Expr) val {
	return a.allocate(a.runNode(size, element, proper, origin))
}

// alias adds a run that stands for pairs which other nodes may stand for too.
func (a *analyzer) alias(n node) val {
	n.flags, n.stamp = shared, a.clock
	return a.add(n)
}

// joinLists makes joined a run that covers two lists, if their shapes say anything.
func (a *analyzer) joinLists(joined *node, v, w val) {
	s, t := a.shapeOf(v), a.shapeOf(w)
	if both := s.ends | t.ends; both == anyEnd || both&proper != 0 && !joined.is(library.List) {
		return
	}
	joined.kind, joined.ends, joined.flags, joined.stamp = run, s.ends|t.ends, shared, a.clock
	if joined.ends&circular == 0 {
		joined.size = a.integer(s.pairs.hull(t.pairs))
	}
	if s.pairs.lo > 0 && t.pairs.lo > 0 {
		joined.x = a.likeAny(a.likeAll(v, &s), a.likeAll(w, &t))
	}
}

// learnEnds notes how a value whose pairs are not kept track of ends just now.
func (a *analyzer) learnEnds(v val, e ends) {
	switch n := a.at(v); {
	case v < a.frozen || !n.may(library.Pair):
	case n.isVague() || n.kind == run && !a.know(n):
		n = a.edit(v)
		n.kind, n.ends, n.x, n.size = run, e, never, never
		n.flags, n.stamp = n.flags|shared, a.clock
	case n.kind == run && n.ends&e != 0 && n.ends&^e != 0:
		a.edit(v).ends &= e
	}
}

// lengthOf returns the number of pairs in a finite list.
func (a *analyzer) lengthOf(v val, s *shape) val {
	switch {
	case s.pairs.lo == s.pairs.hi:
	case s.count != never:
		return a.offset(s.count, s.before)
	case a.at(v).kind == run && s.ends == proper:
		size := a.integer(s.pairs)
		a.edit(v).size = size
		return size
	}
	return a.integer(s.pairs)
}
