package domain

// region is the part of a heap's state that an explored lambda has to itself.
type region struct {
	// Nodes before regionStart were made outside the lambda.
	regionStart Value
	// Nodes before sealed may be read at an unknown time. In (let ((p (list 1))) (lambda () (car p)))
	// the car runs whenever the procedure is called, so reading p there assumes that it never changes.
	sealed Value
	// Nodes before frozen are read in an unknown order; see Freeze.
	frozen Value
	// Effects are those of the code so far. To learn those of one part, clear them and restore them after.
	Effects Effects
}

// RegionMark is the point at which a region was opened.
type RegionMark struct {
	outer region
	mark  Mark
}

// OpenRegion starts code that runs at an unknown time, such as the body of a lambda. Nothing is
// known there of shared objects, and whatever it reads of a private one is an assumption.
func (h *Heap) OpenRegion() RegionMark {
	m := RegionMark{h.region, h.Open()}
	h.region = region{regionStart: h.floor, sealed: h.floor}
	// A region owns at least one node, so that its start tells it from those inside it.
	h.Unknown()
	h.Havoc()
	h.Effects = 0
	return m
}

// CloseRegion undoes all that the code of a region did.
func (h *Heap) CloseRegion(m RegionMark) {
	h.RollBack(m.mark)
	h.region = m.outer
}

// RegionID tells the innermost region from those around it. It is None at the top level.
func (h *Heap) RegionID() Value { return h.regionStart }

// Freeze starts operands whose order is unspecified and matters:
//
//	(list (set-car! p 1) (car p))
//
// Until Thaw is given its result, reading an older object yields nothing and changing one forgets it.
func (h *Heap) Freeze() Value {
	outer := h.frozen
	h.frozen = h.Next()
	return outer
}

// Thaw ends what Freeze began.
func (h *Heap) Thaw(outer Value) { h.frozen = outer }
