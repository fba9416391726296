package expand

import "schemelint/analysis/internal/core"

// slabs allocate the commonest objects in chunks, which is most of the expander's speed.
type slabs struct {
	refSlab     slab[core.Ref]
	callSlab    slab[core.Call]
	constSlab   slab[core.Const]
	ifSlab      slab[core.If]
	bindingSlab slab[core.Binding]
	exprSlab    slab[core.Expr]
	localSlab   slab[local]
	nameSlab    slab[topName]
}

const (
	firstChunk   = 8
	largestChunk = 256
)

type slab[T any] struct {
	free  []T
	chunk int
}

// take returns n zeroed elements. Chunks start small, since most files are.
func (s *slab[T]) take(n int) []T {
	if n > len(s.free) {
		s.chunk = min(max(s.chunk*2, firstChunk), largestChunk)
		if n > s.chunk/2 {
			return make([]T, n)
		}
		s.free = make([]T, s.chunk)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) add(value T) *T {
	p := &s.take(1)[0]
	*p = value
	return p
}
