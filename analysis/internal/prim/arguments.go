package prim

import (
	"iter"
	"math"
	"strings"

	"schemelint/internal/number"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// wrongType is the failure of argument i not being what is wanted, such as "a pair".
func (c *call) wrongType(i int, want string) failure {
	return c.failure(WrongType, i, "argument %d must be %s, not %s", i+1, want, datum.Brief(c.args[i]))
}

// wrongElement is the failure of argument i holding something that is not among what is wanted.
func (c *call) wrongElement(i int, want string, got Value) failure {
	return c.failure(WrongType, i, "argument %d must hold only %s, not %s", i+1, want, datum.Brief(got))
}

func argument[T any](c *call, i int, want string) T {
	v, ok := c.args[i].(T)
	if !ok {
		panic(c.wrongType(i, want))
	}
	return v
}

func (c *call) satisfying(i int, test func(Value) bool, want string) Value {
	if !test(c.args[i]) {
		panic(c.wrongType(i, want))
	}
	return c.args[i]
}

func (c *call) pair(i int) *datum.Pair     { return argument[*datum.Pair](c, i, "a pair") }
func (c *call) string(i int) *datum.String { return argument[*datum.String](c, i, "a string") }
func (c *call) symbol(i int) *datum.Symbol { return argument[*datum.Symbol](c, i, "a symbol") }
func (c *call) char(i int) rune            { return rune(argument[datum.Char](c, i, "a character")) }

// optional returns argument i, or the fallback if it was not passed.
func (c *call) optional(i int, fallback Value) Value {
	if i < len(c.args) {
		return c.args[i]
	}
	return fallback
}

// size returns a number of elements. One too large for an int is left for reserve to refuse.
func (c *call) size(i int) int {
	n := c.satisfying(i, number.IsExactInteger, "an exact integer")
	if number.Sign(n) < 0 {
		panic(c.failure(OutOfRange, i, "the size %s is negative", datum.Brief(n)))
	}
	return toInt(n)
}

// toInt returns a non-negative exact integer as an int, or the largest int.
func toInt(n Value) int {
	if small, ok := n.(int64); ok && small <= math.MaxInt {
		return int(small)
	}
	return math.MaxInt
}

func checkContract(err *srfi274.Error) {
	if err != nil {
		check(err)
	}
}

func indexed(length int) srfi274.Shape { return srfi274.Shape{Kind: srfi274.Indexed, Len: length} }

// index returns argument i as the index of one of length elements.
func (c *call) index(i, length int) int {
	if n, ok := c.args[i].(int64); ok && uint64(n) < uint64(length) {
		return int(n)
	}
	checkContract(srfi274.CheckIndex(c.name, indexed(length), c.args[i]))
	return toInt(c.args[i])
}

// count returns argument i as a number from 0 to length.
func (c *call) count(i, length int) int {
	checkContract(srfi274.CheckCount(c.name, indexed(length), c.args[i]))
	return toInt(c.args[i])
}

func (c *call) rangeAt(i int) srfi274.Range {
	return srfi274.Range{Start: c.optional(i, nil), End: c.optional(i+1, nil)}
}

// bounds returns the optional arguments i and i+1 as a start and an end within length.
func (c *call) bounds(i, length int) (start, end int) {
	if i >= len(c.args) {
		return 0, length
	}
	checkContract(srfi274.CheckRange(c.name, indexed(length), c.rangeAt(i)))
	return toInt(c.args[i]), toInt(c.optional(i+1, int64(length)))
}

// mutable fails if the object, which is argument i or a part of it, is a constant.
func (c *call) mutable(i int, object Value) {
	if c.meter.isConstant(object) {
		panic(c.failure(MutatedLiteral, i, "%s is a constant and cannot be changed; copy it first", datum.Brief(object)))
	}
}

func (c *call) shape(list Value) srfi274.Shape {
	shape := srfi274.ShapeOf(list)
	c.step(shape.Len)
	return shape
}

// length returns the length of argument i, a proper list.
func (c *call) length(i int) int {
	shape := c.shape(c.args[i])
	if shape.Kind != srfi274.Proper {
		panic(c.improper(i))
	}
	return shape.Len
}

// finiteLength returns the number of pairs in argument i, a proper or dotted list.
func (c *call) finiteLength(i int) int {
	shape := c.shape(c.args[i])
	if shape.Kind == srfi274.Circular {
		panic(c.failure(WrongType, i, "argument %d must be a finite list, but it is %v", i+1, shape))
	}
	return shape.Len
}

func (c *call) improper(i int) failure {
	if !is[*datum.Pair](c.args[i]) {
		return c.wrongType(i, "a list")
	}
	return c.failure(WrongType, i, "argument %d must be a proper list, but it is %v", i+1, c.shape(c.args[i]))
}

// pairs yields the pairs of argument i, and fails on finding that it is not a proper list.
func (c *call) pairs(i int) iter.Seq[*datum.Pair] {
	return func(yield func(*datum.Pair) bool) {
		var marker *datum.Pair
		for rest, n := c.args[i], 0; !is[datum.EmptyList](rest); n++ {
			pair, ok := rest.(*datum.Pair)
			if !ok || pair == marker {
				panic(c.improper(i))
			}
			if n&(n-1) == 0 {
				marker = pair
				c.step(n)
			}
			if rest = pair.Cdr; !yield(pair) {
				return
			}
		}
	}
}

// elements returns the elements of the first argument, a proper list.
func (c *call) elements() []Value {
	n := c.length(0)
	c.reserve(n, slotSize)
	items := make([]Value, 0, n)
	for pair := range c.pairs(0) {
		items = append(items, pair.Car)
	}
	return items
}

// with returns a call of the same name on other arguments.
func (c *call) with(args ...Value) *call { return &call{c.meter, c.name, args} }

func (c *call) list(items ...Value) Value {
	c.reserve(len(items), pairSize)
	return datum.List(items...)
}

func values(items ...Value) Value { return &Values{items} }

// fill puts a type's name, such as "u8vector", in place of the @ in a pattern.
func fill(pattern, typeName string) string { return strings.Replace(pattern, "@", typeName, 1) }
