// Package srfi274 implements SRFI 274, which gives list-copy and the list->... conversions an
// optional start and end, and with an end lets them take dotted and circular lists.
//
// The range contract is written once, over a list's Shape. The procedures measure their argument
// and check it; a static analyzer calls the same check with as much as it knows, so the two
// cannot disagree. A call with an end looks at no pair past it and makes no intermediate list.
package srfi274

import (
	"fmt"
	"math"
	"math/big"

	"schemelint/internal/number"
	"schemelint/parser/datum"
)

// Kind is the way in which a list ends.
type Kind uint8

const (
	// Unknown is a list of which nothing is known.
	Unknown Kind = iota
	// Proper ends in the empty list.
	Proper
	// Dotted ends in another non-pair. A non-list is a dotted list of length 0.
	Dotted
	// Circular never ends.
	Circular
	// Indexed is no list, but a string or vector, whose ranges obey the same contract.
	Indexed
)

// UnknownLen is the Len of a Shape whose length is not known.
const UnknownLen = -1

// Shape is all that the range contract needs to know of a list. The zero Shape is Unknown.
type Shape struct {
	Kind Kind
	// Len is the number of distinct pairs, or UnknownLen.
	Len int
	// AtMost means that Len is only an upper bound.
	AtMost bool
	// Cycle is how many of a circular list's pairs repeat, or 0 where that is not known.
	Cycle int
	// Tail is the final cdr of a dotted list, or nil where that is not known.
	Tail datum.Value
}

// ShapeOf measures a list, in time proportional to its number of distinct pairs.
func ShapeOf(list datum.Value) Shape { return measure(list, math.MaxInt) }

// measure looks at no more than limit pairs, and yields Unknown if the list has that many.
// It finds a cycle as Brent does, by comparing with a marker that moves up at each power of two.
func measure(list datum.Value, limit int) Shape {
	var marker *datum.Pair
	rest, markedAt := list, 0
	for n := range limit {
		pair, ok := rest.(*datum.Pair)
		switch {
		case !ok && rest == datum.Null:
			return Shape{Kind: Proper, Len: n}
		case !ok:
			return Shape{Kind: Dotted, Len: n, Tail: rest}
		case pair == marker:
			return circularShape(list, n-markedAt)
		case n&(n-1) == 0:
			marker, markedAt = pair, n
		}
		rest = pair.Cdr
	}
	return Shape{}
}

func circularShape(list datum.Value, cycle int) Shape {
	prefix := 0
	for ahead := drop(list, cycle); list != ahead; prefix++ {
		list, ahead = drop(list, 1), drop(ahead, 1)
	}
	return Shape{Kind: Circular, Len: prefix + cycle, Cycle: cycle}
}

func drop(list datum.Value, n int) datum.Value {
	for range n {
		if pair, ok := list.(*datum.Pair); ok {
			list = pair.Cdr
		}
	}
	return list
}

// Position returns which of the list's distinct pairs a valid index stands for. The two differ
// only in a circular list, where an index of any size wraps around the cycle.
func (s Shape) Position(index datum.Value) int {
	prefix := s.Len - s.Cycle
	if n := saturated(index); s.Cycle == 0 || n < s.Len {
		return n
	}
	offset := new(big.Int).Sub(number.Big(index), big.NewInt(int64(prefix)))
	return prefix + int(offset.Mod(offset, big.NewInt(int64(s.Cycle))).Int64())
}

// saturated returns a non-negative exact integer as an int, or the largest int.
func saturated(index datum.Value) int {
	if n, ok := index.(int64); ok && n <= math.MaxInt {
		return int(n)
	}
	return math.MaxInt
}

// String describes the shape so as to complete "the list is ...".
func (s Shape) String() string {
	switch s.Kind {
	case Proper:
		return "proper" + s.details("")
	case Dotted:
		if s.Tail == nil {
			return "dotted" + s.details("")
		}
		return "dotted" + s.details(", then `. "+datum.Brief(s.Tail)+"`")
	case Circular:
		switch {
		case s.Cycle == 0:
			return "circular"
		case s.Len > s.Cycle:
			return fmt.Sprintf("circular (%s, then a cycle of %d)", elements(s.Len-s.Cycle), s.Cycle)
		}
		return "circular (a cycle of " + elements(s.Cycle) + ")"
	case Indexed:
		return "a sequence" + s.details("")
	}
	return "of unknown shape"
}

func (s Shape) details(ending string) string {
	if s.Len == UnknownLen {
		return ""
	}
	return " (" + s.size() + ending + ")"
}

func (s Shape) size() string {
	if s.AtMost {
		return "at most " + elements(s.Len)
	}
	return elements(s.Len)
}

func elements(n int) string {
	if n == 1 {
		return "1 element"
	}
	return fmt.Sprintf("%d elements", n)
}
