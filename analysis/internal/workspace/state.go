package workspace

import (
	"context"
	"slices"

	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/state"
	"schemelint/parser/datum"
)

// State returns what the files of the project around path may change in each other.
func (s *Snapshot) State(ctx context.Context, path string) *state.Project {
	v, _ := s.open(path, forChecking)
	return v.at(ctx).state()
}

// Callers lists the files of the project around path that may call another's procedure on known arguments.
func (s *Snapshot) Callers(ctx context.Context, path string, name *datum.Symbol) []string {
	v, _ := s.open(path, forChecking)
	unsaved := state.NewIndex(v.at(ctx).factsOf(v.unsaved(), (*document.Document).OwnFacts))
	return (&state.Project{Saved: v.at(ctx).state().Saved, Unsaved: unsaved}).Callers(name)
}

// stateAround spares a program or library of the reports the search of its project, since no other
// file can assign its variables, unless the account has trusted an imported list.
func (l lens) stateAround(e *expansion, account *state.Account) *state.Project {
	if account.TrustsLists() || slices.ContainsFunc(e.program.Units, state.HasOpenTopLevel) {
		return l.state()
	}
	return &state.Project{Saved: state.NewIndex(l.factsOf([]*document.Document{e.document}, (*document.Document).Facts)), Unsaved: state.NewIndex(nil)}
}

// state parses every file of the project once. It expands none. Snapshots share it for as long as no edit
// changes the facts of a file.
func (l lens) state() *state.Project {
	x := l.index(l.ctx)
	project := l.shared.Get(l.ctx, func() *state.Project {
		saved := x.facts.Get(l.ctx, func() *state.Index {
			return state.NewIndex(l.factsOf(x.documents, (*document.Document).OwnFacts))
		})
		unsaved := l.factsOf(l.unsaved(), (*document.Document).Facts)
		if last := x.state.Load(); last != nil && last.Unsaved.Holds(unsaved) {
			return last
		}
		project := &state.Project{Saved: saved, Unsaved: state.NewIndex(unsaved)}
		if !l.Cancelled() {
			x.state.Store(project)
		}
		return project
	})
	if project == nil || l.Cancelled() {
		return &state.Project{Saved: state.NewIndex(nil), Unsaved: state.NewIndex(nil)}
	}
	return project
}

func (l lens) factsOf(docs []*document.Document, find func(*document.Document) *state.Facts) (facts []*state.Facts) {
	survey(l, docs, find)
	for _, doc := range docs {
		if !l.Cancelled() && find(doc) != nil {
			facts = append(facts, find(doc))
		}
	}
	return facts
}
