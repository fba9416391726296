package flow

import (
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// list returns fresh pairs that hold the items and end in tail.
func (a *analyzer) list(items []val, tail val, origin core.Expr) val {
	for _, item := range slices.Backward(items) {
		tail = a.cons(item, tail, origin)
	}
	return tail
}

func (a *analyzer) listOf(items []val, origin core.Expr) val {
	return a.list(items, a.typed(library.Null, origin), origin)
}

// part returns the car or the cdr of a value that is a pair.
func (a *analyzer) part(v val, f field) val {
	switch n := a.at(v); {
	case n.kind == pair && a.readable(v):
		return a.orUnknown(*n.field(f))
	case a.intact(n) && n.types == library.Pair:
		p := n.ref.(*datum.Pair)
		if f == first {
			return a.add(datumNode(p.Car, n.origin))
		}
		return a.add(datumNode(p.Cdr, n.origin))
	case n.kind == run && f == first:
		return a.likeElement(v)
	case n.kind == run:
		return a.dropFromRun(v, a.integer(exactly(1)))
	}
	return a.unknown()
}

func (a *analyzer) dropFromRun(v, count val) val {
	known := a.readable(v)
	a.share(v)
	if !known {
		return a.unknown()
	}
	n := *a.at(v)
	if n.size != never {
		n.size = a.subtract(n.size, count)
	}
	return a.alias(a.runNode(n.size, n.x, n.ends, n.origin))
}

// drop returns what follows count pairs of a list.
func (a *analyzer) drop(v, count val) val {
	n, exact := a.at(count).integer()
	for steps := 0; exact && n > 0 && a.at(v).kind != run; steps++ {
		if !a.at(v).isList() || !a.at(v).may(library.Pair) || steps > maxItems || steps > maxWalk && !a.spend(1) {
			exact = false
			break
		}
		v, n = a.part(v, second), n-1
		count = never
	}
	switch {
	case exact && n == 0:
		return v
	case exact:
		return a.dropFromRun(v, a.integer(exactly(n)))
	case count != never && a.at(v).kind == run:
		return a.dropFromRun(v, count)
	}
	a.share(v)
	return a.unknown()
}

// accessorPath returns the steps of a name such as cadr or third, in the order of c...r.
func accessorPath(name string) string {
	ordinals := [...]string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}
	if i := slices.Index(ordinals[:], name); i >= 0 {
		return "a" + strings.Repeat("d", i)
	}
	if len(name) > 2 && name[0] == 'c' && name[len(name)-1] == 'r' && strings.Trim(name[1:len(name)-1], "ad") == "" {
		return name[1 : len(name)-1]
	}
	return ""
}

func (a *analyzer) modelAccessor(c *call) val {
	path, v := c.builtin.path, c.args[0]
	for i := len(path) - 1; i >= 0; i-- {
		if !a.restrict(v, library.Pair) {
			f := a.fault(ArgumentType, c, 0, fmt.Sprintf("%s: the c%sr of the argument must be a pair, but it is %s",
				c.builtin.Name, path[i+1:], a.phrase(v)))
			f.Help = "pass a longer list, or test with pair? first"
			return a.failCall(c, f)
		}
		if v = a.part(v, path[i] == 'd'); i > 0 && a.at(v).types == library.Any && a.at(v).kind == opaque {
			return a.unknown()
		}
	}
	return v
}

func (a *analyzer) modelSetPart(c *call) val {
	list, f, value := c.args[0], field(c.builtin.name == "set-cdr!"), c.args[1]
	if n := a.at(list); n.kind == lastPair && n.stamp == a.clock {
		list = n.x
	}
	a.setPart(c.args[0], f, value)
	// However long the list is, it now ends in the value.
	switch {
	case f == first || a.at(c.args[0]).kind == pair || !a.restrict(list, library.Pair):
	case value == list:
		a.learnEnds(list, circular)
	case !a.at(value).may(library.List):
		a.learnEnds(list, dotted)
	}
	return a.unknown()
}

