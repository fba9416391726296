// Package triage picks the faults that are worth reporting. A failure that is certain is not always
// a mistake:
//
//	(test-error (car 5))          ; expected, so dropped
//	(guard (e (#t #f)) (car 5))   ; perhaps meant, so weakened
//
// Once a program has faults, its forms are walked again to see where each stands: under a handler,
// in a test that expects it, or in one of several copies that a macro made of the same text. Only
// expansions and bindings count, never what a macro or procedure of the program is called.
package triage

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/source"
)

// protection tells what stands ready for a failure. A greater one excuses more.
type protection uint8

const (
	// unprotected is for code whose failure nothing in sight would catch.
	unprotected protection = iota
	// handedOver is for a thunk that is passed to a procedure whose definition is not in sight,
	// as in (run-case (lambda () (car 5))). Such a procedure may well install a handler.
	handedOver
	// handled is for code under guard, with-exception-handler or their kin.
	handled
	// expected is for the operand of a built-in form such as SRFI 64's test-error.
	expected
)

// survey is what a walk of the forms learns about the places of their faults.
type survey struct {
	faults      map[core.Expr][]*fault.Fault
	protections map[*fault.Fault]protection
	// spans holds the text of each faulty expression, and sound that of which some copy is not.
	spans, sound map[source.Span]bool
	handlers     handlers
	// uses holds the least protection under which each named procedure is used.
	uses map[*core.Lambda]protection
	// stored lists the thunks that are put into data, and runsStored means that some handler protects
	// a call of a procedure that is not named in it.
	stored     []*core.Lambda
	runsStored bool
	// expectsFailures means that the forms so far have told the test runner to expect some.
	expectsFailures bool
}

// Filter returns those of the faults in the forms that are worth reporting, and weakens those that
// may be meant. It reuses the slice.
func Filter(forms []core.Expr, faults []*fault.Fault) []*fault.Fault {
	s := &survey{
		faults: map[core.Expr][]*fault.Fault{}, protections: map[*fault.Fault]protection{},
		spans: map[source.Span]bool{}, sound: map[source.Span]bool{},
		handlers: handlers{}, uses: map[*core.Lambda]protection{},
	}
	faults = slices.DeleteFunc(faults, func(f *fault.Fault) bool { return !s.admit(f) })
	for _, form := range forms {
		s.visit(form, unprotected)
	}
	s.protectProcedures()
	faults = slices.DeleteFunc(faults, func(f *fault.Fault) bool {
		place := f.Expr.Where()
		// A macro may copy (car x) into both arms of a test of x. One sound copy clears the text.
		hasSoundCopy := s.sound[place.Span] && !place.Generated
		return f.Foreign || s.protections[f] == expected || s.repeats(f) || hasSoundCopy
	})
	for _, f := range faults {
		switch s.protections[f] {
		case handled:
			f.Weaken(finding.UnderHandler)
		case handedOver:
			f.Weaken(finding.InUnknownCaller)
		case unprotected, expected:
		}
	}
	return faults
}

// admit records a fault, unless its expression has one like it.
func (s *survey) admit(f *fault.Fault) bool {
	for _, other := range s.faults[f.Expr] {
		bothProved := other.Certainty == finding.Proved && f.Certainty == finding.Proved
		if other.Rule == f.Rule || bothProved {
			return false
		}
	}
	s.faults[f.Expr] = append(s.faults[f.Expr], f)
	s.spans[f.Expr.Where().Span] = true
	return true
}

// repeats reports whether a followed call fails at a place that has a fault of its own. After
// (define (f x) (car 5)), only the car is reported, and not every (f 1).
func (s *survey) repeats(f *fault.Fault) bool {
	return slices.ContainsFunc(f.Through, func(e core.Expr) bool {
		return e != f.Expr && slices.ContainsFunc(s.faults[e], func(own *fault.Fault) bool { return own.Rule == f.Rule })
	})
}

