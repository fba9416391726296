package triage

import "schemelint/analysis/internal/core"

// What a form has to say about the faults in others, besides where it names their procedures.

// ConcernsAll reports whether a top-level form may excuse the faults of any other, as one that runs
// stored thunks under a handler does.
func ConcernsAll(form core.Expr) bool {
	s := &survey{handlers: handlers{}, uses: map[*core.Lambda]protection{}}
	s.visit(form, unprotected)
	return s.runsStored || s.expectsFailures
}

// Protects reports whether a procedure may call its arguments under a handler.
func Protects(procedure *core.Lambda) bool { return handlers{}.installs(procedure, 0) }
