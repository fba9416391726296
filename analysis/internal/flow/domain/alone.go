package domain

// Detached returns a node that means the same in any heap, if that says all that is known of the value: it
// has no contents, and no tie to a program's own types and procedures or to a value made before first.
func (n *Node) Detached(first Value) (Node, bool) {
	alone := *n
	// Nothing can come to the arguments of a call again, unless they are older.
	if n.Kind == OpenTest && min(n.X, n.Y) >= first {
		alone.X, alone.Y = None, None
	}
	isBare := n.Kind == Plain || n.Kind == Constant || n.Kind == Void || n.Kind == Primitive || n.Kind == OpenTest
	return alone, isBare && alone.X == None && alone.Y == None && n.Size == None
}

// Sealed returns all that code which runs at an unknown time can know of a record, if that is shared.
func (n *Node) Sealed() (Node, bool) {
	sealed := *n
	sealed.X, sealed.Stamp = None, 0
	return sealed, n.Kind == Record && n.Flags&shared != 0
}

// AddSealed adds a record of which Sealed has told.
func (h *Heap) AddSealed(n Node) Value {
	n.Flags &^= shared
	v := h.WithCells(n, make([]Value, n.Y))
	h.Share(v)
	return v
}

// HasContents reports whether the value is an object whose contents a store may change.
func (n *Node) HasContents() bool { return n.isObject() }

// LastEvents returns the times of the last Havoc and the last store into a shared pair that were not undone.
func (h *Heap) LastEvents() (havoc, store int32) { return h.havocAt, h.storeAt }
