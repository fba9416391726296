package domain

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// An object that only followed code can reach is private, and its contents are known exactly. Once
// anything else may reach it, it is shared, and its contents are known only until the next havoc: a
// call of unknown code, or a store through an unknown reference.
//
//	(define p (list 1))
//	(unknown)     ; p is private, so it still has one element
//	(unknown p)   ; p is shared, and may now have any number

// epochs are the times of the last events that outdate the contents of shared objects.
type epochs struct {
	havocAt int32
	// storeAt is the last store into a shared pair, which any shared segment may stand for.
	storeAt int32
}

func (e epochs) know(n *Node) bool {
	if n.Flags&shared == 0 {
		return true
	}
	storedInto := n.Kind == Segment && n.Stamp < e.storeAt
	return n.Stamp >= e.havocAt && !storedInto
}

const outdated = -1

// Havoc outdates the contents of every shared object. It only moves the clock, so its cost does not
// depend on their number.
func (h *Heap) Havoc() {
	h.Clock++
	h.havocAt = h.Clock
	h.Effects |= Havocs
	if h.Reentrant {
		h.sealed = Value(len(h.nodes))
	}
}

// Allocate adds a mutable object.
func (h *Heap) Allocate(n Node) Value {
	n.Bounds = Unbounded
	v := h.Add(n)
	if h.AllVolatile || h.Volatile.Has(n.Origin) {
		h.Share(v)
	}
	return v
}

// Cons adds a fresh pair.
func (h *Heap) Cons(car, cdr Value, origin core.Expr) Value {
	n := Node{Types: library.Pair, Kind: Pair, X: car, Y: cdr, Size: 1, Origin: origin}
	for _, part := range [...]*Node{h.At(car), h.At(cdr)} {
		if part.Kind == Pair && part.Flags&shared == 0 {
			n.Size += part.Size
		}
	}
	v := h.Allocate(n)
	if n.Size > maxPrivate {
		h.Share(v)
	}
	return v
}

// WithCells adds an object that holds the items.
func (h *Heap) WithCells(n Node, items []Value) Value {
	n.X, n.Y = Value(len(h.nodes)), Value(len(items))
	for _, item := range items {
		h.Add(Node{Kind: Cell, X: item, Origin: n.Origin})
	}
	return h.Allocate(n)
}

// Readable reports whether the contents of a pair, segment or cell are known now, and records the
// read. One in a lambda's body is an assumption, since the body may run after any later store:
//
//	(define p (list 1))
//	(define (f) (cadr p))   ; fails, unless...
//	(set-cdr! p '(2))
func (h *Heap) readable(v Value) bool {
	n := h.At(v)
	switch {
	case v < h.frozen:
		h.forget(v)
		return false
	case n.Flags&shared == 0:
		h.Effects |= readsPrivate
		if v < h.sealed {
			n.Flags |= assumed
		}
	case h.know(n):
		h.Effects |= readsShared
	default:
		return false
	}
	return true
}

// Content returns what a cell holds now.
func (h *Heap) Content(c Value) Value {
	if h.readable(c) {
		return h.orUnknown(h.At(c).X)
	}
	return h.Unknown()
}

// touch precedes a change to a private object. If code that runs at an unknown time relies on the
// object, or is the one to change it, the program must be analysed again without that trust.
func (h *Heap) touch(v Value) {
	if n := h.At(v); n.Flags&assumed != 0 || v < h.regionStart {
		h.Volatile.Add(n.Origin)
	}
}

// Sites is a set of expressions. The zero value is empty.
type Sites map[core.Expr]bool

// Has reports whether the site is in the set. Most sets are empty, and hashing is then avoided.
func (s Sites) Has(site core.Expr) bool { return len(s) > 0 && s[site] }

// Add puts a site into the set.
func (s *Sites) Add(site core.Expr) {
	if *s == nil {
		*s = Sites{}
	}
	(*s)[site] = true
}

