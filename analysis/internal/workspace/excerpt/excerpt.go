// Package excerpt checks an edited file at the cost of the forms that the edit concerns.
//
// An excerpt is the new text with most of its top-level forms left out. It goes through the same
// parser, expander, value flow and rules as any file, and so its findings need no splicing: they are
// those of the whole file. The last whole check, the base, tells what each missing form would have done.
// The expander's ledger has the variable that it defines and the names that it uses, and flow's trace
// its value or its summaries.
//
// A form is left out only if it has nothing to report, and neither reads what has changed nor is read
// in its detail by a form that is checked (plan.go). After an edit inside g in
//
//	(define (e) 1)
//	(define (f x) (+ x (e)))
//	(define (g x) (f x))
//	(define (h) (g 2))
//	(define (i) (display "..."))
//
// g and its user h are checked. f and e are expanded, since calls are followed into them, but keep their
// summaries. i is left out. Some of this shows only when the excerpt has run, and it is then run again
// with more forms.
//
// Whatever is not proved makes Check give up, and the caller checks the whole file: an edit to an import,
// a macro or its helpers, a macro that keeps state, a budget that is nearly spent. So does a finding that
// comes or goes far from the edit, which is what a rule would make that needs to see every form.
package excerpt

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Version is a program, expanded from one text of each of its files.
type Version struct {
	Program *core.Program
	Ledger  *expand.Ledger
	// Trees has those of the program's own file, and of the files that it includes.
	Trees map[*source.File]*parser.Tree
}

// Checked is a version with its findings, as if no other file changed a value.
type Checked struct {
	Version
	Trace    *flow.Trace
	Findings []finding.Finding
}

// Passes analyse the new texts as those of the base were analysed.
type Passes interface {
	// Parse reads a text that stands for a file's, and Whole returns the tree of the file itself.
	Parse(file *source.File, text string) *parser.Tree
	Whole(*source.File) *parser.Tree
	// Expand takes the given trees for those of their files.
	Expand(map[*source.File]*parser.Tree, *expand.Ledger) *core.Program
	Check(*core.Program, *flow.Trace) []finding.Finding
}

// A Revision is a base with the edits since. It never changes.
type Revision struct {
	base  *base
	edits edits
	// last is what the latest check has settled on, or nil. The next key in the same form will need as much.
	last *plan
}

// Of returns the revision that is a whole check itself.
func Of(whole Checked) *Revision { return &Revision{base: &base{Checked: whole}} }

// Edit returns the revision in which each file of the base has the text that current gives.
func (r *Revision) Edit(current func(*source.File) *source.File) *Revision {
	next := &Revision{base: r.base, edits: edits{}, last: r.last}
	for old := range r.base.Trees {
		if now := current(old); now != old {
			last, isEdited := r.edits[old]
			if !isEdited {
				last = edit{old, pieces{{length: int32(len(old.Text))}}}
			}
			next.edits[old] = edit{now, last.pieces.after(last.file.Text, now.Text)}
		}
	}
	return next
}

// Skeletons returns a file of the base and its edited text without the definitions and expressions that
// they have in common. What a search of the text finds in both, the edits have not changed.
func (r *Revision) Skeletons(file *source.File) (before, after string) {
	forms := r.base.settled().inFile[file]
	old, now := make([]source.Span, 0, len(forms)), make([]source.Span, 0, len(forms))
	for _, i := range forms {
		f := r.base.forms[i]
		if moved, kept := r.edits.move(f.Span); kept && f.Kind < expand.Declaration {
			old, now = append(old, f.Span), append(now, moved)
		}
	}
	return without(file.Text, old), without(r.edits[file].file.Text, now)
}

const (
	// maxRounds bounds how often an excerpt is run. Each round follows a change one call further.
	maxRounds = 6
	// maxEdited is the number of edited forms from which it pays to make a new base.
	maxEdited = 32
	// maxLoad is the share of the expander's budgets that is sure to leave each macro use its own.
	maxLoad = 0.75
)

// Check runs excerpts until the last has the file's findings, and returns the revision to go on from. If
// the whole file must be checked, the error says why.
func (r *Revision) Check(ctx context.Context, passes Passes) (*Revision, error) {
	if !r.base.settled().isRegular() {
		return nil, errIrregular
	}
	return r.check(ctx, passes, newPlan(r, nil))
}

