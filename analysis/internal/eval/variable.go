package eval

// A local variable lives in a slot, and a closure holds copies of those that it uses. A variable
// that can change, or be read before it has a value, lives in a cell, and the slot holds that.
// A deeply nested closure holds the closure that made it instead of most copies: see maxFlatDepth.
// Every variable that the compiled form does not bind is a global of the machine.

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// cell holds a variable's value, or nil until it is initialized.
type cell struct{ value value }

// global is the cell of a top-level variable or a built-in.
type global struct {
	cell
	// binding is nil for a built-in, which has a standard name.
	binding  *core.Binding
	standard string
	withheld bool
	// direct is the built-in, where an operand can call it.
	direct value
	// A limited built-in is screened, after screen has seen its arguments.
	screen   *native
	screened *global
}

type local struct {
	function *function
	slot     int
	inCell   bool
}

// function is a lambda that is being compiled.
type function struct {
	// depth counts the functions around it.
	depth int
	// captures lists the variables of outer functions that its closures hold.
	captures []*core.Binding
	index    map[*core.Binding]int
}

// maxFlatDepth is the nesting up to which a closure copies every variable that it uses. That keeps
// nothing else alive, but is quadratic for (lambda (a) (lambda (b) ... (list a b ...))). A deeper
// closure copies only its maker's own variables, and reaches the rest through that maker.
const maxFlatDepth = 16

// isLinked reports whether the function's closures hold their maker, after their captures.
func (fn *function) isLinked() bool { return fn.depth > maxFlatDepth }

// capture returns where the function's closures hold a variable.
func (fn *function) capture(b *core.Binding) int {
	i, ok := fn.index[b]
	if !ok {
		if fn.index == nil {
			fn.index = map[*core.Binding]int{}
		}
		i = len(fn.captures)
		fn.index[b], fn.captures = i, append(fn.captures, b)
	}
	return i
}

// findSettled finds the internal definitions of procedures that are never assigned, and that only
// their own body and later forms refer to. It also finds the loops, unless some code is watched.
func (c *compiler) findSettled(form core.Expr) {
	ahead := map[*core.Binding]bool{}
	core.Walk(form, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Block:
			if l := loopOf(e); l != nil && (c.m.options.Watch == nil || c.embedded != nil) {
				c.loops[l.name] = l
			}
			for _, form := range e.Forms {
				if d, ok := form.(*core.Define); ok && d.Binding != nil && is[*core.Lambda](d.Value) {
					ahead[d.Binding] = !d.Binding.Assigned && !c.isWatched(d.Value)
				}
			}
		case *core.Define:
			c.settled[e.Binding] = ahead[e.Binding]
		case *core.Ref:
			delete(ahead, e.Binding)
			if l := c.loops[e.Binding]; l != nil {
				l.otherUses++
			}
		}
		return true
	})
}

// bind makes a variable of the value in a slot.
func (c *compiler) bind(b *core.Binding, slot int) {
	c.locals[b] = local{c.function, slot, b.Assigned}
	if b.Assigned {
		c.deliver(computed(func(f frame) value { return &cell{f[slot]} }), into(slot))
	}
}

// declare gives a slot to a variable that a later definition initializes.
func (c *compiler) declare(b *core.Binding, slot int) {
	c.locals[b] = local{c.function, slot, !c.settled[b]}
	if !c.settled[b] {
		c.deliver(computed(func(frame) value { return &cell{} }), into(slot))
	}
}

// initialize gives a defined variable its value. It may overwrite the free slot.
func (c *compiler) initialize(b *core.Binding, v operand, free int) {
	place, isLocal := c.locals[b]
	switch {
	case !isLocal:
		g := c.m.global(b)
		c.deliver(computed(func(f frame) value { g.value = v.in(f); return datum.Unspecified }), into(free))
	case place.inCell:
		holder := c.holder(b)
		c.deliver(computed(func(f frame) value {
			holder.in(f).(*cell).value = v.in(f)
			return datum.Unspecified
		}), into(free))
	default:
		c.deliver(v, into(place.slot))
	}
}

