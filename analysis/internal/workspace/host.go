package workspace

import (
	"cmp"
	"errors"
	"reflect"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/detect"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/graph"
	"schemelint/analysis/internal/project/resolve"
	"schemelint/analysis/internal/project/scan"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// host answers the expander's questions about one file's surroundings.
type host struct {
	lens
	file   *file
	extent extent
	// asked is nil where the answers need not be remembered.
	asked    *questions
	imported []*expansion
	// texts, unless nil, gathers those that are read. abridged has the trees to take for some of them.
	texts    map[string]text
	abridged map[*source.File]*parser.Tree
	// anyText means that an included file counts as the same if only its text has changed.
	anyText bool
	// answered, unless nil, has answers about libraries that are known to hold.
	answered *questions
	// stale, unless nil, offers its imports in place of the present ones, and changed gathers how they differ.
	stale   *expansion
	changed changes
}

// source returns the text that the expander may point into.
func (h *host) source() *source.File {
	if h.extent == outlined && h.withholdsLibrary(h.file.Document) {
		return h.file.Blank()
	}
	return h.file.File
}

// hasSettingsOf reports whether the file would be read and expanded in the way that an earlier text was.
func (h *host) hasSettingsOf(old *expansion) bool {
	sameConfig := old.config == h.file.config || reflect.DeepEqual(old.config, h.file.config)
	return sameConfig && source.IsWithheld(old.source) == source.IsWithheld(h.source()) && old.reading == h.Reading(h.file.Document)
}

func (h *host) Library(name string) expand.Found {
	found := h.answer(libraryAnswer{name: name})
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

func (h *host) answer(question libraryAnswer) expand.Found {
	if known := h.answered.find(question); known != nil {
		return known.found
	}
	if question.importer == "" {
		return h.library(question.name)
	}
	target := h.lens.Library(h.document(question.importer), question.name)
	if target.File == nil {
		return expand.Found{}
	}
	return expand.Found{Unit: h.unit(target, outlined)}
}

func (h *host) library(name string) expand.Found {
	target := h.lens.Library(h.file.Document, name)
	if target.Compiled {
		return expand.Found{Unit: unexpandedUnit(target.Name, noSource)}
	}
	if target.File == nil {
		return expand.Found{}
	}
	found := expand.Found{Rivals: target.Rivals}
	switch link := h.layout().imports.Link(h.lens, h.file.Document, name, target); {
	case link == graph.Below, link == graph.Beside && h.extent == whole:
		found.Unit = h.unit(target, h.extentFor(h.ctx, h.view.file(target.File)))
	case link == graph.Beside:
		found.Unit = h.unit(target, outlined)
	case link == graph.Cyclic:
		found.Cyclic = true
		// An outline cannot be run, and one outline must not wait for another that waits for it.
		if h.extent == whole {
			found.Cycle = graph.FaultyCycle(h.lens, h.file.Document, name, target)
		}
		if h.extent == whole && h.purpose != forRunning {
			found.Unit = h.unit(target, outlined)
		}
		return found
	}
	if found.Unit != nil {
		return found
	}
	if library.Find(name, h.Reading(h.file.Document).Dialect) != nil {
		return expand.Found{}
	}
	return expand.Found{Unit: unexpandedUnit(target.Name, target.File.File)}
}

func (h *host) unit(target resolve.Choice, extent extent) *core.Unit {
	e := h.staleImport(target.File.Path, extent)
	if e == nil {
		e = h.expansionApart(h.ctx, h.view.file(target.File), extent)
	}
	unit := e.unit(target.Name)
	if unit != nil {
		h.imported = append(h.imported, e)
	}
	return unit
}

// noSource stands for the file of a library that is installed without one.
var noSource = source.Withhold(&source.File{})

// unexpandedUnit stands for a library that exists but cannot be had, and so may export anything.
func unexpandedUnit(name string, file *source.File) *core.Unit {
	start := source.Span{File: file}
	unit := &core.Unit{
		Name: name, Span: start, NameSpan: start, Body: &core.Block{}, Names: noNames{}, Open: true, OpenExports: true,
	}
	unit.Program = &core.Program{File: file, Units: []*core.Unit{unit}}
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
	answer.reading.FoldCase = foldCase
	if answer.withheld {
		return answer.document.Blank(), answer.document.Tree(answer.reading), nil
	}
	return answer.document.File, h.read(answer.document, answer.reading), nil
}

// read returns the tree of one of the program's files. If it is asked again, that is for a variant of the
// program, which leaves nothing out.
func (h *host) read(doc *document.Document, r document.Reading) *parser.Tree {
	if _, again := h.texts[doc.Path]; again || h.texts == nil {
		return doc.Tree(r)
	}
	tree := h.abridged[doc.File]
	if tree == nil {
		tree = doc.Tree(r)
	}
	h.texts[doc.Path] = text{doc, r, tree}
	return tree
}

func (h *host) inclusion(q inclusionQuestion) inclusionAnswer {
	target := h.Included(h.document(q.from), q.name)
	if target.File == nil {
		return inclusionAnswer{problem: target.Problem}
	}
	return inclusionAnswer{
		document: target.File, reading: h.readingOfIncluded(target.File),
		withheld: h.withholdsInclusion(h.file.Document, target.File),
	}
}

func (h *host) readingOfIncluded(included *document.Document) document.Reading {
	r := detect.OwnReading(h.lens, included)
	r.Dialect = cmp.Or(r.Dialect, h.Reading(h.file.Document).Dialect)
	return r
}

func (h *host) DefinesGlobally(name *datum.Symbol) bool { return h.global(name)&scan.Defined != 0 }

func (h *host) DefinesSyntaxGlobally(name *datum.Symbol) bool {
	return h.global(name)&scan.DefinedAsSyntax != 0
}

func (h *host) RefusedGlobally(name *datum.Symbol) core.Counts { return h.global(name).Refuses() }

func (h *host) global(name *datum.Symbol) scan.Global {
	kind := h.globalKind(h.file.Document, name)
	if h.asked != nil {
		h.asked.globals[name] = kind
	}
	return kind
}
