package flow

import (
	"slices"

	"schemelint/analysis/internal/library"
)

// Branches share one set of nodes. A change to a node that is older than the innermost branch is
// logged on a trail, so that the branch can be undone and its outcome merged with another's in
// time proportional to what changed.

// change is a state of a node.
type change struct {
	v     val
	state node
}

// mark is a point to which the nodes can be rolled back.
type mark struct {
	trail int
	floor val
	epochs
}

// edit returns a node for changing. The pointer is good until the next node is added.
func (a *analyzer) edit(v val) *node {
	if v < a.floor {
		a.trail = append(a.trail, change{v, a.nodes[v]})
	}
	return &a.nodes[v]
}

// restore overwrites a node, except for the one flag that outlives every branch.
func restore(n, state *node) {
	kept := n.flags & assumed
	*n = *state
	n.flags |= kept
}

func (a *analyzer) open() mark {
	m := mark{len(a.trail), a.floor, a.epochs}
	a.floor = val(len(a.nodes))
	return m
}

func (a *analyzer) rollBack(m mark) {
	for i := len(a.trail) - 1; i >= m.trail; i-- {
		restore(a.at(a.trail[i].v), &a.trail[i].state)
	}
	a.trail, a.floor, a.epochs = a.trail[:m.trail], m.floor, m.epochs
}

// commit keeps the changes since a mark.
func (a *analyzer) commit(m mark) {
	needed := slices.DeleteFunc(a.trail[m.trail:], func(c change) bool { return c.v >= m.floor })
	a.trail, a.floor = a.trail[:m.trail+len(needed)], m.floor
}

// extent is the size of the analyzer's stores.
type extent struct{ nodes, frames, slots int }

func (a *analyzer) extent() extent { return extent{len(a.nodes), len(a.frames), len(a.slots)} }

// discard frees what was made since e. The changes since then must have been rolled back.
func (a *analyzer) discard(e extent) {
	a.nodes, a.frames, a.slots = a.nodes[:e.nodes], a.frames[:e.frames], a.slots[:e.slots]
	a.sealed = min(a.sealed, val(e.nodes))
}

// arm is the outcome of one branch.
type arm struct {
	result val
	// state is what was known of the result at the end of the branch.
	state node
	// The branch's changes are analyzer.changes[from:to], ordered by node.
	from, to int
	epochs
	exit exit
}

// closeArm undoes a branch and returns its outcome.
func (a *analyzer) closeArm(m mark, result val) arm {
	out := arm{result: result, state: a.nodes[result], from: len(a.changes), epochs: a.epochs, exit: a.exit}
	if result != never {
		a.changed = a.changed[:0]
		for i := m.trail; i < len(a.trail); i++ {
			a.changed = append(a.changed, a.trail[i].v)
		}
		slices.Sort(a.changed)
		for _, v := range slices.Compact(a.changed) {
			a.changes = append(a.changes, change{v, a.nodes[v]})
		}
	}
	out.to = len(a.changes)
	a.rollBack(m)
	return out
}

// join continues after two branches, closed in this order, and returns their value.
func (a *analyzer) join(p, q *arm) val {
	result := never
	switch {
	case p.result == never && q.result == never:
		a.exit = p.exit.or(q.exit)
	case p.result == never:
		result = a.resume(q)
	case q.result == never:
		result = a.resume(p)
	default:
		a.mergeChanges(p, q)
		result = a.joinValues(p.result, q.result, &p.state, &q.state)
	}
	a.changes = a.changes[:p.from]
	return result
}

func (a *analyzer) resume(p *arm) val {
	for i := p.from; i < p.to; i++ {
		restore(a.edit(a.changes[i].v), &a.changes[i].state)
	}
	a.epochs = p.epochs
	return p.result
}

// dispute is a field to which two branches gave different values.
type dispute struct {
	owner val
	field field
	x, y  val
}

func (a *analyzer) mergeChanges(p, q *arm) {
	a.epochs = epochs{max(p.havocAt, q.havocAt), max(p.storeAt, q.storeAt)}
	a.disputes = a.disputes[:0]
	left, right := a.changes[p.from:p.to], a.changes[q.from:q.to]
	for len(left) > 0 || len(right) > 0 {
		switch {
		case len(right) == 0 || len(left) > 0 && left[0].v < right[0].v:
			a.mergeNode(left[0].v, &left[0].state, a.at(left[0].v), p, q)
			left = left[1:]
		case len(left) == 0 || right[0].v < left[0].v:
			a.mergeNode(right[0].v, a.at(right[0].v), &right[0].state, p, q)
			right = right[1:]
		default:
			a.mergeNode(left[0].v, &left[0].state, &right[0].state, p, q)
			left, right = left[1:], right[1:]
		}
	}
	// Joining two values looks at the heap, so it waits until every node covers both branches.
	for _, d := range a.disputes {
		if d.x == never || d.y == never {
			a.share(d.x)
			a.share(d.y)
			continue
		}
		x, y := *a.at(d.x), *a.at(d.y)
		joined := a.joinValues(d.x, d.y, &x, &y)
		*a.edit(d.owner).field(d.field) = joined
	}
}

// mergeNode makes node v cover its states x and y at the ends of the branches p and q.
func (a *analyzer) mergeNode(v val, x, y *node, p, q *arm) {
	merged := *a.at(v)
	merged.types, merged.bounds = x.types, x.bounds
	merged.widen(y)
	if merged.kind < pair || merged.kind > multiple {
		if old := a.at(v); merged.types != old.types || merged.bounds != old.bounds {
			*a.edit(v) = merged
		}
		return
	}
	merged.flags |= (x.flags | y.flags) & shared
	merged.stamp = a.clock
	known := p.know(x) && q.know(y)
	if !known {
		merged.stamp = outdated
	}
	if merged.kind == run {
		merged.ends = x.ends | y.ends
		if x.size != merged.size || y.size != merged.size || x.x != merged.x || y.x != merged.x {
			merged.size, merged.x = never, never
		}
	}
	if merged.kind == pair || merged.kind == cell {
		for _, f := range [...]field{first, second} {
			left, right := *x.field(f), *y.field(f)
			if *merged.field(f) = left; left == right {
				continue
			}
			*merged.field(f) = never
			if known {
				a.disputes = append(a.disputes, dispute{v, f, left, right})
			} else {
				a.disputes = append(a.disputes, dispute{x: left}, dispute{x: right})
			}
		}
	}
	*a.edit(v) = merged
}

// joinValues returns a value that is either v or w, of which x and y are known.
func (a *analyzer) joinValues(v, w val, x, y *node) val {
	if v == w {
		return v
	}
	joined := node{types: x.types, bounds: x.bounds}
	joined.widen(y)
	switch {
	case x.kind == y.kind && (x.kind == constant || x.kind == record || x.kind == literal) && x.ref == y.ref:
		joined = x.timeless()
	case joined.types == library.Any:
	case joined.types == library.Proc:
		if left, right := x.arities(), y.arities(); left != nil && right != nil && len(left)+len(right) <= maxWalk {
			joined.kind, joined.ref = someProc, unionOf(left, right)
		}
	case joined.is(indexed):
		if m, n := a.knownSize(x), a.knownSize(y); m != natural && n != natural {
			joined.size = a.integer(m.hull(n))
		}
	case joined.may(library.Pair) && (x.isList() || !x.may(library.Pair)) && (y.isList() || !y.may(library.Pair)):
		a.joinLists(&joined, v, w)
	}
	a.share(v)
	a.share(w)
	return a.add(joined)
}
