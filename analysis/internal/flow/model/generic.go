package model

import (
	"slices"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/state"
)

// ApplyBuiltin checks a call of c.Builtin against the table, and returns what its model makes of it.
func (m *Models) ApplyBuiltin(c *Call) domain.Value {
	for i, v := range c.Args {
		if m.heap.At(v).Kind == domain.Void {
			m.checkVoid(c, i)
		}
	}
	if f := m.check(c); f != nil {
		return m.FailCall(c, f)
	}
	var result domain.Value
	if c.Builtin.Powers != 0 || m.Printers || m.Resizable {
		result = m.applyWithPowers(c)
	} else {
		result = c.Builtin.model(m, c)
	}
	if c.Builtin.Result.Void && result != domain.None {
		return m.heap.Unspecified(c.Site)
	}
	return result
}

// checkVoid warns of an unspecified value where a type is demanded. Some system may yield one that fits.
func (m *Models) checkVoid(c *Call, i int) {
	b := c.Builtin
	mayBeNamed := b.Keys != nil && i >= b.fixed
	if len(b.Params) == 0 || mayBeNamed || !b.Accepts(len(c.Args)) || !m.heap.At(c.Args[i]).IsVoid() {
		return
	}
	wanted := library.List
	if p := b.param(i, len(c.Args)); p == nil {
		return
	} else if b.ranged == nil || b.ranged.KeepsTail || i > 0 {
		wanted = p.Type
	}
	if wanted&library.Other == 0 {
		m.interp.Warn(c.Site, m.Blame(c).VoidOperand(i, wanted.Phrase()), finding.Unspecified)
	}
}

// applyWithPowers adds to a model what package state knows of the built-in and of the program.
func (m *Models) applyWithPowers(c *Call) domain.Value {
	b := c.Builtin
	someArgument := func(t library.Type) bool {
		return slices.ContainsFunc(c.Args, func(v domain.Value) bool { return m.heap.At(v).May(t) })
	}
	runsPrinter := m.Printers && b.Effect == library.External && someArgument(domain.Containers)
	switch {
	case b.Powers&state.Exits != 0:
		m.heap.ShareAll(c.Args)
		return m.interp.Jump()
	case b.Powers&(state.Reflects|state.Suspends) != 0, runsPrinter:
		m.heap.ShareAll(c.Args)
		m.interp.RunUnknownCode()
	}
	result := b.model(m, c)
	if !m.Resizable || result == domain.None {
		return result
	}
	// No length is kept, neither in an object nor as a number that was read from one.
	n := m.heap.At(result)
	isSized := n.Is(domain.Indexed) && n.Kind == domain.Plain
	mayBeLength := n.Is(library.Integer) && someArgument(domain.Indexed)
	if isSized || mayBeLength {
		return m.heap.Typed(n.Types, c.Site)
	}
	return result
}

// modelOther knows of a procedure only what the table says.
func (m *Models) modelOther(c *Call) domain.Value {
	b := c.Builtin
	if b.readsTo != many || b.reads != 0 {
		m.heap.ShareAll(c.Args)
	}
	switch {
	case b.Result.Type == library.None:
		return m.endWith(b.Entry)
	case b.Effect == library.Unknown:
		// A standard procedure's entry tells all that it may change.
		if b.Reuses || b.Standard == "" {
			m.ExposeLiterals(c)
		}
		m.heap.Havoc()
		if b.Standard != "" || m.heap.MayHoldCode(c.Args) {
			m.interp.RunUnknownCode()
		}
	case b.Effect != library.Pure:
		m.takeDeclaredEffects(c)
	}
	return m.heap.AsOpenTest(c.Args, m.resultOf(c))
}

func (m *Models) takeDeclaredEffects(c *Call) {
	for i, v := range c.Args {
		switch p := c.Builtin.param(i, len(c.Args)); {
		case p != nil && p.Mutated:
			if m.heap.At(v).May(domain.Containers) {
				m.heap.Havoc()
			}
		case c.Builtin.Effect != library.Applies || !m.heap.At(v).May(library.Proc):
		case p != nil && p.Calls != library.NotKnown:
			m.runCallback(v, p.CallCount(len(c.Args)))
		case p == nil || p.Type != library.Any || c.Builtin.Annotated:
			m.interp.RunUnknownCode()
		}
	}
}

// endWith ends the evaluation as a procedure that never returns does.
func (m *Models) endWith(b *library.Entry) domain.Value {
	if b.Result.Ends {
		return m.interp.Jump()
	}
	return m.interp.Raise()
}

// resultOf returns a value of the type that the table gives for a call's result.
func (m *Models) resultOf(c *Call) domain.Value {
	r := &c.Builtin.Result
	switch {
	case r.Multiple && yieldsTwoValues(c.Builtin.Standard):
		return m.heap.Values(c.Site, m.heap.Unknown(), m.heap.Unknown())
	case r.Multiple || r.Type == library.None:
		return m.heap.Unknown()
	case r.Proper && r.Type&^library.List == 0:
		return m.heap.Alias(m.heap.SegmentNode(domain.None, m.elementOf(r), domain.Proper, c.Site))
	}
	return m.heap.Typed(r.Type, c.Site)
}

func yieldsTwoValues(name string) bool {
	switch name {
	case "floor/", "truncate/", "exact-integer-sqrt", "partition", "span", "break":
		return true
	}
	return false
}

func (m *Models) elementOf(r *library.Result) domain.Value {
	if r.Element == library.Any || r.Element == library.None {
		return domain.None
	}
	return m.heap.Typed(r.Element, nil)
}
