// Package slab allocates small objects in chunks, which is most of the expander's speed.
package slab

const (
	firstChunk   = 8
	largestChunk = 256
)

// Of hands out values of one type. The zero value is ready for use.
type Of[T any] struct {
	free  []T
	chunk int
}

// Take returns n zeroed elements. Chunks start small, since most files are.
func (s *Of[T]) Take(n int) []T {
	if n > len(s.free) {
		s.chunk = min(max(s.chunk*2, firstChunk), largestChunk)
		if n > s.chunk/2 {
			return make([]T, n)
		}
		s.free = make([]T, s.chunk)
	}
	Taken := s.free[:n:n]
	s.free = s.free[n:]
	return Taken
}

// Add returns a copy of value.
func (s *Of[T]) Add(value T) *T {
	p := &s.Take(1)[0]
	*p = value
	return p
}
