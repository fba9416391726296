package eval

// Frames leave the stack for the heap when call/cc captures them or the stack is full. There they
// are never changed, so any number of continuations can share them. A return past the bottom of the
// stack copies back one frame. Each frame is thus copied once on its way out, and capturing costs
// amortized constant time, however deep the recursion is.

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
)

const (
	initialStack = 64
	// fullStack is the number of slots beyond which frames are spilled.
	fullStack = 1 << 14
	slotBytes = 16
)

// segment is a run of frames on the heap. The last is waiting for call to return.
type segment struct {
	slots []value
	call  *instruction
	below *segment
}

// pop splits off the last frame. Underflow is the return point of a segment's first frame.
func (s segment) pop(underflow *instruction) (last frame, rest segment) {
	start := len(s.slots) - s.call.slot
	last = s.slots[start:]
	if len(last) == 0 {
		return nil, segment{} // the halt, which has no frame
	}
	if call := last[returnSlot].(*instruction); call != underflow {
		return last, segment{s.slots[:start], call, s.below}
	}
	return last, *s.below
}

// bytes returns the size of the segment and of all below it.
func (s segment) bytes() (total int64) {
	for next := &s; next != nil; next = next.below {
		total += int64(len(next.slots)) * slotBytes
	}
	return total
}

// spill moves every frame but the current one, which has so many slots in use, to the heap.
func (m *machine) spill(used int) {
	call := m.stack[m.base].(*instruction)
	if call == m.underflow {
		return
	}
	m.spend(0, m.base*slotBytes)
	below := m.spilled
	m.spilled = segment{slices.Clone(m.stack[:m.base]), call, &below}
	copy(m.stack, m.stack[m.base:m.base+used])
	m.stack[returnSlot], m.base = m.underflow, 0
}

// restoreFrame returns a value to the last frame on the heap.
func (m *machine) restoreFrame(result value) *instruction {
	call := m.spilled.call
	var last frame
	last, m.spilled = m.spilled.pop(m.underflow)
	copy(m.stack, last)
	m.stack[returnSlot] = m.underflow
	m.stack[call.slot] = result
	return call.next
}

// reserve makes room for the current frame, which has so many slots in use, to grow to size. The
// stack never shrinks, so that a frame from the heap always fits again.
func (m *machine) reserve(used, size int) {
	if m.base+size > len(m.stack) && len(m.stack) >= fullStack {
		m.spill(used)
	}
	if m.base+size > len(m.stack) {
		length := max(m.base+size, min(4*len(m.stack), fullStack))
		m.spend(0, length*slotBytes)
		m.stack = append(make([]value, 0, length), m.stack[:m.base+used]...)[:length]
	}
}

// replaceFrame turns the current frame into a call, and returns the number of its arguments.
func (m *machine) replaceFrame(procedure value, args ...value) int {
	m.reserve(procedureSlot, firstArgument+len(args))
	copy(m.stack[m.base+firstArgument:], args)
	m.stack[m.base+procedureSlot] = procedure
	return len(args)
}

// where returns the innermost of the user's expressions that is being evaluated.
func (m *machine) where() source.Span {
	if e := m.culprit(); e != nil {
		return e.Where().Span
	}
	return source.Span{}
}

// culprit returns the innermost expression of the user's that is being evaluated, or nil.
func (m *machine) culprit() core.Expr {
	if m.at != nil {
		return m.at
	}
	call, ok := m.stack[m.base].(*instruction)
	if !ok {
		return nil // the execution has returned from its last frame
	}
	s := m.spilled
	if call != m.underflow {
		s = segment{m.stack[:m.base], call, &m.spilled}
	}
	for s.call != nil && s.call.at == nil {
		_, s = s.pop(m.underflow)
	}
	if s.call == nil {
		return nil
	}
	return s.call.at
}
