package eval

// A Session must give what the user's system would, or nothing. Where the profile says what the
// system does, the primitives do it. This file ends an evaluation where that is not known.

import (
	"math/big"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/internal/number"
	"schemelint/parser/datum"
)

// limitedPrefix, and a procedure's name and a space, make the name of an implementation that of
// a version which refuses the arguments for which the procedure departs from it.
const limitedPrefix = "limited "

func (m *machine) limited(entry *library.Entry, implementation string) string {
	if implementation == "" || !prim.DeparturesOf(m.meter.Profile, entry.Name).Limited() {
		return implementation
	}
	return limitedPrefix + entry.Name + " " + implementation
}

// unwrapped returns the name of the implementation inside a limited or watched one.
func unwrapped(implementation string) string {
	return implementation[strings.LastIndexByte(implementation, ' ')+1:]
}

// splitLimited returns the parts of a limited implementation's name, and false for any other.
func splitLimited(limited string) (name, implementation string, ok bool) {
	rest, ok := strings.CutPrefix(limited, limitedPrefix)
	name, implementation, _ = strings.Cut(rest, " ")
	return name, implementation, ok
}

// screen returns what looks at the arguments of the named procedure before it is called.
func (m *machine) screen(name string) *native {
	departures := prim.DeparturesOf(m.meter.Profile, name)
	return &native{arity: arity{0, many}, isInert: true, run: func(m *machine, args []value) value {
		for _, v := range args {
			if size, isSequence := prim.Extent(v); isSequence {
				m.spend(size, 0)
			}
		}
		if departures.Covers(args) {
			check(m.dependOn("what " + name + " does with such arguments"))
		}
		return datum.Unspecified
	}}
}

// screenedDirect returns the limited version of a primitive or a native, and nil for nil.
func screenedDirect(screen *native, direct value) value {
	if direct == nil {
		return nil
	}
	return &native{arity: screen.arity, isInert: true, run: func(m *machine, args []value) value {
		screen.run(m, args)
		if p, ok := direct.(*prim.Primitive); ok {
			return m.callPrimitive(p, args)
		}
		return m.callNative(direct.(*native), args)
	}}
}

// compileScreened calls a limited built-in by its name. That takes no list of the arguments, as its
// value does: see loadBuiltin.
func (c *compiler) compileScreened(e core.Expr, g *global, args []core.Expr, to target) {
	m, at, first := c.m, c.site(e), to.slot+firstArgument
	for i, arg := range args {
		c.compile(arg, into(first+i))
	}
	procedure := c.globalValue(g.screened, at)
	c.deliver(computed(func(f frame) value {
		m.at = at
		g.screen.run(m, f[first:first+len(args)])
		return procedure.in(f)
	}), into(to.slot+procedureSlot))
	c.emitCall(&instruction{count: len(args), at: at}, to)
}

// wrap calls a built-in that makes a procedure.
func (m *machine) wrap(wrapper string, args ...value) value {
	at := m.at
	wrapped, err := m.execute(m.builtin(wrapper), args...)
	if err != nil {
		panic(err)
	}
	m.at = at
	return wrapped
}

// doubtFailure returns the error that ends a Session's evaluation in place of a failure that the
// system need not have, or nil. Built-ins are strict, and systems check less: a failure counts only
// where the table says what the procedure demands, and the system is not known to be lenient.
func (m *machine) doubtFailure(failure *condition) error {
	profile := m.meter.Profile
	wrongCount := failure.kind == Arity && m.at != nil
	if !m.isolated || profile.Portable || failure.kind == Raised || wrongCount {
		return nil
	}
	name, lenient := failure.primitive, prim.DeparturesOf(profile, failure.primitive).Lenient
	if call, ok := m.culprit().(*core.Call); ok && !lenient {
		if operator, ok := call.Proc.(*core.Ref); ok && operator.Binding.Kind == core.Builtin {
			entry := operator.Binding.Entry
			undescribed := entry.Library != "" && (len(entry.Params) == 0 || entry.Annotated)
			name, lenient = entry.Name, undescribed || prim.DeparturesOf(profile, entry.Name).Lenient
		}
	}
	if !lenient {
		return nil
	}
	return m.dependOn("whether " + name + " refuses such arguments")
}

