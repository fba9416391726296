package excerpt

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/rules"
	"schemelint/analysis/internal/suppress"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// base is a whole check, with the indexes that its first edit makes. They go by the spelling of a name
// alone, which at worst brings in a form too many.
type base struct {
	Checked
	once sync.Once
	// forms are the ledger's, but for the containers. inFile lists those of each file in the order of its text.
	forms   []form
	numbers map[*expand.Form]int
	inFile  map[*source.File][]int
	// isOneUnit means that the forms are all of one unit, and so run in their order.
	isOneUnit bool

	definers map[*datum.Symbol][]definer
	// users name a variable, or read it in a call that they follow. touchers have it among their Touches.
	users, touchers index
	// binders have a local of a name, and strangers have it among their Unknown.
	binders, strangers index
	// families have procedures that are alike to the rules.
	families map[any][]int
	// helpers are the definitions that a transformer may run.
	helpers map[*datum.Symbol]bool

	// occurrences is made for the first completion.
	occurrences     [][]occurrence
	occurrencesOnce sync.Once
}

// form is a top-level form of the base.
type form struct {
	*expand.Form
	// steps has one for each of its Code.
	steps []*flow.Step
	// unnamed stands for those where it is left out, and no form that is kept names it.
	unnamed *flow.Step
	// least is the level that it has in every excerpt.
	least level
	// procedures are those in it that have a family.
	procedures []*core.Binding
	// refuters have shown that objects which it makes change, and refuted are the forms of which it has.
	refuters, refuted []int
}

// definer is a form that defines some variable, and the step in which it does.
type definer struct {
	form int
	step *flow.Step
}

// An index lists forms by a name, in order.
type index map[*datum.Symbol][]int

func (x index) add(name *datum.Symbol, form int) {
	if list := x[name]; len(list) == 0 || list[len(list)-1] != form {
		x[name] = append(list, form)
	}
}

func (b *base) isRegular() bool { return !b.Ledger.Irregular && !b.Trace.Irregular }

func (b *base) settled() *base {
	b.once.Do(func() {
		if !b.isRegular() {
			return
		}
		b.Ledger.Settle()
		b.listForms()
		b.indexNames()
		b.linkRefutations()
		b.keepComments()
	})
	return b
}

func (b *base) listForms() {
	b.numbers, b.inFile, b.helpers = map[*expand.Form]int{}, map[*source.File][]int{}, map[*datum.Symbol]bool{}
	for helper := range MacroReach(b.Program) {
		if helper.Unit.Program == b.Program {
			b.helpers[helper.Name] = true
		}
	}
	for _, written := range b.Ledger.Forms {
		if written.Kind == expand.Container {
			continue
		}
		f := form{Form: written, steps: stepsOf(written, b.Trace)}
		isHelper := f.Binding != nil && b.helpers[f.Binding.Name]
		switch {
		case slices.ContainsFunc(f.steps, (*flow.Step).MustRun):
			f.least = checked
		case f.Kind != expand.Quiet, len(f.Code) != 1, !canAbridge(f.Span.Text()), isHelper, isAlias(written), f.steps[0].MustStay():
			f.least = expanded
		default:
			f.unnamed = f.steps[0].Unnamed()
		}
		b.numbers[written], b.inFile[f.Span.File] = len(b.forms), append(b.inFile[f.Span.File], len(b.forms))
		b.forms = append(b.forms, f)
	}
	running := slices.DeleteFunc(slices.Clone(b.forms), func(f form) bool { return len(f.steps) == 0 })
	b.isOneUnit = !slices.ContainsFunc(running, func(f form) bool { return !f.SharesUnit(running[0].Form) })
	// A library may be expanded ahead of its turn, for one that imports it.
	for _, forms := range b.inFile {
		slices.SortStableFunc(forms, func(i, j int) int { return cmp.Compare(b.forms[i].Span.Start, b.forms[j].Span.Start) })
	}
}

// stepsOf returns the steps of a form's code, or nil if that was not run.
func stepsOf(f *expand.Form, trace *flow.Trace) (steps []*flow.Step) {
	for _, code := range f.Code {
		if step := trace.Steps[code]; step != nil {
			steps = append(steps, step)
		}
	}
	return steps
}

func (b *base) indexNames() {
	b.definers, b.users, b.touchers, b.binders, b.strangers = map[*datum.Symbol][]definer{}, index{}, index{}, index{}, index{}
	for i, f := range b.forms {
		b.Ledger.Names(f.Form, func(name *datum.Symbol) { b.users.add(name, i) })
		for _, name := range f.Unknown {
			b.strangers.add(name, i)
		}
		for _, step := range f.steps {
			for _, defined := range step.Defines {
				b.definers[defined.Name] = append(b.definers[defined.Name], definer{i, step})
			}
			for _, read := range step.Reads {
				b.users.add(read.Name, i)
			}
			for _, touched := range step.Touches {
				b.touchers.add(touched.Name, i)
			}
		}
	}
	b.families = map[any][]int{}
	for _, local := range b.Program.Bindings {
		i := b.formAt(local.Span)
		if i >= 0 && !local.TopLevel() && !local.ForEditor {
			b.binders.add(local.Name, i)
		}
		if key, size := rules.Family(local); i >= 0 && size > 0 {
			b.families[key], b.forms[i].procedures = append(b.families[key], i), append(b.forms[i].procedures, local)
		}
	}
}

func (b *base) linkRefutations() {
	for _, r := range b.Trace.Refuted {
		switch site, by := b.formAt(r.Site), b.formAt(r.By); {
		case by < 0: // It is in a container, and so always runs.
		case site < 0 && b.Trees[r.Site.File] != nil:
			b.forms[by].least = checked
		case site < 0: // It is another program's, and flow knows it without running the form.
		default:
			b.forms[site].refuters, b.forms[by].refuted = append(b.forms[site].refuters, by), append(b.forms[by].refuted, site)
		}
	}
}

// keepComments keeps in every excerpt the forms that hold a comment which is acted on.
func (b *base) keepComments() {
	for file, tree := range b.Trees {
		for _, comment := range tree.Comments {
			text := tree.Source[comment.Start:comment.End]
			if i := b.formAt(source.Span{File: file, Start: comment.Start}); i >= 0 && (isDirective(text) || suppress.MayDirect(text)) {
				b.forms[i].least = max(b.forms[i].least, expanded)
			}
		}
	}
}

// isDirective reports whether a comment is one for the reader, such as #!fold-case.
func isDirective(comment string) bool { return strings.HasPrefix(comment, "#!") }

// formAt returns the number of the form in which a span starts, or -1.
func (b *base) formAt(span source.Span) int {
	forms := b.inFile[span.File]
	i, _ := slices.BinarySearchFunc(forms, span.Start+1, func(i int, end int32) int { return cmp.Compare(b.forms[i].Span.End, end) })
	if i < len(forms) && b.forms[forms[i]].Span.Start <= span.Start {
		return forms[i]
	}
	return -1
}

// isTracked reports whether forms may learn more of a variable's value from each other than from its definition.
func (b *base) isTracked(variable *core.Binding) bool {
	return variable.Assigned || slices.ContainsFunc(b.definers[variable.Name], func(d definer) bool { return d.step.Tracked })
}

func (b *base) isSealed(name *datum.Symbol) bool {
	return len(b.definers[name]) == 1 && b.definers[name][0].step.Sealed
}
