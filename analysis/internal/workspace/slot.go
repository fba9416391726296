package workspace

import (
	"context"
	"sync"
	"weak"

	"schemelint/analysis/internal/workspace/memo"
)

// A slot is a cell that can let go of its expansion. That is then found again for as long as an
// importer holds it, and otherwise made anew.
type slot struct {
	mutex sync.Mutex
	held  *memo.Cell[*expansion]
	last  weak.Pointer[expansion]
}

func (s *slot) get(ctx context.Context, compute func() *expansion) *expansion {
	s.mutex.Lock()
	if s.held == nil {
		s.held = new(memo.Cell[*expansion])
	}
	held, last := s.held, s.last.Value()
	s.mutex.Unlock()
	if last != nil {
		return last
	}
	return held.Get(ctx, compute)
}

func (s *slot) isFilled() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.peek() != nil
}

func (s *slot) release() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if e := s.peek(); e != nil {
		s.held, s.last = nil, weak.Make(e)
	}
}

func (s *slot) peek() (e *expansion) {
	if s.held != nil {
		e, _ = s.held.Peek()
	}
	return e
}
