package workspace

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"weak"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/project/boundary"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/graph"
	"schemelint/analysis/internal/project/include"
	"schemelint/analysis/internal/project/resolve"
	"schemelint/analysis/internal/project/scope"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/paths"
	"schemelint/parser"
)

// view is a snapshot seen through one scope.
type view struct {
	*Snapshot
	scope   scope.Scope
	purpose purpose

	boundary func() boundary.Boundary
	unsaved  func() []*document.Document
	files    memo.Table[string, *file]
	layout   func() *layout
	drifts   memo.Cells[weak.Pointer[expansion], drift]
	answers
}

// purpose is what a view's files are expanded for.
type purpose uint8

const (
	forChecking purpose = iota
	forRunning
	forPrinting
)

type viewKey struct {
	scope   string
	purpose purpose
}

// file is a document with what a view has worked out about it.
type file struct {
	*document.Document
	config    *config.Config
	configErr error

	reading   memo.Cell[document.Reading]
	includers memo.Cell[[]include.Includer]
	choices   memo.Cells[string, resolve.Choice]
	edges     memo.Cell[[]graph.Edge]
	// expansions are indexed by their extent.
	expansions [2]slot
	// checkable is the expansion that the findings of its program come from. That is excerpt, unless it is nil.
	checkable, excerpt memo.Cell[*expansion]
	outcome            memo.Cell[outcome]
}

func (s *Snapshot) view(scope scope.Scope, purpose purpose) *view {
	return s.views.Get(viewKey{scope.Key, purpose}, func() *view {
		v := &view{Snapshot: s, scope: scope, purpose: purpose}
		v.boundary = sync.OnceValue(func() boundary.Boundary { return s.locator().Boundary(scope) })
		v.unsaved = sync.OnceValue(v.overlaysInScope)
		v.layout = sync.OnceValue(v.findLayout)
		return v
	})
}

// open returns a file in the view that suits it.
func (s *Snapshot) open(path string, purpose purpose) (*view, *file) {
	path = clean(path)
	v := s.view(s.scopeOf(path), purpose)
	return v, v.file(v.document(path))
}

func (v *view) file(doc *document.Document) *file {
	return v.files.Get(doc.Path, func() *file {
		f := &file{Document: doc}
		f.config, f.configErr = v.Config(doc.Path)
		return f
	})
}

func (v *view) index(ctx context.Context) *index {
	if found := v.indexed.Get(ctx, func() *index { return v.indexOf(ctx, v.scope) }); found != nil {
		return found
	}
	return &index{} // The context is cancelled.
}

func (v *view) overlaysInScope() (docs []*document.Document) {
	for path, doc := range v.overlays {
		if filepath.IsAbs(path) && v.scope.Holds(path, filepath.Dir(path)) {
			docs = append(docs, doc)
		}
	}
	slices.SortFunc(docs, byPath)
	return docs
}

func byPath(a, b *document.Document) int { return strings.Compare(a.Path, b.Path) }

// withOverlays brings a list from an index up to date. It adds every overlay, since any of them
// may have come to belong in the list.
func (v *view) withOverlays(saved []*document.Document) []*document.Document {
	if len(v.overlays) == 0 {
		return saved
	}
	docs := slices.Clone(v.unsaved())
	for _, doc := range saved {
		docs = append(docs, v.document(doc.Path))
	}
	slices.SortFunc(docs, byPath)
	return slices.Compact(docs)
}

// InProject reports whether a file is the project's own, and no link out of it.
func (v *view) InProject(doc *document.Document) bool { return v.boundary().Holds(doc.Real()) }

// withholdsLibrary reports whether importers get only the outline of a library, with blank text.
func (v *view) withholdsLibrary(doc *document.Document) bool {
	return v.purpose != forRunning && !v.boundary().HoldsLibrary(doc.Real()) && !v.isInstalled(doc.Path)
}

// isInstalled goes by the path as it is written, since a Guix profile is all links into the store.
func (v *view) isInstalled(path string) bool {
	return !paths.WithinAny(v.scope.Roots, path) && slices.ContainsFunc(parser.Dialects(), func(d parser.Dialect) bool {
		return paths.WithinAny(v.InstalledFolders(d), path)
	})
}

// InstalledFolders are looked for again after any change on disk.
func (v *view) InstalledFolders(d parser.Dialect) []string {
	return v.saved.installed.Get(context.Background(), d, func() []string { return resolve.FindInstalledFolders(d) })
}

// withholdsInclusion is withholdsLibrary for a file that the program in owner includes or loads.
func (v *view) withholdsInclusion(owner, doc *document.Document) bool {
	if v.purpose == forRunning || v.InProject(doc) {
		return false
	}
	isShownLibrary := !v.InProject(owner) && !v.withholdsLibrary(owner)
	return !isShownLibrary || v.withholdsLibrary(doc)
}
