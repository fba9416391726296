package workspace

import (
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/dialect"
	"schemelint/internal/panics"
)

// prefetch does on all processors what the first expansion of a file would have done for its imports, one
// after another.
func (l lens) prefetch(f *file) {
	read := l.readImported(f.Document)
	edges := l.Edges(f.Document)
	// A worker that waits for a library leaves its processor to another.
	memo.InParallel(l.ctx, 2*memo.Processors(), len(edges), func(i int) {
		// The expander does not ask for a library of the reports that it has tables for.
		if edges[i].Certain && !dialect.IsReserved(edges[i].Name) {
			// The expansion meets the same panic and reports it.
			_ = panics.Catch(f.Path, func() { (&host{lens: l, file: f}).library(edges[i].Name) })
		}
	})
	for _, doc := range read {
		l.passOver(doc)
	}
}

// readImported finds the files that one imports through any chain, and so their headers. The nearest come
// first, since theirs are the trees that are soon needed again.
func (l lens) readImported(doc *document.Document) []*document.Document {
	type question struct {
		importer *document.Document
		name     string
	}
	docs, seen := []*document.Document{doc}, map[*document.Document]bool{doc: true}
	for done := 0; done < len(docs) && !l.Cancelled(); {
		level := docs[done:]
		done = len(docs)
		var questions []question
		for _, importer := range level {
			for _, imported := range importer.Header().Imports {
				questions = append(questions, question{importer, imported.Name})
			}
		}
		memo.InParallel(l.ctx, memo.Processors(), len(questions), func(i int) {
			_ = panics.Catch(doc.Path, func() { l.Library(questions[i].importer, questions[i].name) })
		})
		for _, importer := range level {
			for _, e := range l.Edges(importer) {
				if !seen[e.Target.File] {
					seen[e.Target.File], docs = true, append(docs, e.Target.File)
				}
			}
		}
	}
	return docs
}
