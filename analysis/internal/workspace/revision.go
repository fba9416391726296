package workspace

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"reflect"
	"slices"
	"weak"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/rules"
	"schemelint/analysis/internal/state"
	"schemelint/analysis/internal/workspace/excerpt"
	"schemelint/internal/source"
	"schemelint/parser"
)

// revision is how far excerpts have followed the edits to a program's files since its last whole check.
// It never changes.
type revision struct {
	base  *expansion
	edits *excerpt.Revision
	// latest is the last excerpt, or else the base.
	latest *expansion
	// around is that of a snapshot in which the base's questions had their answers, or is zero.
	around surroundings
	// informed is nil until a finding has had to be held against what other files change.
	informed *informedBase
}

// informedBase is a second check of a base, with what the project does to its values.
type informedBase struct {
	edits *excerpt.Revision
	// It holds in any project that gives the account the same answers, as project is known to do.
	account *state.Account
	project *state.Project
}

func (b *informedBase) holdsIn(project *state.Project) bool {
	if b == nil || b.project == project {
		return b != nil
	}
	_, differs := b.account.Reconsider(func() *state.Project { return project })
	return !differs
}

// surroundings tell whether anything but a program's own files differs between two snapshots. They keep
// nothing alive.
type surroundings struct {
	saved    weak.Pointer[store]
	overlays map[string]weak.Pointer[document.Document]
}

func (v *view) surroundingsOf(e *expansion) surroundings {
	around := surroundings{weak.Make(v.saved), make(map[string]weak.Pointer[document.Document], len(v.overlays))}
	for path, doc := range v.overlays {
		if _, isOwn := e.texts[path]; !isOwn {
			around.overlays[path] = weak.Make(doc)
		}
	}
	return around
}

func (s surroundings) equal(other surroundings) bool {
	return s.saved == other.saved && maps.Equal(s.overlays, other.overlays)
}

// rebase makes the whole check of a program with an open file the base of its next edits.
func (v *view) rebase(ctx context.Context, e *expansion) {
	alone, done := e.checked.Peek()
	if !done || alone.trace == nil || alone.err != nil || e.isExcerpt() || !e.isOpen(v.overlays) || ctx.Err() != nil {
		return
	}
	f := v.file(e.document)
	if last := v.history.revision(v.keyOf(f, whole)); last == nil || last.latest != e {
		r := &revision{base: e, latest: e}
		r.edits = excerpt.Of(excerpt.Checked{Version: e.version(), Trace: alone.trace, Findings: alone.findings})
		// Otherwise it is kept from before an edit to a library.
		if f.expansions[whole].isFilled() {
			r.around = v.surroundingsOf(e)
		}
		v.history.revise(v.keyOf(f, whole), r)
	}
}

// Why a program needs more than an excerpt, besides what package excerpt finds.
var (
	errNoBase       = errors.New("no earlier text of it has been checked")
	errSurroundings = errors.New("what it gets from other files has changed")
	errShared       = errors.New("other files may change its values")
)

// excerpted returns the result of excerptOf, or nil.
func (v *view) excerpted(ctx context.Context, f *file) *expansion {
	return f.excerpt.Get(ctx, func() *expansion {
		e, _ := v.excerptOf(ctx, f) // The reason is for the tests.
		return e
	})
}

