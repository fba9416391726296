package workspace

// An editor keeps the program of every file, to check closed files and to find names in them. For all
// of Guix that would take minutes and 5 GB. So in a large project it keeps only what lies near the
// open files, and finds a name by the syntax of the others.

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/graph"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/panics"
)

const (
	// largeText is the size of a large project, and nearbyText that of the closed files which are checked in one.
	largeText  = 12 << 20
	nearbyText = 2 << 20
)

// passOver lets go of the trees of a closed file of a large project, which is unlikely to be expanded.
func (l lens) passOver(doc *document.Document) {
	if l.isEditor() && l.index(l.ctx).isLarge {
		doc.ReleaseTrees()
	}
}

// survey has something worked out of each of some files, in parallel.
func survey[T any](l lens, docs []*document.Document, find func(*document.Document) T) {
	memo.InParallel(l.ctx, memo.Processors(), len(docs), func(i int) {
		find(docs[i])
		l.passOver(docs[i])
	})
}

// Focus returns those of some closed files that are worth keeping checked. That is all of them, but in a
// large project only the first that import, include or load an open file. There it also lets go of the
// programs that neither they nor the open files need.
func (s *Snapshot) Focus(ctx context.Context, closed []string) (kept []string) {
	v := s.view(s.mainScope(), forChecking)
	l := v.at(ctx)
	if !v.index(ctx).isLarge {
		return closed
	}
	includers := map[*document.Document]bool{}
	for _, open := range l.unsaved() {
		for _, by := range l.Includers(open) {
			includers[by.Document] = true
		}
	}
	importsOpen := func(e graph.Edge) bool { return l.IsUnsaved(e.Target.File) }
	room := nearbyText
	for _, path := range closed {
		doc := l.document(clean(path))
		if len(doc.Text) <= room && (includers[doc] || slices.ContainsFunc(l.Edges(doc), importsOpen)) {
			kept, room = append(kept, path), room-len(doc.Text)
		}
	}
	needed := map[string]bool{}
	for _, path := range slices.AppendSeq(slices.Clone(kept), maps.Keys(s.overlays)) {
		f := l.file(l.document(clean(path)))
		for _, owner := range append(l.owners(f), f) {
			needed[owner.Path] = true
		}
	}
	if ctx.Err() == nil {
		s.history.keepOnly(needed)
	}
	return kept
}

// Ranking says whether a name is wanted. The lower its rank, the better it is.
type Ranking func(name string) (rank int, wanted bool)

// Outlines reports whether the project around path, or with an empty path that of the folders, is large.
// If so, it returns the outlines of at most so many files, besides that at path, which seem to define the best names.
func (s *Snapshot) Outlines(ctx context.Context, path string, most int, rank Ranking) (found []*core.Program, isLarge bool) {
	v := s.view(s.mainScope(), forChecking)
	if path != "" {
		v, _ = s.open(path, forChecking)
	}
	l := v.at(ctx)
	if !v.index(ctx).isLarge {
		return nil, false
	}
	l.state() // It gathers the facts in parallel.
	best := map[*document.Document]int{}
	for _, doc := range l.Documents() {
		for name := range doc.Facts().Definitions {
			if r, wanted := rank(name.Name()); wanted {
				if old, seen := best[doc]; !seen || r < old {
					best[doc] = r
				}
			}
		}
	}
	maps.DeleteFunc(best, func(doc *document.Document, _ int) bool { return doc.Path == clean(path) || !v.InProject(doc) })
	docs := slices.SortedFunc(maps.Keys(best), func(a, b *document.Document) int { return cmp.Or(best[a]-best[b], cmp.Compare(a.Path, b.Path)) })
	for _, doc := range docs[:min(len(docs), most)] {
		// A panic is reported when the file is opened.
		_ = panics.Catch(doc.Path, func() {
			programs, _ := v.coverageBy(ctx, v.file(doc), func(owner *file) *expansion { return v.expansionOf(ctx, owner, outlined) }).programs()
			found = append(found, slices.DeleteFunc(programs, func(p *core.Program) bool { return slices.Contains(found, p) })...)
		})
	}
	return found, true
}
