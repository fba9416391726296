package model

import (
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

// foldCost is what a call of a primitive draws from the budget.
const foldCost = 8

// modelFold has the evaluator's own primitive compute a call on constants.
func (m *Models) modelFold(c *Call) domain.Value {
	if !m.heap.Foldable(c.Args) || c.Builtin.Standard == "" || !m.heap.Spend(foldCost) {
		return m.modelOther(c)
	}
	p := prim.Lookup(c.Builtin.Standard)
	if p == nil || !p.Pure {
		return m.modelOther(c)
	}
	if tooMany := p.Max != prim.Many && len(c.Args) > p.Max; tooMany || len(c.Args) < p.Min {
		return m.modelOther(c)
	}
	args := make([]datum.Value, len(c.Args))
	for i, v := range c.Args {
		args[i] = m.heap.At(v).Datum()
	}
	departures := prim.DeparturesOf(m.Profile, c.Builtin.Name)
	if departures.Covers(args) {
		return m.modelOther(c)
	}
	value, err := p.Fold(m.Profile, args...)
	if err != nil {
		if f := m.refusedByPrimitive(c, err); f != nil {
			return m.FailCall(c, f)
		}
		return m.modelOther(c)
	}
	if several, ok := value.(*prim.Values); ok && yieldsTwoValues(p.Name) {
		return m.heap.Values(c.Site, m.heap.Add(domain.DatumNode(several.Items[0], c.Site)), m.heap.Add(domain.DatumNode(several.Items[1], c.Site)))
	}
	switch n := domain.DatumNode(value, c.Site); {
	case n.Types == library.Any || n.May(domain.Containers):
		return m.modelOther(c)
	case n.Kind == domain.Literal:
		return m.heap.Add(domain.Node{Types: n.Types, Size: m.heap.Integer(m.heap.KnownSize(&n)), Origin: c.Site})
	default:
		return m.heap.Add(n)
	}
}