// excerptOf checks the program in f by an excerpt, after edits to f or to the files that it includes.
func (v *view) excerptOf(ctx context.Context, f *file) (*expansion, error) {
	l, key := v.at(ctx), v.keyOf(f, whole)
	last := v.history.revision(key)
	if last == nil || v.hasTextsOf(last.base) {
		return nil, errNoBase
	}
	base, edits, around := last.base, v.editsSince(last), v.surroundingsOf(last.base)
	isAsBefore := around.equal(last.around)
	for path, was := range base.texts {
		doc := v.document(path)
		isAsBefore = isAsBefore && doc.IsScheme() && (doc == was.document || reflect.DeepEqual(doc.Header(), was.document.Header()))
	}
	h := host{lens: l, file: f, anyText: true}
	holds := func(e *expansion) bool { return h.sameInclusions(e.asked) && (isAsBefore || h.sameAnswers(e.asked)) }
	if !h.hasSettingsOf(base) || !holds(base) {
		return nil, errSurroundings
	}
	e := last.latest
	if !v.hasTextsOf(e) || !holds(e) {
		passes := &excerptPasses{lens: l, file: f, base: base}
		var err error
		if edits, err = edits.Check(ctx, passes); err != nil {
			return nil, err
		}
		e = passes.result(edits)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	next := revision{base, edits, e, around, last.informed}
	defer func() { v.history.revise(key, &next) }()
	// What the excerpt takes from the base was found as if no other file changed a value.
	if alone, _ := e.checked.Peek(); slices.ContainsFunc(alone.findings, rules.RestsOnValues) {
		all, _ := base.checked.Peek()
		// A base that has needed the project's facts is likely to need them again, and they never do harm.
		if last.informed != nil || l.reconsider(e, all.account) != nil || l.reconsider(e, alone.account) != nil {
			return v.informedExcerpt(ctx, f, &next)
		}
	}
	return e, nil
}

// informedExcerpt checks the edits of r once more, with the facts of the whole project. It updates r.
func (v *view) informedExcerpt(ctx context.Context, f *file, r *revision) (*expansion, error) {
	// Which facts any other program gets depends on all of its forms.
	if !slices.ContainsFunc(r.base.program.Units, state.HasOpenTopLevel) {
		return nil, errShared
	}
	project := v.at(ctx).state()
	passes := &excerptPasses{lens: v.at(ctx), file: f, base: r.base, latest: r.latest, project: func() *state.Project { return project }}
	var now informedBase
	if r.informed.holdsIn(project) {
		now = *r.informed
	} else {
		all := r.base.runRules(ctx, state.Of(r.base.program, passes.project), &flow.Trace{})
		if err := cmp.Or(all.err, ctx.Err()); err != nil {
			return nil, err
		}
		now.account, now.edits = all.account, excerpt.Of(excerpt.Checked{Version: r.base.version(), Trace: all.trace, Findings: all.findings})
	}
	now.project = project
	edits, err := r.edits.CheckOver(ctx, now.edits, passes)
	if err != nil {
		return nil, err
	}
	now.edits = edits
	r.informed = &now
	return passes.result(edits), nil
}

// editsSince also lets each edited document take over what it can from that of the base.
func (v *view) editsSince(last *revision) *excerpt.Revision {
	edits := last.edits.Edit(func(old *source.File) *source.File { return v.document(old.Path).File })
	for path, was := range last.base.texts {
		if doc := v.document(path); doc != was.document {
			doc.Inherit(was.document, func() (before, after string) { return edits.Skeletons(was.document.File) })
		}
	}
	return edits
}

// inheritFromBases comes before any question about an edited file, each of which would parse all of it.
func (v *view) inheritFromBases(f *file) {
	for _, last := range v.history.revisionsWith(v.keyOf(f, whole)) {
		if last.base.texts[f.Path].document != f.Document {
			v.editsSince(last)
		}
	}
}

// hasTextsOf reports whether the files of an expansion are still as it read them.
func (v *view) hasTextsOf(e *expansion) bool {
	for path, was := range e.texts {
		if v.document(path) != was.document {
			return false
		}
	}
	return v.document(e.document.Path) == e.document
}

// excerptPasses implements excerpt.Passes. It keeps the expansion of the latest round.
type excerptPasses struct {
	lens
	file         *file
	base, latest *expansion
	// project is nil where no other file is taken to change a value.
	project func() *state.Project
}

// result returns the latest excerpt, which a revision has settled on.
func (p *excerptPasses) result(edits *excerpt.Revision) *expansion {
	if p.latest.edits == nil {
		p.latest.edits = edits
	}
	return p.latest
}

func (p *excerptPasses) Parse(file *source.File, text string) *parser.Tree {
	return p.document(file.Path).Parse(text, p.base.texts[file.Path].reading)
}

func (p *excerptPasses) Whole(file *source.File) *parser.Tree {
	return p.document(file.Path).Tree(p.base.texts[file.Path].reading)
}

func (p *excerptPasses) Expand(trees map[*source.File]*parser.Tree, ledger *expand.Ledger) *core.Program {
	p.latest = p.expandFor(&host{lens: p.lens, file: p.file, answered: p.base.asked, abridged: trees}, ledger)
	if p.latest.base = p.base; p.latest.err != nil {
		panic(p.latest.err)
	}
	return p.latest.program
}

func (p *excerptPasses) Check(program *core.Program, trace *flow.Trace) []finding.Finding {
	if _, isSecond := p.latest.checked.Peek(); isSecond {
		p.latest = &expansion{made: p.latest.made}
		p.latest.edits = nil
	}
	found := p.latest.checked.Get(p.ctx, func() checked { return p.latest.runRules(p.ctx, state.Of(program, p.project), trace) })
	if found.err != nil {
		panic(found.err)
	}
	return found.findings
}
