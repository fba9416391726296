package workspace

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/project/boundary"
	"schemelint/analysis/internal/reflection"
	"schemelint/internal/diag"
	"schemelint/parser"
)

// view is a snapshot seen through one scope.
type view struct {
	*Snapshot
	scope   scope
	purpose purpose

	indexed     cell[index]
	unsaved     func() []*document
	current     cell[[]*document]
	allSources  cell[[]*document]
	allFarSites cell[[]reflection.Site]
	files       table[string, *file]
	neighbours  cells[string, parser.Dialect]
	inclusions  cells[inclusionKey, inclusionTarget]
	present     cells[string, bool]
	s7Folders   cells[string, bool]
	// allImports and certainImports are the graphs of the imports that headers show.
	allImports, certainImports graph
	boundary                   func() boundary.Boundary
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
	*document
	config    *config.Config
	configErr error

	reading   cell[reading]
	includers cell[[]includer]
	choices   cells[string, choice]
	edges     cell[[]edge]
	// expansions are indexed by their extent.
	expansions [2]slot
	verdict    cell[verdict]
}

// verdict is the findings in a file, or the reason why there are none.
type verdict struct {
	findings []diag.Diagnostic
	err      error
}

func (s *Snapshot) view(scope scope, purpose purpose) *view {
	return s.views.get(viewKey{scope.key, purpose}, func() *view {
		v := &view{Snapshot: s, scope: scope, purpose: purpose}
		v.certainImports.certainOnly = true
		v.boundary = sync.OnceValue(func() boundary.Boundary { return s.boundaryOf(scope) })
		v.unsaved = sync.OnceValue(v.overlaysInScope)
		return v
	})
}

// open returns a file in the view that suits it.
func (s *Snapshot) open(path string, purpose purpose) (*view, *file) {
	path = clean(path)
	v := s.view(s.scopeOf(path), purpose)
	return v, v.file(v.document(path))
}

func (v *view) file(doc *document) *file {
	return v.files.get(doc.Path, func() *file {
		f := &file{document: doc}
		f.config, f.configErr = v.Config(doc.Path)
		return f
	})
}

func (v *view) index(ctx context.Context) index {
	return v.indexed.get(ctx, func() index { return v.indexOf(ctx, v.scope) })
}

func (v *view) overlaysInScope() (docs []*document) {
	for path, doc := range v.overlays {
		if filepath.IsAbs(path) && withinAny(v.scope.roots, path) &&
			(!isShared(v.scope.near) || filepath.Dir(path) == v.scope.near) {
			docs = append(docs, doc)
		}
	}
	return docs
}

// withOverlays brings a list from the index up to date. It adds every overlay, since any of them
// may have come to belong in the list.
func (v *view) withOverlays(saved []*document) []*document {
	if len(v.overlays) == 0 {
		return saved
	}
	docs := slices.Clone(v.unsaved())
	for _, doc := range saved {
		docs = append(docs, v.document(doc.Path))
	}
	slices.SortFunc(docs, func(a, b *document) int { return strings.Compare(a.Path, b.Path) })
	return slices.Compact(docs)
}

// documents lists all the files of the view, sorted by path.
func (v *view) documents(ctx context.Context) []*document {
	return v.current.get(ctx, func() []*document { return v.withOverlays(v.index(ctx).documents) })
}

// libraryIndexes lists the index of each folder on a file's library path.
func (v *view) libraryIndexes(ctx context.Context, f *file) (indexes []index) {
	for _, dir := range f.config.LibraryPath {
		v.disk.stamps.Note(dir) // A new library changes the folder.
		indexes = append(indexes, v.indexOf(ctx, newScope([]string{dir}, "")))
	}
	return indexes
}

// inProject reports whether a file is the project's own, and no link out of it.
func (v *view) inProject(doc *document) bool { return v.boundary().Holds(doc.real()) }

// withholdsLibrary reports whether importers get only the outline of a library, with blank text.
func (v *view) withholdsLibrary(doc *document) bool {
	return v.purpose != forRunning && !v.boundary().HoldsLibrary(doc.real())
}

// withholdsInclusion is withholdsLibrary for a file that the program in owner includes or loads.
func (v *view) withholdsInclusion(owner, doc *document) bool {
	if v.purpose == forRunning || v.inProject(doc) {
		return false
	}
	isShownLibrary := !v.inProject(owner) && !v.withholdsLibrary(owner)
	return !isShownLibrary || v.withholdsLibrary(doc)
}
