package workspace

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/panics"
	"schemelint/internal/paths"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Tree returns a file's text and its tree, read in its dialect, without expanding it.
func (s *Snapshot) Tree(ctx context.Context, path string) (*source.File, *parser.Tree, error) {
	v, f := s.open(path, forChecking)
	if f.Err != nil {
		return nil, nil, f.Err
	}
	tree := v.at(ctx).tree(f.Document)
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	return f.File, tree, nil
}

// TreeOf returns the tree of a file that a span points into.
func (s *Snapshot) TreeOf(ctx context.Context, file *source.File) (*parser.Tree, error) {
	if source.IsWithheld(file) {
		return nil, errors.New("the file lies outside the project")
	}
	_, tree, err := s.Tree(ctx, file.Path)
	return tree, err
}

// OtherLanguage says what a file that is not Scheme seems to be. It returns "" for any other.
func (s *Snapshot) OtherLanguage(path string) string {
	return s.document(clean(path)).Preview().OtherLanguage
}

// IsScheme reports whether a file is analysed at all: it is Scheme text, and has no #lang line.
func (s *Snapshot) IsScheme(path string) bool {
	return !isSkipped(s.document(clean(path)))
}

// Dialect returns the dialect in which a file is analysed.
func (s *Snapshot) Dialect(ctx context.Context, path string) (parser.Dialect, error) {
	v, f := s.open(path, forChecking)
	return v.at(ctx).Reading(f.Document).Dialect, cmp.Or(ctx.Err(), f.Err)
}

// Programs returns the expansions that cover a file: its own, or those of its includers.
// There is at least one unless the file is binary or in another language.
func (s *Snapshot) Programs(ctx context.Context, path string) ([]*core.Program, error) {
	return s.programs(ctx, path, forChecking)
}

func (s *Snapshot) programs(ctx context.Context, path string, purpose purpose) ([]*core.Program, error) {
	v, f := s.open(path, purpose)
	if isSkipped(f.Document) {
		return nil, nil
	}
	if f.Err != nil {
		return nil, f.Err
	}
	programs, err := v.coverageOf(ctx, f).programs()
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return programs, nil
}

// Ready returns, without expanding anything, the latest program of each file in the project around
// path, or with an empty path in any project, sorted by path. One may be older than the snapshot.
func (s *Snapshot) Ready(path string) []*core.Program {
	if !s.isEditor() {
		return nil
	}
	wanted := ""
	if path != "" {
		wanted = s.scopeOf(clean(path)).Key
	}
	latest := map[string]*core.Program{}
	for key, e := range s.history.fork().latest {
		inScope := path == "" || key.view.scope == wanted
		if key.view.purpose == forChecking && !key.outline && e.program != nil && inScope {
			latest[key.path] = e.program
		}
	}
	return slices.SortedFunc(maps.Values(latest), func(a, b *core.Program) int { return cmp.Compare(a.File.Path, b.File.Path) })
}

// Files lists the files of the project around path, or with an empty path those of the
// workspace's folders and the overlays, sorted.
func (s *Snapshot) Files(ctx context.Context, path string) ([]string, error) {
	scope, found := s.mainScope(), slices.Collect(maps.Keys(s.overlays))
	if path != "" {
		scope, found = s.scopeOf(clean(path)), []string{clean(path)}
	}
	v := s.view(scope, forChecking)
	for _, doc := range v.at(ctx).Documents() {
		if doc.Err == nil && doc.Preview().OtherLanguage == "" && v.InProject(doc) {
			found = append(found, doc.Path)
		}
	}
	slices.Sort(found)
	return slices.Compact(found), ctx.Err()
}

// Vendored reports whether a file serves imports only: it is vendored, excluded, installed or on the
// library path.
func (s *Snapshot) Vendored(ctx context.Context, path string) bool {
	v, f := s.open(path, forChecking)
	if len(s.folders) > 0 && !paths.WithinAny(s.mainScope().Roots, f.Path) {
		found, _ := s.finder.Find(s.folders[0]) // A faulty file has no library path.
		if paths.WithinAny(found.LibraryPath, f.Path) {
			return true
		}
	}
	return v.index(ctx).vendored[f.Path] || s.isVisited(f.Path)
}

// Definers lists the scripts in the project around path that may define a name at their top level.
func (s *Snapshot) Definers(ctx context.Context, path string, name *datum.Symbol) (found []string) {
	v, _ := s.open(path, forChecking)
	for _, doc := range v.at(ctx).definers(name) {
		if v.InProject(doc) {
			found = append(found, doc.Path)
		}
	}
	return found
}

// Libraries lists the names of the user's libraries that a file could import, sorted.
func (s *Snapshot) Libraries(ctx context.Context, path string) ([]string, error) {
	v, f := s.open(path, forChecking)
	docs := slices.Clone(v.at(ctx).Documents())
	for _, x := range v.at(ctx).libraryIndexes(f.Document) {
		docs = append(docs, x.documents...)
	}
	var names []string
	for _, doc := range docs {
		if len(doc.Preview().Libraries) > 0 && ctx.Err() == nil {
			names = append(names, doc.Header().Libraries...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names), ctx.Err()
}

// Library returns the user's library that a file would get by importing name, or nil.
func (s *Snapshot) Library(ctx context.Context, path, name string) (*core.Unit, error) {
	v, f := s.open(path, forChecking)
	var unit *core.Unit
	if target := v.at(ctx).Library(f.Document, name); target.File != nil {
		library := v.file(target.File)
		unit = v.expansionOf(ctx, library, v.extentFor(ctx, library)).unit(target.Name)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return unit, nil
}

// Index expands the files of the workspace's folders ahead of need, unless they are a large project. It
// leaves a processor free for the questions that are asked meanwhile.
func (s *Snapshot) Index(ctx context.Context, progress func(done, total int)) error {
	v := s.view(s.mainScope(), forChecking)
	docs := v.at(ctx).Documents()
	step, isLarge := counter(len(docs), progress), v.index(ctx).isLarge
	memo.InParallel(ctx, max(1, memo.Processors()-1), len(docs), func(i int) {
		if isLarge {
			docs[i].Facts()
			v.at(ctx).passOver(docs[i])
		} else if docs[i].IsScheme() && v.InProject(docs[i]) {
			// A panic is reported when the file is opened.
			_ = panics.Catch(docs[i].Path, func() { v.coverageOf(ctx, v.file(docs[i])) })
		}
		step()
	})
	v.at(ctx).state()
	return ctx.Err()
}
