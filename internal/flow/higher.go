package flow

import (
	"slices"

	"schemelint/internal/core"
	"schemelint/internal/library"
)

// exprOf returns the expression to blame for argument i.
func (c *call) exprOf(i int) core.Expr {
	switch {
	case i >= 0 && i < len(c.exprs):
		return c.exprs[i]
	case i >= 0 && c.blame != nil:
		return c.blame
	}
	return c.site
}

func (a *analyzer) modelValues(c *call) val {
	if len(c.args) == 1 {
		return c.args[0]
	}
	// Some implementations hand the first value to a continuation that takes only one.
	a.shareAll(c.args)
	return a.withCells(node{types: library.Any, kind: multiple, origin: c.site}, c.args)
}

func (a *analyzer) modelCallWithValues(c *call) val {
	produced := a.applyTo(c, nil, c.args[0])
	if produced == never {
		return never
	}
	if values, known := a.valuesOf(nil, produced); known {
		return a.applyTo(c, c.exprOf(0), c.args[1], values...)
	}
	a.share(produced)
	a.runUnknownCode()
	return a.unknown()
}

func (a *analyzer) modelDynamicWind(c *call) val {
	result := never
	for i, thunk := range c.args {
		v := a.applyTo(c, nil, thunk)
		if v == never {
			return never
		}
		if i == 1 {
			result = v
		}
	}
	return result
}

func (a *analyzer) modelApply(c *call) val {
	last := len(c.args) - 1
	if last == 0 {
		return a.modelOther(c)
	}
	s := a.shapeOf(c.args[last])
	if items, ok := a.allElements(c.args[last], &s); ok {
		return a.applyTo(c, c.exprOf(last), c.args[0], append(slices.Clone(c.args[1:last]), items...)...)
	}
	callee := *a.at(c.args[0])
	if least := last - 1 + int(min(s.pairs.lo, maxItems)); exceeds(least, callee.arities()) {
		return a.failCall(c, a.wrongCount(c, &callee, least))
	}
	a.shareAll(c.args[:last])
	a.shareElements(c.args[last])
	if callee.kind == primitive {
		switch b := callee.ref.(*builtin); {
		case b.Result.Type == library.None:
			return a.endWith(b)
		case b.Effect == library.Pure:
			return a.typed(b.Result.Type, c.site)
		}
	}
	a.runUnknownCode()
	return a.unknown()
}

// exceeds reports whether count is more than any of the arities accepts.
func exceeds(count int, arities []library.Arity) bool {
	return len(arities) > 0 && !slices.ContainsFunc(arities, func(arity library.Arity) bool {
		return arity.Max == library.Many || arity.Max >= count
	})
}

// knowsCode reports whether calling the value runs code that can be followed.
func (n *node) knowsCode() bool {
	return n.kind == closure && n.x != noFrame || n.kind == primitive || n.kind == recordProc
}

