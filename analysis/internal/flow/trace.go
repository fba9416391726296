package flow

import (
	"maps"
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
	// Havocs means that the contents of shared objects are unknown after it.
	Havocs bool
	// Income is what it adds to the budget.
	Income int

	form core.Expr
	// assumes means that it is the first to change one of the assumptions, or stores into a shared pair.
	assumes bool
	// first is the first value that it made.
	first domain.Value
	// summaries are those of a procedure, and of the lambdas inside it, in the order of core.Walk.
	summaries []domain.Summary
	// value and invariant are those of any other variable.
	value     domain.Node
	invariant invariant
}

// BudgetReserve is the budget below which a call may no longer get all its fuel.
const BudgetReserve = 2 * callFuel

// Procedure returns the lambda that the form defines a variable as, or nil.
func (s *Step) Procedure() *core.Lambda {
	if define, ok := s.form.(*core.Define); ok {
		lambda, _ := define.Value.(*core.Lambda)
		return lambda
	}
	return nil
}

// hasValue reports whether value and invariant tell all of a variable, to the forms that do not touch it.
func (s *Step) hasValue() bool { return s.Procedure() == nil && (!s.Tracked || s.Sealed) }

// MustRun reports whether the form can never be taken as known.
func (s *Step) MustRun() bool { return s.assumes || s.Faulty }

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

func (r *resolver) assumptions() assumptions {
	return assumptions{powers: r.powers, reentrant: r.reentrant}
}

// start empties a trace for a run. It may be nil.
func (t *Trace) start(attempt int) {
	if t == nil {
		return
	}
	if attempt == 1 {
		t.refuters = map[core.Expr]core.Expr{}
	}
	*t = Trace{Known: t.Known, Steps: map[core.Expr]*Step{}, LeastBudget: firstBudget, refuters: t.refuters}
}

// scanTraced is scanForms, with a step for each form that is to be run.
func (a *analyzer) scanTraced(forms []core.Expr) []*body {
	if a.trace == nil {
		return a.resolver.scanForms(forms)
	}
	layouts := make([]*body, len(forms))
	for i, form := range forms {
		before := a.resolver.assumptions()
		layouts[i] = a.resolver.scanForms(forms[i : i+1])[0]
		if known := a.trace.Known[form]; known == nil {
			a.trace.Steps[form] = &Step{form: form, assumes: a.resolver.assumptions() != before}
		} else if b := definedBy(form); b != nil && known.hasValue() {
			a.resolver.global(b).invariant = &known.invariant
		}
	}
	return layouts
}

// definedBy returns the one variable that a top-level form defines, or nil.
func definedBy(form core.Expr) *core.Binding {
	if define, ok := form.(*core.Define); ok {
		return define.Binding
	}
	return nil
}

// runTraced is runForm, but for the forms that are known.
func (a *analyzer) runTraced(form core.Expr, layout *body) bool {
	t := a.trace
	if t == nil {
		return a.runForm(form, layout)
	}
	if known := t.Known[form]; known != nil {
		if _, isRecord := form.(*core.Record); isRecord {
			return a.runForm(form, layout)
		}
		a.takeAsKnown(form, known)
		return true
	}
	s := t.Steps[form]
	before, faults, budget := a.resolver.assumptions(), len(a.faults), a.heap.Budget
	refuted := len(a.heap.Volatile) + len(a.heap.Mutated)
	earlierHavoc, earlierStore := a.heap.LastEvents()
	t.open, s.first = s, a.heap.Next()
	goesOn := a.runForm(form, layout)
	t.open = nil
	havoc, store := a.heap.LastEvents()
	s.assumes = s.assumes || a.resolver.assumptions() != before || store != earlierStore
	s.Faulty, s.Havocs, s.Income = len(a.faults) > faults, havoc != earlierHavoc, budgetPerForm*int(layout.size)
	t.LeastBudget, t.Spent = min(t.LeastBudget, a.heap.Budget), t.Spent+budget+s.Income-a.heap.Budget
	if len(a.heap.Volatile)+len(a.heap.Mutated) > refuted {
		t.noteRefuter(form, &a.heap.Mutations)
	}
	t.Irregular = t.Irregular || !goesOn

	a.noteDefinitions(s)
	return goesOn
}

func (t *Trace) noteRefuter(form core.Expr, found *domain.Mutations) {
	for _, sites := range [...]domain.Sites{found.Volatile, found.Mutated} {
		for site := range sites {
			if t.refuters[site] == nil {
				t.refuters[site] = form
			}
		}
	}
}

// noteDefinitions records the variables that a form has just defined, and their values.
func (a *analyzer) noteDefinitions(s *Step) {
	core.Walk(s.form, func(e core.Expr) bool {
		if define, ok := e.(*core.Define); ok {
			eachBinding(&define.Init, func(b *core.Binding) {
				if b.Kind == core.Global {
					s.Defines = append(s.Defines, b)
				}
			})
		}
		switch e.(type) {
		case *core.Define, *core.Lambda:
			return false
		}
		return true
	})
	for _, b := range s.Defines {
		v := a.resolver.global(b)
		// A value that is older than the form is another variable's too.
		s.Tracked = s.Tracked || v.assigned || b != definedBy(s.form) || domain.Value(v.slot) < s.first
		isObject := v.assigned || a.heap.At(domain.Value(v.slot)).HasContents()
		s.Private = s.Private || (isObject && !b.Exported && !b.Exposed)
	}
	if lambda := s.Procedure(); lambda != nil {
		a.eachBody(lambda, func(b *body) {
			s.summaries, s.Bound = append(s.summaries, b.summary), s.Bound || a.hasOwnIdentity(&b.summary.Result)
		})
	} else if len(s.Defines) > 0 && !s.Tracked {
		s.value, s.Tracked, s.Sealed = a.valueOf(s.Defines[0], s.first)
	}
}

