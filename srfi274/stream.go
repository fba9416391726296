package srfi274

import (
	"iter"

	"schemelint/parser/datum"
)

// Stream is a SRFI 41 stream: a list whose cells are computed on first use, and only once.
// The zero Stream is empty. A Stream is not safe for concurrent use.
type Stream struct{ cell *cell }

// cell is pending, or unread, or a pair, or else empty.
type cell struct {
	pending datum.Value
	unread  *selection
	first   datum.Value
	rest    *Stream
}

func buildStream(s selection) datum.Value { return &Stream{&cell{unread: s.detached()}} }

// ConsStream returns the stream of first and then the elements of rest.
func ConsStream(first datum.Value, rest *Stream) *Stream {
	return &Stream{&cell{first: first, rest: rest}}
}

// DelayStream returns a stream that an evaluator will compute. Work, which must not be nil, is
// whatever the evaluator needs for that; it gets it back from Pending and answers with Resolve.
func DelayStream(work datum.Value) *Stream { return &Stream{&cell{pending: work}} }

// Pending returns the work that must be done before Next can be called, or nil.
func (s *Stream) Pending() datum.Value {
	if s.cell == nil {
		return nil
	}
	return s.cell.pending
}

// Resolve makes a pending stream the same as the result of its work, which may itself be pending.
// The two then share one cell, so that a long chain of delays is forced in constant space.
// It does nothing if the stream was resolved while the work was being done.
func (s *Stream) Resolve(result *Stream) {
	if s.Pending() == nil {
		return
	}
	if result.Pending() != nil {
		*s.cell, result.cell = *result.cell, s.cell
		return
	}
	first, rest, _ := result.Next()
	*s.cell = cell{first: first, rest: rest}
}

// Next returns the first element and the rest, unless the stream is empty or pending.
func (s *Stream) Next() (first datum.Value, rest *Stream, ok bool) {
	c := s.cell
	if c == nil {
		return nil, nil, false
	}
	if unread := c.unread; unread != nil {
		c.unread = nil
		if c.first, ok = unread.next(); ok {
			c.rest = &Stream{&cell{unread: unread}}
		}
	}
	return c.first, c.rest, c.rest != nil
}

// All yields the elements, as far as Next does.
func (s *Stream) All() iter.Seq[datum.Value] {
	return func(yield func(datum.Value) bool) {
		for first, rest, ok := s.Next(); ok && yield(first); {
			first, rest, ok = rest.Next()
		}
	}
}

// String returns the stream's written form, which forces nothing.
func (s *Stream) String() string { return "#<stream>" }
