package prim

import (
	"math"
	"slices"
	"strconv"

	"schemelint/internal/number"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

func (t table) addLists() {
	for name, kind := range map[string]srfi274.Kind{
		"list?": srfi274.Proper, "proper-list?": srfi274.Proper,
		"dotted-list?": srfi274.Dotted, "circular-list?": srfi274.Circular,
	} {
		t.pure(name, 1, 1, func(c *call) Value { return c.shape(c.args[0]).Kind == kind })
	}
	t.pure("null-list?", 1, 1, func(c *call) Value { return !is[*datum.Pair](c.satisfying(0, startsList, "a list")) })
	t.pure("length", 1, 1, func(c *call) Value { return int64(c.length(0)) })
	t.pure("length+", 1, 1, func(c *call) Value {
		if c.shape(c.args[0]).Kind == srfi274.Circular {
			return false
		}
		return int64(c.length(0))
	})
	t.pure("list", 0, Many, func(c *call) Value { return c.list(c.args...) })
	t.pure("cons*", 1, Many, consStar)
	t.pure("circular-list", 0, Many, circularList)
	t.pure("make-list", 1, 2, makeList)
	t.pure("iota", 1, 3, countedList)
	t.pure("append", 0, Many, appendLists)
	t.impure("append!", 0, Many, appendInPlace)
	t.pure("concatenate", 1, 1, func(c *call) Value { return appendLists(c.with(c.elements()...)) })
	t.impure("concatenate!", 1, 1, func(c *call) Value { return appendInPlace(c.with(c.elements()...)) })
	t.pure("reverse", 1, 1, reverse)
	t.pure("append-reverse", 2, 2, reverse)
	t.impure("reverse!", 1, 1, reverseInPlace)
	t.impure("append-reverse!", 2, 2, reverseInPlace)
	t.pure("alist-copy", 1, 1, copyAlist)
	t.pure("zip", 1, Many, zip)
	for n := 1; n <= 5; n++ {
		t.pure("unzip"+strconv.Itoa(n), 1, 1, func(c *call) Value { return unzip(c, n) })
	}
}

func startsList(v Value) bool { return is[*datum.Pair](v) || is[datum.EmptyList](v) }

// builder makes a list from its front.
type builder struct{ first, last *datum.Pair }

func (b *builder) add(v Value) {
	pair := &datum.Pair{Car: v}
	b.link(pair, pair)
}

// link adds existing pairs.
func (b *builder) link(first, last *datum.Pair) {
	if b.first == nil {
		b.first = first
	} else {
		b.last.Cdr = first
	}
	b.last = last
}

// copy adds the first n elements of a list that has them.
func (b *builder) copy(c *call, list Value, n int) {
	c.reserve(n, pairSize)
	supply := pairSupply{call: c, wanted: n}
	for range n {
		pair, _ := list.(*datum.Pair)
		fresh := supply.next()
		fresh.Car, list = pair.Car, pair.Cdr
		b.link(fresh, fresh)
	}
}

// pairBatch is small, because one live pair keeps its whole batch alive.
const pairBatch = 16

// pairSupply allocates the pairs of a long list in batches, which is about twice as fast.
type pairSupply struct {
	call   *call
	wanted int
	spare  []datum.Pair
}

func (s *pairSupply) next() *datum.Pair {
	if len(s.spare) == 0 {
		if s.wanted < pairBatch {
			return &datum.Pair{}
		}
		s.call.step(pairBatch)
		s.spare, s.wanted = new([pairBatch]datum.Pair)[:], s.wanted-pairBatch
	}
	pair := &s.spare[0]
	s.spare = s.spare[1:]
	return pair
}

func (b *builder) end(tail Value) Value {
	if b.first == nil {
		return tail
	}
	b.last.Cdr = tail
	return b.first
}

// tabulate returns the list of n elements that element yields for 0, 1 and so on.
func (c *call) tabulate(n int, element func(i int) Value) *builder {
	c.reserve(n, pairSize)
	var b builder
	for i := range n {
		c.step(1)
		b.add(element(i))
	}
	return &b
}

func consStar(c *call) Value {
	last := len(c.args) - 1
	return c.tabulate(last, func(i int) Value { return c.args[i] }).end(c.args[last])
}

func circularList(c *call) Value {
	if len(c.args) == 0 {
		return datum.Null
	}
	b := c.tabulate(len(c.args), func(i int) Value { return c.args[i] })
	return b.end(b.first)
}

func makeList(c *call) Value {
	element := c.optional(1, nil)
	if element == nil {
		element = c.defaultFill(c.size(0), datum.Unspecified, false)
	}
	return c.tabulate(c.size(0), func(int) Value { return element }).end(datum.Null)
}

func countedList(c *call) Value {
	n, given := c.size(0), c.with(c.args[0], c.optional(1, int64(0)), c.optional(2, int64(1)))
	start, step := given.number(1), given.number(2)
	c.reserve(n, slotSize/2)
	return c.tabulate(n, func(i int) Value {
		return c.computed(number.Add(start, c.computed(number.Multiply(int64(i), step))))
	}).end(datum.Null)
}

func appendLists(c *call) Value {
	if len(c.args) == 0 {
		return datum.Null
	}
	var b builder
	last := len(c.args) - 1
	for i, list := range c.args[:last] {
		b.copy(c, list, c.length(i))
	}
	return b.end(c.args[last])
}

func appendInPlace(c *call) Value {
	if len(c.args) == 0 {
		return datum.Null
	}
	var b builder
	last := len(c.args) - 1
	for i := range last {
		if n := c.length(i); n > 0 {
			end := nthPair(c.args[i], n-1)
			c.mutable(i, end)
			b.link(c.pair(i), end)
		}
	}
	return b.end(c.args[last])
}

func reverse(c *call) Value {
	supply := pairSupply{call: c, wanted: c.length(0)}
	c.reserve(supply.wanted, pairSize)
	reversed := c.optional(1, datum.Null)
	for pair, ok := c.args[0].(*datum.Pair); ok; pair, ok = pair.Cdr.(*datum.Pair) {
		fresh := supply.next()
		fresh.Car, fresh.Cdr, reversed = pair.Car, reversed, fresh
	}
	return reversed
}

func reverseInPlace(c *call) Value {
	for pair := range c.pairs(0) {
		c.mutable(0, pair)
	}
	reversed := c.optional(1, datum.Null)
	for pair := range c.pairs(0) {
		pair.Cdr, reversed = reversed, pair
	}
	return reversed
}

func copyAlist(c *call) Value {
	entries := c.elements()
	for i, entry := range entries {
		if pair, ok := entry.(*datum.Pair); ok {
			entries[i] = c.cons(pair.Car, pair.Cdr)
		}
	}
	return c.list(entries...)
}

// shortest returns the length of the shortest argument. Each is proper or circular, and one is proper.
func (c *call) shortest() int {
	n := math.MaxInt
	for i, list := range c.args {
		if shape := c.shape(list); shape.Kind == srfi274.Proper {
			n = min(n, shape.Len)
		} else if shape.Kind == srfi274.Dotted {
			panic(c.improper(i))
		}
	}
	if n == math.MaxInt {
		panic(c.failure(WrongType, -1, "at least one list must be finite, but all are circular"))
	}
	return n
}

func zip(c *call) Value {
	rests := slices.Clone(c.args)
	return c.tabulate(c.shortest(), func(int) Value {
		return c.tabulate(len(rests), func(i int) Value {
			pair, _ := rests[i].(*datum.Pair)
			rests[i] = pair.Cdr
			return pair.Car
		}).end(datum.Null)
	}).end(datum.Null)
}

func unzip(c *call, width int) Value {
	rows, columns := c.elements(), make([]Value, width)
	for column := range columns {
		columns[column] = c.tabulate(len(rows), func(i int) Value {
			pair := nthPair(rows[i], column)
			if pair == nil {
				panic(c.wrongElement(0, "lists of length "+strconv.Itoa(width)+" or more", rows[i]))
			}
			return pair.Car
		}).end(datum.Null)
	}
	if width == 1 {
		return columns[0]
	}
	return values(columns...)
}
