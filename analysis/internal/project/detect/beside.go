package detect

// Nobody makes one slip in several files, so what the files of a folder have in common is meant.

import (
	"path/filepath"
	"slices"

	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/scan"
)

// anyBeside reports whether a test holds for one of the nearest files in doc's own folder.
func anyBeside(files Files, doc *document.Document, test func(*document.Document) bool) bool {
	const reach, longest = 24, 256 << 10
	if !filepath.IsAbs(doc.Path) {
		return false
	}
	dir := filepath.Dir(doc.Path)
	docs := slices.DeleteFunc(slices.Clone(documentsUnder(files, dir)), func(other *document.Document) bool {
		return filepath.Dir(other.Path) != dir
	})
	at := max(slices.Index(docs, doc), 0)
	return slices.ContainsFunc(docs[max(at-reach, 0):min(at+reach, len(docs))], func(other *document.Document) bool {
		return other != doc && len(other.Text) <= longest && other.IsScheme() && test(other)
	})
}

// isUsedBeside reports whether doc and two other files use a name, and none of them imports anything.
func isUsedBeside(files Files, doc *document.Document, name string) bool {
	isBare := func(d *document.Document) bool { return len(d.Header().Imports) == 0 && len(d.Header().Libraries) == 0 }
	users := 0
	return isBare(doc) && anyBeside(files, doc, func(other *document.Document) bool {
		if scan.HasWord(other.Text, name) && isBare(other) {
			users++
		}
		return users == 2
	})
}

func isImportedBeside(files Files, doc *document.Document, library string) bool {
	return anyBeside(files, doc, func(other *document.Document) bool {
		return slices.ContainsFunc(other.Header().Imports, func(im scan.Import) bool { return im.Certain && im.Name == library })
	})
}

// isUsedElsewhere reports whether another file has a name, which is too long to be there by chance.
func isUsedElsewhere(files Files, doc *document.Document, name string) bool {
	const shortest = 4
	return len(name) >= shortest && slices.ContainsFunc(files.Documents(), func(other *document.Document) bool {
		return other.Path != doc.Path && scan.HasWord(other.Text, name)
	})
}
