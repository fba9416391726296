package excerpt

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// level is how much of the work on a form is done again.
type level uint8

const (
	omitted level = iota
	// expanded is for a form that the rules must see, or that calls are followed into. Value flow takes it as known.
	expanded
	// checked is for a form that value flow runs, and that comes out as it did in the base.
	checked
	// affected is for a form that may come out otherwise, and so affect its own users.
	affected
)

// plan gives each form of the base its level. Levels only rise.
type plan struct {
	base  *base
	edits edits
	// whole has the trees of the edited files that are read in full.
	whole  map[*source.File]*parser.Tree
	levels []level
	// spans are the forms' places in the new texts. Those of the edited ones, which it lists, are empty.
	spans  []source.Span
	edited []int
	// rose means that some level has risen since the last round.
	rose bool
	// excerpt is the expansion of the forms that are kept. It is zero until that is made, and once one more is.
	excerpt Version

	// counterparts gives for each form of the last round its number in the base, or -1 for a new text or a
	// container. affected lists those that are new or affected.
	counterparts, affected []int
}

// newPlan starts from what the base knows that the edited forms need. A form that a syntax error touches
// counts as edited.
func newPlan(r *Revision, whole map[*source.File]*parser.Tree) *plan {
	b := r.base
	p := &plan{base: b, edits: r.edits, whole: whole, levels: make([]level, len(b.forms)), spans: make([]source.Span, len(b.forms))}
	for i, f := range b.forms {
		moved, kept := r.edits.move(f.Span)
		if moved == f.Span || (kept && !isGuessed(f.Span, b.Trees) && !isGuessed(moved, whole)) {
			p.spans[i] = moved
		} else {
			p.edited = append(p.edited, i)
		}
	}
	if r.last != nil && slices.Equal(r.last.edited, p.edited) && !r.last.isWide() {
		copy(p.levels, r.last.levels)
	} else {
		p.supplyEdited()
		p.supplyFindings()
	}
	for old, edit := range r.edits {
		for _, edge := range edit.edges(old) {
			p.supplyNeighbours(old, edge)
		}
	}
	return p
}

// adopt keeps the forms that another plan for the same texts has kept. If that is all, it takes its excerpt.
func (p *plan) adopt(other *plan) {
	for i, level := range other.levels {
		p.raise(i, min(level, expanded))
	}
	if slices.EqualFunc(p.levels, other.levels, func(a, b level) bool { return (a == omitted) == (b == omitted) }) {
		p.excerpt = other.excerpt
	}
}

// isWide reports whether so many forms are affected that the next key had better start afresh. A half-typed
// form may reach much further than the finished one.
func (p *plan) isWide() bool {
	const many = 32
	count := 0
	for _, level := range p.levels {
		if level == affected {
			count++
		}
	}
	return count > many
}

func (p *plan) supplyEdited() {
	b := p.base
	for _, i := range p.edited {
		p.raise(i, affected)
		p.supplyNames(b.forms[i].Form, b.Ledger)
		p.supplyStrangers(i)
		for _, procedure := range b.forms[i].procedures {
			p.supplyFamily(procedure)
		}
		if f := b.forms[i]; f.Binding != nil && isProcedure(f.Binding) {
			p.raiseAll(b.users[f.Binding.Name], affected)
		}
	}
}

// supplyFindings brings in the forms that every excerpt has.
func (p *plan) supplyFindings() {
	b := p.base
	for i, f := range b.forms {
		p.raise(i, f.least)
	}
	for j := range b.Findings {
		if i := b.formAt(b.Findings[j].Span); i >= 0 {
			p.raise(i, expanded)
			p.supplyUsers(b.forms[i].Form)
		}
		p.supplyExcuses(&b.Findings[j], b.Program)
	}
}

