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
	ctx  context.Context
	view *view
	file *file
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
	name  string
	found expand.Found
}

type inclusionQuestion struct{ from, name string }

type inclusionAnswer struct {
	document *document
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
		if !sameFound(h.library(answer.name), answer.found) {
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
	return sameUnit && a.Rivals == b.Rivals && slices.Equal(a.Cycle, b.Cycle)
}

func (h *host) Library(name string) expand.Found {
	found := h.library(name)
	if h.asked != nil && !slices.ContainsFunc(h.asked.libraries, func(a libraryAnswer) bool { return a.name == name }) {
		h.asked.libraries = append(h.asked.libraries, libraryAnswer{name, found})
	}
	return found
}

func (h *host) library(name string) expand.Found {
	target := h.view.choose(h.ctx, h.file, name)
	if target.file == nil {
		return expand.Found{}
	}
	follow, cycle := h.view.mayFollow(h.ctx, h.file, name, target)
	if cycle != nil {
		return expand.Found{Cycle: cycle}
	}
	if follow {
		e := h.view.expansionApart(h.ctx, target.file)
		if unit := e.unit(target.name); unit != nil {
			h.imported = append(h.imported, e)
			return expand.Found{Unit: unit, Rivals: target.rivals}
		}
	}
	if library.Find(name, h.view.readingOf(h.ctx, h.file).dialect) != nil {
		return expand.Found{}
	}
	return expand.Found{Unit: unexpandedUnit(target)}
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
	return answer.document.File, answer.document.tree(answer.reading), nil
}

func (h *host) inclusion(q inclusionQuestion) inclusionAnswer {
	target := h.view.findInclusion(h.ctx, h.view.file(h.view.document(q.from)), q.name)
	if target.file == nil {
		return inclusionAnswer{problem: target.problem}
	}
	return inclusionAnswer{document: target.file.document, reading: h.readingOfIncluded(target.file)}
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
