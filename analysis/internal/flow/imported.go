package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/parser/datum"
)

// scanImported scans a procedure of another program, so that calls can be followed into it.
func (a *analyzer) scanImported(e *core.Lambda) []body {
	a.scanLate(e)
	bodies := a.resolver.lambdas[e]
	for i := range bodies {
		bodies[i].imported = e
	}
	a.trace.noteScanned(e, bodies)
	return bodies
}

// keepShape adds the shape of a list that another program built, if no code in the project changes pairs.
func (a *analyzer) keepShape(known *invariant, list domain.Value) {
	s := a.heap.ShapeOf(list)
	if s.Ends == domain.AnyEnd || a.resolver.account.ChangesPairs() {
		return
	}
	if known.ends = s.Ends; s.Ends&domain.Circular == 0 {
		known.length = s.Pairs
	}
}

// isConstantList reports whether another module's exported (define days '(1 2)) keeps its value. It
// counts as assigned because an importer may assign it, but the account tells whether one does.
func (a *analyzer) isConstantList(b *core.Binding, v *variable) bool {
	init, ok := b.Init.(*core.Const)
	if !ok || v.rebound || b.Exposed || !b.Exported || b.Unit.Program == a.unit.Program {
		return false
	}
	_, isList := init.Value.(*datum.Pair)
	allInSight := b.Unit.Name != "" && !b.Unit.Incomplete && len(b.Unit.Program.Foreign) == 0
	return isList && allInSight && !a.resolver.assignedIn(b.Unit.Program)[b] && !a.resolver.account.ChangesPairs()
}

// assignedIn returns the globals that the forms of another program assign, or define again.
func (r *resolver) assignedIn(program *core.Program) map[*core.Binding]bool {
	if known := r.assignments[program]; known != nil {
		return known
	}
	assigned := map[*core.Binding]bool{}
	for _, unit := range program.Units {
		if unit.Body == nil {
			continue
		}
		core.Walk(unit.Body, func(e core.Expr) bool {
			switch e := e.(type) {
			case *core.Set:
				assigned[e.Target.Binding] = true
			case *core.Define:
				eachBinding(&e.Init, func(b *core.Binding) {
					if b.Init != e.Value {
						assigned[b] = true
					}
				})
			}
			return true
		})
	}
	if r.assignments == nil {
		r.assignments = map[*core.Program]map[*core.Binding]bool{}
	}
	r.assignments[program] = assigned
	return assigned
}
