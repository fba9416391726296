package workspace

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// host answers the expander's questions about one file's surroundings.
type host struct {
	ctx    context.Context
	view   *view
	file   *file
	extent extent
	// asked is nil where the answers need not be remembered.
	asked    *questions
	imported []*expansion
}

// questions are all that an expansion learned from outside its own file.
type questions struct {
	// libraries keeps the order of asking, so that a replay expands nothing that is no longer needed.
	libraries  []libraryAnswer
	inclusions map[inclusionQuestion]inclusionAnswer
	globals    map[*datum.Symbol]globalKind
}

type libraryAnswer struct {
	// importer is the file whose import it is, or empty for the one being expanded.
	importer, name string
	found          expand.Found
}

type inclusionQuestion struct{ from, name string }

type inclusionAnswer struct {
	document *document
	withheld bool
	reading  reading
	problem  string
}

func newQuestions() *questions {
	return &questions{inclusions: map[inclusionQuestion]inclusionAnswer{}, globals: map[*datum.Symbol]globalKind{}}
}

// sameAnswers reports whether h would answer the questions as they were answered before.
func (h *host) sameAnswers(q *questions) bool {
	for question, answer := range q.inclusions {
		if h.inclusion(question) != answer {
			return false
		}
	}
	for _, answer := range q.libraries {
		if !sameFound(h.answer(answer), answer.found) {
			return false
		}
	}
	for name, kind := range q.globals {
		if h.view.globalKind(h.ctx, h.file.document, name) != kind {
			return false
		}
	}
	return true
}

func sameFound(a, b expand.Found) bool {
	sameUnit := a.Unit == b.Unit || isUnexpanded(a.Unit) && isUnexpanded(b.Unit) && a.Unit.Program.File == b.Unit.Program.File
	return sameUnit && a.Rivals == b.Rivals && a.Cyclic == b.Cyclic && slices.Equal(a.Cycle, b.Cycle)
}

// source returns the text that the expander may point into.
func (h *host) source() *source.File {
	if h.extent == outlined && h.view.withholdsLibrary(h.file.document) {
		return h.file.blank()
	}
	return h.file.File
}

func (h *host) Library(name string) expand.Found {
	found := h.library(name)
	h.asked.note(libraryAnswer{name: name, found: found})
	if found.Cyclic && found.Unit != nil {
		found.Imported = func(importer *core.Unit, name string) *core.Unit {
			answer := libraryAnswer{importer: importer.Program.File.Path, name: name}
			answer.found = h.answer(answer)
			h.asked.note(answer)
			return answer.found.Unit
		}
	}
	return found
}

func (q *questions) note(answer libraryAnswer) {
	if q != nil && !slices.ContainsFunc(q.libraries, func(a libraryAnswer) bool { return a.name == answer.name && a.importer == answer.importer }) {
		q.libraries = append(q.libraries, answer)
	}
}

func (h *host) answer(question libraryAnswer) expand.Found {
	if question.importer == "" {
		return h.library(question.name)
	}
	target := h.view.choose(h.ctx, h.view.file(h.view.document(question.importer)), question.name)
	if target.file == nil {
		return expand.Found{}
	}
	return expand.Found{Unit: h.unit(target, outlined)}
}

func (h *host) library(name string) expand.Found {
	target := h.view.choose(h.ctx, h.file, name)
	if target.file == nil {
		return expand.Found{}
	}
	found := expand.Found{Rivals: target.rivals}
	switch link := h.view.linkTo(h.ctx, h.file, name, target); {
	case link == below, link == beside && h.extent == whole:
		found.Unit = h.unit(target, h.view.extentFor(target.file))
	case link == beside:
		found.Unit = h.unit(target, outlined)
	case link == cyclic:
		found.Cyclic = true
		// An outline cannot be run, and one outline must not wait for another that waits for it.
		if h.extent == whole {
			found.Cycle = h.view.faultyCycle(h.ctx, h.file, name, target)
		}
		if h.extent == whole && h.view.purpose != forRunning {
			found.Unit = h.unit(target, outlined)
		}
		return found
	}
	if found.Unit != nil {
		return found
	}
	if library.Find(name, h.view.readingOf(h.ctx, h.file).dialect) != nil {
		return expand.Found{}
	}
	return expand.Found{Unit: unexpandedUnit(target)}
}

func (h *host) unit(target choice, extent extent) *core.Unit {
	e := h.view.expansionApart(h.ctx, target.file, extent)
	unit := e.unit(target.name)
	if unit != nil {
		h.imported = append(h.imported, e)
	}
	return unit
}

// unexpandedUnit stands for a library that exists but cannot be had, and so may export anything.
func unexpandedUnit(target choice) *core.Unit {
	start := source.Span{File: target.file.File}
	unit := &core.Unit{
		Name: target.name, Span: start, NameSpan: start, Body: &core.Block{}, Names: noNames{}, Open: true, OpenExports: true,
	}
	unit.Program = &core.Program{File: target.file.File, Units: []*core.Unit{unit}}
	return unit
}

func isUnexpanded(unit *core.Unit) bool {
	if unit == nil {
		return false
	}
	_, ok := unit.Names.(noNames)
	return ok
}

type noNames struct{}

func (noNames) Lookup(*datum.Symbol) *core.Binding          { return nil }
func (noNames) Spellings(func(string) bool)                 {}
func (noNames) All(func(*datum.Symbol, *core.Binding) bool) {}

func (h *host) Include(from *source.File, name string, foldCase bool) (*source.File, *parser.Tree, error) {
	question := inclusionQuestion{from.Path, name}
	answer := h.inclusion(question)
	if h.asked != nil {
		h.asked.inclusions[question] = answer
	}
	if answer.document == nil {
		return nil, nil, errors.New(answer.problem)
	}
	answer.reading.foldCase = foldCase
	if answer.withheld {
		return answer.document.blank(), answer.document.tree(answer.reading), nil
	}
	return answer.document.File, answer.document.tree(answer.reading), nil
}

func (h *host) inclusion(q inclusionQuestion) inclusionAnswer {
	target := h.view.findInclusion(h.ctx, h.view.file(h.view.document(q.from)), q.name)
	if target.file == nil {
		return inclusionAnswer{problem: target.problem}
	}
	return inclusionAnswer{
		document: target.file.document, reading: h.readingOfIncluded(target.file),
		withheld: h.view.withholdsInclusion(h.file.document, target.file.document),
	}
}

func (h *host) readingOfIncluded(included *file) reading {
	r := h.view.firmReading(h.ctx, included)
	r.dialect = cmp.Or(r.dialect, h.view.readingOf(h.ctx, h.file).dialect)
	return r
}

func (h *host) DefinesGlobally(name *datum.Symbol) bool { return h.global(name)&definedGlobally != 0 }

func (h *host) DefinesSyntaxGlobally(name *datum.Symbol) bool {
	return h.global(name)&definedAsSyntax != 0
}

func (h *host) global(name *datum.Symbol) globalKind {
	kind := h.view.globalKind(h.ctx, h.file.document, name)
	if h.asked != nil {
		h.asked.globals[name] = kind
	}
	return kind
}
