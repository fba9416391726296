package workspace

import (
	"context"
	"slices"

	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/state"
	"schemelint/analysis/internal/workspace/memo"
)

// State returns what the files of the project around path may change in each other.
func (s *Snapshot) State(ctx context.Context, path string) *state.Project {
	v, _ := s.open(path, forChecking)
	return v.at(ctx).state()
}

// stateAround spares a program or library of the reports the search of its project, since no other
// file can assign its variables, unless the account has trusted an imported list.
func (l lens) stateAround(e *expansion, account *state.Account) *state.Project {
	if account.TrustsLists() || slices.ContainsFunc(e.program.Units, state.HasOpenTopLevel) {
		return l.state()
	}
	return &state.Project{Saved: indexFacts(l.ctx, []*document.Document{e.document}), Unsaved: state.NewIndex(nil)}
}

// state parses every file of the project once. It expands none.
func (l lens) state() *state.Project {
	x := l.index(l.ctx)
	project := l.shared.Get(l.ctx, func() *state.Project {
		saved := x.facts.Get(l.ctx, func() *state.Index { return indexFacts(l.ctx, x.documents) })
		return &state.Project{Saved: saved, Unsaved: indexFacts(l.ctx, l.unsaved())}
	})
	if project == nil || l.Cancelled() {
		return &state.Project{Saved: state.NewIndex(nil), Unsaved: state.NewIndex(nil)}
	}
	return project
}

func indexFacts(ctx context.Context, docs []*document.Document) *state.Index {
	memo.InParallel(ctx, memo.Processors(), len(docs), func(i int) { docs[i].Facts() })
	var facts []*state.Facts
	for _, doc := range docs {
		if ctx.Err() == nil && doc.Facts() != nil {
			facts = append(facts, doc.Facts())
		}
	}
	return state.NewIndex(facts)
}
