package probe

import (
	"fmt"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// doubt is why something is not known.
type doubt struct {
	// reason is a predicate, such as "depends on x, which depends on the clock". Root is its last
	// link, which is all that a doubt that follows from this one repeats.
	reason, root string
	span         source.Span
	gaveUp       bool
	// parameter means that the root is a parameter.
	parameter bool
}

// replay runs the chosen steps of a plan.
type replay struct {
	*plan
	options  Options
	deadline time.Time
	session  *eval.Session
	output   capture
	doubts   map[*core.Binding]doubt
	// volatile holds the variables that hazards can change, with the reason.
	volatile map[int]doubt
	// failure is that of the first of the target's own steps to fail, and failureDoubt explains it.
	failure      *eval.Error
	failureDoubt doubt
	// bypass is a test whose value does not lead to the target, or nil.
	bypass core.Expr
	known  []Argument
	// retained holds the variables that procedures may assign which were given to code that did not run.
	retained set
	// mayLeave means that some step so far has code that leaves, perhaps in a closure that is still to run.
	mayLeave traits
	watch    watch
}

// run reports whether it got as far as the target's own steps in time, and with no test against it.
func (r *replay) run() bool {
	for i, s := range r.steps {
		// A plan or a step that time cut short cannot be built on.
		if r.bypass != nil || r.failure == nil && r.ctx.Err() != nil {
			return false
		}
		if i == len(r.steps)-1 {
			r.noteArguments()
			r.watch.on = r.failure == nil
		}
		r.output.on = s.kind == own && r.failure == nil
		r.take(s)
	}
	r.output.on = false
	return true
}

func (r *replay) take(s *step) {
	ran := false
	switch {
	case s.kind == arrival:
		r.applyOutside(false)
	case s.kind == entry:
		r.applyHazards(s.depth)
		for _, b := range s.parameters {
			reason := "depends on the parameter " + b.Name.Name()
			r.withhold(b, doubt{reason: reason, root: reason, span: b.Span, parameter: true})
		}
	case !s.chosen:
	case s.kind == unfinished:
		r.withholdAll(s.summary.defines, "is still being defined there", doubt{span: s.form.Where().Span})
	case s.procedures:
		if _, err := r.session.Eval(r.formOf(s), r.deadline); err != nil {
			r.withholdAll(r.defines(s.form), "", r.explain(err))
		}
	default:
		ran = r.perform(s)
	}
	if s.summary != nil && s.kind != own {
		r.allowForCallbacks(s, ran)
	}
	if s.summary != nil && s.depth > 0 && s.summary.traits&indirect != 0 && s.kind != own {
		for v, why := range r.volatile { // the step may have called any of the hazards
			r.withhold(r.bindings[v], why)
		}
	}
}

// perform runs a step if it can make a difference. If it fails, all that it might have done is unknown.
// It reports whether the step ran to its end.
func (r *replay) perform(s *step) bool {
	reach := r.reachOf(s.summary)
	leaks := s.depth > 0 && s.summary.acts() && r.reachesUnknown(s.summary)
	if leaks && s.summary.traits&indirect != 0 {
		reach.mutates = library.Any
		reach.assigns.addAll(r.groupOf(s.summary).latent.assigns)
	}
	essential := s.kind == own || s.binds || s.reentrant || s.admits != nil || s.summary.traits&reflects != 0
	if !essential && !leaks && reach.mutates == library.None && !reach.assigns.meets(r.needed) && !s.summary.defines.meets(r.needed) {
		return false
	}
	result, err := r.eval(s)
	switch {
	case err != nil:
		r.abandon(s, reach, err)
	case s.reentrant && r.kindsIn(s.summary.reaches, s.summary.defines)&library.Proc != 0:
		r.reenter(s)
	case s.admits != nil && !s.admits(result):
		r.bypass = s.form
	}
	if leaks && s.kind != own {
		inside := r.groupOf(s.summary).members.filter(func(v int) bool { return r.locals[r.bindings[v]] > 0 })
		r.withholdAll(r.holding(inside, library.Any), "is handed to other code", doubt{span: s.form.Where().Span})
	}
	return err == nil
}

func (r *replay) eval(s *step) (datum.Value, *eval.Error) {
	b := s.summary.rebound
	if b == nil {
		return r.session.Eval(r.formOf(s), r.deadlineFor(s))
	}
	how := "code that is not in sight may assign or extend"
	if _, isRecord := b.Init.(*core.Record); isRecord {
		how = "may make records with a printer of their own"
	}
	r.doubts[b] = r.doubtAbout(b, how, doubt{span: b.Span})
	return nil, &eval.Error{Kind: eval.Withheld, Variable: b}
}

func (r *replay) formOf(s *step) core.Expr {
	if r.order == nil {
		return s.form
	}
	return order(func(form core.Expr) bool {
		if form == core.Expr(r.split) {
			form = r.target
		}
		return r.order(form)
	}).rewrite(s.form)
}

// deadlineFor keeps some time in hand, since the target may turn out not to need the step.
func (r *replay) deadlineFor(s *step) time.Time {
	if s.kind == own {
		return r.deadline
	}
	return r.deadline.Add(-time.Until(r.deadline) / 4)
}

func (r *replay) abandon(s *step, reach effects, err *eval.Error) {
	why := r.explain(err)
	if (s.kind == own || s.binds) && r.failure == nil {
		r.failure, r.failureDoubt = err, why
	}
	for v := range s.summary.defines.all() {
		r.withhold(r.bindings[v], r.doubtAbout(r.bindings[v], "", why))
	}
	why.span = s.form.Where().Span
	r.withholdAll(reach.assigns, "may be assigned by code that ", why)
	r.withholdAll(r.holding(r.groupOf(s.summary).members, reach.mutates), "may be changed by code that ", why)
	if s.summary.traits&leaves != 0 {
		r.retained.addAll(reach.assigns)
	}
	if s.summary.traits&reflects != 0 && !err.IsFault() {
		r.withholdAll(r.globals(), "may be changed by code that ", why)
	}
	if s.reentrant {
		r.reenter(s)
	}
}

// reenter allows for a step's continuation being called again, with any value.
func (r *replay) reenter(s *step) {
	why := doubt{root: "is computed again if its continuation is called", span: s.form.Where().Span}
	r.applyHazards(s.depth + 1)
	undefined := r.needed.filter(func(v int) bool { return r.session.Value(r.bindings[v]) == nil && !r.isOwn(r.bindings[v]) })
	r.withholdAll(undefined, "may be defined by the time that a continuation returns here", doubt{span: why.span})
	r.withholdAll(s.summary.defines, "", why)
	r.withholdAll(s.summary.assigns, "", why)
	r.withholdAll(r.holding(r.groupOf(s.summary).members, s.summary.mutates), "", why)
	if s.kind == own && r.failure == nil {
		why.reason = why.root
		r.failure, r.failureDoubt = &eval.Error{Kind: eval.Withheld}, why
	}
}

// applyHazards withholds what hazards can change. A variable that is no longer known may lead to more.
func (r *replay) applyHazards(depth int) {
	for changed := true; changed && r.ctx.Err() == nil; {
		changed = r.account.IsShared(r.unit) && r.applyOutside(true)
		for _, h := range r.hazards {
			if (h.depth == 0 || h.depth == depth) && h.acts() {
				changed = r.applyHazard(h) || changed
			}
		}
	}
}

func (r *replay) applyHazard(h hazard) (changed bool) {
	members := r.groupOf(h.summary).members
	if !members.meets(r.needed) && h.traits&reflects == 0 {
		return false
	}
	mark := func(variables set, how string) {
		for v := range variables.within(r.needed) {
			// A built-in that the program assigns gets its first value only when it is read.
			_, known := r.volatile[v]
			if b := r.bindings[v]; r.session.Value(b) != nil || b.Kind == core.Builtin && !known {
				r.volatile[v] = r.doubtAbout(b, how, doubt{span: h.span})
				r.withhold(b, r.volatile[v])
				changed = true
			}
		}
	}
	reach := r.reachOf(h.summary)
	mark(reach.assigns, "other code may assign before this runs")
	if h.outside {
		mark(r.holding(members, reach.mutates), "code in another file may change")
	} else {
		mark(r.holding(members, reach.mutates), "other code may change before this runs")
	}
	if h.traits&reflects != 0 {
		mark(r.globals(), "code that is loaded or evaluated may change")
	}
	return changed
}

// reachOf returns what code can change of the values as they are now.
func (r *replay) reachOf(s *summary) effects {
	var reach effects
	reach.include(s.effects)
	if s.mutates == library.None && s.traits&indirect == 0 {
		return reach
	}
	kinds := r.kindsIn(s.reaches)
	if s.traits&indirect != 0 && kinds&library.Proc != 0 {
		reach.include(r.groupOf(s).latent)
	}
	reach.mutates &= kinds
	return reach
}

func (r *replay) reachesUnknown(s *summary) bool {
	for v := range s.reaches.within(r.shared) {
		if _, isVolatile := r.volatile[v]; isVolatile || r.session.Value(r.bindings[v]) == nil {
			return true
		}
	}
	return false
}

func (r *replay) globals() set {
	return r.data.filter(func(v int) bool { return r.bindings[v].Kind == core.Global })
}

// holding returns those of the variables whose value is known, and has a part of one of the kinds.
func (r *replay) holding(variables set, kinds library.Type) set {
	if kinds == library.None {
		return nil
	}
	return variables.filter(func(v int) bool {
		if !r.needed.has(v) {
			return false
		}
		value := r.session.Value(r.bindings[v])
		return value != nil && kindsOf(value)&kinds != 0
	})
}

// kindsIn returns the kinds of object in the values of variables. One without a value may hold any.
func (r *replay) kindsIn(sets ...set) library.Type {
	var values []datum.Value
	for _, variables := range sets {
		for v := range variables.within(r.shared) {
			value := r.session.Value(r.bindings[v])
			if value == nil {
				return library.Any
			}
			values = append(values, value)
		}
	}
	return kindsOf(values...)
}

// surveyLimit is the number of parts beyond which a value is taken to hold objects of every kind.
const surveyLimit = 10_000

func kindsOf(todo ...datum.Value) library.Type {
	kinds, parts := library.None, 0
	seen := map[datum.Value]bool{}
	for len(todo) > 0 && kinds != library.Any {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		kind, contents := eval.Contents(v)
		if kinds |= kind; len(contents) == 0 || seen[v] {
			continue
		}
		if parts += len(contents); parts > surveyLimit {
			return library.Any
		}
		seen[v], todo = true, append(todo, contents...)
	}
	return kinds
}

func (r *replay) withhold(b *core.Binding, why doubt) {
	r.session.Withhold(b)
	r.doubts[b] = why
}

// withholdAll withholds the needed variables of a set. One that is withheld already keeps its reason.
func (r *replay) withholdAll(variables set, how string, why doubt) {
	for v := range variables.within(r.needed) {
		b := r.bindings[v]
		if _, doubted := r.doubts[b]; !doubted || r.session.Value(b) != nil {
			r.withhold(b, r.doubtAbout(b, how, why))
		}
	}
}

// doubtAbout says "depends on b, which", and then how and the root of why.
func (r *replay) doubtAbout(b *core.Binding, how string, why doubt) doubt {
	if why.reason = why.root; how != "" || !b.Generated || why.root == "" {
		why.reason = fmt.Sprintf("depends on %s, which %s%s", b.Name.Name(), how, why.root)
	}
	if why.root == "" {
		why.root = why.reason
	}
	return why
}

// explain says why an evaluation ended.
func (r *replay) explain(err *eval.Error) doubt {
	why := doubt{span: err.Span}
	switch err.Kind {
	case eval.Withheld:
		if known, ok := r.doubts[err.Variable]; ok {
			return known
		}
		why.root = fmt.Sprintf("depends on %s, which has no known definition", err.Variable.Name.Name())
	case eval.Ambient:
		why.root = "depends on " + err.Message
	case eval.Unspecified:
		why.root = "depends on " + err.Message + ", which is unspecified"
	case eval.Unsupported:
		why.root = err.Message
	case eval.Exited:
		why.root = "ends the program"
	case eval.OutOfTime, eval.Cancelled:
		why.root, why.gaveUp = r.tooSlow(), true
	case eval.OutOfMemory:
		why.root, why.gaveUp = "is past a limit ("+err.Message+")", true
	case eval.OutputLimit:
		why.root, why.gaveUp = "writes too much", true
	default:
		why.root = "fails: " + err.Message
	}
	why.reason = why.root
	return why
}

func (r *replay) tooSlow() string { return fmt.Sprintf("takes longer than %v", r.options.Timeout) }

func (r *replay) noteArguments() {
	for _, b := range r.arguments {
		argument := Argument{Span: b.Span, Value: r.session.Value(b)}
		if argument.Value != nil {
			argument.Text, _ = r.print(argument.Value, argumentBytes)
		}
		r.known = append(r.known, argument)
	}
}
