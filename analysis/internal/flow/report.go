package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
)

// Fail notes that an expression fails. Code that is being followed ends there; other code goes on,
// so that one fault does not hide the next.
func (a *analyzer) Fail(e core.Expr, f *fault.Fault) domain.Value {
	a.blameBuilder(f)
	if a.following {
		f.Through = append(f.Through, e)
		a.exit = exit{fault: f}
		return domain.None
	}
	a.report(e, f)
	return a.heap.Unknown()
}

// Warn notes a fault that falls short of a proof. In a followed call it is dropped: only a certain
// failure of the callee is worth laying at the door of its caller.
func (a *analyzer) Warn(e core.Expr, f *fault.Fault, why finding.Certainty) {
	if !a.following {
		f.Weaken(why)
		a.report(e, f)
	}
}

// report records a fault of an expression, unless a macro's own test decides whether it runs:
//
//	(define-syntax size (syntax-rules () ((_ x) (if (unknown? x) (length x) 0))))
//	(size 5)
func (a *analyzer) report(e core.Expr, f *fault.Fault) {
	if place := e.Where(); place.Generated && place.Span == a.macroBranch {
		return
	}
	if a.full {
		return // Code was skipped on the way here.
	}
	f.Expr, f.Unit = e, a.unit
	a.faults = append(a.faults, f)
}
