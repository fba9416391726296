package flow

import (
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

// foldable reports whether every value is an atom or a short literal.
func (a *analyzer) foldable(values []val) bool {
	for _, v := range values {
		n := a.at(v)
		if n.kind == literal {
			if !a.intact(n) || n.types == library.Pair && !endsWithin(n.ref, maxWalk) ||
				n.types != library.Pair && a.knownSize(n).hi > maxItems {
				return false
			}
		} else if n.atom() == nil {
			return false
		}
	}
	return true
}

// foldCost is what a call of a primitive draws from the allowance.
const foldCost = 8

// modelFold has the evaluator's own primitive compute a call on constants.
func (a *analyzer) modelFold(c *call) val {
	if !a.foldable(c.args) || c.builtin.Standard == "" || !a.spend(foldCost) {
		return a.modelOther(c)
	}
	p := prim.Lookup(c.builtin.Standard)
	if p == nil || !p.Pure || len(c.args) < p.Min || p.Max != prim.Many && len(c.args) > p.Max {
		return a.modelOther(c)
	}
	args := make([]datum.Value, len(c.args))
	for i, v := range c.args {
		args[i] = a.at(v).datum()
	}
	value, err := p.Fold(args...)
	if err != nil {
		if f := a.refusedByPrimitive(c, err); f != nil {
			return a.failCall(c, f)
		}
		return a.modelOther(c)
	}
	if several, ok := value.(*prim.Values); ok && yieldsTwoValues(p.Name) {
		return a.values(c.site, a.add(datumNode(several.Items[0], c.site)), a.add(datumNode(several.Items[1], c.site)))
	}
	switch n := datumNode(value, c.site); {
	case n.types == library.Any || n.may(containers):
		return a.modelOther(c)
	case n.kind == literal:
		return a.add(node{types: n.types, size: a.integer(a.knownSize(&n)), origin: c.site})
	default:
		return a.add(n)
	}
}