// CheckOver is Check for the edits of r, which is checked, and the base of another revision, which is
// another check of the same expansion. Where r's excerpt will do, it is not expanded again.
func (r *Revision) CheckOver(ctx context.Context, other *Revision, passes Passes) (*Revision, error) {
	if !other.base.settled().isRegular() {
		return nil, errIrregular
	}
	over := &Revision{other.base, r.edits, other.last}
	p := newPlan(over, r.last.whole)
	p.adopt(r.last)
	return over.check(ctx, passes, p)
}

func (r *Revision) check(ctx context.Context, passes Passes, p *plan) (*Revision, error) {
	for range maxRounds {
		if err := p.refusal(); err != nil {
			return nil, err
		}
		if p.excerpt.Program == nil {
			trees, whole := p.parse(passes)
			if len(whole) > len(p.whole) {
				p = newPlan(r, whole)
				continue
			}
			if err := p.expand(trees, passes); err != nil {
				return nil, err
			}
		}
		checked, err := p.run(passes)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if !p.widen(&checked) {
			return &Revision{r.base, r.edits, p}, p.verify(&checked)
		}
	}
	return nil, errFarReaching
}

// refusal is why an edit needs a whole check.
type refusal string

func (r refusal) Error() string { return string(r) }

const (
	errIrregular   refusal = "the forms depend on each other in a way that is not recorded"
	errDeclaration refusal = "a declaration has changed"
	errHelper      refusal = "a macro may run the form"
	errFarReaching refusal = "the edit concerns too many forms"
	errBudget      refusal = "a budget is nearly spent"
	errAssumptions refusal = "what holds of all the forms has changed"
	errDistant     refusal = "a finding has changed in a form that the edit should not concern"
)

// parse returns the trees of the edited files, and those of the files that have to be read in full.
func (p *plan) parse(passes Passes) (trees, whole map[*source.File]*parser.Tree) {
	trees, whole = map[*source.File]*parser.Tree{}, map[*source.File]*parser.Tree{}
	maps.Copy(whole, p.whole)
	for old, edit := range p.edits {
		tree := whole[edit.file]
		if tree == nil {
			short := abridge(edit.file.Text, p.omissions(old))
			tree = passes.Parse(edit.file, short.text)
			if !short.restore(tree, edit.file.Text) || tree.Dialect != p.base.Trees[old].Dialect {
				whole[edit.file] = passes.Whole(edit.file)
			}
		}
		trees[edit.file] = tree
	}
	return trees, whole
}

// expand makes the plan's excerpt.
func (p *plan) expand(trees map[*source.File]*parser.Tree, passes Passes) error {
	b, c := p.base, &p.excerpt
	leftOut := make(map[source.Span]*expand.Form, len(b.forms))
	for i, f := range b.forms {
		if p.levels[i] == omitted {
			leftOut[p.spans[i]] = f.Form
		}
	}
	c.Trees, c.Ledger = trees, b.Ledger.Omitting(leftOut)
	c.Program = passes.Expand(trees, c.Ledger)
	c.Ledger.Settle()
	if c.Ledger.Irregular {
		return errIrregular
	}
	for old, edit := range p.edits {
		isReadAlike := edit.keepsDirectives(b.Trees[old], trees[edit.file]) && rules.JudgedAlike(old, edit.file)
		if !isReadAlike || !sameDeclarations(&b.Version, old, c, edit.file) {
			return errDeclaration
		}
	}
	for helper := range MacroReach(c.Program) {
		if helper.Unit.Program == c.Program && !b.helpers[helper.Name] {
			return errHelper
		}
	}
	return nil
}

// run takes the excerpt through value flow and the rules.
func (p *plan) run(passes Passes) (Checked, error) {
	b, c := p.base, Checked{Version: p.excerpt}
	if !p.match(c.Ledger) {
		return c, errDeclaration
	}
	c.Trace = &flow.Trace{Known: make(map[core.Expr]*flow.Step, len(b.forms))}
	for j, f := range c.Ledger.Forms {
		switch i := p.counterparts[j]; {
		case i < 0 || p.levels[i] >= checked:
		case f.Omitted != nil && !c.Ledger.IsNamed(f):
			c.Trace.Known[f.Code[0]] = b.forms[i].unnamed
		default:
			for k, code := range f.Code {
				c.Trace.Known[code] = b.forms[i].steps[k]
			}
		}
	}
	if c.Findings = passes.Check(c.Program, c.Trace); c.Trace.Irregular {
		return c, errIrregular
	}
	return c, nil
}

