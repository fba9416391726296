package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/state"
)

func (a *analyzer) builtinValue(binding *core.Binding) domain.Value {
	if b := a.resolver.builtinOf(binding); b != nil {
		return a.heap.Add(domain.Node{Types: library.Proc, Kind: domain.Primitive, Ref: b.Entry})
	}
	return a.heap.Unknown()
}

// bind gives a variable its first value.
func (a *analyzer) bind(b *core.Binding, value domain.Value) {
	v := a.resolver.variables.get(b)
	if v == nil {
		v = a.resolver.global(b)
	}
	if a.query != nil && b.Span == a.query.span {
		a.observeBinding(v, value)
	}
	switch {
	case v.depth == 0 && (a.heap.InBranch() || v.slot != 0):
		// The definition stands under a conditional, or repeats another.
		a.assign(v, value)
		return
	case v.assigned:
		value = a.heap.Add(domain.Node{Kind: domain.Cell, X: value, Origin: b.Init})
		if v.captured || a.heap.Reentrant {
			a.heap.Share(value)
		}
	case v.leaks, v.captured && a.query != nil:
		a.heap.Share(value)
	}
	a.setSlot(v, value)
}

func (a *analyzer) assign(v *variable, value domain.Value) {
	if v != nil && v.assigned {
		if c := a.slot(v); c != domain.None {
			a.heap.Store(c, domain.First, value)
			return
		}
	}
	a.heap.Share(value)
	a.heap.Effects |= domain.Writes
}

func (a *analyzer) evalRef(e *core.Ref) domain.Value {
	b := e.Binding
	if b.Kind == core.Builtin || b.Kind == core.Free {
		return a.builtinValue(b)
	}
	v := a.resolver.variables.get(b)
	if v == nil || v.rebound {
		return a.heap.Unknown()
	}
	a.noteRead(b, v)
	value := a.slot(v)
	switch {
	case value == domain.None:
		return a.uninitialized(e, v)
	case v.assigned:
		return a.heap.Content(value)
	}
	return value
}

// uninitialized evaluates a reference to a variable whose definition has not been run: one of
// another program, one that will have been run by the time of a call, or a fault.
func (a *analyzer) uninitialized(e *core.Ref, v *variable) domain.Value {
	b := e.Binding
	if v.depth == 0 {
		if b.Unit == a.unit && a.heap.RegionID() == 0 {
			return a.earlyGlobal(e, v)
		}
		return a.invariantOf(b, v)
	}
	f := a.frameOf(v)
	if f == domain.NoFrame || v.assigned {
		return a.heap.Unknown()
	}
	if a.frames[f].region == a.heap.RegionID() && !v.pending {
		return a.Fail(e, fault.EarlyUse(e))
	}
	if n, ok := evidentValue(b, f); ok {
		return a.heap.Add(n)
	}
	return a.heap.Unknown()
}

// earlyGlobal evaluates a global that the top level uses above its definition. In a library that
// must fail; in a script another file may have defined the name.
func (a *analyzer) earlyGlobal(e *core.Ref, v *variable) domain.Value {
	b := e.Binding
	switch {
	case v.pending || b.Exposed || b.Assigned:
	case !state.HasOpenTopLevel(b.Unit) && !b.Unit.Open:
		return a.Fail(e, fault.EarlyUse(e))
	case a.branchDepth == 0 && b.Form.Start > e.End && !a.boundElsewhere(b):
		// Another file may have defined the name, so this is no proof.
		a.Warn(e, fault.EarlyUse(e), finding.UnlessDefinedElsewhere)
	}
	return a.heap.Unknown()
}

// boundElsewhere reports whether a global's name may have a value before its definition runs.
func (a *analyzer) boundElsewhere(b *core.Binding) bool {
	for _, imported := range b.Unit.Imports {
		u := imported.Unit
		if u == nil {
			if !imported.Builtin {
				return true
			}
		} else if u.OpenExports || u.Exports[b.Name] != nil {
			return true
		}
	}
	name, d := b.Name.Name(), b.Unit.Dialect
	return library.Default(d).Lookup(name) != nil || len(library.Exporters(name, d)) > 0
}

// evidentValue returns the value of a variable that its definition shows without being run.
func evidentValue(b *core.Binding, in domain.Value) (domain.Node, bool) {
	switch init := b.Init.(type) {
	case *core.Lambda:
		return domain.ClosureNode(init, in), true
	case *core.Record:
		return domain.RecordNode(init, b), true
	case *core.Const:
		return domain.DatumNode(init.Value, init), true
	}
	return domain.Node{}, false
}

// invariant is what holds of a global whenever it has a value.
type invariant struct {
	domain.Node
	// length is that of a string or vector, or of a list whose ends are not 0.
	length domain.Bounds
	ends   domain.Ends
}

// maxInvariantDepth limits the chain of globals that are defined by one another.
const maxInvariantDepth = 12

// invariantOf returns what holds of a global at any time. That is all that a lambda's body or an
// importer may rely on: after (define v (make-vector 3)), the length of v but not its elements.
func (a *analyzer) invariantOf(b *core.Binding, v *variable) domain.Value {
	if b.Init == nil || v.assigned && !a.isConstantList(b, v) {
		return a.heap.Unknown()
	}
	if n, ok := evidentValue(b, domain.GlobalFrame); ok {
		return a.heap.Add(n)
	}
	if v.invariant == nil {
		if a.invariantDepth == maxInvariantDepth {
			return a.heap.Unknown()
		}
		v.invariant = &invariant{Node: domain.Node{Types: library.Any, Bounds: domain.Unbounded}, length: domain.Natural}
		a.computeInvariant(b, v)
	}
	n := v.invariant.Node
	if v.invariant.length != domain.Natural {
		n.Size = a.heap.Integer(v.invariant.length)
	}
	if v.invariant.ends != 0 {
		return a.heap.Alias(a.heap.SegmentNode(n.Size, domain.None, v.invariant.ends, n.Origin))
	}
	return a.heap.Add(n)
}

// computeInvariant evaluates a global's Init apart from all else, and keeps what cannot change.
func (a *analyzer) computeInvariant(b *core.Binding, v *variable) {
	if v.scanned == nil {
		v.scanned = a.scanLate(b.Init)
	}
	r := a.enterRegion()
	a.invariantDepth++
	a.following, a.fuel = true, min(invariantFuel, a.heap.Budget)
	a.heap.Budget -= a.fuel
	a.enter(v.scanned, domain.GlobalFrame)
	if value := a.eval(b.Init); value != domain.None && a.fuel >= 0 {
		n := a.heap.At(value)
		v.invariant.Node = n.Timeless()
		if n.Is(domain.Indexed) {
			v.invariant.length = a.heap.KnownSize(n)
		}
		if n.Kind == domain.Closure && n.X == domain.GlobalFrame {
			v.invariant.X = domain.GlobalFrame
		}
		if n.Kind != domain.Literal && n.Types == library.Pair && b.Unit.Program != a.unit.Program {
			a.keepShape(v.invariant, value)
		}
	}
	a.invariantDepth--
	a.leaveRegion(r)
}