// supplyNeighbours brings in the forms beside the edge of an edit, whose order or layout may now be at fault.
func (p *plan) supplyNeighbours(file *source.File, edge int32) {
	forms := p.base.inFile[file]
	next, _ := slices.BinarySearchFunc(forms, edge, func(i int, edge int32) int { return cmp.Compare(p.base.forms[i].Span.Start, edge) })
	previous := next - 1
	isInside := previous >= 0 && p.base.forms[forms[previous]].Span.End > edge
	if isInside {
		previous--
	}
	for _, k := range [...]int{previous, next} {
		if k < 0 || k == len(forms) {
			continue
		}
		f := p.base.forms[forms[k]]
		sharesLine := k == next && !strings.Contains(file.Text[edge:f.Span.Start], "\n")
		if !isInside || f.Binding == nil || sharesLine {
			p.raise(forms[k], expanded)
		}
	}
}

func isProcedure(b *core.Binding) bool {
	_, ok := b.Init.(*core.Lambda)
	return ok
}

func (p *plan) isEdited(i int) bool { return p.spans[i].File == nil }

// refusal returns why no excerpt will do, or nil.
func (p *plan) refusal() error {
	if len(p.edited) > maxEdited {
		return errFarReaching
	}
	for _, i := range p.edited {
		if f := p.base.forms[i]; f.Kind < expand.Declaration && f.Binding != nil && p.base.helpers[f.Binding.Name] {
			return errHelper
		}
	}
	return nil
}

// omissions lists, in order, the text that is left out of a file.
func (p *plan) omissions(old *source.File) (spans []source.Span) {
	spans = make([]source.Span, 0, len(p.base.inFile[old]))
	for _, i := range p.base.inFile[old] {
		if p.levels[i] == omitted {
			spans = append(spans, p.spans[i])
		}
	}
	return spans
}

// raise gives a form at least a level, and brings in what the base says that it then needs.
func (p *plan) raise(i int, to level) {
	if p.levels[i] >= to {
		return
	}
	if p.levels[i] == omitted {
		p.excerpt = Version{}
	}
	p.levels[i], p.rose = to, true
	f := p.base.forms[i]
	if to >= checked {
		p.supply(f.Form, f.steps, to)
	}
	if p.runs(i) {
		p.raiseAll(f.refuters, checked)
	}
	if to == affected {
		p.raiseAll(f.refuted, checked)
	}
}

// runs reports whether value flow may run some of a form's code.
func (p *plan) runs(i int) bool {
	isProcedure := func(s *flow.Step) bool { return s.Procedure() != nil }
	return p.levels[i] >= checked || (p.levels[i] == expanded && slices.ContainsFunc(p.base.forms[i].steps, isProcedure))
}

func (p *plan) raiseAll(forms []int, to level) {
	for _, i := range forms {
		p.raise(i, to)
	}
}

// supply brings in what the steps of a form need, which has the given level.
func (p *plan) supply(f *expand.Form, steps []*flow.Step, of level) {
	for _, step := range steps {
		for _, read := range step.Reads {
			if p.isOwn(read) {
				p.supplyValue(read.Name)
			}
			// It may change an object that one of the others has trusted.
			if step.Refutes && p.isOwn(read) && !p.base.isSealed(read.Name) && p.base.isTracked(read) {
				p.raiseAll(p.base.users[read.Name], checked)
			}
		}
		// After (define xs (list 1)), the form (set-car! xs 2) changes what the others find.
		for _, touched := range step.Touches {
			if p.isOwn(touched) && p.base.isTracked(touched) {
				p.supplyContents(touched.Name, of)
			}
		}
		for _, defined := range step.Defines {
			// What the touchers do to a sealed value, no other form can know.
			if step.Tracked && (!step.Sealed || of == affected) {
				p.raiseAll(p.base.touchers[defined.Name], of)
			}
			if step.Private {
				p.raiseAll(p.base.users[defined.Name], expanded)
			}
		}
		if step.Faulty {
			p.supplyUsers(f)
		}
	}
}

// isOwn reports whether a variable is the program's, in the base or in an excerpt.
func (p *plan) isOwn(b *core.Binding) bool {
	return b.Unit.Program.File.Path == p.base.Program.File.Path
}

