package flow

import (
	"maps"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/internal/source"
)

// How a run fills in a trace, and takes forms from an earlier one.

func (r *resolver) assumptions() assumptions {
	return assumptions{powers: r.powers, reentrant: r.reentrant}
}

// since returns what has been added to earlier assumptions.
func (r *resolver) since(earlier assumptions) assumptions {
	return assumptions{powers: r.powers &^ earlier.powers, reentrant: r.reentrant && !earlier.reentrant}
}

func (r *resolver) assume(more assumptions) {
	r.powers, r.reentrant = r.powers|more.powers, r.reentrant || more.reentrant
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
		before, known := a.resolver.assumptions(), a.trace.Known[form]
		if known != nil && known.isUnnamed {
			a.resolver.assume(known.scanning)
			continue
		}
		layouts[i] = a.resolver.scanForms(forms[i : i+1])[0]
		if known == nil {
			a.trace.Steps[form] = &Step{form: form, procedure: procedureIn(form), scanning: a.resolver.since(before)}
			continue
		}
		a.resolver.assume(known.scanning)
		if b := definedBy(form); b != nil && known.hasValue() {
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

// procedureIn returns the lambda that a top-level form defines a variable as, or nil.
func procedureIn(form core.Expr) *core.Lambda {
	if define, ok := form.(*core.Define); ok {
		lambda, _ := define.Value.(*core.Lambda)
		return lambda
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
	s.running, s.Stores = a.resolver.since(before), store != earlierStore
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
		switch e := e.(type) {
		case *core.Define, *core.Lambda:
			return false
		case *core.Record:
			eachRecordBinding(e, func(b *core.Binding) { s.nestsRecord = s.nestsRecord || (b.Kind == core.Global && e != s.form) })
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
	a.resolver.assume(known.running)
	a.adoptScan()
	for _, site := range known.volatile {
		if !a.heap.Volatile.Has(site) {
			a.heap.Volatile.Add(site)
			a.trace.refuters[site] = form
		}
	}
	if known.Havocs {
		a.heap.Havoc()
	}
	if known.Stores {
		a.heap.OutdateSegments()
	}
	b := definedBy(form)
	if b == nil || known.isUnnamed {
		return
	}
	var value domain.Value
	if lambda := procedureIn(form); lambda != nil {
		rest := known.summaries
		a.eachBody(lambda, func(b *body) {
			if len(rest) == 0 {
				a.trace.Irregular = true
				return
			}
			b.summary, rest = rest[0], rest[1:]
		})
		value = a.heap.Add(domain.ClosureNode(lambda, domain.GlobalFrame))
	} else {
		value = a.knownValue(known)
	}
	a.bind(b, value)
}

func (a *analyzer) knownValue(known *Step) domain.Value {
	switch {
	case !known.hasValue():
		return a.heap.Unknown()
	case known.Sealed:
		return a.heap.AddSealed(known.value)
	}
	return a.heap.Add(known.value)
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
		case s == nil:
			t.Refuted = append(t.Refuted, Refutation{Site: site.Where().Span})
		case form.Where().Contains(site.Where().Span):
			s.Bound = true
		default:
			t.Refuted = append(t.Refuted, Refutation{site.Where().Span, form.Where().Span})
			switch {
			case holdsFile(program, site.Where().File):
				s.Refutes = true
			case a.heap.Volatile.Has(site):
				s.volatile = append(s.volatile, site)
			default:
				s.changesLiteral = true
			}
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
			if t.Irregular || b == nil || s.isUnnamed || !s.hasValue() {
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

// holdsFile reports whether a file is a program's own, or one that it includes.
func holdsFile(program *core.Program, file *source.File) bool {
	return file == program.File || slices.ContainsFunc(program.Includes, func(i core.Include) bool { return i.File == file })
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
