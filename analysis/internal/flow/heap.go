package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// An object that only followed code can reach is private, and its contents are known exactly.
// Once anything else may reach it, it is shared, and its contents are known only until the next
// havoc: a call of unknown code, or a store through an unknown reference. Both take constant time.

// effects are what a piece of code did.
type effects uint8

const (
	readsPrivate effects = 1 << iota
	readsShared
	shares
	writes
	havocs
	// leaves means that it may have jumped to another continuation.
	leaves
)

// epochs are the times of the last events that outdate the contents of shared objects.
type epochs struct {
	havocAt int32
	// storeAt is the last store into a shared pair, which any shared run may stand for.
	storeAt int32
}

func (e epochs) know(n *node) bool {
	return n.flags&shared == 0 || n.stamp >= e.havocAt && (n.kind != run || n.stamp >= e.storeAt)
}

const outdated = -1

func (a *analyzer) havoc() {
	a.clock++
	a.havocAt = a.clock
	a.effects |= havocs
	if a.reentrant {
		a.sealed = val(len(a.nodes))
	}
}

// runUnknownCode accounts for code that may do anything with shared objects, and may not return.
func (a *analyzer) runUnknownCode() {
	a.havoc()
	a.effects |= leaves
	a.loseThread()
}

// allocate adds a mutable object.
func (a *analyzer) allocate(n node) val {
	n.bounds = unbounded
	v := a.add(n)
	if a.cautious || len(a.volatile) > 0 && a.volatile[n.origin] {
		a.share(v)
	}
	return v
}

func (a *analyzer) cons(car, cdr val, origin core.Expr) val {
	n := node{types: library.Pair, kind: pair, x: car, y: cdr, size: 1, origin: origin}
	for _, part := range [...]*node{a.at(car), a.at(cdr)} {
		if part.kind == pair && part.flags&shared == 0 {
			n.size += part.size
		}
	}
	v := a.allocate(n)
	if n.size > maxPrivate {
		a.share(v)
	}
	return v
}

// withCells adds an object that holds the items.
func (a *analyzer) withCells(n node, items []val) val {
	n.x, n.y = val(len(a.nodes)), val(len(items))
	for _, item := range items {
		a.add(node{kind: cell, x: item, origin: n.origin})
	}
	return a.allocate(n)
}

// readable reports whether the contents of a pair, run or cell are known now.
func (a *analyzer) readable(v val) bool {
	n := a.at(v)
	switch {
	case v < a.frozen:
		a.forget(v)
		return false
	case n.flags&shared == 0:
		a.effects |= readsPrivate
		if v < a.sealed {
			n.flags |= assumed
		}
	case a.know(n):
		a.effects |= readsShared
	default:
		return false
	}
	return true
}

func (a *analyzer) content(c val) val {
	if a.readable(c) {
		return a.orUnknown(a.at(c).x)
	}
	return a.unknown()
}

// touch precedes a change to a private object. If code that runs at an unknown time relies on the
// object, or is the one to change it, the program must be analysed again without that trust.
func (a *analyzer) touch(v val) {
	if n := a.at(v); n.flags&assumed != 0 || v < a.regionStart {
		addSite(&a.volatile, n.origin)
	}
}

func addSite(sites *map[core.Expr]bool, site core.Expr) {
	if *sites == nil {
		*sites = map[core.Expr]bool{}
	}
	(*sites)[site] = true
}

// share marks an object, and all that it holds, as shared.
func (a *analyzer) share(v val) {
	if n := a.at(v); n.kind < pair || n.kind > multiple || n.flags&shared != 0 {
		return
	}
	a.effects |= shares
	work := a.work[:0]
	work = append(work, v)
	for len(work) > 0 {
		v, work = work[len(work)-1], work[:len(work)-1]
		if n := a.at(v); n.kind < pair || n.kind > multiple || n.flags&shared != 0 {
			continue
		}
		a.touch(v)
		n := a.edit(v)
		n.flags |= shared
		n.stamp = a.clock
		switch n.kind {
		case pair, cell:
			work = append(work, n.x, n.y)
		case vector, record, multiple:
			for i := range n.y {
				work = append(work, n.x+i)
			}
		default:
		}
	}
	a.work = work
}

func (a *analyzer) shareAll(values []val) {
	for _, v := range values {
		a.share(v)
	}
}

// shareElements shares what a list or vector holds, but not the container itself.
func (a *analyzer) shareElements(v val) {
	if n := *a.at(v); n.kind == vector {
		for i := range n.y {
			if a.readable(n.x + i) {
				a.share(a.at(n.x + i).x)
			}
		}
		return
	}
	for steps := 0; a.at(v).kind == pair && a.at(v).flags&shared == 0 && steps < maxWalk; steps++ {
		if !a.readable(v) {
			return
		}
		a.share(a.at(v).x)
		v = a.at(v).y
	}
	if a.at(v).kind != run {
		a.share(v)
	}
}

// forget gives up what is known of the contents of a pair, run or cell.
func (a *analyzer) forget(v val) {
	a.share(v)
	a.edit(v).stamp = outdated
}

// field names one of the two references in a node.
type field bool

const (
	first  field = false
	second field = true
)

func (n *node) field(f field) *val {
	if f == second {
		return &n.y
	}
	return &n.x
}

// store puts a value into a pair or a cell.
func (a *analyzer) store(v val, f field, value val) {
	a.effects |= writes
	if v < a.frozen {
		a.forget(v)
	}
	if a.at(v).flags&shared == 0 {
		a.touch(v)
		*a.edit(v).field(f) = value
		return
	}
	a.share(value)
	n := a.edit(v)
	if n.kind == pair {
		a.clock++
		a.storeAt = a.clock
	}
	if v < a.frozen {
		return
	}
	if !a.know(n) {
		n.x, n.y = never, never
	}
	*n.field(f), n.stamp = value, a.clock
}

// spoil records that the program may change a literal, as some implementations allow.
func (a *analyzer) spoil(v val) {
	if n := a.at(v); n.kind == literal {
		addSite(&a.spoiled, n.origin)
	}
}

// intact reports whether n is a literal whose contents are as written.
func (a *analyzer) intact(n *node) bool {
	return n.kind == literal && (len(a.spoiled) == 0 || !a.spoiled[n.origin])
}
