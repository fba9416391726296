package flow

import "schemelint/analysis/internal/flow/domain"

// extent is the size of the analyzer's stores.
type extent struct {
	nextValue     domain.Value
	frames, slots int
}

func (a *analyzer) extent() extent { return extent{a.heap.Next(), len(a.frames), len(a.slots)} }

// discard frees what was made since e. The changes since then must have been rolled back.
func (a *analyzer) discard(e extent) {
	a.heap.Release(e.nextValue)
	a.frames, a.slots = a.frames[:e.frames], a.slots[:e.slots]
}

// frame holds the variables of one call.
type frame struct {
	layout *body
	// skip is the parent or a frame further out; see skipFrom.
	parent, skip domain.Value
	depth        int32
	// base is the place of its first slot in analyzer.slots.
	base int32
	// region is the heap's region under which the call was made.
	region domain.Value
}

// enter makes a frame the current one, and returns the one that was.
func (a *analyzer) enter(b *body, parent domain.Value) domain.Value {
	a.frames = append(a.frames, frame{b, parent, a.skipFrom(parent), b.depth, int32(len(a.slots)), a.heap.RegionID()})
	a.slots = append(a.slots, make([]domain.Value, b.slots)...)
	caller := a.frame
	a.frame = domain.Value(len(a.frames) - 1)
	return caller
}

// skipFrom returns the skip of a new frame. Two skips of one length in a row are joined into one, as
// in Myers's random-access stack, so that frameOf takes a logarithmic number of steps.
func (a *analyzer) skipFrom(parent domain.Value) domain.Value {
	first := &a.frames[parent]
	second := &a.frames[first.skip]
	if first.depth-second.depth == second.depth-a.frames[second.skip].depth {
		return second.skip
	}
	return parent
}

// frameOf returns the frame that holds a local variable, or NoFrame. The code of a procedural macro
// runs apart from the locals around it, and may name them all the same.
func (a *analyzer) frameOf(v *variable) domain.Value {
	f := a.frame
	for a.frames[f].depth > v.depth {
		if skip := a.frames[f].skip; a.frames[skip].depth >= v.depth {
			f = skip
		} else {
			f = a.frames[f].parent
		}
	}
	if a.frames[f].layout != v.layout {
		return domain.NoFrame
	}
	return f
}

// slot returns what a variable holds, or None before it is initialized.
func (a *analyzer) slot(v *variable) domain.Value {
	if v.depth == 0 {
		if a.invariantDepth > 0 {
			return domain.None
		}
		return domain.Value(v.slot)
	}
	if f := a.frameOf(v); f != domain.NoFrame {
		return a.slots[a.frames[f].base+v.slot]
	}
	return domain.None
}

func (a *analyzer) setSlot(v *variable, value domain.Value) {
	if v.depth == 0 {
		v.slot = int32(value)
	} else if f := a.frameOf(v); f != domain.NoFrame {
		a.slots[a.frames[f].base+v.slot] = value
	}
}
