package workspace

import (
	"context"
	"slices"
	"sync/atomic"

	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/scope"
	"schemelint/analysis/internal/state"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/parser/datum"
)

// index lists the saved files of a scope by their previews. Every list is sorted by path.
type index struct {
	documents []*document.Document
	vendored  map[string]bool
	// byLibrary and byStem give the files that may declare a library, or include or load a file.
	byLibrary, byStem map[string][]*document.Document
	// includingOthers may include files that are not listed, and that may include further ones.
	includingOthers []*document.Document
	// partial means that the scope was only looked at quickly.
	partial bool
	// isLarge means that an editor cannot keep all of their programs (large.go).
	isLarge bool

	globals memo.Cell[map[*datum.Symbol][]*document.Document]
	facts   memo.Cell[*state.Index]
	// state is the latest that any view has made with those facts.
	state atomic.Pointer[state.Project]
}

func (s *Snapshot) indexOf(ctx context.Context, scope scope.Scope) *index {
	found := s.saved.indexes.Get(ctx, scope.Key, func() *index {
		files, partial := scope.Search(ctx, s.finder.Excludes)
		x := &index{
			documents: make([]*document.Document, len(files)),
			vendored:  map[string]bool{},
			byLibrary: map[string][]*document.Document{},
			byStem:    map[string][]*document.Document{},
			partial:   partial,
		}
		memo.InParallel(ctx, memo.Processors(), len(files), func(i int) {
			x.documents[i] = s.saved.document(files[i].Path)
			x.documents[i].Preview()
		})
		if ctx.Err() != nil {
			return nil
		}
		size := 0
		for i, doc := range x.documents {
			if x.vendored[doc.Path] = files[i].ResolveOnly; doc.IsScheme() && !files[i].ResolveOnly {
				size += len(doc.Text)
			}
			addUnder(x.byLibrary, doc.Preview().Libraries, doc)
			if doc.Preview().MayIncludeOther {
				x.includingOthers = append(x.includingOthers, doc)
			}
			addUnder(x.byStem, doc.Preview().Stems, doc)
		}
		x.isLarge = size > largeText
		return x
	})
	if found == nil {
		return &index{} // The context is cancelled.
	}
	return found
}

func addUnder(lists map[string][]*document.Document, keys []string, doc *document.Document) {
	for _, key := range keys {
		if list := lists[key]; len(list) == 0 || list[len(list)-1] != doc {
			lists[key] = append(list, doc)
		}
	}
}

// definers gives the scripts that define each name. Only this question parses unrelated files.
func (x *index) definers(ctx context.Context) map[*datum.Symbol][]*document.Document {
	return x.globals.Get(ctx, func() map[*datum.Symbol][]*document.Document {
		scripts := slices.DeleteFunc(slices.Clone(x.documents), func(doc *document.Document) bool { return !doc.MayShareGlobals() })
		memo.InParallel(ctx, memo.Processors(), len(scripts), func(i int) { scripts[i].Header() })
		if ctx.Err() != nil {
			return nil
		}
		definers := map[*datum.Symbol][]*document.Document{}
		for _, doc := range scripts {
			for name := range doc.Header().Globals {
				definers[name] = append(definers[name], doc)
			}
		}
		return definers
	})
}
