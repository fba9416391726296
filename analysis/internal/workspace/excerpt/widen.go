package excerpt

import (
	"iter"
	"reflect"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/flow"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// What a plan learns from a round.

// match finds the counterparts of an excerpt's forms, and reports whether each unedited form has one.
func (p *plan) match(ledger *expand.Ledger) bool {
	kept := map[source.Span]int{}
	for i, span := range p.spans {
		if p.levels[i] > omitted && !p.isEdited(i) {
			kept[span] = i
		}
	}
	p.counterparts, p.affected = make([]int, len(ledger.Forms)), nil
	for j, f := range ledger.Forms {
		i := -1
		if f.Omitted != nil {
			i = p.base.numbers[f.Omitted]
		} else if was, isKept := kept[f.Span]; isKept && len(f.Code) == len(p.base.forms[was].Code) {
			i = was
			delete(kept, f.Span)
		}
		if p.counterparts[j] = i; i < 0 || p.levels[i] == affected {
			p.affected = append(p.affected, j)
		}
	}
	return len(kept) == 0
}

// widen brings in the forms that a round has shown to be needed, and reports whether there are any.
func (p *plan) widen(c *Checked) bool {
	p.rose = false
	p.base.Ledger.Differences(c.Ledger, p.rebind)
	for _, narrowed := range c.Trace.Narrowed {
		p.redefine(narrowed.Name)
	}
	for j, f := range c.Ledger.Forms {
		if f.Omitted != nil {
			continue
		}
		of := checked
		if _, isAffected := slices.BinarySearch(p.affected, j); isAffected {
			of = affected
		}
		p.supply(f, stepsOf(f, c.Trace), of)
		if f.Kind == expand.Container {
			continue
		}
		if p.counterparts[j] < 0 {
			p.supplyNames(f, c.Ledger)
			p.supplyNewNames(f, c.Program)
		}
		for k := range c.Findings {
			if f.Span.Contains(c.Findings[k].Span) {
				p.supplyUsers(f)
				break
			}
		}
	}
	for k := range c.Findings {
		p.supplyExcuses(&c.Findings[k], c.Program)
	}
	p.followChanges(c)
	if p.pointsIntoBase(c) {
		p.distrustBase(c)
	}
	return p.rose
}

// rebind brings in all that has to do with a name that has another meaning now.
func (p *plan) rebind(name *datum.Symbol) {
	p.redefine(name)
	// After (define (car x) x), each procedure that names car is another, also to those that follow a call into it.
	for _, i := range p.base.users[name] {
		for _, step := range p.base.forms[i].steps {
			for _, defined := range step.Defines {
				p.raiseAll(p.base.users[defined.Name], affected)
			}
		}
	}
	// An unknown name may be a slip for a new one.
	if p.base.definers[name] == nil {
		for _, strangers := range p.base.strangers {
			p.raiseFirst(strangers, 1)
		}
	}
}

// showing is what some forms show to those that do not name them. Each form is placed by its rank: the
// number of the first unedited form from it on.
type showing struct {
	// havocs holds the ranks of those after which some shared objects are unknown, and scanned their Scanned.
	havocs  map[havocAt]bool
	scanned map[scanAt]bool
}

type havocAt struct {
	ofAll bool
	rank  int
}

type scanAt struct {
	procedure *core.Lambda
	rank      int
}

func (s *showing) add(steps []*flow.Step, rank int) {
	if s.havocs == nil {
		s.havocs, s.scanned = map[havocAt]bool{}, map[scanAt]bool{}
	}
	for _, step := range steps {
		if step.Havocs || step.Stores {
			s.havocs[havocAt{step.Havocs, rank}] = true
		}
		for _, procedure := range step.Scanned {
			s.scanned[scanAt{procedure, rank}] = true
		}
	}
}

// rank is that of a form of the last round.
func (p *plan) rank(j int) int {
	if k := slices.IndexFunc(p.counterparts[j:], func(i int) bool { return i >= 0 }); k >= 0 {
		return p.counterparts[j+k]
	}
	return len(p.spans)
}

func (p *plan) rankInBase(i int) int {
	for i < len(p.spans) && p.isEdited(i) {
		i++
	}
	return i
}

// followChanges affects the users of each affected form that has come out otherwise.
func (p *plan) followChanges(c *Checked) {
	var before, after showing
	for _, i := range p.edited {
		before.add(p.base.forms[i].steps, p.rankInBase(i))
	}
	for _, j := range p.affected {
		f, i, rank := c.Ledger.Forms[j], p.counterparts[j], p.rank(j)
		steps := stepsOf(f, c.Trace)
		if i >= 0 {
			before.add(p.base.forms[i].steps, rank)
		} else {
			i = p.earlierValue(f, rank)
		}
		after.add(steps, rank)
		for k, step := range steps {
			if i < 0 || k >= len(p.base.forms[i].steps) || !step.ShowsAs(p.base.forms[i].steps[k], p.samePlace) {
				for _, defined := range step.Defines {
					p.raiseAll(p.base.users[defined.Name], affected)
				}
			}
		}
	}
	for scan := range inOneOnly(before.scanned, after.scanned) {
		p.raiseAll(p.base.users[scan.procedure.Name], affected)
	}
	for havoc := range inOneOnly(before.havocs, after.havocs) {
		p.affectObjects(havoc.rank, func(i int) bool { return before.havocs[havocAt{true, i}] && !after.havocs[havocAt{true, i}] })
	}
}

func inOneOnly[K comparable](a, b map[K]bool) iter.Seq[K] {
	return func(yield func(K) bool) {
		for _, pair := range [...][2]map[K]bool{{a, b}, {b, a}} {
			for key := range pair[0] {
				if !pair[1][key] && !yield(key) {
					return
				}
			}
		}
	}
}

// earlierValue returns the edited form that gave f's variable the same kind of value at the same place,
// or -1. The users of a procedure, an alias or a literal see more of it than its steps show.
func (p *plan) earlierValue(f *expand.Form, rank int) int {
	if f.Kind >= expand.Declaration || f.Binding == nil {
		return -1
	}
	switch f.Binding.Init.(type) {
	case *core.Lambda, *core.Ref, *core.Const:
		return -1
	}
	for _, d := range p.base.definers[f.Binding.Name] {
		was := p.base.forms[d.form]
		isInPlace := p.isEdited(d.form) && p.rankInBase(d.form) == rank
		if isInPlace && was.Kind < expand.Declaration && reflect.TypeOf(f.Binding.Init) == reflect.TypeOf(was.Binding.Init) {
			return d.form
		}
	}
	return -1
}

// affectObjects affects the top-level code that may now know more or less of a shared object, since a havoc
// has come or gone at a rank. The next one that stays ends that.
func (p *plan) affectObjects(rank int, isGone func(rank int) bool) {
	forms := p.base.forms
	touches := func(s *flow.Step) bool { return slices.ContainsFunc(s.Touches, p.base.isTracked) }
	havocs := func(s *flow.Step) bool { return s.Havocs }
	if !p.base.isOneUnit {
		rank = 0
	}
	for i := rank; i < len(forms); i++ {
		if slices.ContainsFunc(forms[i].steps, touches) {
			p.raise(i, affected)
		}
		if p.base.isOneUnit && !p.isEdited(i) && !isGone(i) && slices.ContainsFunc(forms[i].steps, havocs) {
			return
		}
	}
}

// samePlace reports whether a place that the base knows is an unedited one that the excerpt knows.
func (p *plan) samePlace(earlier, later core.Place) bool {
	moved, kept := p.edits.move(earlier.Span)
	if i := p.base.formAt(earlier.Span); !kept || (i >= 0 && p.isEdited(i)) {
		return false
	}
	return earlier.Generated == later.Generated && (later.Span == earlier.Span || later.Span == moved)
}

// pointsIntoBase reports whether a finding shows an old text, whose place came with a value of the base.
func (p *plan) pointsIntoBase(c *Checked) bool {
	for i := range c.Findings {
		for span := range c.Findings[i].Spans {
			if _, isOld := p.edits[span.File]; isOld {
				return true
			}
		}
	}
	return false
}

// distrustBase has the variables that the excerpt reads computed again.
func (p *plan) distrustBase(c *Checked) {
	for _, step := range c.Trace.Steps {
		for _, read := range step.Reads {
			for _, d := range p.base.definers[read.Name] {
				p.raise(d.form, checked)
			}
		}
	}
	p.rose = true
}
