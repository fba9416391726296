package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/internal/source"
)

// aside expands code that a transformer needs now, wherever the expander has got to. The code stands
// in file, and sees home and none of the scopes since. It leaves no finding or reference behind: the
// same text is expanded again in its turn, when all the names around it are known.
func (x *expander) aside(home scope.Scope, file *source.File, expand func() core.Expr) core.Expr {
	outerTop, outerFile, spliced, parameterized := x.top, x.file, x.spliced, x.running.parameterized
	x.top, x.file, x.spliced, x.running.parameterized = home.Top.(*topLevel), file, nil, nil
	restore := x.checkpoint()
	frame := x.locals.OpenIn(home.Level)
	x.procedures++
	x.running.asides++

	e := x.underEllipsis(nil, func() core.Expr { return x.inHome(home, expand) })

	x.running.asides--
	x.procedures--
	x.locals.CloseIn(frame)
	restore()
	x.top, x.file, x.spliced, x.running.parameterized = outerTop, outerFile, spliced, parameterized
	return e
}

// checkpoint returns a function that takes back what is recorded in the program from now on.
func (x *expander) checkpoint() (restore func()) {
	p, top := x.program, x.top
	was, transformers, unbound := *p, top.unit.Transformers, len(top.unknown.Uses())
	return func() {
		p.Problems, p.Bindings, p.Includes = p.Problems[:len(was.Problems)], p.Bindings[:len(was.Bindings)], p.Includes[:len(was.Includes)]
		p.References, p.MacroUses = p.References[:len(was.References)], p.MacroUses[:len(was.MacroUses)]
		p.Obstacles, top.unit.Transformers = p.Obstacles[:len(was.Obstacles)], transformers
		p.Runs = p.Runs[:len(was.Runs)]
		top.unknown.Forget(unbound)
	}
}

// inHome expands code whose templates insert names of the scope home.
func (x *expander) inHome(home scope.Scope, expand func() core.Expr) core.Expr {
	outer := x.running.home
	x.running.home = &home
	e := expand()
	x.running.home = outer
	return e
}

// templateHome is the scope of the names in a template that is expanded now. The frames of the
// code around the template are gone by the time that its output is expanded.
func (x *expander) templateHome() scope.Scope {
	if x.running.home != nil {
		return *x.running.home
	}
	return scope.Scope{Top: x.top}
}
