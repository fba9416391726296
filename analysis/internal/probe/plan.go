package probe

import (
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
)

// hazard is code that may run at a time, or a number of times, that a replay cannot know.
type hazard struct {
	*summary
	span source.Span
	// depth is that of the entry that it precedes, or 0 for all.
	depth int
	// outside marks the code of other files.
	outside bool
}

// group is a set of variables whose values may share parts.
type group struct {
	members set
	// latent is what closures among those values may do: at most, all that the code around them does.
	latent effects
}

// plan is a history with the steps chosen that the target depends on.
type plan struct {
	*history
	variables
	ctx     context.Context
	hazards []hazard
	groups  map[int]*group
	needed  set
	// alone means that the target needs nothing from the code around it but procedures.
	alone bool
	// procedureSummaries holds, for the units that have been asked about, what calls into them may do.
	procedureSummaries map[*core.Unit][]hazard
}

// newPlan chooses steps. With tests, it also chooses the tests that lead to the target.
func newPlan(ctx context.Context, h *history, withTests bool) *plan {
	p := &plan{history: h, ctx: ctx, groups: map[int]*group{}}
	p.variables = variables{history: h, numbers: make(map[*core.Binding]int, len(h.forms))}
	alone := true
	for _, s := range h.steps {
		s.summary, s.chosen, s.reentrant = nil, false, false
		if s.kind == own || s.binds || withTests && s.admits != nil {
			s.summary = p.summarize(s.form)
			p.choose(s)
			alone = alone && s.summary.traits&captures == 0
		}
	}
	// Most targets need no variables but procedures, and then the rest of the file is not looked at.
	for v := range p.needed.within(p.data) {
		alone = alone && p.isOwn(p.bindings[v])
	}
	if p.alone = alone; !alone {
		p.summarizeSteps()
		p.findHazards()
	}
	p.formGroups()
	p.findReentries()
	for ctx.Err() == nil && p.chooseMore() {
		continue
	}
	for v := range p.needed.all() {
		if definition := h.procedures[p.bindings[v]]; definition != nil {
			definition.chosen = true
		}
	}
	return p
}

func (p *plan) isOwn(b *core.Binding) bool { return b == p.result || slices.Contains(p.arguments, b) }

func (p *plan) choose(s *step) {
	s.chosen = true
	p.needed.addAll(s.summary.reaches)
	p.needed.addAll(s.summary.defines)
}

func (p *plan) summarizeSteps() {
	var bound set // what the parameterize forms so far have bound
	for _, s := range p.steps {
		if s.form == nil || s.procedures || p.ctx.Err() != nil {
			continue
		}
		if s.summary == nil {
			s.summary = p.summarize(s.form)
		}
		if s.kind == unfinished {
			s.summary = &summary{defines: p.defines(s.form)}
		}
		if !bound.isEmpty() {
			s.summary.reaches.addAll(bound)
			s.summary.mutates |= library.Port
		}
		if s.binds {
			bound.addAll(s.summary.reaches)
		}
	}
}

func (p *plan) defines(form core.Expr) set {
	var numbers set
	for b := range definedBy(form) {
		numbers.add(p.number(b))
	}
	return numbers
}

// findHazards lists the code that may run again, or out of order: every procedure of the file, and
// every form from the first that can be left and entered again.
func (p *plan) findHazards() {
	from := len(p.forms)
	for _, s := range p.steps {
		if s.kind == entry || s.mayKeepContinuation() {
			from = min(from, s.top)
		}
	}
	isCalledBack := p.unit.Name == "" && slices.ContainsFunc(p.steps, (*step).callsOut)
	if from == len(p.forms) && !isCalledBack {
		return
	}
	for i, form := range p.forms {
		switch {
		case p.ctx.Err() != nil:
		case i == p.top && i >= from:
			p.addEnclosingHazards(form)
		case i >= from || i >= p.firstOwn && yieldsLambda(form):
			p.hazards = append(p.hazards, hazard{summary: p.summarizeUse(form), span: form.Where().Span})
		}
	}
}

func (s *step) callsOut() bool { return s.summary != nil && s.summary.traits&callsOut != 0 }

func (s *step) mayKeepContinuation() bool {
	return s.summary != nil && s.summary.traits&captures != 0 && s.kind != later
}

