package domain

import "slices"

// Branches share one set of nodes. A change to a node that is older than the innermost branch is
// logged on a trail, so that the branch can be undone and its outcome merged with another's in time
// proportional to what changed.

// InBranch reports whether a mark is open, so that what happens now may yet be undone.
func (h *Heap) InBranch() bool { return h.floor > 0 }

// Release frees the values from v on. The changes since v was made must have been rolled back.
func (h *Heap) Release(v Value) {
	h.nodes = h.nodes[:v]
	h.sealed = min(h.sealed, v)
}

// change is a state of a node.
type change struct {
	v     Value
	state Node
}

// Mark is a point to which the nodes can be rolled back.
type Mark struct {
	trail int
	floor Value
	epochs
}

// edit returns a node for changing. The pointer is good until the next node is added.
func (h *Heap) edit(v Value) *Node {
	if v < h.floor {
		h.trail = append(h.trail, change{v, h.nodes[v]})
	}
	return &h.nodes[v]
}

// restore overwrites a node, but keeps its assumed flag: a lambda that read the object relies on it
// even if it was made in a branch that is undone.
func restore(n, state *Node) {
	kept := n.Flags & assumed
	*n = *state
	n.Flags |= kept
}

// Open starts a branch, which RollBack, Commit or CloseBranch must end.
func (h *Heap) Open() Mark {
	m := Mark{len(h.trail), h.floor, h.epochs}
	h.floor = Value(len(h.nodes))
	return m
}

// RollBack undoes the changes to older nodes since a mark. The nodes added since then remain.
func (h *Heap) RollBack(m Mark) {
	for i := len(h.trail) - 1; i >= m.trail; i-- {
		restore(h.At(h.trail[i].v), &h.trail[i].state)
	}
	h.trail, h.floor, h.epochs = h.trail[:m.trail], m.floor, m.epochs
}

// Commit keeps the changes since a mark.
func (h *Heap) Commit(m Mark) {
	needed := slices.DeleteFunc(h.trail[m.trail:], func(c change) bool { return c.v >= m.floor })
	h.trail, h.floor = h.trail[:m.trail+len(needed)], m.floor
}

// Outcome is what one branch yielded and changed.
type Outcome struct {
	Result Value
	// state is what was known of the result at the end of the branch.
	state Node
	// The branch's changes are Heap.changes[from:to], ordered by node.
	from, to int
	epochs
}

// CloseBranch undoes a branch and returns its outcome.
func (h *Heap) CloseBranch(m Mark, result Value) Outcome {
	out := Outcome{Result: result, state: h.nodes[result], from: len(h.changes), epochs: h.epochs}
	if result != None {
		h.changed = h.changed[:0]
		for i := m.trail; i < len(h.trail); i++ {
			h.changed = append(h.changed, h.trail[i].v)
		}
		slices.Sort(h.changed)
		for _, v := range slices.Compact(h.changed) {
			h.changes = append(h.changes, change{v, h.nodes[v]})
		}
	}
	out.to = len(h.changes)
	h.RollBack(m)
	return out
}