func (a *analyzer) setPart(v val, f field, value val) {
	if a.at(v).kind == pair {
		a.store(v, f, value)
	} else {
		a.storeUnknown(v, value)
	}
}

func (a *analyzer) modelListSet(c *call) val {
	a.setPart(a.drop(c.args[0], c.args[1]), first, c.args[2])
	return a.unknown()
}

func (a *analyzer) modelListRef(c *call) val {
	if _, exact := a.at(c.args[1]).integer(); !exact {
		s := a.shapeOf(c.args[0])
		like := a.likeAll(c.args[0], &s)
		a.shareElements(c.args[0])
		if like == never {
			return a.unknown()
		}
		return a.add(*a.at(like))
	}
	return a.part(a.drop(c.args[0], c.args[1]), first)
}

func (a *analyzer) modelConsStar(c *call) val {
	last := len(c.args) - 1
	return a.list(c.args[:last], c.args[last], c.site)
}

func (a *analyzer) modelCircularList(c *call) val {
	if len(c.args) == 0 {
		return a.resultOf(c)
	}
	last := len(c.args) - 1
	end := a.cons(c.args[last], never, c.site)
	ring := a.list(c.args[:last], end, c.site)
	a.at(end).y = ring
	return ring
}

func (a *analyzer) modelLength(c *call) val {
	s := a.shapeOf(c.args[0])
	return a.lengthOf(c.args[0], &s)
}

// modelLengthOrFalse is length+.
func (a *analyzer) modelLengthOrFalse(c *call) val {
	switch a.shapeOf(c.args[0]).ends {
	case proper:
		return a.modelLength(c)
	case circular:
		return a.boolean(false)
	default:
		return a.modelOther(c)
	}
}

// prepend returns a copy of a proper list that ends in tail.
func (a *analyzer) prepend(v, tail val, site core.Expr) val {
	s := a.shapeOf(v)
	if items, ok := a.allElements(v, &s); ok {
		return a.list(items, tail, site)
	}
	t := a.shapeOf(tail)
	a.shareElements(v)
	a.share(tail)
	if t.ends == anyEnd {
		if s.pairs.lo > 0 || t.pairs.lo > 0 {
			return a.typed(library.Pair, site)
		}
		return a.unknown()
	}
	size := never
	if t.ends&circular == 0 {
		size = a.plus(a.lengthOf(v, &s), a.lengthOf(tail, &t))
	}
	return a.alias(a.runNode(size, never, t.ends, site))
}

func (a *analyzer) modelAppend(c *call) val {
	if len(c.args) == 0 {
		return a.typed(library.Null, c.site)
	}
	result := c.args[len(c.args)-1]
	for _, v := range slices.Backward(c.args[:len(c.args)-1]) {
		result = a.prepend(v, result, c.site)
	}
	return result
}

func (a *analyzer) modelReverse(c *call) val {
	v := c.args[0]
	s := a.shapeOf(v)
	if items, ok := a.allElements(v, &s); ok {
		slices.Reverse(items)
		return a.listOf(items, c.site)
	}
	a.shareElements(v)
	return a.properList(a.lengthOf(v, &s), a.likeAll(v, &s), c.site)
}

func (a *analyzer) modelSplitAt(c *call) val {
	return a.values(c.site, a.modelTake(c), a.drop(c.args[0], c.args[1]))
}

func (a *analyzer) modelLastPair(c *call) val {
	s := a.shapeOf(c.args[0])
	last := a.add(node{types: library.Any, bounds: unbounded, kind: lastPair, x: c.args[0], stamp: a.clock})
	if count, exact := s.length(); exact && count > 0 && s.finite() {
		last = a.drop(c.args[0], a.integer(exactly(count-1)))
	} else {
		a.share(c.args[0])
	}
	if c.builtin.name == "last" {
		return a.part(last, first)
	}
	return last
}

