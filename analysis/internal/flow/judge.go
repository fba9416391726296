package flow

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
)

// A failure that is certain is not always a mistake. Once a program has faults, its forms are
// walked again to see where each stands: under a handler, in a test that expects it, or in one of
// several copies that a macro made of the same text.

// cover tells what stands ready for a failure.
type cover uint8

const (
	bare cover = iota
	// handedOver is for a thunk that is passed to a procedure whose definition is not in sight,
	// as in (run-case (lambda () (car 5))). Such a procedure may well install a handler.
	handedOver
	handled
	expected
)

type court struct {
	faults map[core.Expr][]*Fault
	covers map[*Fault]cover
	// spans holds the text of each faulty expression, and sound that of which some copy is not.
	spans, sound map[source.Span]bool
	handlers     handlers
	// uses holds the least cover under which each named procedure is used.
	uses map[*core.Lambda]cover
}

// judge returns the faults that are worth reporting, one for each expression.
func judge(program *core.Program, faults []*Fault) []*Fault {
	if len(faults) == 0 {
		return nil
	}
	j := &court{
		faults: map[core.Expr][]*Fault{}, covers: map[*Fault]cover{},
		spans: map[source.Span]bool{}, sound: map[source.Span]bool{},
		handlers: handlers{}, uses: map[*core.Lambda]cover{},
	}
	faults = slices.DeleteFunc(faults, func(f *Fault) bool { return !j.admit(f) })
	for _, unit := range program.Units {
		for _, form := range formsOf(unit) {
			j.visit(form, bare)
		}
	}
	j.coverProcedures()
	faults = slices.DeleteFunc(faults, func(f *Fault) bool {
		place := f.Expr.Where()
		return f.foreign || j.covers[f] == expected || j.repeats(f) || j.sound[place.Span] && !place.Generated
	})
	for _, f := range faults {
		if j.covers[f] == handled && !f.Doubtful {
			f.Doubtful = true
			f.Message += " (under a handler, so perhaps on purpose)"
		}
		if j.covers[f] == handedOver && !f.Doubtful {
			f.Doubtful = true
			f.Message += " (in a thunk for an unknown procedure, so perhaps on purpose)"
		}
	}
	return faults
}

// admit records a fault, unless its expression has one like it.
func (j *court) admit(f *Fault) bool {
	for _, other := range j.faults[f.Expr] {
		if other.Kind == f.Kind || !other.Doubtful && !f.Doubtful {
			return false
		}
	}
	j.faults[f.Expr] = append(j.faults[f.Expr], f)
	j.spans[f.Expr.Where().Span] = true
	return true
}

// repeats reports whether a followed call fails at a place that has a fault of its own.
func (j *court) repeats(f *Fault) bool {
	return slices.ContainsFunc(f.through, func(e core.Expr) bool {
		return e != f.Expr && slices.ContainsFunc(j.faults[e], func(own *Fault) bool { return own.Kind == f.Kind })
	})
}

func (j *court) visit(root core.Expr, c cover) {
	core.Walk(root, func(e core.Expr) bool {
		j.weigh(e, c)
		switch e := e.(type) {
		case *core.Ref:
			j.use(e, c)
		case *core.Prim:
			if inner := coverOfForm(e); inner > c {
				for i, operand := range e.Args {
					if i > 0 {
						inner = c
					}
					j.visit(operand, inner)
				}
				return false
			}
		case *core.Call:
			if inner := j.handlers.coverOfCall(e); inner > c {
				j.visitGuarded(e, c, inner)
				return false
			}
		}
		return true
	})
}

func (j *court) weigh(e core.Expr, c cover) {
	faults := j.faults[e]
	if call, ok := e.(*core.Call); ok && faults == nil && !call.Generated && j.spans[call.Span] {
		j.sound[call.Span] = true
	}
	for _, f := range faults {
		j.covers[f] = max(j.covers[f], c)
	}
}

func (j *court) use(e *core.Ref, c cover) {
	if lambda, ok := e.Binding.Init.(*core.Lambda); ok && !lambda.Contains(e.Span) {
		if least, seen := j.uses[lambda]; !seen || c < least {
			j.uses[lambda] = c
		}
	}
}

// visitGuarded visits a call that runs the procedures among its operands under a cover.
func (j *court) visitGuarded(e *core.Call, outer, inner cover) {
	j.visit(e.Proc, outer)
	for i, operand := range e.Args {
		c := outer
		switch operand.(type) {
		case *core.Lambda, *core.Ref:
			if i > 0 || !takesHandlerFirst(e.Proc) {
				c = inner
			}
		}
		j.visit(operand, c)
	}
}

// coverProcedures extends each cover into the procedures that are used only under it.
func (j *court) coverProcedures() {
	for lambda, c := range j.uses {
		if c == bare {
			continue
		}
		core.Walk(lambda, func(e core.Expr) bool {
			if inner, ok := e.(*core.Lambda); ok && inner != lambda && j.uses[inner] != bare {
				// It has a turn of its own.
				return false
			}
			j.weigh(e, min(c, handled))
			return true
		})
	}
}