// verify returns why the last round does not stand for the whole file, or nil.
func (p *plan) verify(c *Checked) error {
	b := p.base
	left := b.Trace.LeastBudget - c.Trace.Spent
	for _, i := range p.edited {
		for _, step := range b.forms[i].steps {
			left -= step.Income
		}
	}
	switch {
	case min(left, c.Trace.LeastBudget) < flow.BudgetReserve, b.Ledger.Load+c.Ledger.Load > maxLoad:
		return errBudget
	case !b.Trace.AssumesAs(c.Trace), !b.Ledger.SameUnits(c.Ledger), !p.refutesSameSites(c):
		return errAssumptions
	case p.readsOwnOutline(c):
		return errIrregular
	case !p.keepsDistantFindings(c):
		return errDistant
	}
	return nil
}

// refutesSameSites reports whether value flow has come to distrust the same objects, outside the edited forms.
func (p *plan) refutesSameSites(c *Checked) bool {
	before, after := map[source.Span]bool{}, map[source.Span]bool{}
	for _, r := range p.base.Trace.Refuted {
		if i := p.base.formAt(r.Site); i < 0 || (p.runs(i) && !p.isEdited(i)) {
			moved, _ := p.edits.move(r.Site)
			before[moved] = true
		}
	}
	for _, r := range c.Trace.Refuted {
		if j := p.affectedAt(c, r.Site); j < 0 || p.counterparts[j] >= 0 {
			after[r.Site] = true
		}
	}
	return maps.Equal(before, after)
}

// affectedAt returns the number of the excerpt's affected form that holds a span, or -1.
func (p *plan) affectedAt(c *Checked, span source.Span) int {
	for _, j := range p.affected {
		if f := c.Ledger.Forms[j]; f.Kind != expand.Container && f.Span.Contains(span) {
			return j
		}
	}
	return -1
}

// readsOwnOutline reports whether a module of an import cycle has led back to the base's own definitions.
func (p *plan) readsOwnOutline(c *Checked) bool {
	for _, step := range c.Trace.Steps {
		if slices.ContainsFunc(step.Reads, func(b *core.Binding) bool {
			return b.Unit.Program != c.Program && b.Unit.Program.File.Path == c.Program.File.Path
		}) {
			return true
		}
	}
	return false
}

// keepsDistantFindings reports whether the findings outside the affected forms are those of the base.
// A rule may also speak only of the first of several places, so that the next one is due when that is mended.
func (p *plan) keepsDistantFindings(c *Checked) bool {
	type key struct {
		rule      finding.Rule
		certainty finding.Certainty
		start     source.Span
		message   string
	}
	distant, mended := map[key]int{}, map[finding.Rule]int{}
	count := func(f *finding.Finding, start source.Span, isAffected bool, sign int) {
		switch {
		case f.Rule == finding.UnusedImport, f.Rule == finding.UnusedBinding, f.Rule == finding.UnboundIdentifier:
			// These are about the uses of a name, for which the ledger accounts in full.
		case !isAffected:
			distant[key{f.Rule, f.Certainty, start, f.Message}] += sign
		case f.Rule != finding.BadForm && !rules.RestsOnValues(*f):
			mended[f.Rule] += sign
		}
	}
	firstByte := func(span source.Span) source.Span {
		return source.Span{File: span.File, Start: span.Start, End: span.Start + 1}
	}
	for i := range p.base.Findings {
		f := &p.base.Findings[i]
		start, _ := p.edits.move(firstByte(f.Span))
		form := p.base.formAt(f.Span)
		count(f, start, form >= 0 && p.levels[form] == affected, 1)
	}
	for i := range c.Findings {
		f := &c.Findings[i]
		count(f, firstByte(f.Span), p.affectedAt(c, firstByte(f.Span)) >= 0, -1)
	}
	maps.DeleteFunc(distant, func(_ key, surplus int) bool { return surplus == 0 })
	maps.DeleteFunc(mended, func(_ finding.Rule, count int) bool { return count <= 0 })
	return len(distant)+len(mended) == 0
}