// generate returns a fresh list of count elements, where count is known and small.
func (a *analyzer) generate(count val, site core.Expr, element func(i int64) val) (val, bool) {
	n, exact := a.at(count).integer()
	if !exact || n < 0 || n > maxItems || n > maxWalk && !a.spend(int(n)) {
		return never, false
	}
	list := a.typed(library.Null, site)
	for i := n - 1; i >= 0; i-- {
		list = a.cons(element(i), list, site)
	}
	return list, true
}

func (a *analyzer) modelMakeList(c *call) val {
	fill := never
	if len(c.args) > 1 {
		fill = c.args[1]
	}
	if list, ok := a.generate(c.args[0], c.site, func(int64) val { return fill }); ok {
		return list
	}
	a.share(fill)
	return a.properList(c.args[0], a.likeAny(fill), c.site)
}

func (a *analyzer) modelIota(c *call) val {
	terms := [...]int64{0, 0, 1}
	element := node{types: library.Integer, bounds: natural}
	for i := 1; i < len(c.args); i++ {
		n, exact := a.at(c.args[i]).integer()
		if terms[i], element.bounds = n, unbounded; !exact || max(n, -n) > 1<<40 {
			element.types = library.Number
		}
	}
	if element.types == library.Integer {
		nth := func(i int64) val { return a.integer(exactly(terms[1] + i*terms[2])) }
		if list, ok := a.generate(c.args[0], c.site, nth); ok {
			return list
		}
	}
	size := c.args[0]
	if !a.at(size).is(library.Integer) {
		// The count may be inexact, and the length is not.
		base, k := a.base(size)
		size = a.add(node{types: library.Integer, bounds: natural, kind: sum, x: base, y: val(k)})
	}
	return a.properList(size, a.add(element), c.site)
}

// modelSearch follows memq, assq and their kin along a list while every comparison is decided.
func (a *analyzer) modelSearch(c *call) val {
	keyed := c.builtin.name[0] == 'a'
	// These pass over an element that is no pair, and take any end of a list for the empty list.
	lenient := a.unit.Dialect == parser.Chibi || a.unit.Dialect == parser.Gauche
	v := c.args[1]
	steps := 0
	for ; steps < maxWalk && a.at(v).kind != run && a.at(v).isList(); steps++ {
		if a.at(v).is(library.Null) {
			return a.boolean(false)
		}
		found, key := v, a.part(v, first)
		if keyed {
			if !a.at(key).may(library.Pair) {
				if lenient {
					return a.modelOther(c)
				}
				return a.failCall(c, a.wrongElement(ArgumentType, c, 1, int64(steps), key, "a pair"))
			}
			found, key = key, a.part(key, first)
		}
		same := a.samenessFor(c, a.at(c.args[0]), a.at(key))
		if same == always {
			return found
		}
		if same == sometimes {
			break
		}
		v = a.part(v, second)
	}
	if steps > 0 && !lenient {
		if s := a.shapeOf(c.args[1]); s.ends&proper == 0 && s.pairs.hi <= int64(steps) {
			return a.failCall(c, a.improperList(c, 1, &s, c.builtin.Name))
		}
	}
	return a.modelOther(c)
}

// quasiquote builds a part of a quasiquoted datum.
func (a *analyzer) quasiquote(op core.Op, c *call) val {
	switch op {
	case core.OpCons:
		return a.modelConsStar(c)
	case core.OpSplice:
		if a.at(c.args[1]).is(library.Null) {
			// Most implementations do not copy a list that is spliced in last, nor check it.
			if s := a.shapeOf(c.args[0]); s.ends != proper {
				a.share(c.args[0])
				return a.unknown()
			}
		}
		if s := a.shapeOf(c.args[0]); s.ends&proper == 0 {
			c.exprs = c.site.(*core.Prim).Args
			return a.failCall(c, a.improperList(c, 0, &s, "unquote-splicing"))
		}
		return a.prepend(c.args[0], c.args[1], c.site)
	default:
		s := a.shapeOf(c.args[0])
		return a.vectorOfList(c.args[0], &s, c.site)
	}
}
