package workspace

import (
	"context"
	"slices"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/detect"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/graph"
	"schemelint/analysis/internal/project/include"
	"schemelint/analysis/internal/project/resolve"
	"schemelint/analysis/internal/project/scan"
	"schemelint/analysis/internal/project/scope"
	"schemelint/analysis/internal/proof"
	"schemelint/analysis/internal/reflection"
	"schemelint/analysis/internal/state"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// lens is a view for the length of one question. It is the Files of the packages under project, and
// remembers their answers. Once its context is cancelled they may be partial, and are not kept.
type lens struct {
	ctx context.Context
	*view
}

// answers are those that concern no single file.
type answers struct {
	indexed        memo.Cell[*index]
	documents      memo.Cell[[]*document.Document]
	sources        memo.Cell[[]*document.Document]
	unsearched     memo.Cell[[]*document.Document]
	farSites       memo.Cell[[]reflection.Site]
	shared         memo.Cell[*state.Project]
	folderDialects memo.Cells[string, parser.Dialect]
	folderSystems  memo.Cells[string, *dialect.Profile]
	inclusions     memo.Cells[inclusionKey, include.Target]
	censuses       memo.Cells[string, resolve.Census]
	names          memo.Cell[[]string]
	present        memo.Cells[string, bool]
}

type inclusionKey struct{ folder, name string }

func (v *view) at(ctx context.Context) lens { return lens{ctx, v} }

func (l lens) Cancelled() bool                              { return l.ctx.Err() != nil }
func (l lens) Roots() []string                              { return l.scope.Roots }
func (l lens) Folder(doc *document.Document) string         { return l.folderOf(doc.Path) }
func (l lens) Config(doc *document.Document) *config.Config { return l.file(doc).config }
func (l lens) Document(path string) *document.Document      { return l.document(path) }
func (l lens) IsUnsaved(doc *document.Document) bool        { return l.overlays[doc.Path] != nil }

func (l lens) At(path string) *document.Document {
	if l.overlays[path] == nil && !document.IsFile(path) {
		return nil
	}
	return l.document(path)
}

func (l lens) Exists(path string) bool {
	return l.present.Get(l.ctx, path, func() bool {
		if !paths.WithinAny(l.scope.Roots, path) {
			l.saved.stamps.Note(path) // No watcher looks there.
		}
		return document.Exists(path)
	})
}

func (l lens) Documents() []*document.Document {
	return l.documents.Get(l.ctx, func() []*document.Document { return l.withOverlays(l.index(l.ctx).documents) })
}

func (l lens) FarSites() []reflection.Site {
	return l.farSites.Get(l.ctx, func() []reflection.Site {
		survey(l, l.Sources(), (*document.Document).FarSites)
		return proof.FindFarSites(l)
	})
}

func (l lens) MayInclude(stem string) []*document.Document {
	x := l.index(l.ctx)
	docs := slices.Clip(l.withOverlays(x.byStem[stem]))
	for _, doc := range l.unsearched.Get(l.ctx, func() []*document.Document {
		return include.FindUnsearched(l, l.withOverlays(x.includingOthers))
	}) {
		if !slices.Contains(docs, doc) {
			docs = append(docs, doc)
		}
	}
	return docs
}

func (l lens) Included(from *document.Document, name string) include.Target {
	return l.inclusions.Get(l.ctx, inclusionKey{l.Folder(from), name}, func() include.Target { return include.Find(l, from, name) })
}

func (l lens) Includers(doc *document.Document) []include.Includer {
	return l.file(doc).includers.Get(l.ctx, func() []include.Includer { return include.FindIncluders(l, doc) })
}

func (l lens) owners(f *file) (owners []*file) {
	for _, doc := range include.Owners(l, f.Document) {
		owners = append(owners, l.file(doc))
	}
	return owners
}

func (l lens) Reading(doc *document.Document) document.Reading {
	return l.file(doc).reading.Get(l.ctx, func() document.Reading { return detect.Reading(l, doc) })
}

func (l lens) tree(doc *document.Document) *parser.Tree { return doc.Tree(l.Reading(doc)) }

func (l lens) FolderDialect(dir string) parser.Dialect {
	return l.folderDialects.Get(l.ctx, dir, func() parser.Dialect { return detect.DialectAround(l, dir) })
}

func (l lens) FolderSystem(dir string) *dialect.Profile {
	return l.folderSystems.Get(l.ctx, dir, func() *dialect.Profile { return detect.SystemUnder(l, dir) })
}

func (l lens) Library(importer *document.Document, name string) resolve.Choice {
	return l.file(importer).choices.Get(l.ctx, name, func() resolve.Choice {
		return resolve.Library(l, importer, l.Reading(importer).Dialect, name)
	})
}

func (l lens) Edges(doc *document.Document) []graph.Edge {
	return l.file(doc).edges.Get(l.ctx, func() []graph.Edge { return graph.FindEdges(l, doc) })
}

func (l lens) Census(word string) resolve.Census {
	return l.censuses.Get(l.ctx, word, func() resolve.Census {
		return resolve.TakeCensus(l.Documents(), word, func(importer *document.Document, name string) bool {
			return l.Library(importer, name) != resolve.Choice{} || library.Find(name, l.Reading(importer).Dialect) != nil
		})
	})
}

func (l lens) Names() []string {
	return l.names.Get(l.ctx, func() (names []string) {
		for _, doc := range l.Documents() {
			names = append(names, doc.Preview().Libraries...)
		}
		return names
	})
}

// currentIndex is an index with the view's overlays.
type currentIndex struct {
	*index
	view *view
}

func (x currentIndex) MayDeclare(library string) []*document.Document {
	return x.view.withOverlays(x.byLibrary[library])
}

func (x currentIndex) IsVendored(doc *document.Document) bool { return x.vendored[doc.Path] }

func (l lens) Index() resolve.Index { return currentIndex{l.index(l.ctx), l.view} }

func (l lens) LibraryIndexes(importer *document.Document) (indexes []resolve.Index) {
	for _, x := range l.libraryIndexes(importer) {
		indexes = append(indexes, currentIndex{x, l.view})
	}
	return indexes
}

func (l lens) libraryIndexes(importer *document.Document) (indexes []*index) {
	for _, dir := range l.Config(importer).LibraryPath {
		l.saved.stamps.Note(dir) // A new library changes the folder.
		indexes = append(indexes, l.indexOf(l.ctx, scope.New(dir)))
	}
	return indexes
}

// definers lists the scripts that may define a name at their top level.
func (l lens) definers(name *datum.Symbol) (docs []*document.Document) {
	for _, doc := range l.withOverlays(l.index(l.ctx).definers(l.ctx)[name]) {
		if doc.MayShareGlobals() && doc.Header().Globals[name] != 0 {
			docs = append(docs, doc)
		}
	}
	return docs
}

// globalKind tells how the scripts other than asker define a name.
func (l lens) globalKind(asker *document.Document, name *datum.Symbol) (kind scan.Global) {
	for _, doc := range l.definers(name) {
		if doc != asker {
			kind |= doc.Header().Globals[name]
		}
	}
	return kind
}
