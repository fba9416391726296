package workspace

import (
	"context"
	"slices"

	"schemelint/parser/datum"
)

// index lists the saved files of a scope by their hints. Every list is sorted by path.
type index struct {
	documents []*document
	vendored  map[string]bool
	// byLibrary and byStem give the files that may declare a library, or include or load a file.
	byLibrary, byStem map[string][]*document
	// partial means that the scope was only looked at quickly.
	partial bool

	globals *cell[map[*datum.Symbol][]*document]
}

func (s *Snapshot) indexOf(ctx context.Context, scope scope) index {
	return s.disk.indexes.get(ctx, scope.key, func() index {
		files, partial := scope.search(ctx, s.finder.Excludes)
		x := index{
			documents: make([]*document, len(files)),
			vendored:  map[string]bool{},
			byLibrary: map[string][]*document{},
			byStem:    map[string][]*document{},
			partial:   partial,
			globals:   new(cell[map[*datum.Symbol][]*document]),
		}
		inParallel(ctx, processors(), len(files), func(i int) {
			x.documents[i] = s.disk.document(files[i].Path)
			x.documents[i].hints()
		})
		if ctx.Err() != nil {
			return index{}
		}
		for i, doc := range x.documents {
			x.vendored[doc.Path] = files[i].ResolveOnly
			addUnder(x.byLibrary, doc.hints().libraries, doc)
			addUnder(x.byStem, doc.hints().stems, doc)
		}
		return x
	})
}

func addUnder(lists map[string][]*document, keys []string, doc *document) {
	for _, key := range keys {
		if list := lists[key]; len(list) == 0 || list[len(list)-1] != doc {
			lists[key] = append(list, doc)
		}
	}
}

// definers gives the scripts that define each name. Only this question parses unrelated files.
func (x index) definers(ctx context.Context) map[*datum.Symbol][]*document {
	if x.globals == nil {
		return nil
	}
	return x.globals.get(ctx, func() map[*datum.Symbol][]*document {
		scripts := slices.DeleteFunc(slices.Clone(x.documents), func(doc *document) bool { return !doc.mayShareGlobals() })
		inParallel(ctx, processors(), len(scripts), func(i int) { scripts[i].header() })
		if ctx.Err() != nil {
			return nil
		}
		definers := map[*datum.Symbol][]*document{}
		for _, doc := range scripts {
			for name := range doc.header().globals {
				definers[name] = append(definers[name], doc)
			}
		}
		return definers
	})
}
