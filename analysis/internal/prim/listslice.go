package prim

import (
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

func (t table) addListSlices() {
	t.pure("list-tail", 2, 2, (*call).tail)
	t.pure("drop", 2, 2, (*call).tail)
	t.pure("list-ref", 2, 2, func(c *call) Value { return c.indexedPair().Car })
	t.impure("list-set!", 3, 3, func(c *call) Value {
		pair := c.indexedPair()
		c.mutable(0, pair)
		pair.Car = c.args[2]
		return datum.Unspecified
	})
	t.pure("take", 2, 2, func(c *call) Value { return c.take(c.prefixLength()) })
	t.impure("take!", 2, 2, func(c *call) Value { return c.cut(c.prefixLength()) })
	t.pure("split-at", 2, 2, func(c *call) Value { return values(c.take(c.prefixLength()), c.tail()) })
	t.impure("split-at!", 2, 2, func(c *call) Value {
		rest := c.tail()
		return values(c.cut(c.prefixLength()), rest)
	})
	t.pure("take-right", 2, 2, func(c *call) Value { return nthTail(c.args[0], c.lengthBeforeSuffix()) })
	t.pure("drop-right", 2, 2, func(c *call) Value { return c.take(c.lengthBeforeSuffix()) })
	t.impure("drop-right!", 2, 2, func(c *call) Value { return c.cut(c.lengthBeforeSuffix()) })
	t.pure("last-pair", 1, 1, func(c *call) Value { return c.lastPair() })
	t.pure("last", 1, 1, func(c *call) Value { return c.lastPair().Car })
}

// nthTail returns what follows n pairs, or nil if the list has fewer.
func nthTail(list Value, n int) Value {
	for range n {
		pair, ok := list.(*datum.Pair)
		if !ok {
			return nil
		}
		list = pair.Cdr
	}
	return list
}

func nthPair(list Value, n int) *datum.Pair {
	pair, _ := nthTail(list, n).(*datum.Pair)
	return pair
}

// quickTail follows a modest index, argument 1, down the list, argument 0. It returns nil where
// the list must be measured: to word an error, or to reduce a large index on a cycle.
func (c *call) quickTail() Value {
	const modest = 1 << 20
	n, ok := c.args[1].(int64)
	if !ok || n < 0 || n > modest {
		return nil
	}
	c.step(int(n))
	return nthTail(c.args[0], int(n))
}

func (c *call) measuredTail(contract func(string, srfi274.Shape, Value) *srfi274.Error) Value {
	shape := c.shape(c.args[0])
	checkContract(contract(c.name, shape, c.args[1]))
	return nthTail(c.args[0], shape.Position(c.args[1]))
}

func (c *call) tail() Value {
	if rest := c.quickTail(); rest != nil {
		return rest
	}
	return c.measuredTail(srfi274.CheckCount)
}

func (c *call) indexedPair() *datum.Pair {
	pair, ok := c.quickTail().(*datum.Pair)
	if !ok {
		pair, _ = c.measuredTail(srfi274.CheckIndex).(*datum.Pair)
	}
	return pair
}

// prefixLength returns argument 1, having checked that the list has so many pairs.
func (c *call) prefixLength() int {
	c.tail()
	return toInt(c.args[1])
}

func (c *call) lengthBeforeSuffix() int { return c.finiteLength(0) - c.prefixLength() }

func (c *call) take(n int) Value {
	var b builder
	b.copy(c, c.args[0], n)
	return b.end(datum.Null)
}

// cut ends the list after n pairs.
func (c *call) cut(n int) Value {
	if n == 0 {
		return datum.Null
	}
	last := c.with(c.args[0], int64(n-1)).indexedPair()
	c.mutable(0, last)
	last.Cdr = datum.Null
	return c.args[0]
}

func (c *call) lastPair() *datum.Pair { return nthPair(c.pair(0), c.finiteLength(0)-1) }

func (t table) addListSearches() {
	t.pure("memq", 2, 2, member((*call).eq)).Fast2 = nearbySymbol
	t.pure("memv", 2, 2, member((*call).eqv)).Fast2 = nearbySymbol
	t.pure("assq", 2, 2, assoc((*call).eq))
	t.pure("assv", 2, 2, assoc((*call).eqv))
	// The evaluator's member and assoc come here unless they are given a predicate.
	p := t.pure("%member", 2, 2, member((*call).equal))
	p.Name, p.Fast2 = "member", nearbySymbol
	t.pure("%assoc", 2, 2, assoc((*call).equal)).Name = "assoc"
}

// key is what a search looks for. Symbols and small integers are the usual keys, and every
// equivalence treats them alike.
type key struct {
	symbol    *datum.Symbol
	integer   int64
	isInteger bool
}

func keyOf(v Value) (k key) {
	k.symbol, _ = v.(*datum.Symbol)
	k.integer, k.isInteger = v.(int64)
	return k
}

// rulesOut reports whether v is plainly not the key.
func (k key) rulesOut(v Value) bool {
	if k.isInteger {
		n, ok := v.(int64)
		return !ok || n != k.integer
	}
	symbol, _ := v.(*datum.Symbol)
	return k.symbol != symbol
}

func member(same func(c *call, a, b Value) bool) function {
	return func(c *call) Value {
		sought := keyOf(c.args[0])
		for pair := range c.pairs(1) {
			if !sought.rulesOut(pair.Car) && same(c, c.args[0], pair.Car) {
				return pair
			}
		}
		return false
	}
}

// nearbySymbol is memq for a symbol in a short list, which needs no guard against a cycle. It returns nil for all else.
func nearbySymbol(sought, list Value) Value {
	const short = 64
	symbol, ok := sought.(*datum.Symbol)
	if !ok {
		return nil
	}
	for range short {
		pair, ok := list.(*datum.Pair)
		if !ok {
			break
		}
		if item, _ := pair.Car.(*datum.Symbol); item == symbol {
			return pair
		}
		list = pair.Cdr
	}
	if is[datum.EmptyList](list) {
		return false
	}
	return nil
}

func assoc(same func(c *call, a, b Value) bool) function {
	return func(c *call) Value {
		sought := keyOf(c.args[0])
		for pair := range c.pairs(1) {
			entry, ok := pair.Car.(*datum.Pair)
			if !ok {
				panic(c.wrongElement(1, "pairs", pair.Car))
			}
			if !sought.rulesOut(entry.Car) && same(c, c.args[0], entry.Car) {
				return entry
			}
		}
		return false
	}
}