// Share marks an object, and all that it holds, as shared.
func (h *Heap) Share(v Value) {
	if n := h.At(v); !n.isPrivate() {
		return
	}
	h.Effects |= shares
	work := h.work[:0]
	work = append(work, v)
	for len(work) > 0 {
		v, work = work[len(work)-1], work[:len(work)-1]
		if n := h.At(v); !n.isPrivate() {
			continue
		}
		h.touch(v)
		n := h.edit(v)
		n.Flags |= shared
		n.Stamp = h.Clock
		switch n.Kind {
		case Pair, Cell:
			work = append(work, n.X, n.Y)
		case Vector, Record, Holder, Multiple:
			for i := range n.Y {
				work = append(work, n.X+i)
			}
		default:
		}
	}
	h.work = work
}

// ShareAll is Share for each of the values.
func (h *Heap) ShareAll(values []Value) {
	for _, v := range values {
		h.Share(v)
	}
}

// SharesPairs reports whether other code can reach some pair of a list that the program made.
func (h *Heap) SharesPairs(v Value) bool {
	for n, steps := h.At(v), 0; n.isObject() && steps < MaxItems; n, steps = h.At(n.Y), steps+1 {
		if !n.isPrivate() || n.Kind != Pair {
			return !n.isPrivate()
		}
	}
	return false
}

// ShareElements shares what a list or vector holds, but not the container itself.
func (h *Heap) ShareElements(v Value) {
	if n := *h.At(v); n.Kind == Vector {
		for i := range n.Y {
			if h.readable(n.X + i) {
				h.Share(h.At(n.X + i).X)
			}
		}
		return
	}
	for steps := 0; h.At(v).Kind == Pair && h.At(v).Flags&shared == 0 && steps < MaxWalk; steps++ {
		if !h.readable(v) {
			return
		}
		h.Share(h.At(v).X)
		v = h.At(v).Y
	}
	if h.At(v).Kind != Segment {
		h.Share(v)
	}
}

// forget gives up what is known of the contents of a pair, segment or cell.
func (h *Heap) forget(v Value) {
	h.Share(v)
	h.edit(v).Stamp = outdated
}

// Field names one of the two references in a node.
type Field bool

// The fields. A pair has its car first and its cdr second; a cell has only the first.
const (
	First  Field = false
	Second Field = true
)

func (n *Node) field(f Field) *Value {
	if f == Second {
		return &n.Y
	}
	return &n.X
}

// Store puts a value into a pair or a cell.
func (h *Heap) Store(v Value, f Field, value Value) {
	h.Effects |= Writes
	if v < h.frozen {
		h.forget(v)
	}
	if h.At(v).Flags&shared == 0 {
		h.touch(v)
		*h.edit(v).field(f) = value
		return
	}
	h.Share(value)
	n := h.edit(v)
	if n.Kind == Pair {
		h.OutdateSegments()
	}
	if v < h.frozen {
		return
	}
	if !h.know(n) {
		n.X, n.Y = None, None
	}
	*n.field(f), n.Stamp = value, h.Clock
}

// OutdateSegments is what a store into a shared pair does to all other objects.
func (h *Heap) OutdateSegments() {
	h.Clock++
	h.storeAt = h.Clock
}

// MarkMutated records that the program may change a literal, as some systems allow. The next run
// over the program then knows nothing of its contents.
func (h *Heap) MarkMutated(v Value) {
	if n := h.At(v); n.Kind == Literal {
		h.Mutated.Add(n.Origin)
	}
}

// Intact reports whether n is a literal whose contents are as written.
func (h *Heap) Intact(n *Node) bool {
	if n.Kind != Literal || h.Mutated.Has(n.Origin) {
		return false
	}
	if last := len(h.trusted) - 1; last < 0 || h.trusted[last] != n.Origin {
		h.trusted = append(h.trusted, n.Origin)
	}
	return true
}

// StoreUnknown accounts for a store whose place is not known exactly.
func (h *Heap) StoreUnknown(involved ...Value) {
	h.ShareAll(involved)
	h.Havoc()
}

// TrustedMutated reports whether the run looked into a literal that then turned out to change. If
// not, another run would only repeat it.
func (h *Heap) TrustedMutated() bool { return slices.ContainsFunc(h.trusted, h.Mutated.Has) }
