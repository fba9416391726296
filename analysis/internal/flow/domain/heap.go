// Package domain holds the abstract values of package flow: what is known of each run-time value,
// and how a test, a store or a join of two branches changes that. It evaluates no code.
//
// Each value has one node (node.go), which holds its possible types, its bounds and, for a pair or
// vector, its contents. A list is a chain of pairs that may end in a segment, one node for any
// number of further pairs (shape.go). The contents of an object are known only while no unseen code
// can have changed them (sharing.go). Changes are logged, so that a branch can be undone (trail.go).
package domain

import (
	"maps"

	"schemelint/analysis/internal/core"
)

// Heap holds the values of one run over a program. Reset must precede its use.
type Heap struct {
	// Mutations grows as the run finds further ones.
	Mutations
	// Budget is the number of steps that remain for long walks and followed calls.
	Budget int
	// Reentrant means that the program may capture a continuation and enter it again, so that the
	// code after any unknown call may run more than once.
	Reentrant bool

	nodes []Node
	region
	epochs
	// Clock counts the events that outdate the contents of shared objects.
	Clock int32

	// floor is the first node of the innermost branch, and trail holds the earlier states of those
	// below it. changes holds the final states of the branches that wait to be merged.
	floor          Value
	trail, changes []change

	// trusted lists the literals that were taken to be as written.
	trusted []core.Expr

	// These are scratch space.
	changed, work []Value
	conflicts     []conflict
}

// Mutations are the sites whose objects turned out to change, where a run had assumed otherwise.
type Mutations struct {
	// Volatile sites make objects that are shared from the start; with AllVolatile, all sites do.
	Volatile    Sites
	AllVolatile bool
	// Mutated literals are changed by the program.
	Mutated Sites
}

// Reset empties the heap for a run that starts from the known mutations, and keeps its memory.
func (h *Heap) Reset(known Mutations, budget int) {
	known.Volatile, known.Mutated = maps.Clone(known.Volatile), maps.Clone(known.Mutated)
	*h = Heap{
		Mutations: known, Budget: budget,
		// The first node is that of None.
		nodes: append(h.nodes[:0], Node{}),
		trail: h.trail[:0], changes: h.changes[:0], trusted: h.trusted[:0],
		changed: h.changed, work: h.work, conflicts: h.conflicts,
	}
}

// Discard lets go of the program that the heap's values came from, and keeps its memory.
func (h *Heap) Discard() {
	clear(h.nodes)
	clear(h.trail[:cap(h.trail)])
	clear(h.changes[:cap(h.changes)])
	clear(h.trusted[:cap(h.trusted)])
	h.Reset(Mutations{}, 0)
}