func (s *survey) visit(root core.Expr, c protection) {
	core.Walk(root, func(e core.Expr) bool {
		s.note(e, c)
		switch e := e.(type) {
		case *core.Ref:
			s.use(e, c)
			s.expectsFailures = s.expectsFailures || standardOf(e) == "test-expect-fail"
		case *core.Block:
			if tested := testedForFailure(e); tested != nil && c == handled {
				s.note(tested, expected)
			}
		case *core.Prim:
			if e.Op == core.OpCons {
				s.noteStored(e.Args)
			}
			if inner := protectionOfForm(e); inner > c {
				for i, operand := range e.Args {
					if i > 0 {
						inner = c
					}
					s.visit(operand, inner)
				}
				return false
			}
		case *core.Call:
			if inner := s.noteCall(e, c); inner > c {
				s.visitGuarded(e, c, inner)
				return false
			}
		}
		return true
	})
}

// noteCall returns the protection of the procedures among a call's operands.
func (s *survey) noteCall(e *core.Call, c protection) protection {
	switch name := standardOf(e.Proc); {
	case name == "list" || name == "cons" || name == "vector":
		s.noteStored(e.Args)
	case s.expectsFailures && strings.HasPrefix(name, "%test-"):
		return handled
	case c >= handled && len(e.Args) == 0 && isComputed(e.Proc):
		s.runsStored = true
	}
	inner := s.handlers.protectionOfCall(e)
	if inner == handled && slices.ContainsFunc(e.Args, isParameter) {
		s.runsStored = true
	}
	return inner
}

func (s *survey) noteStored(operands []core.Expr) {
	for _, operand := range operands {
		if lambda, ok := operand.(*core.Lambda); ok && isThunk(lambda) {
			s.stored = append(s.stored, lambda)
		}
	}
}

// note records the protection of an expression's faults, or that it is a sound copy of faulty text.
func (s *survey) note(e core.Expr, c protection) {
	faults := s.faults[e]
	if call, ok := e.(*core.Call); ok && faults == nil && !call.Generated && s.spans[call.Span] {
		s.sound[call.Span] = true
	}
	for _, f := range faults {
		s.protections[f] = max(s.protections[f], c)
	}
}

// use records the protection under which a procedure is named. Its own recursive calls do not count.
func (s *survey) use(e *core.Ref, c protection) {
	if lambda, ok := e.Binding.Init.(*core.Lambda); ok && !lambda.Contains(e.Span) {
		if least, seen := s.uses[lambda]; !seen || c < least {
			s.uses[lambda] = c
		}
	}
}

// visitGuarded visits a call that runs the procedures among its operands under a protection.
func (s *survey) visitGuarded(e *core.Call, outer, inner protection) {
	s.visit(e.Proc, outer)
	for i, operand := range e.Args {
		c := outer
		switch operand.(type) {
		case *core.Lambda, *core.Ref:
			if !takesHandlerAt(e.Proc, i) {
				c = inner
			}
		}
		s.visit(operand, c)
	}
}

// protectProcedures extends each protection into the procedures that are used only under it:
//
//	(define (risky) (car 5))
//	(guard (e (#t #f)) (risky))
//
// It does the same for a table of thunks, in a program that runs such under a handler:
//
//	(for-each (lambda (try) (guard (e (#t #f)) (try))) (list (lambda () (car 5))))
func (s *survey) protectProcedures() {
	for i := 0; s.runsStored && i < len(s.stored); i++ {
		s.uses[s.stored[i]] = handled
	}
	for lambda, c := range s.uses {
		if c == unprotected {
			continue
		}
		core.Walk(lambda, func(e core.Expr) bool {
			if inner, ok := e.(*core.Lambda); ok && inner != lambda && s.uses[inner] != unprotected {
				// It has a turn of its own.
				return false
			}
			s.note(e, min(c, handled))
			return true
		})
	}
}
