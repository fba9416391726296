package workspace

import (
	"maps"
	"reflect"
	"slices"
	"sync/atomic"

	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/graph"
	"schemelint/analysis/internal/proof"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/parser"
)

// A layout has the answers that take a look at every file, and rest only on what those declare, import
// and include. The views of one scope share it for as long as no edit changes that.
type layout struct {
	folders  []string
	overlays map[string]*document.Document

	imports graph.Graph
	// sources may have other versions of the overlays.
	sources memo.Cell[[]*document.Document]
}

func (v *view) findLayout() *layout {
	latest := v.saved.layouts.Get(v.scope.Key, func() *atomic.Pointer[layout] { return new(atomic.Pointer[layout]) })
	last := latest.Load()
	if last != nil && slices.Equal(last.folders, v.folders) && maps.EqualFunc(last.overlays, v.overlays, standAlike) {
		return last
	}
	last = &layout{folders: v.folders, overlays: v.overlays}
	if v.isEditor() {
		latest.Store(last)
	}
	return last
}

// standAlike reports whether two texts of a file have the same place in their project. The dialect of one
// that does not show it plainly may depend on all of its text.
func standAlike(a, b *document.Document) bool {
	if a == b {
		return true
	}
	isPlain := a.IsScheme() && b.IsScheme() && a.Header().Standalone && a.Header().Dialect != parser.Auto
	return isPlain && reflect.DeepEqual(a.Preview(), b.Preview()) && reflect.DeepEqual(a.Header(), b.Header())
}

func (l lens) Sources() []*document.Document {
	return l.sources.Get(l.ctx, func() []*document.Document {
		docs := slices.Clone(l.layout().sources.Get(l.ctx, func() []*document.Document { return proof.FindSources(l) }))
		for i, doc := range docs {
			if edited := l.overlays[doc.Path]; edited != nil {
				docs[i] = edited
			}
		}
		return docs
	})
}
