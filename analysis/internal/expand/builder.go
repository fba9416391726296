package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/slab"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// builder makes core forms, and gives them their places.
type builder struct {
	// file holds the form being expanded: the program's own, or one that it includes.
	file *source.File

	refSlab     slab.Of[core.Ref]
	callSlab    slab.Of[core.Call]
	constSlab   slab.Of[core.Const]
	ifSlab      slab.Of[core.If]
	bindingSlab slab.Of[core.Binding]
	exprSlab    slab.Of[core.Expr]
}

func (b *builder) span(n *node) source.Span {
	return source.Span{File: b.file, Start: n.Start, End: n.End}
}

func (b *builder) place(n *node) core.Place {
	return core.Place{Span: b.span(n), Generated: syntax.Generated(n)}
}

// madeAt is the place of a form that the translation of n needs, and that nobody wrote.
func (b *builder) madeAt(n *node) core.Place {
	return core.Place{Span: b.span(n), Generated: true}
}

// madeRef is a reference that the translation of the form at n needs.
func (b *builder) madeRef(n *node, variable *core.Binding) *core.Ref {
	return b.refSlab.Add(core.Ref{Place: b.madeAt(n), Binding: variable})
}

func (b *builder) literal(at, n *node) *core.Const {
	c := &b.constSlab.Take(1)[0]
	c.Place, c.Value = b.place(at), n.Datum()
	if !syntax.Generated(n) {
		c.Syntax = n
	}
	return c
}

func (b *builder) madeConst(n *node, value datum.Value) core.Expr {
	return b.constSlab.Add(core.Const{Place: b.madeAt(n), Value: value})
}

func (b *builder) unspecified(n *node) core.Expr { return b.madeConst(n, datum.Unspecified) }

func (b *builder) unknown(at core.Place, args ...core.Expr) core.Expr {
	return &core.Prim{Place: at, Op: core.OpUnknown, Args: args}
}

func (b *builder) abandoned(n *node) core.Expr {
	return &core.Opaque{Place: b.place(n), Reason: "its expansion is too large"}
}

// linkPlace is the place of link i in the chain for u: the first stands for the whole form, and
// a later one for the text from its operand on.
func (b *builder) linkPlace(u use, i int) core.Place {
	place := b.place(u.node)
	if i > 0 && !place.Generated {
		place.Start = max(place.Start, u.args[i].Start)
	}
	return place
}

// after is the part of the form u that follows its operand n.
func (b *builder) after(u use, n *node) source.Span {
	span := b.span(u.node)
	if !syntax.Generated(n) && span.Start <= n.End && n.End <= span.End {
		span.Start = n.End
	}
	return span
}

func madeLambda(at core.Place, parameters []*core.Binding, body core.Expr) *core.Lambda {
	return &core.Lambda{Place: at, Clauses: []core.Clause{{Formals: core.Formals{Required: parameters}, Body: body, Span: at.Span}}}
}
