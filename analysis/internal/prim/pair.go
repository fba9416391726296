package prim

import (
	"strings"

	"schemelint/parser/datum"
)

func (t table) addPairs() {
	t.predicate("pair?", is[*datum.Pair])
	t.predicate("not-pair?", func(v Value) bool { return !is[*datum.Pair](v) })
	t.predicate("null?", is[datum.EmptyList])
	t.pure("cons", 2, 2, func(c *call) Value { return c.cons(c.args[0], c.args[1]) })
	t.pure("xcons", 2, 2, func(c *call) Value { return c.cons(c.args[1], c.args[0]) })
	t.pure("alist-cons", 3, 3, func(c *call) Value { return c.cons(c.cons(c.args[0], c.args[1]), c.args[2]) })
	t.pure("car+cdr", 1, 1, func(c *call) Value { return values(c.pair(0).Car, c.pair(0).Cdr) })
	t.impure("set-car!", 2, 2, func(c *call) Value {
		c.mutablePair(0).Car = c.args[1]
		return datum.Unspecified
	})
	t.impure("set-cdr!", 2, 2, func(c *call) Value {
		c.mutablePair(0).Cdr = c.args[1]
		return datum.Unspecified
	})
	t.addCompositions("")
	ordinals := strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
	for i, name := range ordinals {
		t.addAccessor(name, "a"+strings.Repeat("d", i))
	}
}

func (c *call) cons(car, cdr Value) *datum.Pair {
	c.reserve(1, pairSize)
	return &datum.Pair{Car: car, Cdr: cdr}
}

func (c *call) mutablePair(i int) *datum.Pair {
	pair := c.pair(i)
	c.mutable(i, pair)
	return pair
}

// addCompositions adds car, cdr and their compositions up to four deep.
func (t table) addCompositions(inner string) {
	for _, path := range []string{"a" + inner, "d" + inner} {
		t.addAccessor("c"+path+"r", path)
		if len(path) < 4 {
			t.addCompositions(path)
		}
	}
}

// addAccessor adds a primitive that follows a path such as "add", from its last letter to its first.
func (t table) addAccessor(name, path string) {
	t.pure(name, 1, 1, func(c *call) Value {
		v, left := follow(c.pair(0), path)
		if left > 0 {
			panic(c.failure(WrongType, 0, "%s has no %s: where a pair is needed, it has %s",
				datum.Brief(c.args[0]), name, datum.Brief(v)))
		}
		return v
	}).Fast1 = func(a Value) Value {
		if v, left := follow(a, path); left == 0 {
			return v
		}
		return nil
	}
}

// follow returns where the path led, and how many of its steps could not be taken.
func follow(v Value, path string) (end Value, left int) {
	for left = len(path); left > 0; left-- {
		pair, ok := v.(*datum.Pair)
		if !ok {
			break
		}
		if v = pair.Cdr; path[left-1] == 'a' {
			v = pair.Car
		}
	}
	return v, left
}