// valueOf returns what is known of a global now. The values before first are other forms'.
func (a *analyzer) valueOf(b *core.Binding, first domain.Value) (value domain.Node, tracked, sealed bool) {
	n := a.heap.At(domain.Value(a.resolver.global(b).slot))
	if value, ok := n.Sealed(); ok && !a.hasOwnIdentity(n) {
		return value, true, true
	}
	value, isAlone := n.Detached(first)
	return value, !isAlone, false
}

// hasOwnIdentity reports whether a node names code that may be the program's, and so is another in the
// next expansion of the same text.
func (a *analyzer) hasOwnIdentity(n *domain.Node) (isOwn bool) {
	switch ref := n.Ref.(type) {
	case *core.Record:
		eachRecordBinding(ref, func(b *core.Binding) { isOwn = isOwn || b.Unit.Program == a.unit.Program })
	case core.Expr, *core.Binding:
		return true
	}
	return isOwn
}

func (a *analyzer) eachBody(lambda *core.Lambda, visit func(*body)) {
	core.Walk(lambda, func(e core.Expr) bool {
		if inner, ok := e.(*core.Lambda); ok {
			for i := range a.resolver.lambdas[inner] {
				visit(&a.resolver.lambdas[inner][i])
			}
		}
		return true
	})
}

// takeAsKnown does what a form did in an earlier run. If its code is left out, only a value that
// stands alone is of any use; the step of a form that reads another shows that it is missed.
func (a *analyzer) takeAsKnown(form core.Expr, known *Step) {
	for _, e := range known.Scanned {
		if a.resolver.lambdas[e] == nil {
			a.scanImported(e)
		}
	}
	if known.Havocs {
		a.heap.Havoc()
	}
	b := definedBy(form)
	if b == nil {
		return
	}
	var value domain.Value
	if lambda, ok := form.(*core.Define).Value.(*core.Lambda); ok {
		rest := known.summaries
		a.eachBody(lambda, func(b *body) {
			if len(rest) == 0 {
				a.trace.Irregular = true
				return
			}
			b.summary, rest = rest[0], rest[1:]
		})
		value = a.heap.Add(domain.ClosureNode(lambda, domain.GlobalFrame))
	} else if !known.hasValue() {
		value = a.heap.Unknown()
	} else if known.Sealed {
		value = a.heap.AddSealed(known.value)
	} else {
		value = a.heap.Add(known.value)
	}
	a.bind(b, value)
}

// noteRead records the read or the assignment of a global.
func (a *analyzer) noteRead(b *core.Binding, v *variable) {
	if a.trace == nil || a.trace.open == nil || v == nil || v.depth > 0 {
		return
	}
	s := a.trace.open
	if v.reader != s {
		v.reader, s.Reads = s, append(s.Reads, b)
	}
	if v.toucher != s && a.heap.RegionID() == domain.None {
		v.toucher, s.Touches = s, append(s.Touches, b)
	}
}

// noteScanned records the scan of a long imported procedure. Until then no call is followed into it for
// being tiny, and none is checked for its callbacks. The trace may be nil.
func (t *Trace) noteScanned(e *core.Lambda, bodies []body) {
	for i := 0; t != nil && t.open != nil && e.End-e.Start > shortText && i < len(bodies); i++ {
		if b := &bodies[i]; b.size <= tinyBody || b.callsBack || b.builder != nil {
			t.open.Scanned = append(t.open.Scanned, e)
			return
		}
	}
}

// finishTrace adds what is known of each variable once all the forms have run.
func (a *analyzer) finishTrace(program *core.Program) {
	t := a.trace
	t.assumptions = a.resolver.assumptions()
	t.assumptions.allVolatile = a.heap.AllVolatile
	for site, form := range t.refuters {
		switch s := t.Steps[form]; {
		case site == nil:
			t.Irregular = true
		case form.Where().Contains(site.Where().Span):
			s.Bound = true
		default:
			s.Refutes, t.Refuted = true, append(t.Refuted, Refutation{site.Where().Span, form.Where().Span})
		}
	}
	// What the further invariants refute must not lead to another attempt, which a run without a trace lacks.
	found := a.heap.Mutations
	a.heap.Volatile, a.heap.Mutated = maps.Clone(found.Volatile), maps.Clone(found.Mutated)
	defer func() { a.heap.Mutations = found }()
	for _, unit := range program.Units {
		a.unit = unit
		for _, form := range formsOf(unit) {
			b, s, known := definedBy(form), t.Steps[form], t.Known[form]
			if s == nil {
				s = known
			}
			if t.Irregular || b == nil || !s.hasValue() {
				continue
			}
			// A form such as (unless (pair? x) (exit)) narrows x for all that follow.
			v := a.resolver.global(b)
			value, _, _ := a.valueOf(b, domain.None)
			narrowed := v.assigned || value != s.value
			if known == nil {
				if a.noteInvariant(s, b, v); narrowed || a.hasOwnIdentity(&s.invariant.Node) {
					s.Tracked, s.Sealed = true, false
				}
			} else if narrowed {
				t.Narrowed = append(t.Narrowed, b)
			}
		}
	}
}

// noteInvariant records an invariant, whether or not a form has asked for it: the next edit may.
func (a *analyzer) noteInvariant(s *Step, b *core.Binding, v *variable) {
	scanned, faults := s.Scanned, len(a.faults)
	a.trace.open = s
	a.invariantOf(b, v)
	a.trace.open, s.Scanned, a.faults = nil, scanned, a.faults[:faults]
	if v.invariant != nil {
		s.invariant = *v.invariant
	}
}