// modelMap is map and for-each. On short lists they are followed element by element.
func (a *analyzer) modelMap(c *call) val {
	lists := c.args[1:]
	count, s := int64(-1), shape{}
	for _, v := range lists {
		s = a.shapeOf(v)
		n, exact := s.length()
		if !exact || s.ends != proper || count >= 0 && n != count {
			count = -1
			break
		}
		count = n
	}
	if count < 0 || count > maxWalk || !a.at(c.args[0]).knowsCode() {
		if a.visitFirst(c) == never {
			return never
		}
	} else if result, ok := a.follow(c, func() val { return a.mapEach(c, count) }); ok {
		return result
	}
	size := never
	if len(lists) == 1 && s.ends&circular == 0 {
		size = a.lengthOf(lists[0], &s)
	} else if count >= 0 {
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

func (a *analyzer) mapEach(c *call, count int64) val {
	lists, items := slices.Clone(c.args[1:]), make([]val, len(c.args)-1)
	results := make([]val, 0, count)
	ordered := c.builtin.name != "map" || count < 2
	outer := a.effects
	a.effects = 0
	defer func() { a.effects |= outer }()
	for range count {
		for i, v := range lists {
			if !a.at(v).is(library.Pair) {
				return a.giveUp()
			}
			items[i] = a.part(v, first)
		}
		result := a.applyTo(c, c.exprOf(1), c.args[0], items...)
		if !ordered && a.effects.dependOnOrder() {
			return a.giveUp()
		}
		if result == never {
			return never
		}
		results = append(results, a.single(result))
		for i, v := range lists {
			lists[i] = a.part(v, second)
		}
	}
	switch {
	case !a.all(lists, library.Null):
		return a.giveUp()
	case c.builtin.name == "for-each":
		return a.unknown()
	}
	return a.listOf(results, c.site)
}

// visitor tells how a procedure such as filter or fold treats the sequences from an argument on:
// it calls its first argument on their first elements, unless one is empty.
type visitor struct {
	// from is that argument, and 0 for a procedure that is no visitor.
	from int
	// seedFirst means that the argument before the sequences is passed first, not last.
	seedFirst bool
}

func visitorNamed(name string) visitor {
	switch name {
	case "map", "for-each", "map-in-order", "filter", "remove", "partition", "find", "find-tail", "any",
		"every", "count", "append-map", "filter-map", "list-index", "take-while", "drop-while", "span",
		"break", "for-all", "exists", "vector-map", "vector-for-each", "string-map", "string-for-each":
		return visitor{from: 1}
	case "fold", "fold-right":
		return visitor{from: 2}
	case "fold-left":
		return visitor{from: 2, seedFirst: true}
	}
	return visitor{}
}

// occupancy tells whether every sequence that a visitor is given has an element.
func (a *analyzer) occupancy(c *call) verdict {
	from := c.builtin.visitor.from
	if from == 0 || from >= len(c.args) {
		return sometimes
	}
	result := always
	for _, v := range c.args[from:] {
		size := natural
		if n := a.at(v); n.is(indexed) {
			size = a.knownSize(n)
		} else if n.is(library.List) {
			size = a.shapeOf(v).pairs
		}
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
		if a.applyTo(c, c.exprOf(c.builtin.visitor.from), c.args[0], a.firstArguments(c)...) != never {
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

func (a *analyzer) firstArguments(c *call) []val {
	v := c.builtin.visitor
	var args []val
	for _, sequence := range c.args[v.from:] {
		if a.at(sequence).is(library.Pair) {
			args = append(args, a.part(sequence, first))
		} else {
			item, _ := a.item(sequence, 0)
			args = append(args, a.orUnknown(item))
		}
	}
	switch {
	case v.from == 1:
		return args
	case v.seedFirst:
		return slices.Insert(args, 0, c.args[1])
	case c.builtin.name == "fold":
		return append(args, c.args[1])
	}
	return append(args, a.unknown())
}

func (a *analyzer) modelVisitor(c *call) val {
	if a.visitFirst(c) == never {
		return never
	}
	result := a.modelOther(c)
	if name := c.builtin.name; len(c.args) == 2 && (name == "vector-map" || name == "string-map") && a.at(c.args[1]).is(indexed) {
		return a.sized(c, a.sizeOf(c.args[1]))
	}
	return result
}

// summaryOf returns what holds of every call of a procedure with count arguments, or nil.
func (a *analyzer) summaryOf(proc val, count int) *summary {
	switch n := a.at(proc); n.kind {
	case closure:
		e := n.ref.(*core.Lambda)
		if i, bodies := clauseFor(e, count), a.lambdas[e]; i >= 0 && bodies != nil && bodies[i].summary.known {
			return &bodies[i].summary
		}
	case primitive:
		if b := n.ref.(*builtin); b.Effect == library.Pure || b.Effect == library.External {
			return &summary{known: true, returns: true, result: node{types: b.Result.Type, bounds: unbounded}}
		}
	default:
	}
	return nil
}

// runCallback accounts for any number of calls of a procedure, and reports whether they may change
// shared objects.
func (a *analyzer) runCallback(proc val, count int) bool {
	s := a.summaryOf(proc, count)
	if s == nil {
		a.runUnknownCode()
		return true
	}
	a.takeEffects(s.effects)
	return s.effects&(writes|havocs) != 0
}

// likeResult returns a node that covers the results of a procedure, or never.
func (a *analyzer) likeResult(proc val, count int) val {
	s := a.summaryOf(proc, count)
	if s == nil || !s.returns {
		return never
	}
	return a.likeAny(a.add(s.result))
}
