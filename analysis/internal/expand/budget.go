package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
)

// unmeter ends the metering of a form, and reports any limit that it went past.
func (x *expander) unmeter() {
	form := x.meter.Form()
	x.inStandIn = false
	switch limit := x.meter.Stop(); {
	case limit == "":
	case x.meter.Recursion.Repeats:
		x.top.unknown.Any, x.top.unit.Incomplete = true, true
		x.malformed(form, "the expansion of this form does not end: a macro use leads back to itself")
	default:
		x.giveUp(x.span(form), limit)
	}
}

// unlessSpent drops the expansion e of n if it was cut short, which spares later passes its size.
func (x *expander) unlessSpent(n *node, e core.Expr) core.Expr {
	if x.meter.Spent() && n == x.meter.Form() {
		return x.abandoned(n)
	}
	return e
}

// giveUp reports code that is past a limit. What it defines and uses stays unknown. That is an
// error for whoever needs the whole expansion, to run or print it, but no fault of the code.
func (x *expander) giveUp(at source.Span, limit budget.Limit) {
	x.top.unknown.Any, x.top.unit.Incomplete = true, true
	x.problem(finding.LimitExceeded, finding.Proved, at, "%s", limit)
}

func (x *expander) tooDeep(n *node) core.Expr {
	if x.meter.Form() != nil {
		x.meter.Exceed(budget.PastDepth)
	} else {
		x.giveUp(x.span(n), budget.PastDepth)
	}
	return x.abandoned(n)
}