// operandsOf returns the operands of a call, each of which yields one value.
func (c *compiler) operandsOf(call *core.Call) []core.Expr {
	if call.Proc == oneValue || c.embedded != nil && c.passesOnValues(call.Proc) {
		return call.Args
	}
	singles := make([]core.Expr, len(call.Args))
	for i, e := range call.Args {
		singles[i] = c.single(e)
	}
	return singles
}

// passesOnValues reports whether embedded Scheme may hand an operator several values as one object.
func (c *compiler) passesOnValues(operator core.Expr) bool {
	ref, ok := operator.(*core.Ref)
	return !ok || ref.Binding.Kind != core.Builtin || strings.Contains(ref.Binding.Name.Name(), "%")
}

// test is single for an expression whose truth is asked. In embedded Scheme a variable may hold
// several values.
func (c *compiler) test(e core.Expr) core.Expr {
	if c.embedded != nil && c.m.isolated && is[*core.Ref](e) {
		return &core.Call{Proc: oneValue, Args: []core.Expr{e}}
	}
	return c.single(e)
}

// single makes an expression yield one value, as (values 1 2) must in (+ 1 (values 1 2)).
func (c *compiler) single(e core.Expr) core.Expr {
	matters := c.m.isolated || c.m.meter.Profile.Semantics().KeepsFirstValue && c.embedded == nil
	if !matters || !c.mayYieldSeveral(e) {
		return e
	}
	return &core.Call{Place: e.Where(), Proc: oneValue, Args: []core.Expr{e}}
}

var oneValue core.Expr = Builtin("%one-value")

func (c *compiler) mayYieldSeveral(e core.Expr) bool {
	switch e := e.(type) {
	case nil, *core.Const, *core.Lambda:
		return false
	case *core.Ref: // a Session's caller may have stored an operand's values in a variable
		_, isLocal := c.locals[e.Binding]
		return c.m.isolated && c.embedded == nil && !isLocal && e.Binding.Kind != core.Builtin
	case *core.Call:
		operator, ok := e.Proc.(*core.Ref)
		if ok && c.embedded != nil && operator.Binding.Name.Name() != "apply" {
			_, isLocal := c.locals[operator.Binding]
			return isLocal // only the procedures that it is given may surprise it
		}
		return !ok || operator.Binding.Kind != core.Builtin || operator.Binding.Entry.Result.Multiple
	}
	return true
}

// literal returns a constant as the system reads it.
func (m *machine) literal(v value) value {
	if is[*datum.Complex](v) && m.meter.Profile.Semantics().NoExactComplex {
		return number.Inexact(v)
	}
	return v
}

// printsAlike reports whether the system is known to print a value as we do. Systems differ on
// characters, escapes, odd symbols, numbers with exponents, bytevectors and all that is no datum.
func (m *machine) printsAlike(v value, style datum.Style) bool {
	seen := map[value]bool{}
	for todo := []value{v}; len(todo) > 0; {
		m.spend(1, 0)
		v, todo = todo[len(todo)-1], todo[:len(todo)-1]
		switch v := v.(type) {
		case *datum.Pair, *datum.Vector:
			if seen[v] {
				continue
			}
			seen[v] = true
			_, parts := Contents(v)
			todo = append(todo, parts...)
		default:
			if !m.atomPrintsAlike(v, style == datum.Display) {
				return false
			}
		}
	}
	return true
}

func (m *machine) atomPrintsAlike(v value, displayed bool) bool {
	switch v := v.(type) {
	case bool, datum.EmptyList, int64, *big.Int, *big.Rat:
		return true
	case float64:
		text, known := prim.FloatText(v, m.meter.Profile.Semantics())
		return known && text == datum.Text(v)
	case datum.Char:
		beyondBytes := v > '~' && m.meter.Profile.Semantics().StringsAreBytes
		return displayed && !beyondBytes || isPlain(rune(v)) || v == '\n'
	case *datum.String:
		return displayed || !strings.ContainsFunc(v.String(), func(r rune) bool { return !isPlain(r) && r != '\n' && r != '\t' })
	case *datum.Symbol:
		name := v.Name()
		odd := func(r rune) bool { return !isPlain(r) || r == '#' || r == ':' || r == '@' }
		folded := m.meter.Profile.Traits.LoadFoldsCase && name != strings.ToLower(name)
		return datum.Text(v) == name && !folded && !strings.ContainsFunc(name, odd)
	}
	return false
}

func isPlain(r rune) bool { return ' ' <= r && r <= '~' }
