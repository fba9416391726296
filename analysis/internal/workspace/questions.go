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
	if !h.sameInclusions(q) {
		return false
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

func (h *host) sameInclusions(q *questions) bool {
	for question, was := range q.inclusions {
		now := h.inclusion(question)
		if h.anyText && !now.withheld && now.document != nil && was.document != nil && now.document.Path == was.document.Path {
			now.document = was.document
		}
		if now != was {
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
	if q != nil && q.find(answer) == nil {
		q.libraries = append(q.libraries, answer)
	}
}

// find returns the answer to a question, or nil. q may be nil.
func (q *questions) find(question libraryAnswer) *libraryAnswer {
	for i := 0; q != nil && i < len(q.libraries); i++ {
		if known := &q.libraries[i]; known.name == question.name && known.importer == question.importer {
			return known
		}
	}
	return nil
}
