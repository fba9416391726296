package flow

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/model"
)

// variableTable finds the variable of a binding: by its number, unless it is another program's.
type variableTable struct {
	program *core.Program
	own     []*variable
	// builtins caches what each of the program's own bindings of a built-in stands for.
	builtins []*model.Builtin
	foreign  map[*core.Binding]*variable
}

func (t *variableTable) reset(program *core.Program) {
	size := int(program.LastSerial) + 1
	t.program, t.foreign = program, map[*core.Binding]*variable{}
	t.own, t.builtins = zeroed(t.own, size), zeroed(t.builtins, size)
}

func zeroed[T any](old []T, size int) []T {
	clear(old)
	return slices.Grow(old[:0], size)[:size]
}

func (t *variableTable) isOwn(b *core.Binding) bool {
	return b.Serial > 0 && b.Unit.Program == t.program
}

func (t *variableTable) get(b *core.Binding) *variable {
	if t.isOwn(b) {
		return t.own[b.Serial]
	}
	return t.foreign[b]
}

func (t *variableTable) set(b *core.Binding, v *variable) {
	if t.isOwn(b) {
		t.own[b.Serial] = v
	} else {
		t.foreign[b] = v
	}
}

// slab hands out zeroed values, many to an allocation, and the same ones again after a reset.
type slab[T any] struct {
	chunks [][]T
	// used counts the chunks that have been started, and free is the rest of the latest.
	used int
	free []T
}

func (s *slab[T]) take(n int) []T {
	const chunkSize = 64
	if n > chunkSize {
		return make([]T, n)
	}
	if len(s.free) < n {
		if s.used == len(s.chunks) {
			s.chunks = append(s.chunks, make([]T, chunkSize))
		}
		s.free = s.chunks[s.used]
		s.used++
	}
	items := s.free[:n:n]
	s.free = s.free[n:]
	return items
}

func (s *slab[T]) reset() {
	for _, chunk := range s.chunks[:s.used] {
		clear(chunk)
	}
	s.used, s.free = 0, nil
}
