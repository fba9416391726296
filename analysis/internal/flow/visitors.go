package flow

import (
	"slices"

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
	gather func(a *analyzer, c *call, v visit) val
}

// visit is what the calls of a visitor were given from the first sequence, and what they yielded.
type visit struct{ items, results []val }

func visitorNamed(name string) visitor {
	v := visitor{from: 1, over: library.List}
	switch name {
	case "map", "map-in-order":
		v.ordered, v.gather = name != "map", func(a *analyzer, c *call, v visit) val { return a.listOf(v.results, c.site) }
	case "for-each":
		v.ordered, v.gather = true, (*analyzer).gatherNothing
	case "vector-map":
		v.over, v.gather = library.Vector, func(a *analyzer, c *call, v visit) val { return a.vectorOf(v.results, c.site) }
	case "vector-for-each":
		v.over, v.ordered, v.gather = library.Vector, true, (*analyzer).gatherNothing
	case "string-map":
		v.over, v.gather = library.String, (*analyzer).gatherUnknown
	case "string-for-each":
		v.over, v.ordered, v.gather = library.String, true, (*analyzer).gatherNothing
	case "filter", "remove":
		v.gather = (*analyzer).gatherKept
	case "partition", "count", "append-map", "filter-map":
		v.gather = (*analyzer).gatherUnknown
	case "any", "exists", "find":
		v.stopsOn, v.gather = truthy, (*analyzer).gatherFound
	case "every", "for-all":
		v.stopsOn, v.gather = library.False, (*analyzer).gatherFound
	case "fold", "fold-left":
		v.from, v.seedFirst, v.gather = 2, name == "fold-left", (*analyzer).gatherState
	case "fold-right":
		v.from = 2
	case "find-tail", "list-index", "take-while", "drop-while", "span", "break":
	default:
		return visitor{}
	}
	return v
}

// modelVisitor follows a visitor element by element if its sequences are short.
func (a *analyzer) modelVisitor(c *call) val {
	count := a.commonLength(c)
	if count >= 0 && count <= maxWalk && c.builtin.visitor.gather != nil && a.at(c.args[0]).knowsCode() {
		if result, ok := a.follow(c, func() val { return a.visitEach(c, count) }); ok {
			return result
		}
	}
	if a.visitFirst(c) == never {
		return never
	}
	return a.visitUnfollowed(c)
}

// commonLength returns the length that all of a visitor's sequences have, or -1.
func (a *analyzer) commonLength(c *call) int64 {
	count := int64(-1)
	for _, v := range c.args[c.builtin.visitor.from:] {
		size, ends := a.extentOf(c, v)
		if size.lo != size.hi || ends != proper || count >= 0 && size.lo != count {
			return -1
		}
		count = size.lo
	}
	return count
}

// extentOf returns the length of one of a visitor's sequences, and how it ends.
func (a *analyzer) extentOf(c *call, v val) (bounds, ends) {
	switch n, over := a.at(v), c.builtin.visitor.over; {
	case !n.is(over):
		return natural, anyEnd
	case over != library.List:
		return a.knownSize(n), proper
	}
	s := a.shapeOf(v)
	return s.pairs, s.ends
}

func (a *analyzer) visitEach(c *call, count int64) val {
	how, outer := &c.builtin.visitor, a.effects
	ordered := how.ordered || count < 2 && c.builtin.name == "map"
	a.effects = 0
	defer func() { a.effects |= outer }()
	rests, state := slices.Clone(c.args[how.from:]), c.args[how.from-1]
	var done visit
	for i := range count {
		if how.over == library.List && !a.all(rests, library.Pair) {
			return a.giveUp()
		}
		row := a.row(rests, i)
		done.items = append(done.items, row[0])
		result := a.applyTo(c, c.exprOf(how.from), c.args[0], how.arguments(row, state)...)
		if !ordered && a.effects.dependOnOrder() {
			return a.giveUp()
		}
		if result == never {
			return never
		}
		state = a.single(result)
		done.results = append(done.results, state)
		if n := a.at(state); n.is(how.stopsOn) {
			return how.gather(a, c, done)
		} else if n.may(how.stopsOn) {
			return a.gatherUnknown(c, done)
		}
		for j := 0; j < len(rests) && how.over == library.List; j++ {
			rests[j] = a.part(rests[j], second)
		}
	}
	if how.over == library.List && !a.all(rests, library.Null) {
		return a.giveUp()
	}
	return how.gather(a, c, done)
}

// row returns the car of each pair, and the element at an index of each other sequence.
func (a *analyzer) row(sequences []val, index int64) []val {
	row := make([]val, len(sequences), len(sequences)+1)
	for i, v := range sequences {
		if a.at(v).is(library.Pair) {
			row[i] = a.part(v, first)
		} else if item, ok := a.item(v, index); ok {
			row[i] = item
		} else if a.at(v).is(library.String) {
			row[i] = a.typed(library.Char, nil)
		} else {
			row[i] = a.unknown()
		}
	}
	return row
}