// holder returns the operand for a local variable's value or, if it has one, its cell.
func (c *compiler) holder(b *core.Binding) operand {
	fn, place := c.function, c.locals[b]
	if place.function == fn {
		return operand{slot: place.slot}
	}
	c.charge(1)
	keeper := c.functions[min(fn.depth, max(place.function.depth+1, maxFlatDepth))]
	m, i, hops := c.m, keeper.capture(b), fn.depth-keeper.depth
	if hops == 0 {
		return computed(func(f frame) value { return f[procedureSlot].(*closure).captured[i] })
	}
	return computed(func(f frame) value {
		m.spend(hops, 0)
		captured := f[procedureSlot].(*closure).captured
		for range hops {
			captured = captured[len(captured)-1].(*closure).captured
		}
		return captured[i]
	})
}

func (c *compiler) reference(e *core.Ref) operand {
	m, at, b := c.m, c.site(e), e.Binding
	place, isLocal := c.locals[b]
	if !isLocal {
		return c.globalValue(c.global(b), at)
	}
	holder := c.holder(b)
	if !place.inCell {
		return holder
	}
	return computed(func(f frame) value {
		v := holder.in(f).(*cell).value
		if v == nil {
			m.at = at
			panic(uninitialized(b))
		}
		return v
	})
}

func (c *compiler) globalValue(g *global, at core.Expr) operand {
	m := c.m
	return computed(func(frame) value {
		if g.value == nil {
			m.at = at
			m.supply(g)
		}
		return g.value
	})
}

func (c *compiler) assignment(e *core.Set, v operand) operand {
	m, at, b := c.m, c.site(e), e.Target.Binding
	if c.locals[b].inCell {
		holder := c.holder(b)
		return computed(func(f frame) value {
			result, variable := v.in(f), holder.in(f).(*cell)
			if variable.value == nil {
				m.at = at
				panic(uninitialized(b))
			}
			variable.value = result
			m.noteChange()
			return datum.Unspecified
		})
	}
	g := c.global(b)
	return computed(func(f frame) value {
		result := v.in(f)
		m.at = at
		if g.binding == nil {
			panic(fault(AssignedImport, "%s is imported, and cannot be assigned", b.Name.Name()))
		}
		if g.value == nil && !g.withheld {
			m.supply(g)
		}
		g.value = result
		m.noteChange()
		return datum.Unspecified
	})
}

// standardName returns the name of the built-in that a variable always stands for, or "".
func (c *compiler) standardName(b *core.Binding) string {
	switch {
	case b.Kind == core.Builtin && c.embedded != nil:
		return implementationOf(b.Entry, parser.R7RS)
	case b.Kind == core.Builtin && !b.Assigned:
		name, known := c.m.implementations[b]
		if !known {
			name = c.m.implementation(b.Entry, b)
			c.m.implementations[b] = name
		}
		return name
	case b.Kind == core.Free && c.embedded != nil:
		return b.Name.Name()
	}
	return ""
}

func (c *compiler) global(b *core.Binding) *global {
	if c.outer != nil && (b.Kind == core.Free || b.Kind == core.Builtin) {
		if own := c.outer.Names.Lookup(b.Name); own != nil && own.Kind == core.Global {
			return c.m.global(own)
		}
	}
	if name := c.standardName(b); name != "" {
		return c.m.builtinGlobal(name)
	}
	return c.m.global(b)
}

func (m *machine) global(b *core.Binding) *global {
	g := m.globals[b]
	if g == nil {
		g = &global{binding: b}
		m.globals[b] = g
	}
	return g
}

// supply gives a value to a global that has none yet, or fails.
func (m *machine) supply(g *global) {
	b := g.binding
	switch {
	case b == nil:
		g.value = m.loadBuiltin(g.standard)
	case m.transforms() && b.Kind != core.Builtin:
		m.defineHelper(b)
	case g.withheld || b.Kind == core.Free && m.isolated:
		panic(&Error{Kind: Withheld, Message: b.Name.Name() + " is not known", Variable: b})
	case b.Kind == core.Builtin:
		g.value = m.builtinFor(b.Entry, b)
	case b.Kind == core.Free:
		panic(fault(Unbound, "%s is not defined", b.Name.Name()))
	default:
		g.value = m.builtinFor(redefined(b), b)
	}
}

// redefined returns the built-in that a script's variable stands for until it is defined, or fails.
func redefined(b *core.Binding) *library.Entry {
	if b.Kind == core.Global && b.Unit != nil && b.Unit.Script {
		if entry := library.Default(b.Unit.Dialect).Lookup(b.Name.Name()); entry != nil && entry.Kind != library.Syntax {
			return entry
		}
	}
	panic(uninitialized(b))
}

func uninitialized(b *core.Binding) *condition {
	return fault(UseBeforeInit, "%s is used before it is initialized", b.Name.Name())
}
