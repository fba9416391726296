package prim

import (
	"errors"
	"math"
	"slices"

	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// addConversions adds the procedures of SRFI 274.
func (t table) addConversions() {
	for p := range srfi274.Procedures() {
		t.pure(p.Name, 1, 3, func(c *call) Value {
			result, err := p.Call(c.args[0], c.rangeAt(1), c.meter)
			if fault, ok := errors.AsType[*srfi274.Error](err); ok && fault.Fault == srfi274.TooLarge {
				panic(c.tooLarge())
			}
			check(err)
			return result
		})
	}
	// SRFI 158's own list->generator is often given a circular list, to repeat it for ever.
	t.pure("%list->generator", 1, 3, func(c *call) Value {
		if len(c.args) == 1 && c.shape(c.args[0]).Kind == srfi274.Circular {
			c = c.with(c.args[0], int64(0), int64(math.MaxInt64))
		}
		return t["list->generator"].run(c)
	}).Name = "list->generator"
}

// delayedElement is an element of a stream: a thunk until it is forced, and a value from then on.
type delayedElement struct{ thunk, value Value }

const streamCellSize = 80

// addStreams adds the cells that SRFI 41 is built on. The thunks in them are called by its
// Scheme code, which forces a stream before it asks for its parts.
func (t table) addStreams() {
	t.predicate("stream?", is[*srfi274.Stream])
	t.impure("%stream-empty", 0, 0, func(*call) Value { return new(srfi274.Stream) })
	t.impure("%stream-lazy", 1, 1, func(c *call) Value {
		c.reserve(1, streamCellSize)
		return srfi274.DelayStream(c.args[0])
	})
	t.impure("%stream-cons", 2, 2, func(c *call) Value {
		c.reserve(2, streamCellSize)
		return srfi274.ConsStream(&delayedElement{thunk: c.args[0]}, srfi274.DelayStream(c.args[1]))
	})
	t.impure("%stream-thunk", 1, 1, func(c *call) Value { return orFalse(c.stream(0).Pending()) })
	t.impure("%stream-resolve!", 2, 2, func(c *call) Value {
		c.stream(0).Resolve(c.stream(1))
		return datum.Unspecified
	})
	t.impure("%stream-rest", 1, 1, func(c *call) Value {
		c.reserve(1, streamCellSize)
		if _, rest, ok := c.stream(0).Next(); ok {
			return rest
		}
		return false
	})
	t.impure("%stream-first-thunk", 1, 1, func(c *call) Value { return orFalse(c.firstElement().thunk) })
	t.impure("%stream-first", 1, 1, func(c *call) Value { return c.firstElement().value })
	t.impure("%stream-resolve-first!", 2, 2, func(c *call) Value {
		if first := c.firstElement(); first.thunk != nil {
			*first = delayedElement{value: c.args[1]}
		}
		return datum.Unspecified
	})
}

func orFalse(v Value) Value {
	if v == nil {
		return false
	}
	return v
}

func (c *call) stream(i int) *srfi274.Stream { return argument[*srfi274.Stream](c, i, "a stream") }

func (c *call) firstElement() *delayedElement {
	first, _, ok := c.stream(0).Next()
	if !ok {
		panic(c.wrongType(0, "a stream pair"))
	}
	if delayed, ok := first.(*delayedElement); ok {
		return delayed
	}
	return &delayedElement{value: first}
}

// addDeques adds the core of SRFI 134.
func (t table) addDeques() {
	t.predicate("ideque?", is[*srfi274.Deque])
	t.pure("ideque-empty?", 1, 1, func(c *call) Value { return c.deque().Len() == 0 })
	t.pure("ideque-length", 1, 1, func(c *call) Value { return int64(c.deque().Len()) })
	t.pure("ideque-front", 1, 1, func(c *call) Value { return c.nonEmptyDeque().Front() })
	t.pure("ideque-back", 1, 1, func(c *call) Value { return c.nonEmptyDeque().Back() })
	t.pure("ideque-add-front", 2, 2, func(c *call) Value { return c.deque().AddFront(c.args[1]) })
	t.pure("ideque-add-back", 2, 2, func(c *call) Value { return c.deque().AddBack(c.args[1]) })
	t.pure("ideque-remove-front", 1, 1, func(c *call) Value { return c.nonEmptyDeque().RemoveFront() })
	t.pure("ideque-remove-back", 1, 1, func(c *call) Value { return c.nonEmptyDeque().RemoveBack() })
	t.pure("ideque->list", 1, 1, func(c *call) Value {
		deque := c.deque()
		c.reserve(deque.Len(), slotSize)
		return c.list(slices.Collect(deque.All())...)
	})
}

// deque charges for one change to argument 0. Now and then a change copies the deque, so a
// little of that is charged each time.
func (c *call) deque() *srfi274.Deque {
	const changeSize, elementsPerStep = 72, 256
	deque := argument[*srfi274.Deque](c, 0, "an ideque")
	c.reserve(1, changeSize)
	c.step(deque.Len() / elementsPerStep)
	return deque
}

func (c *call) nonEmptyDeque() *srfi274.Deque {
	deque := c.deque()
	if deque.Len() == 0 {
		panic(c.failure(OutOfRange, 0, "the ideque is empty"))
	}
	return deque
}
