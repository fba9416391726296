package detect

// Nobody makes one slip in several files, so what the files of a folder have in common is meant.

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/scan"
	"schemelint/parser"
	"schemelint/parser/datum"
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

func isUsedInDialect(files Files, doc *document.Document, d parser.Dialect, word string) bool {
	return slices.ContainsFunc(nearby(files, doc), func(other *document.Document) bool {
		return other.Path != doc.Path && strings.Contains(other.Text, word) && cmp.Or(other.Header().Dialect, other.Header().Suggested) == d
	})
}

// refusedBeside returns the counts of arguments that a procedure refuses, which another script of the folder
// defines. It returns none if there is no such procedure.
func refusedBeside(files Files, doc *document.Document, name string) (refused core.Counts) {
	anyBeside(files, doc, func(other *document.Document) bool {
		refused = other.Header().Globals[datum.Intern(name)].Refuses()
		return refused != 0
	})
	return refused
}

func hasFileNamed(files Files, doc *document.Document, path string) bool {
	return slices.ContainsFunc(nearby(files, doc), func(other *document.Document) bool {
		return other.Path != doc.Path && filepath.Base(other.Path) == filepath.Base(path)
	})
}

// nearby returns the project's files that come closest to doc in the order of their paths, doc among them.
func nearby(files Files, doc *document.Document) []*document.Document {
	const reach = 100
	docs := files.Documents()
	at, _ := slices.BinarySearchFunc(docs, doc.Path, comparePath)
	return docs[max(at-reach, 0):min(at+reach, len(docs))]
}

func comparePath(doc *document.Document, path string) int { return strings.Compare(doc.Path, path) }

// isUsedElsewhere reports whether another file has a name, which is too long to be there by chance.
func isUsedElsewhere(files Files, doc *document.Document, name string) bool {
	const shortest = 3
	return len(name) >= shortest && slices.ContainsFunc(nearby(files, doc), func(other *document.Document) bool {
		return other.Path != doc.Path && scan.HasWord(other.Text, name)
	})
}

// isInOwnBase is for a layer that brings R7RS to another system, and whose users import its (scheme base).
func isInOwnBase(files Files, doc *document.Document, name string) bool {
	const base = "(scheme base)"
	imports := slices.ContainsFunc(doc.Header().Imports, func(im scan.Import) bool { return im.Name == base })
	return imports && slices.ContainsFunc(nearby(files, doc), func(other *document.Document) bool {
		return slices.Contains(other.Preview().Libraries, base) && other.Path != doc.Path && scan.HasWord(other.Text, name)
	})
}
