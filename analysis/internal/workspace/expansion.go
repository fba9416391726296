package workspace

import (
	"context"
	"slices"
	"sync"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/language"
	"schemelint/analysis/internal/rules"
	"schemelint/analysis/internal/state"
	"schemelint/analysis/internal/workspace/excerpt"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/panics"
	"schemelint/internal/paths"
	"schemelint/internal/source"
	"schemelint/parser"
)

// expansion is a file's program, with its findings once they are asked for.
type expansion struct {
	made
	checked memo.Cell[checked]
	reach   memo.Cell[reach]
}

// made is a program with all that it was made from.
type made struct {
	document *document.Document
	// source is the document's text, or its blank stand-in.
	source  *source.File
	reading document.Reading
	config  *config.Config
	extent  extent
	asked   *questions
	// imported keeps the expansions whose bindings the program uses, so that none is made twice.
	imported []*expansion

	// program is nil where err tells of a panic.
	program *core.Program
	err     error

	// ledger is nil where no later text will be compared with this one. Otherwise texts has, by path, those
	// of its own file and of the files that it includes.
	ledger *expand.Ledger
	texts  map[string]text
	// base is set for an excerpt, in which some of its forms are left out. edits tells which.
	base  *expansion
	edits *excerpt.Revision
}

func (e *expansion) isExcerpt() bool { return e.base != nil }

// text is a file as an expansion read it.
type text struct {
	document *document.Document
	reading  document.Reading
	tree     *parser.Tree
}

// extent is how much of a file is expanded.
type extent uint8

const (
	whole extent = iota
	// outlined leaves out the code of definitions, and waits for no library that may import the file.
	outlined
)

// extentFor returns the most that an importer may have of a library.
func (v *view) extentFor(ctx context.Context, library *file) extent {
	// The values in a.scm.in are placeholders, such as "@VERSION@".
	if v.withholdsLibrary(library.Document) || paths.IsTemplate(library.Path) {
		return outlined
	}
	// Guix's packages are one cycle, whose code would take a gigabyte if its importers kept it.
	if v.purpose != forRunning && v.layout().imports.InLargeCycle(v.at(ctx), library.Document) {
		return outlined
	}
	return whole
}

// expansionOf returns a file's one expansion in this view, or nil if ctx is cancelled.
func (v *view) expansionOf(ctx context.Context, f *file, extent extent) *expansion {
	return f.expansions[extent].get(ctx, func() *expansion {
		key := v.keyOf(f, extent)
		if old := v.history.find(key); old != nil && v.stillHolds(ctx, f, extent, old) {
			return old
		}
		e := v.expand(ctx, f, extent)
		if ctx.Err() != nil {
			return nil
		}
		v.history.record(key, e)
		return e
	})
}

func (v *view) stillHolds(ctx context.Context, f *file, extent extent, old *expansion) bool {
	h := host{lens: v.at(ctx), file: f, extent: extent}
	return old.document == f.Document && h.hasSettingsOf(old) && h.sameAnswers(old.asked)
}

func (v *view) expand(ctx context.Context, f *file, extent extent) *expansion {
	h := &host{lens: v.at(ctx), file: f, extent: extent}
	var ledger *expand.Ledger
	if isEdited := v.isEditor() && v.purpose == forChecking; isEdited && h.source() == f.File && (extent == whole || v.overlays[f.Path] != nil) {
		ledger = &expand.Ledger{}
	}
	return v.expandFor(h, ledger)
}

func (v *view) expandFor(h *host, ledger *expand.Ledger) *expansion {
	f := h.file
	e := &expansion{made: made{
		document: f.Document, source: h.source(), reading: h.Reading(f.Document), config: f.config, extent: h.extent, ledger: ledger,
	}}
	if v.isEditor() {
		e.asked = newQuestions()
	}
	if ledger != nil {
		e.texts = map[string]text{}
	}
	h.asked, h.texts = e.asked, e.texts
	options := v.expandOptions(h)
	options.Ledger = ledger
	e.err = panics.Catch(f.Path, func() { e.program = expand.File(h.ctx, e.source, v.code(h.read(f.Document, e.reading)), options) })
	// The program may outlive this view, and must not keep it alive.
	e.imported, *h = h.imported, host{}
	return e
}

