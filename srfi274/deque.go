package srfi274

import (
	"iter"
	"slices"

	"schemelint/parser/datum"
)

// Deque is a SRFI 134 immutable double-ended queue. Operations at either end take amortized
// constant time. The zero Deque is empty.
//
// It is a shared slice with a linked stack growing outward at each end. The slice is empty only
// if the deque is; when it runs out, the stacks become the new slice.
type Deque struct {
	front, back *stack
	middle      []datum.Value
}

type stack struct {
	top   datum.Value
	below *stack
	depth int
}

func (s *stack) len() int {
	if s == nil {
		return 0
	}
	return s.depth
}

func (s *stack) push(v datum.Value) *stack { return &stack{v, s, s.len() + 1} }

func buildDeque(s selection) datum.Value { return &Deque{middle: s.slice()} }

// Len returns the number of elements.
func (d *Deque) Len() int { return d.front.len() + len(d.middle) + d.back.len() }

// Front returns the first element of a deque that is not empty.
func (d *Deque) Front() datum.Value {
	if d.front != nil {
		return d.front.top
	}
	return d.middle[0]
}

// Back returns the last element of a deque that is not empty.
func (d *Deque) Back() datum.Value {
	if d.back != nil {
		return d.back.top
	}
	return d.middle[len(d.middle)-1]
}

// AddFront returns the deque with v before its elements.
func (d *Deque) AddFront(v datum.Value) *Deque {
	return newDeque(d.front.push(v), d.middle, d.back)
}

// AddBack returns the deque with v after its elements.
func (d *Deque) AddBack(v datum.Value) *Deque {
	return newDeque(d.front, d.middle, d.back.push(v))
}

// RemoveFront returns all but the first element of a deque that is not empty.
func (d *Deque) RemoveFront() *Deque {
	if d.front != nil {
		return newDeque(d.front.below, d.middle, d.back)
	}
	return newDeque(nil, d.middle[1:], d.back)
}

// RemoveBack returns all but the last element of a deque that is not empty.
func (d *Deque) RemoveBack() *Deque {
	if d.back != nil {
		return newDeque(d.front, d.middle, d.back.below)
	}
	return newDeque(d.front, d.middle[:len(d.middle)-1], nil)
}

func newDeque(front *stack, middle []datum.Value, back *stack) *Deque {
	d := &Deque{front, back, middle}
	if len(middle) == 0 {
		*d = Deque{middle: d.slice()}
	}
	return d
}

func (d *Deque) slice() []datum.Value {
	items := make([]datum.Value, d.Len())
	for s := d.front; s != nil; s = s.below {
		items[d.front.depth-s.depth] = s.top
	}
	end := d.front.len() + copy(items[d.front.len():], d.middle)
	for s := d.back; s != nil; s = s.below {
		items[end+s.depth-1] = s.top
	}
	return items
}

// All yields the elements from front to back.
func (d *Deque) All() iter.Seq[datum.Value] { return slices.Values(d.slice()) }

// Compound makes a deque print as #<ideque 1 2 3>.
func (d *Deque) Compound() (open string, parts []datum.Value, end string) {
	return "#<ideque", d.slice(), ">"
}