// arguments adds the state of a fold to a row of elements.
func (v *visitor) arguments(row []val, state val) []val {
	switch {
	case v.from == 1:
		return row
	case v.seedFirst:
		return slices.Insert(row, 0, state)
	}
	return append(row, state)
}

func (a *analyzer) gatherNothing(*call, visit) val { return a.unknown() }

func (a *analyzer) gatherUnknown(c *call, v visit) val {
	a.shareAll(v.results)
	return a.visitUnfollowed(c)
}

func (a *analyzer) gatherState(c *call, v visit) val {
	if len(v.results) == 0 {
		return c.args[1]
	}
	return v.results[len(v.results)-1]
}

func (a *analyzer) gatherFound(c *call, v visit) val {
	last := len(v.results) - 1
	switch {
	case last < 0:
		return a.boolean(c.builtin.visitor.stopsOn == library.False)
	case c.builtin.name == "find" && a.at(v.results[last]).is(truthy):
		return v.items[last]
	}
	return v.results[last]
}

// gatherKept is filter and remove, whose result may share a tail with their list.
func (a *analyzer) gatherKept(c *call, v visit) val {
	keeps, certain := truthy, int64(0)
	if c.builtin.name == "remove" {
		keeps = library.False
	}
	var possible []val
	for i, result := range v.results {
		if a.at(result).may(keeps) {
			possible = append(possible, v.items[i])
		}
		if a.at(result).is(keeps) {
			certain++
		}
	}
	a.share(c.args[1])
	return a.alias(a.runNode(a.integer(bounds{certain, int64(len(possible))}), a.likeAny(possible...), proper, c.site))
}

// visitUnfollowed accounts for a visit whose calls are not followed.
func (a *analyzer) visitUnfollowed(c *call) val {
	switch c.builtin.name {
	case "map", "map-in-order", "for-each":
		return a.mapUnfollowed(c)
	case "vector-map", "string-map":
		if len(c.args) == 2 && a.at(c.args[1]).is(indexed) {
			a.modelOther(c)
			return a.sized(c, a.sizeOf(c.args[1]))
		}
	}
	return a.modelOther(c)
}

func (a *analyzer) mapUnfollowed(c *call) val {
	lists, size := c.args[1:], never
	if s := a.shapeOf(lists[0]); len(lists) == 1 && s.ends&circular == 0 {
		size = a.lengthOf(lists[0], &s)
	} else if count := a.commonLength(c); count >= 0 {
		size = a.integer(exactly(count))
	}
	for _, v := range lists {
		a.shareElements(v)
	}
	if a.runCallback(c.args[0], len(lists)) && slices.ContainsFunc(lists, a.mayChange) {
		size = never
	}
	if c.builtin.name == "for-each" {
		return a.unknown()
	}
	return a.properList(size, a.likeResult(c.args[0], len(lists)), c.site)
}

// mayChange reports whether a callback could have changed the length of a list.
func (a *analyzer) mayChange(v val) bool { return a.shapeOf(v).ends != proper }

// occupancy tells whether every sequence that a visitor is given has an element.
func (a *analyzer) occupancy(c *call) verdict {
	from := c.builtin.visitor.from
	if from == 0 || from >= len(c.args) {
		return sometimes
	}
	result := always
	for _, v := range c.args[from:] {
		size, _ := a.extentOf(c, v)
		if size.hi == 0 {
			return impossible
		}
		if size.lo == 0 {
			result = sometimes
		}
	}
	return result
}

// visitFirst tries a visitor's procedure on the first elements, for its faults alone. It returns
// never where that ends the call being followed.
func (a *analyzer) visitFirst(c *call) val {
	if !a.at(c.args[0]).knowsCode() || a.occupancy(c) != always {
		return c.args[0]
	}
	result, outer := c.args[0], a.effects
	m := a.open()
	a.follow(c, func() val {
		// The first element need not be the first to be visited.
		a.havoc()
		how := &c.builtin.visitor
		state := c.args[how.from-1]
		if c.builtin.name == "fold-right" {
			state = a.unknown()
		}
		if a.applyTo(c, c.exprOf(how.from), c.args[0], how.arguments(a.row(c.args[how.from:], 0), state)...) != never {
			return c.args[0]
		}
		result = never
		return never
	})
	a.rollBack(m)
	if result == never && a.inlining && (a.fuel < 0 || a.exit.fault != nil) {
		a.effects |= outer
		return never
	}
	a.effects = outer
	return c.args[0]
}
