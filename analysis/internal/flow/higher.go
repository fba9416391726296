package flow

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// exprOf returns the expression to blame for argument i.
func (c *call) exprOf(i int) core.Expr {
	switch {
	case i >= 0 && i < len(c.exprs):
		return c.exprs[i]
	case i >= 0 && c.blame != nil:
		return c.blame
	}
	return c.site
}

func (a *analyzer) modelValues(c *call) val {
	if len(c.args) == 1 {
		return c.args[0]
	}
	return a.values(c.site, c.args...)
}

// values returns a result of other than one value.
func (a *analyzer) values(site core.Expr, items ...val) val {
	// Some implementations hand the first value to a continuation that takes only one.
	a.shareAll(items)
	return a.withCells(node{types: library.Any, kind: multiple, origin: site}, items)
}

func (a *analyzer) modelCallWithValues(c *call) val {
	produced := a.applyTo(c, nil, c.args[0])
	if produced == never {
		return never
	}
	if values, known := a.valuesOf(nil, produced); known {
		return a.applyTo(c, c.exprOf(0), c.args[1], values...)
	}
	a.share(produced)
	a.runUnknownCode()
	return a.unknown()
}

func (a *analyzer) modelDynamicWind(c *call) val {
	result := never
	for i, thunk := range c.args {
		v := a.applyTo(c, nil, thunk)
		if v == never {
			return never
		}
		if i == 1 {
			result = v
		}
	}
	return result
}

func (a *analyzer) modelApply(c *call) val {
	last := len(c.args) - 1
	if last == 0 {
		return a.modelOther(c)
	}
	s := a.shapeOf(c.args[last])
	if items, ok := a.allElements(c.args[last], &s); ok {
		return a.applyTo(c, c.exprOf(last), c.args[0], append(slices.Clone(c.args[1:last]), items...)...)
	}
	callee := *a.at(c.args[0])
	if least := last - 1 + int(min(s.pairs.lo, maxItems)); exceeds(least, callee.arities()) {
		return a.failCall(c, a.wrongCount(c, &callee, least))
	}
	a.shareAll(c.args[:last])
	a.shareElements(c.args[last])
	if callee.kind == primitive {
		switch b := callee.ref.(*builtin); {
		case b.Result.Type == library.None:
			return a.endWith(b)
		case b.Effect == library.Pure:
			return a.typed(b.Result.Type, c.site)
		}
	}
	a.runUnknownCode()
	return a.unknown()
}

// exceeds reports whether count is more than any of the arities accepts.
func exceeds(count int, arities []library.Arity) bool {
	return len(arities) > 0 && !slices.ContainsFunc(arities, func(arity library.Arity) bool {
		return arity.Max == library.Many || arity.Max >= count
	})
}

// knowsCode reports whether calling the value runs code that can be followed.
func (n *node) knowsCode() bool {
	return n.kind == closure && n.x != noFrame || n.kind == primitive || n.kind == recordProc
}

// summaryOf returns what holds of every call of a procedure with count arguments, or nil.
func (a *analyzer) summaryOf(proc val, count int) *summary {
	switch n := a.at(proc); n.kind {
	case closure:
		e := n.ref.(*core.Lambda)
		if i, bodies := clauseFor(e, count), a.lambdas[e]; i >= 0 && bodies != nil && bodies[i].summary.known {
			return &bodies[i].summary
		}
	case primitive:
		if b := n.ref.(*builtin); b.Effect == library.Pure || b.Effect == library.External {
			return &summary{known: true, returns: true, result: node{types: b.Result.Type, bounds: unbounded}}
		}
	default:
	}
	return nil
}

// runCallback accounts for any number of calls of a procedure, and reports whether they may change
// shared objects.
func (a *analyzer) runCallback(proc val, count int) bool {
	s := a.summaryOf(proc, count)
	if s == nil {
		a.runUnknownCode()
		return true
	}
	a.takeEffects(s.effects)
	return s.effects&(writes|havocs) != 0
}

// likeResult returns a node that covers the results of a procedure, or never.
func (a *analyzer) likeResult(proc val, count int) val {
	s := a.summaryOf(proc, count)
	if s == nil || !s.returns {
		return never
	}
	return a.likeAny(a.add(s.result))
}