// summarizeUse returns the summary of a form or, if it defines a procedure, of calling that.
func (p *plan) summarizeUse(form core.Expr) *summary {
	if d, ok := form.(*core.Define); ok && p.procedures[d.Binding] != nil {
		return p.summarize(&core.Ref{Binding: d.Binding})
	}
	return p.summarize(form)
}

// addEnclosingHazards adds the top-level form around the target. Each entry into a procedure makes
// new local variables, so at an entry the form threatens only those outside.
func (p *plan) addEnclosingHazards(form core.Expr) {
	whole := p.summarizeUse(form)
	for depth := 1; depth <= p.depth+1; depth++ {
		outside := func(v int) bool { return p.locals[p.bindings[v]] < depth }
		part := &summary{effects: effects{whole.assigns.filter(outside), whole.mutates}, traits: whole.traits}
		part.reaches, part.defines = whole.reaches.filter(outside), whole.defines.filter(outside)
		reentered := func(s *step) bool { return s.depth == depth-1 && s.mayKeepContinuation() }
		if depth <= p.depth || slices.ContainsFunc(p.steps, reentered) {
			p.hazards = append(p.hazards, hazard{summary: part, span: form.Where().Span, depth: depth})
		}
	}
}

// formGroups joins the variables that one piece of code may store into each other.
func (p *plan) formGroups() {
	var all []*summary
	for _, s := range p.steps {
		if s.summary != nil {
			all = append(all, s.summary)
		}
	}
	for _, h := range p.hazards {
		all = append(all, h.summary)
	}
	for _, s := range all {
		if s.acts() || s.defines.meets(p.shared) {
			p.join(s)
		}
	}
}

func (p *plan) join(s *summary) {
	joined := &group{}
	for _, touched := range []set{s.reaches, s.defines} {
		for v := range touched.within(p.shared) {
			other := p.groups[v]
			if other == nil {
				other = &group{}
				other.members.add(v)
				p.groups[v] = other
			}
			joined = p.merge(joined, other)
		}
	}
	joined.latent.include(s.effects)
}

// merge returns one group in place of two, made from the larger.
func (p *plan) merge(a, b *group) *group {
	if a == b {
		return a
	}
	if a.members.size() < b.members.size() {
		a, b = b, a
	}
	a.members.addAll(b.members)
	a.latent.include(b.latent)
	for v := range b.members.all() {
		p.groups[v] = a
	}
	return a
}

// groupOf returns the group of the variables that acting code touches. It is empty if there are none.
func (p *plan) groupOf(s *summary) *group {
	for _, touched := range []set{s.reaches, s.defines} {
		for v := range touched.within(p.shared) {
			if g := p.groups[v]; g != nil {
				return g
			}
		}
	}
	return &group{}
}

// findReentries chooses the steps whose continuation some hazard may get hold of and call.
func (p *plan) findReentries() {
	for _, s := range p.steps {
		if !s.mayKeepContinuation() {
			continue
		}
		g := p.groupOf(s.summary)
		s.reentrant = slices.ContainsFunc(p.hazards, func(h hazard) bool {
			return h.traits&indirect != 0 && p.groupOf(h.summary) == g
		})
		if s.reentrant {
			p.choose(s)
		}
	}
}

// chooseMore reports whether it found further steps that matter to the needed variables.
func (p *plan) chooseMore() (found bool) {
	// A later form matters only for the sake of a definition, there or after it.
	awaited := false
	for _, s := range slices.Backward(p.steps) {
		if !s.chosen && s.summary != nil && (s.summary.defines.meets(p.needed) || (s.kind != later || awaited) && p.affectsNeeded(s)) {
			p.choose(s)
			found = true
		}
		awaited = s.kind != entry && (awaited || s.chosen && s.kind == later)
	}
	return found
}

func (p *plan) affectsNeeded(s *step) bool {
	if !s.summary.acts() {
		return false
	}
	if s.summary.traits&reflects != 0 || s.summary.assigns.meets(p.needed) {
		return true
	}
	g := p.groupOf(s.summary)
	if !g.members.meets(p.needed) {
		return false
	}
	wakesLatent := s.summary.traits&indirect != 0 && (g.latent.mutates != library.None || g.latent.assigns.meets(p.needed))
	// Inside a procedure, any act may hand a value to code that the replay does not see.
	return s.summary.mutates != library.None || wakesLatent || s.depth > 0
}
