package resolve

import (
	"path/filepath"

	"schemelint/analysis/internal/project/document"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// InstalledSource finds the file of a library among a system's installed ones, even if it is built in.
func InstalledSource(files Files, doc *document.Document, d parser.Dialect, name string) Choice {
	for _, spelling := range append([]string{name}, otherSpellings(name)...) {
		if found := (importer{doc, files, d}).installedDeclarer(spelling); found.File != nil {
			return found
		}
	}
	return Choice{}
}

// CoreSources lists the installed files that define a system's default environment.
func CoreSources(files Files, doc *document.Document, d parser.Dialect) (docs []*document.Document) {
	if files.Config(doc).NoInstalled {
		return nil
	}
	for _, name := range dialect.Of(d).Libraries.CoreSources {
		for _, folder := range files.InstalledFolders(d) {
			if found := files.At(filepath.Join(folder, name)); found != nil && found.Err == nil {
				docs = append(docs, found)
				break
			}
		}
	}
	return docs
}

// Manual returns the installed file that describes a system's primitives, or nil.
func Manual(files Files, doc *document.Document, d parser.Dialect) *document.Document {
	if files.Config(doc).NoInstalled {
		return nil
	}
	for _, place := range dialect.Of(d).Libraries.Manuals {
		for _, path := range foldersAt(place) {
			if found := files.At(path); filepath.IsAbs(path) && found != nil && found.Err == nil {
				return found
			}
		}
	}
	return nil
}
