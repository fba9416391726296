package model

import (
	"slices"

	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

// visitor tells how a procedure such as map, filter or fold calls its first argument on the
// elements of the sequences among the others.
type visitor struct {
	// from is the first of those, and 0 for a procedure that is no visitor.
	from int
	// over is their type.
	over library.Type
	// seedFirst means that the argument before the sequences is passed first, not last.
	seedFirst bool
	// ordered means that it promises to go from left to right, whatever the calls change.
	ordered bool
	// A result of the type stopsOn ends the visit.
	stopsOn library.Type
	// gather makes the value of a visit that was followed to its end. Without it, only the call on
	// the first elements is tried.
	gather func(m *Models, c *Call, v visit) domain.Value
}

// visit is what the calls of a visitor were given from the first sequence, and what they yielded.
type visit struct{ items, results []domain.Value }

func visitorNamed(name string) visitor {
	v := visitor{from: 1, over: library.List}
	switch name {
	case "map", "map-in-order":
		v.ordered, v.gather = name != "map", func(m *Models, c *Call, v visit) domain.Value { return m.heap.ListOf(v.results, c.Site) }
	case "for-each":
		v.ordered, v.gather = true, (*Models).gatherNothing
	case "vector-map":
		v.over, v.gather = library.Vector, func(m *Models, c *Call, v visit) domain.Value { return m.heap.VectorOf(v.results, c.Site) }
	case "vector-for-each":
		v.over, v.ordered, v.gather = library.Vector, true, (*Models).gatherNothing
	case "string-map":
		v.over, v.gather = library.String, (*Models).gatherUnknown
	case "string-for-each":
		v.over, v.ordered, v.gather = library.String, true, (*Models).gatherNothing
	case "filter", "remove":
		v.gather = (*Models).gatherKept
	case "partition", "count", "append-map", "filter-map":
		v.gather = (*Models).gatherUnknown
	case "any", "exists", "find":
		v.stopsOn, v.gather = domain.Truthy, (*Models).gatherFound
	case "every", "for-all":
		v.stopsOn, v.gather = library.False, (*Models).gatherFound
	case "fold", "fold-left":
		v.from, v.seedFirst, v.gather = 2, name == "fold-left", (*Models).gatherState
	case "fold-right":
		v.from = 2
	case "find-tail", "list-index", "take-while", "drop-while", "span", "break":
	default:
		return visitor{}
	}
	return v
}

// modelVisitor follows a visitor element by element if its sequences are short.
func (m *Models) modelVisitor(c *Call) domain.Value {
	count := m.commonLength(c)
	if count >= 0 && count <= domain.MaxWalk && c.Builtin.visitor.gather != nil && m.heap.At(c.Args[0]).KnowsCode() {
		if result, ok := m.interp.Follow(c, func() domain.Value { return m.visitEach(c, count) }); ok {
			return result
		}
	}
	if m.visitFirst(c) == domain.None {
		return domain.None
	}
	m.visitAny(c)
	return m.visitUnfollowed(c)
}

// visitAny tries a visitor's procedure on an element of a list that may have none, if the type of
// the elements is known: (map string-upcase (map string->symbol words)).
func (m *Models) visitAny(c *Call) {
	if len(c.Args) != 2 || c.Builtin.visitor.over != library.List || !m.heap.At(c.Args[1]).May(library.Null) {
		return
	}
	if t := m.heap.ElementType(c.Args[1]); t != library.None && m.heap.At(c.Args[0]).KnowsCode() && m.allNonEmpty(c) == domain.Maybe {
		m.interp.Suppose(c, func() domain.Value { return m.interp.ApplyTo(c, c.ExprOf(1), c.Args[0], m.heap.Typed(t, nil)) })
	}
}

// commonLength returns the length that all of a visitor's sequences have, or -1.
func (m *Models) commonLength(c *Call) int64 {
	count := int64(-1)
	for _, v := range c.Args[c.Builtin.visitor.from:] {
		size, ends := m.extentOf(c, v)
		differs := count >= 0 && size.Lo != count
		if size.Lo != size.Hi || ends != domain.Proper || differs {
			return -1
		}
		count = size.Lo
	}
	return count
}

// extentOf returns the length of one of a visitor's sequences, and how it ends.
func (m *Models) extentOf(c *Call, v domain.Value) (domain.Bounds, domain.Ends) {
	switch n, over := m.heap.At(v), c.Builtin.visitor.over; {
	case !n.Is(over):
		return domain.Natural, domain.AnyEnd
	case over != library.List:
		return m.heap.KnownSize(n), domain.Proper
	}
	s := m.heap.ShapeOf(v)
	return s.Pairs, s.Ends
}

func (m *Models) visitEach(c *Call, count int64) domain.Value {
	how, outer := &c.Builtin.visitor, m.heap.Effects
	// map may make its calls in any order, which does not matter if there is only one.
	oneCall := count < 2 && c.Builtin.name == "map"
	ordered := how.ordered || oneCall
	m.heap.Effects = 0
	defer func() { m.heap.Effects |= outer }()
	rests, state := slices.Clone(c.Args[how.from:]), c.Args[how.from-1]
	var done visit
	for i := range count {
		if how.over == library.List && !m.heap.All(rests, library.Pair) {
			return m.interp.Abandon()
		}
		row := m.row(rests, i)
		done.items = append(done.items, row[0])
		result := m.interp.ApplyTo(c, c.ExprOf(how.from), c.Args[0], how.arguments(row, state)...)
		if !ordered && m.heap.Effects.DependOnOrder() {
			return m.interp.Abandon()
		}
		if result == domain.None {
			if !ordered && i < count-1 && m.heap.Effects != 0 && m.mayChangeState(c) {
				// It failed on what it read, which the call on a later element may have changed by then.
				return m.interp.Abandon()
			}
			return domain.None
		}
		state = m.heap.Single(result)
		done.results = append(done.results, state)
		if n := m.heap.At(state); n.Is(how.stopsOn) {
			return how.gather(m, c, done)
		} else if n.May(how.stopsOn) {
			return m.gatherUnknown(c, done)
		}
		for j := 0; j < len(rests) && how.over == library.List; j++ {
			rests[j] = m.heap.Part(rests[j], domain.Second)
		}
	}
	if how.over == library.List && !m.heap.All(rests, library.Null) {
		return m.interp.Abandon()
	}
	return how.gather(m, c, done)
}

// mayChangeState reports whether a visitor's procedure may assign or store anything.
func (m *Models) mayChangeState(c *Call) bool {
	s := m.summaryOf(c.Args[0], len(c.Args)-1)
	return s != nil && s.Effects&(domain.Writes|domain.Havocs) != 0
}

// row returns the car of each pair, and the element at an index of each other sequence.
func (m *Models) row(sequences []domain.Value, index int64) []domain.Value {
	row := make([]domain.Value, len(sequences), len(sequences)+1)
	for i, v := range sequences {
		if m.heap.At(v).Is(library.Pair) {
			row[i] = m.heap.Part(v, domain.First)
		} else if item, ok := m.heap.Item(v, index); ok {
			row[i] = item
		} else if m.heap.At(v).Is(library.String) {
			row[i] = m.heap.Typed(library.Char, nil)
		} else {
			row[i] = m.heap.Unknown()
		}
	}
	return row
}

// arguments adds the state of a fold to a row of elements.
func (v *visitor) arguments(row []domain.Value, state domain.Value) []domain.Value {
	switch {
	case v.from == 1:
		return row
	case v.seedFirst:
		return slices.Insert(row, 0, state)
	}
	return append(row, state)
}

func (m *Models) gatherNothing(*Call, visit) domain.Value { return m.heap.Unknown() }

func (m *Models) gatherUnknown(c *Call, v visit) domain.Value {
	m.heap.ShareAll(v.results)
	return m.visitUnfollowed(c)
}

func (m *Models) gatherState(c *Call, v visit) domain.Value {
	if len(v.results) == 0 {
		return c.Args[1]
	}
	return v.results[len(v.results)-1]
}

func (m *Models) gatherFound(c *Call, v visit) domain.Value {
	last := len(v.results) - 1
	switch {
	case last < 0:
		return m.heap.Boolean(c.Builtin.visitor.stopsOn == library.False)
	case c.Builtin.name == "find" && m.heap.At(v.results[last]).Is(domain.Truthy):
		return v.items[last]
	}
	return v.results[last]
}

// gatherKept is filter and remove, whose result may share a tail with their list.
func (m *Models) gatherKept(c *Call, v visit) domain.Value {
	keeps, certain := domain.Truthy, int64(0)
	if c.Builtin.name == "remove" {
		keeps = library.False
	}
	var possible []domain.Value
	for i, result := range v.results {
		if m.heap.At(result).May(keeps) {
			possible = append(possible, v.items[i])
		}
		if m.heap.At(result).Is(keeps) {
			certain++
		}
	}
	m.heap.Share(c.Args[1])
	return m.heap.Alias(m.heap.SegmentNode(m.heap.Integer(domain.Bounds{Lo: certain, Hi: int64(len(possible))}), m.heap.Cover(possible...), domain.Proper, c.Site))
}

// visitUnfollowed accounts for a visit whose calls are not followed.
func (m *Models) visitUnfollowed(c *Call) domain.Value {
	switch c.Builtin.name {
	case "map", "map-in-order", "for-each":
		return m.mapUnfollowed(c)
	case "fold", "fold-right":
		// (fold cons seed xs) puts the elements before the seed, and so ends as that does.
		if n := m.heap.At(c.Args[0]); n.Kind == domain.Primitive && n.Ref.(*library.Entry).Standard == "cons" && len(c.Args) == 3 {
			m.heap.ShareElements(c.Args[2])
			return m.heap.Prepend(m.heap.ProperList(domain.None, domain.None, c.Site), c.Args[1], c.Site)
		}
	case "any", "exists":
		if like := m.coverResults(c.Args[0], len(c.Args)-1); like != domain.None {
			result := m.modelOther(c)
			m.heap.Restrict(result, m.heap.At(like).Types|library.False)
			return result
		}
	case "vector-map", "string-map":
		if len(c.Args) == 2 && m.heap.At(c.Args[1]).Is(domain.Indexed) {
			m.modelOther(c)
			return m.sized(c, m.heap.SizeOf(c.Args[1]))
		}
	}
	return m.modelOther(c)
}

// mapUnfollowed is map or for-each whose calls are not followed. The result is as long as the list,
// unless the callback may have changed that.
func (m *Models) mapUnfollowed(c *Call) domain.Value {
	lists, size := c.Args[1:], domain.None
	if s := m.heap.ShapeOf(lists[0]); len(lists) == 1 && s.Ends&domain.Circular == 0 {
		size = m.heap.LengthOf(lists[0], &s)
	} else if count := m.commonLength(c); count >= 0 {
		size = m.heap.Integer(domain.Exactly(count))
	}
	for _, v := range lists {
		m.heap.ShareElements(v)
	}
	if m.runCallback(c.Args[0], len(lists)) && slices.ContainsFunc(lists, m.mayChange) {
		size = domain.None
	}
	if c.Builtin.name == "for-each" {
		return m.heap.Unknown()
	}
	return m.heap.ProperList(size, m.coverResults(c.Args[0], len(lists)), c.Site)
}

// mayChange reports whether a callback could have changed the length of a list.
func (m *Models) mayChange(v domain.Value) bool { return m.heap.ShapeOf(v).Ends != domain.Proper }

// allNonEmpty tells whether every sequence that a visitor is given has an element.
func (m *Models) allNonEmpty(c *Call) domain.Truth {
	from := c.Builtin.visitor.from
	if from == 0 || from >= len(c.Args) {
		return domain.Maybe
	}
	result := domain.Yes
	for _, v := range c.Args[from:] {
		size, _ := m.extentOf(c, v)
		if size.Hi == 0 {
			return domain.No
		}
		if size.Lo == 0 {
			result = domain.Maybe
		}
	}
	return result
}

// visitFirst tries a visitor's procedure on the first elements, for its faults alone. It returns
// None where that ends the call being followed.
func (m *Models) visitFirst(c *Call) domain.Value {
	if !m.heap.At(c.Args[0]).KnowsCode() || m.allNonEmpty(c) != domain.Yes {
		return c.Args[0]
	}
	result, outer := c.Args[0], m.heap.Effects
	mark := m.heap.Open()
	m.interp.Follow(c, func() domain.Value {
		// The first element need not be the first to be visited.
		m.heap.Havoc()
		how := &c.Builtin.visitor
		state := c.Args[how.from-1]
		if c.Builtin.name == "fold-right" {
			state = m.heap.Unknown()
		}
		if m.interp.ApplyTo(c, c.ExprOf(how.from), c.Args[0], how.arguments(m.row(c.Args[how.from:], 0), state)...) != domain.None {
			return c.Args[0]
		}
		result = domain.None
		return domain.None
	})
	m.heap.RollBack(mark)
	if result == domain.None && m.interp.Aborted() {
		m.heap.Effects |= outer
		return domain.None
	}
	m.heap.Effects = outer
	return c.Args[0]
}
