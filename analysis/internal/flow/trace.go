package flow

import (
	"reflect"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/triage"
	"schemelint/analysis/internal/state"
	"schemelint/internal/source"
)

// A Trace records what each top-level form reads from the others, and what it shows to them. A run over
// a later version of the program can then take some forms as known, and run only the rest.
type Trace struct {
	// Known is given: the forms that are not to be run, each with its step in an earlier trace.
	Known map[core.Expr]*Step

	// Steps holds those of the forms that were run.
	Steps map[core.Expr]*Step
	// Irregular means that forms affect each other in a way that Steps does not show.
	Irregular bool
	// Narrowed lists the variables of Known forms of whose values the run has learnt more.
	Narrowed []*core.Binding
	// Refuted lists the sites whose objects turned out to change, so that the program was run again. It leaves
	// out those that lie in the very form that showed it.
	Refuted []Refutation
	// LeastBudget is the least that was left after any form, and Spent what all of them took.
	LeastBudget, Spent int

	assumptions assumptions
	// refuters gives for each refuted site the form that was the first to show it, in any attempt.
	refuters map[core.Expr]core.Expr
	// open is the step of the form being run, or nil.
	open *Step
}

// Refutation is a site, and the top-level form that was the first to show that its objects change.
type Refutation struct{ Site, By source.Span }

// assumptions are what the built-ins that any form names change for all of them.
type assumptions struct {
	powers    state.Powers
	reentrant bool
	// allVolatile is set at the end of a run that trusted no object.
	allVolatile bool
}

// Step is the run of one top-level form.
type Step struct {
	// Defines lists the globals that it defines, also under a conditional.
	Defines []*core.Binding
	// Reads lists the globals that it read or assigned, also in the calls that it followed.
	// Touches lists those that it came to at once, and not only in a lambda that it explored.
	Reads, Touches []*core.Binding
	// Scanned lists the imported procedures that it was the first to look into, if that tells more of
	// their later calls.
	Scanned []*core.Lambda
	// Tracked means that it defines an object or a cell, of which other forms may change what is known.
	// Private means that this also depends on which procedures name the variable.
	// Sealed means that it is a shared record of another program's type, so that only the forms that touch
	// it can know more than that.
	Tracked, Private, Sealed bool
	// Bound means that its summaries hold of no other expansion of the same text. One that says "returns a
	// point" names the record type of its own. Nor does it know which of its objects change, unless it is run.
	Bound bool
	// Faulty means that it has a fault, even if triage drops that.
	Faulty bool
	// Refutes means that it was the first to show that the objects of a site in another form change.
	Refutes bool
	// Havocs means that the contents of shared objects are unknown after it, and Stores that those of shared
	// segments are.
	Havocs, Stores bool
	// Income is what it adds to the budget.
	Income int

	form      core.Expr
	procedure *core.Lambda
	// scanning and running are what it was the first to add to the assumptions, in those two phases.
	scanning, running assumptions
	// volatile lists the sites of other programs whose objects it was the first to show to change.
	volatile []core.Expr
	// changesLiteral means that it stores into a literal of another program.
	changesLiteral bool
	// nestsRecord means that it defines a global record type inside another form, as under a conditional.
	nestsRecord bool
	// first is the first value that it made.
	first domain.Value
	// summaries are those of a procedure, and of the lambdas inside it, in the order of core.Walk.
	summaries []domain.Summary
	// value and invariant are those of any other variable.
	value     domain.Node
	invariant invariant
	// isUnnamed means that no form of the run names its variable.
	isUnnamed bool
}

// Unnamed returns the step for a run in which no form names what it defines. That needs only its effects.
func (s *Step) Unnamed() *Step {
	effects := *s
	effects.isUnnamed = true
	return &effects
}

// BudgetReserve is the budget below which a call may no longer get all its fuel.
const BudgetReserve = 2 * callFuel

// Procedure returns the lambda that the form defines a variable as, or nil.
func (s *Step) Procedure() *core.Lambda { return s.procedure }

// hasValue reports whether value and invariant tell all of a variable, to the forms that do not touch it.
func (s *Step) hasValue() bool { return s.Procedure() == nil && (!s.Tracked || s.Sealed) }

// MustRun reports whether the form can never be taken as known.
func (s *Step) MustRun() bool { return s.changesLiteral || s.nestsRecord || s.Faulty }

// MustStay reports whether the form's code has a say about the faults of forms that do not name it.
func (s *Step) MustStay() bool { return triage.ConcernsAll(s.form) }

// AssumesAs reports whether two runs ended with the same assumptions about all of the code.
func (t *Trace) AssumesAs(other *Trace) bool { return t.assumptions == other.assumptions }

// ShowsAs reports whether the forms that do not follow a call into this one, or touch it, see it as
// they saw an earlier version. same tells whether a place in that is one in this.
func (s *Step) ShowsAs(earlier *Step, same func(earlier, later core.Place) bool) bool {
	if s.Tracked != s.Sealed || earlier.Tracked != earlier.Sealed || reflect.TypeOf(s.form) != reflect.TypeOf(earlier.form) || len(s.summaries) != len(earlier.summaries) {
		return false
	}
	if lambda := s.Procedure(); lambda != nil && triage.Protects(lambda) != triage.Protects(earlier.Procedure()) {
		return false
	}
	for i, summary := range s.summaries {
		was := earlier.summaries[i]
		if !sameNode(was.Result, summary.Result, same) {
			return false
		}
		if was.Result = summary.Result; !reflect.DeepEqual(was, summary) {
			return false
		}
	}
	was := earlier.invariant
	was.Node = s.invariant.Node
	return was == s.invariant && sameNode(earlier.invariant.Node, s.invariant.Node, same) && sameNode(earlier.value, s.value, same)
}

func sameNode(a, b domain.Node, same func(earlier, later core.Place) bool) bool {
	sameExpr := func(a, b any) bool {
		x, isExpr := a.(core.Expr)
		y, _ := b.(core.Expr)
		return isExpr && reflect.TypeOf(x) == reflect.TypeOf(y) && same(x.Where(), y.Where())
	}
	sameOrigin := (a.Origin == nil && b.Origin == nil) || sameExpr(a.Origin, b.Origin)
	// Which call made such a value is only shown beside a fault, and a form that has one is always run.
	if x, ok := a.Origin.(*core.Call); ok && a.Kind != domain.Void {
		y, isCall := b.Origin.(*core.Call)
		sameOrigin = isCall && x.Generated == y.Generated
	}
	var sameRef bool
	switch a.Ref.(type) {
	case core.Expr:
		sameRef = sameExpr(a.Ref, b.Ref)
	case *core.Binding:
		sameRef = a.Ref == b.Ref
	default:
		// A literal is told by its origin.
		sameRef = a.Kind == domain.Literal || reflect.DeepEqual(a.Ref, b.Ref)
	}
	a.Origin, b.Origin, a.Ref, b.Ref = nil, nil, nil, nil
	return sameOrigin && sameRef && a == b
}