// supplyValue brings in what it takes to read a variable. The base has all that is known of a plain value.
func (p *plan) supplyValue(name *datum.Symbol) {
	for _, d := range p.base.definers[name] {
		if (d.step.Tracked && !d.step.Sealed) || (d.step.Bound && d.step.Procedure() != nil) {
			p.raise(d.form, checked)
		} else if d.step.Procedure() != nil {
			p.raise(d.form, expanded)
		}
	}
}

// supplyContents brings in what it takes to touch a tracked variable, for a form that has the given level.
func (p *plan) supplyContents(name *datum.Symbol, of level) {
	for _, d := range p.base.definers[name] {
		p.raise(d.form, of)
	}
	if p.raiseAll(p.base.touchers[name], of); of == affected && !p.base.isSealed(name) {
		p.redefine(name)
	}
}

// redefine brings in all that has to do with a variable that may no longer be what it was.
func (p *plan) redefine(name *datum.Symbol) {
	for _, d := range p.base.definers[name] {
		p.raise(d.form, affected)
	}
	p.raiseAll(p.base.users[name], affected)
}

// supplyNames brings in the variables that an edited form names, even in code that never runs.
func (p *plan) supplyNames(f *expand.Form, ledger *expand.Ledger) {
	ledger.Names(f, func(name *datum.Symbol) {
		p.supplyValue(name)
		if slices.ContainsFunc(p.base.definers[name], func(d definer) bool { return d.step.Private }) {
			p.redefine(name)
		}
	})
}

// supplyUsers brings in the users of a procedure that has a fault or a finding. That may rest on all of
// them: it is excused if each calls the procedure under a handler.
func (p *plan) supplyUsers(f *expand.Form) {
	for _, code := range f.Code {
		if define, ok := code.(*core.Define); ok && define.Binding != nil && isProcedure(define.Binding) {
			p.raiseAll(p.base.users[define.Binding.Name], expanded)
		}
	}
}

// Whether an unknown name is reported, and where, depends on how often the file has it, and on whether
// some form has a local of that name.

// supplyExcuses brings in the forms that may do away with a finding in a program.
func (p *plan) supplyExcuses(f *finding.Finding, program *core.Program) {
	if f.Rule == finding.UnusedParameter {
		for _, b := range program.Bindings {
			if b.Form.Contains(f.Span) {
				p.supplyFamily(b)
			}
		}
	}
	if f.Name != "" {
		name := datum.Intern(f.Name)
		p.raiseAll(p.base.strangers[name], expanded)
		p.raiseFirst(p.base.binders[name], 1)
	}
}

func (p *plan) supplyFamily(procedure *core.Binding) {
	key, size := rules.Family(procedure)
	p.raiseFirst(p.base.families[key], size)
}

// supplyStrangers brings in the unknown names that may be reported now that a form is edited. One use and
// one local are enough for the finding to show, which then brings in the rest.
func (p *plan) supplyStrangers(edited int) {
	for name, strangers := range p.base.strangers {
		if slices.Contains(strangers, edited) || slices.Contains(p.base.binders[name], edited) {
			p.raiseFirst(strangers, 1)
			p.raiseFirst(p.base.binders[name], 1)
		}
	}
}

// supplyNewNames is supplyStrangers for a form of the new text.
func (p *plan) supplyNewNames(f *expand.Form, program *core.Program) {
	for _, name := range f.Unknown {
		p.raiseFirst(p.base.binders[name], 1)
	}
	for _, b := range program.Bindings {
		if p.base.strangers[b.Name] != nil && f.Span.Contains(b.Span) {
			p.raiseFirst(p.base.strangers[b.Name], 1)
		}
	}
}

// raiseFirst brings in the first few of some forms in each file, besides the edited ones.
func (p *plan) raiseFirst(forms []int, count int) {
	raised := map[*source.File]int{}
	for _, i := range forms {
		if file := p.base.forms[i].Span.File; raised[file] < count && !p.isEdited(i) {
			p.raise(i, expanded)
			raised[file]++
		}
	}
}
