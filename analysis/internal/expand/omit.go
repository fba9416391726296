package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/slab"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/internal/source"
	"schemelint/parser"
)

// A form that is left out still defines its variable and uses its names, as the earlier ledger tells.
// Its node is not looked into, and its code is an Opaque without a file, inside a Define or a Call
// where it was one. The variable's Init is the
// earlier one, so that whoever looks at a callee's parameters finds them.

// omissions are the forms that an expansion leaves out.
type omissions struct {
	earlier *Ledger
	omitted map[source.Span]*Form
	// met counts those that the first pass has come to.
	met int
	// replayed holds, for each name of the earlier ledger, how it has been used again.
	replayed []struct{ lookedUp, referred bool }
	stubs    slab.Of[stub]
}

// A stub is all that stands for one form.
type stub struct {
	name   node
	opaque core.Opaque
	define core.Define
	code   [1]core.Expr
}

// Omitting returns an empty ledger for another version of the file, whose expansion is to leave out
// some of l's Quiet forms. They are given by their spans in that version. l must be settled.
func (l *Ledger) Omitting(forms map[source.Span]*Form) *Ledger {
	next := &Ledger{Forms: make([]*Form, 0, len(l.Forms))}
	next.earlier, next.omitted = l, forms
	next.replayed = slices.Grow(next.replayed, len(l.names))[:len(l.names)]
	return next
}

func (x *expander) scanOmitted(b *body, n *node, f *Form) {
	l, was := x.ledger, f.Omitted
	shift := n.Start - was.Span.Start
	if l.met++; f.unit != was.unit {
		l.Irregular = true
	}
	s := &l.stubs.Take(1)[0]
	s.opaque.Start, s.opaque.End = n.Start, n.End
	place := core.Place{Span: f.Span, Generated: was.Code[0].Where().Generated}
	var code core.Expr = &s.opaque
	if _, isCall := was.Code[0].(*core.Call); isCall {
		code = &core.Call{Place: place, Proc: code}
	}
	if old := was.Binding; old != nil {
		s.name = node{Kind: parser.Symbol, Value: old.Name, Start: old.Span.Start + shift, End: old.Span.End + shift}
		l.Irregular = l.Irregular || x.definedHere(&s.name) != nil
		f.Binding = x.defineGlobal(&s.name, n, core.Global)
		f.Binding.ByMacro, f.Binding.Init = old.ByMacro, old.Init
		if was.exports {
			x.exportName(&s.name, &s.name)
		}
		s.define = core.Define{Place: place, Init: core.Init{Binding: f.Binding, Value: code}}
		code = &s.define
	}
	f.Code = append(s.code[:0], code)
	x.guessAgain(was, firstPass)
	if len(was.guessed[betweenPasses]) > 0 {
		b.unboundHeads = append(b.unboundHeads, len(b.items))
	}
	if l.met == 1 {
		b.items = slices.Grow(b.items, len(l.earlier.Forms))
	}
	var expand func() core.Expr // An item without one is an expression.
	if f.Binding != nil {
		expand = func() core.Expr { return nil }
	}
	x.postpone(b, n, expand)
	b.items[len(b.items)-1].form = f
}

// IsNamed reports whether a form that is kept has looked up the variable of one that is left out.
func (l *Ledger) IsNamed(f *Form) bool {
	return f.Binding != nil && l.tops[f.unit].names.Get(f.Binding.Name).entry > 0
}

// finishOmitted takes the second pass over a form that is left out.
func (x *expander) finishOmitted(f *Form) core.Expr {
	x.replay(f.Omitted, f.Binding)
	x.guessAgain(f.Omitted, secondPass)
	return f.Code[0]
}

// replay marks as used what a form has used.
func (x *expander) replay(was *Form, defined *core.Binding) {
	l := x.ledger
	outer := l.open
	l.open = nil
	for _, use := range was.uses {
		done := &l.replayed[use.name]
		if done.referred || (done.lookedUp && !use.refers) {
			continue
		}
		known := &l.earlier.names[use.name]
		if b := x.definitionOf(known); b != nil && use.refers {
			b.Use(defined)
			done.lookedUp, done.referred = true, b.SoleUser == nil
		} else if done.lookedUp, done.referred = true, use.refers; b == nil {
			x.useAgain(known, use.refers)
		}
	}
	l.open = outer
}

func (x *expander) guessAgain(was *Form, pass int) {
	for _, name := range was.guessed[pass] {
		x.top.unknown.MayDefine(name)
	}
}

// definitionOf returns what this program defines under a name of the earlier ledger, or nil.
func (x *expander) definitionOf(known *ledgerName) *core.Binding {
	if known.unit < len(x.tops) {
		if name := x.tops[known.unit].names.Get(known.symbol); name != nil && name.definition != nil {
			return name.definition.binding
		}
	}
	return nil
}

// useAgain is for a name that the program does not define.
func (x *expander) useAgain(known *ledgerName, refers bool) {
	if known.unit >= len(x.tops) {
		x.ledger.Irregular = true
		return
	}
	top := x.tops[known.unit]
	if known.isBuiltin {
		if b := x.resolveTop(top, known.symbol).binding; x.owns(b) {
			b.Used = b.Used || refers
		}
		return
	}
	// To ask only the imports that have the name spares a file of Guix a search of hundreds.
	for _, i := range known.providers {
		if i < len(top.imports.Sets) {
			(&importset.List{Sets: top.imports.Sets[i : i+1]}).Lookup(known.symbol, true)
		}
	}
}

// startMachine is Options.Machine. For a ledger, it has the machine watch whether macros keep state.
func (x *expander) startMachine(c *transform.Context) transform.Machine {
	machine := x.options.Machine(c)
	if x.ledger != nil {
		x.ledger.keptState = machine.WatchState()
	}
	return machine
}
