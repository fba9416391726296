package domain

import "schemelint/analysis/internal/library"

// DependOnOrder reports whether pieces of code that have these effects between them may give another
// result in another order:
//
//	(list (set-car! p 1) (car p))   ; a store
//	(list (unknown p) (car p))      ; a havoc, and a read of what it may change
func (e Effects) DependOnOrder() bool {
	const readsWhatEscapes = readsPrivate | shares
	readsExposed := e&readsShared != 0 || e&readsWhatEscapes == readsWhatEscapes
	mayReadChange := e&Havocs != 0 && readsExposed
	return e&Writes != 0 || mayReadChange
}

// Summary is what holds of every call of a clause. It stands in for a call that is not followed.
type Summary struct {
	Known, Returns bool
	Effects        Effects
	Result         Node
	// Element is the type of each element where the result is a proper list of such, else None.
	Element library.Type
}

// TakeEffects accounts for a call that is not followed. Which objects it stored into is not known,
// so a store counts as a havoc.
func (h *Heap) TakeEffects(e Effects) {
	if e&(Writes|Havocs) != 0 {
		h.Havoc()
	}
	h.Effects |= e & Leaves
}

// Effects are what a piece of code did.
type Effects uint8

// The effects.
const (
	// readsPrivate and readsShared mean that it read the contents of such an object.
	readsPrivate Effects = 1 << iota
	readsShared
	// shares means that it made a private object shared.
	shares
	// Writes means that it stored into an object or a variable, and Havocs that it called Havoc.
	Writes
	Havocs
	// Leaves means that it may have jumped to another continuation.
	Leaves
)
