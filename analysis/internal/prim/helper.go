package prim

import (
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// addLibraryHelpers adds the checks and loops that the libraries written in Scheme share.
func (t table) addLibraryHelpers() {
	t.onBehalf("%wrong-type", 2, 2, func(c *call) Value {
		panic(c.failure(WrongType, -1, "expected %s, not %s", c.text(0), datum.Brief(c.args[1])))
	})
	t.onBehalf("%natural", 1, 1, func(c *call) Value {
		checkContract(srfi274.CheckCount(c.name, srfi274.Shape{}, c.args[0]))
		return c.args[0]
	}).Fast2 = func(who, count Value) Value {
		if n, ok := count.(int64); ok && n >= 0 && is[*datum.Symbol](who) {
			return count
		}
		return nil
	}
	t.onBehalf("%index", 2, 2, func(c *call) Value { return int64(c.index(1, c.size(0))) })
	t.onBehalf("%count", 2, 2, func(c *call) Value { return int64(c.count(1, c.size(0))) })
	t.onBehalf("%bounds", 1, 3, func(c *call) Value {
		start, end := c.bounds(1, c.size(0))
		return values(int64(start), int64(end))
	})
	t.onBehalf("%shortest", 1, 1, func(c *call) Value {
		lists := c.elements()
		for _, list := range lists {
			if shape := c.shape(list); shape.Kind == srfi274.Dotted {
				panic(c.notProper(list, shape))
			}
		}
		return int64(c.with(lists...).shortest())
	})
	t.onBehalf("%proper", 1, 1, func(c *call) Value {
		if shape := c.shape(c.args[0]); shape.Kind != srfi274.Proper {
			panic(c.notProper(c.args[0], shape))
		}
		return c.args[0]
	})
	t.onBehalf("%cars", 1, 1, cars)
	t.pure("%cdrs", 1, 1, func(c *call) Value {
		lists := c.with(c.elements()...)
		return c.tabulate(len(lists.args), func(i int) Value { return lists.pair(i).Cdr }).end(datum.Null)
	})
}

// onBehalf adds a helper whose first argument, not counted here, names the procedure that it fails as.
func (t table) onBehalf(name string, least, most int, run function) *Primitive {
	return t.pure(name, least+1, most+1, func(c *call) Value {
		c.name, c.args = c.symbol(0).Name(), c.args[1:]
		return run(c)
	})
}

func (c *call) notProper(list Value, shape srfi274.Shape) failure {
	if shape.Len == 0 {
		return c.failure(WrongType, -1, "expected a list, not %s", datum.Brief(list))
	}
	return c.failure(WrongType, -1, "expected a proper list, but this one is %v", shape)
}

// cars returns the first element of each of some lists, or #f if one of them has ended.
func cars(c *call) Value {
	var b builder
	ended := false
	for lists := range c.pairs(0) {
		if !startsList(lists.Car) {
			panic(c.failure(WrongType, -1, "expected a proper list, but one ends in %s", datum.Brief(lists.Car)))
		}
		if pair, ok := lists.Car.(*datum.Pair); ok {
			c.reserve(1, pairSize)
			b.add(pair.Car)
		} else {
			ended = true
		}
	}
	if ended {
		return false
	}
	return b.end(datum.Null)
}
