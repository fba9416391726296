package workspace

import (
	"slices"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/scan"
	"schemelint/parser/datum"
)

// questions are all that an expansion learned from outside its own file.
type questions struct {
	// libraries keeps the order of asking, so that a replay expands nothing that is no longer needed.
	libraries  []libraryAnswer
	inclusions map[inclusionQuestion]inclusionAnswer
	globals    map[*datum.Symbol]scan.Global
}

type libraryAnswer struct {
	// importer is the file whose import it is, or empty for the one being expanded.
	importer, name string
	found          expand.Found
}

type inclusionQuestion struct{ from, name string }

type inclusionAnswer struct {
	document *document.Document
	withheld bool
	reading  document.Reading
	problem  string
}

func newQuestions() *questions {
	return &questions{inclusions: map[inclusionQuestion]inclusionAnswer{}, globals: map[*datum.Symbol]scan.Global{}}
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
		if h.globalKind(h.file.Document, name) != kind {
			return false
		}
	}
	return true
}

func sameFound(a, b expand.Found) bool {
	sameStandIn := isUnexpanded(a.Unit) && isUnexpanded(b.Unit) && a.Unit.Program.File == b.Unit.Program.File
	sameUnit := a.Unit == b.Unit || sameStandIn
	return sameUnit && a.Rivals == b.Rivals && a.Cyclic == b.Cyclic && slices.Equal(a.Cycle, b.Cycle)
}

func (q *questions) note(answer libraryAnswer) {
	if q != nil && !slices.ContainsFunc(q.libraries, func(a libraryAnswer) bool { return a.name == answer.name && a.importer == answer.importer }) {
		q.libraries = append(q.libraries, answer)
	}
}