func (e *expansion) version() excerpt.Version {
	trees := map[*source.File]*parser.Tree{}
	for _, read := range e.texts {
		trees[read.document.File] = read.tree
	}
	return excerpt.Version{Program: e.program, Ledger: e.ledger, Trees: trees}
}

// isOpen reports whether one of its texts is among some overlays.
func (e *expansion) isOpen(overlays map[string]*document.Document) bool {
	for path := range e.texts {
		if overlays[path] != nil {
			return true
		}
	}
	return false
}

func (v *view) expandOptions(h *host) expand.Options {
	isEdited := v.purpose == forChecking && v.isEditor()
	options := expand.Options{
		Dialect:  h.Reading(h.file.Document).Dialect,
		Features: h.file.config.Features,
		Index:    v.purpose == forPrinting || isEdited,
		Steps:    v.purpose == forPrinting,
		Run:      v.purpose == forRunning,
		Outline:  h.extent == outlined,
		Host:     h,
	}
	if !h.file.config.NoRunning {
		options.Machine = eval.ForTransformers(options.Dialect)
	}
	options.Index = options.Index && !options.Outline
	// A resemblance is good enough to check by, but would change what the program does.
	if v.purpose == forChecking {
		options.LintAs = h.file.config.LintAs
	}
	return options
}

// expansionApart is expansionOf on a stack of its own, so that a long chain of imports cannot add up
// to an overflow.
func (v *view) expansionApart(ctx context.Context, f *file, extent extent) (e *expansion) {
	if f.expansions[extent].isFilled() {
		return v.expansionOf(ctx, f, extent)
	}
	var group sync.WaitGroup
	group.Go(func() {
		// Whoever checks the library itself meets the same panic and reports it.
		_ = panics.Catch(f.Path, func() { e = v.expansionOf(ctx, f, extent) })
	})
	group.Wait()
	return e
}

// unit returns the named library, or nil if the expansion did not yield it.
func (e *expansion) unit(name string) *core.Unit {
	if e == nil || e.program == nil {
		return nil
	}
	for _, unit := range e.program.Units {
		if unit.Name == name {
			return unit
		}
	}
	return nil
}

// code returns the tree that is to be expanded. A file of data is read for its syntax alone.
func (v *view) code(tree *parser.Tree) *parser.Tree {
	if v.purpose != forRunning && language.IsData(tree.Forms) {
		return parser.Parse("", parser.Options{})
	}
	return tree
}

// checked is the findings in a program, or the reason why there are none.
type checked struct {
	findings []finding.Finding
	// account has the questions about other files that the findings rest on.
	account *state.Account
	// trace is set where the expansion has a ledger.
	trace *flow.Trace
	err   error
}

// check runs the rules. The findings are in the program's own file and in those that it includes.
// They are first made as if no other file changed a value, and kept with the expansion. Only a
// finding about values is then held against the project, and seldom has to be made again.
func (e *expansion) check(l lens) checked {
	alone := e.checked.Get(l.ctx, func() checked {
		if e.err != nil {
			return checked{err: e.err}
		}
		var trace *flow.Trace
		if e.ledger != nil {
			trace = &flow.Trace{}
		}
		return e.runRules(l.ctx, state.Of(e.program, nil), trace)
	})
	if e.isExcerpt() || !slices.ContainsFunc(alone.findings, rules.RestsOnValues) {
		return alone
	}
	if informed := l.reconsider(e, alone.account); informed != nil {
		return e.runRules(l.ctx, informed, nil)
	}
	return alone
}

// reconsider returns an account that knows the project, if that answers any question otherwise, or nil.
func (l lens) reconsider(e *expansion, account *state.Account) *state.Account {
	if informed, differs := account.Reconsider(sync.OnceValue(func() *state.Project { return l.stateAround(e, account) })); differs {
		return informed
	}
	return nil
}

func (e *expansion) runRules(ctx context.Context, account *state.Account, trace *flow.Trace) checked {
	var findings []finding.Finding
	settings := rules.Settings{Builtin274: e.config.Builtin274, IsGlobal: e.config.IsGlobal, State: account, Trace: trace}
	err := panics.Catch(e.document.Path, func() { findings = rules.Check(ctx, e.program, settings) })
	return checked{findings, account, trace, err}
}
