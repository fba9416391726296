package flow

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// frame holds the variables of one call.
type frame struct {
	layout *body
	parent val
	depth  int32
	// base is the place of its first slot in analyzer.slots.
	base int32
	// region is the analyzer.regionStart under which the call was made.
	region val
}

const (
	// globalFrame is the frame of a closure that can name only globals.
	globalFrame val = 0
	// noFrame is the frame of a closure whose variables are not known.
	noFrame val = -1
)

// enter makes a frame the current one, and returns the one that was.
func (a *analyzer) enter(b *body, parent val) val {
	a.frames = append(a.frames, frame{b, parent, b.depth, int32(len(a.slots)), a.regionStart})
	a.slots = append(a.slots, make([]val, b.slots)...)
	caller := a.frame
	a.frame = val(len(a.frames) - 1)
	return caller
}

// frameOf returns the frame that holds a local variable, or noFrame. The code of a procedural macro
// runs apart from the locals around it, and may name them all the same.
func (a *analyzer) frameOf(v *variable) val {
	f := a.frame
	for a.frames[f].depth > v.depth {
		f = a.frames[f].parent
	}
	if a.frames[f].layout != v.layout {
		return noFrame
	}
	return f
}

// slot returns what a variable holds, or never before it is initialized.
func (a *analyzer) slot(v *variable) val {
	if v.depth == 0 {
		if a.fixing > 0 {
			return never
		}
		return val(v.slot)
	}
	if f := a.frameOf(v); f != noFrame {
		return a.slots[a.frames[f].base+v.slot]
	}
	return never
}

func (a *analyzer) setSlot(v *variable, value val) {
	if v.depth == 0 {
		v.slot = int32(value)
	} else if f := a.frameOf(v); f != noFrame {
		a.slots[a.frames[f].base+v.slot] = value
	}
}

// bind gives a variable its first value.
func (a *analyzer) bind(b *core.Binding, value val) {
	v := a.variables.get(b)
	if v == nil {
		v = a.global(b)
	}
	if a.query != nil && b.Span == a.query.span {
		a.observeBinding(v, value)
	}
	switch {
	case v.depth == 0 && (a.floor > 0 || v.slot != 0):
		// The definition stands under a conditional, or repeats another.
		a.assign(v, value)
		return
	case v.assigned:
		value = a.add(node{kind: cell, x: value, origin: b.Init})
		if v.captured || a.reentrant {
			a.share(value)
		}
	case v.leaks, v.captured && a.query != nil:
		a.share(value)
	}
	a.setSlot(v, value)
}

func (a *analyzer) assign(v *variable, value val) {
	if v != nil && v.assigned {
		if c := a.slot(v); c != never {
			a.store(c, first, value)
			return
		}
	}
	a.share(value)
	a.effects |= writes
}

func (a *analyzer) evalRef(e *core.Ref) val {
	b := e.Binding
	if b.Kind == core.Builtin || b.Kind == core.Free {
		return a.builtinValue(b)
	}
	v := a.variables.get(b)
	if v == nil {
		return a.unknown()
	}
	value := a.slot(v)
	switch {
	case value == never:
		return a.uninitialized(e, v)
	case v.assigned:
		return a.content(value)
	}
	return value
}

// uninitialized evaluates a reference to a variable whose definition has not been run: one of
// another program, one that will have been run by the time of a call, or a fault.
func (a *analyzer) uninitialized(e *core.Ref, v *variable) val {
	b := e.Binding
	if v.depth == 0 {
		if b.Unit == a.unit && a.regionStart == 0 {
			return a.earlyGlobal(e, v)
		}
		return a.fixedGlobal(b, v)
	}
	f := a.frameOf(v)
	if f == noFrame || v.assigned {
		return a.unknown()
	}
	if a.frames[f].region == a.regionStart && !v.pending {
		return a.fail(e, earlyUse(e))
	}
	if n, ok := manifest(b, f); ok {
		return a.add(n)
	}
	return a.unknown()
}

func (a *analyzer) earlyGlobal(e *core.Ref, v *variable) val {
	b := e.Binding
	switch {
	case v.pending || b.Exposed || b.Assigned:
	case !hasOpenTopLevel(b.Unit) && !b.Unit.Open:
		return a.fail(e, earlyUse(e))
	case a.doubts == 0 && b.Form.Start > e.End && !a.boundElsewhere(b):
		// Another file may have defined the name, so this is no proof.
		a.warn(e, earlyUse(e))
	}
	return a.unknown()
}

// boundElsewhere reports whether a global's name may have a value before its definition runs.
func (a *analyzer) boundElsewhere(b *core.Binding) bool {
	for _, imported := range b.Unit.Imports {
		u := imported.Unit
		if u == nil && !imported.Builtin || u != nil && (u.OpenExports || u.Exports[b.Name] != nil) {
			return true
		}
	}
	name, dialect := b.Name.Name(), b.Unit.Dialect
	return library.Default(dialect).Lookup(name) != nil || len(library.Exporters(name, dialect)) > 0
}

func earlyUse(e *core.Ref) *Fault {
	name := e.Binding.Name.Name()
	f := &Fault{
		Kind: UseBeforeInit, Span: e.Span,
		Message: fmt.Sprintf("%s is used before its definition has run", name),
		Help:    fmt.Sprintf("move the definition of %s before this use", name),
	}
	f.relate(e.Binding.Span, name+" is defined here")
	return f
}

// manifest returns the value of a variable that its definition shows without being run.
func manifest(b *core.Binding, in val) (node, bool) {
	switch init := b.Init.(type) {
	case *core.Lambda:
		return closureNode(init, in), true
	case *core.Record:
		return recordNode(init, b), true
	case *core.Const:
		return datumNode(init.Value, init), true
	}
	return node{}, false
}

// fixedValue is what holds of a global whenever it has a value.
type fixedValue struct {
	node
	length bounds
}

// maxFixing limits the chain of globals that are defined by one another.
const maxFixing = 12

func (a *analyzer) fixedGlobal(b *core.Binding, v *variable) val {
	if v.assigned || b.Init == nil {
		return a.unknown()
	}
	if n, ok := manifest(b, globalFrame); ok {
		return a.add(n)
	}
	if v.fixed == nil {
		if a.fixing == maxFixing {
			return a.unknown()
		}
		v.fixed = &fixedValue{node{types: library.Any, bounds: unbounded}, natural}
		a.fix(b, v)
	}
	n := v.fixed.node
	if v.fixed.length != natural {
		n.size = a.integer(v.fixed.length)
	}
	return a.add(n)
}

// fix evaluates a global's Init apart from all else, and keeps what cannot change.
func (a *analyzer) fix(b *core.Binding, v *variable) {
	if v.scanned == nil {
		v.scanned = a.scanForm(b.Init)
	}
	r := a.enterRegion()
	a.fixing++
	a.inlining, a.fuel = true, min(fixFuel, a.allowance)
	a.allowance -= a.fuel
	a.enter(v.scanned, globalFrame)
	if value := a.eval(b.Init); value != never && a.fuel >= 0 {
		n := a.at(value)
		v.fixed.node = n.timeless()
		if n.is(indexed) {
			v.fixed.length = a.knownSize(n)
		}
		if n.kind == closure && n.x == globalFrame {
			v.fixed.x = globalFrame
		}
	}
	a.fixing--
	a.leaveRegion(r)
}
