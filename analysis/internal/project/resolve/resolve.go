// Package resolve finds the file that an import means.
package resolve

import (
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/document"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
)

// Files is a project at one moment.
type Files interface {
	Roots() []string
	Folder(*document.Document) string
	Config(*document.Document) *config.Config
	At(path string) *document.Document
	Exists(path string) bool
	// Index lists the project's files, and LibraryIndexes those in each folder of a library path.
	Index() Index
	LibraryIndexes(importer *document.Document) []Index
	// InstalledFolders is FindInstalledFolders, perhaps remembered.
	InstalledFolders(parser.Dialect) []string
}

// Index lists the files under some folders.
type Index interface {
	// MayDeclare lists at least the files whose previews have a library.
	MayDeclare(library string) []*document.Document
	IsVendored(*document.Document) bool
}

// Choice is the file that an import means. It is zero where a built-in library, or none, is meant.
type Choice struct {
	File *document.Document
	// Name is the library's as the file spells it.
	Name string
	// Rivals means that another file was as good, or may be on another system.
	Rivals bool
	// Compiled, set in place of File, means that the library is installed without its source.
	Compiled bool
}

// importer is a file that looks for libraries.
type importer struct {
	*document.Document
	files   Files
	dialect parser.Dialect
}

// Library finds the file that declares a library for an importer in a dialect: in the project, on
// the library path, under another spelling of a SRFI's name, where the name says that it lies, or
// among those that are installed.
func Library(files Files, doc *document.Document, d parser.Dialect, name string) Choice {
	if dialect.IsReserved(name) && library.Find(name, d) != nil {
		return Choice{}
	}
	im := importer{doc, files, d}
	best, fit := im.bestDeclarer(name)
	if best.File != nil && fit < otherDialect {
		return best
	}
	if library.Find(name, d) != nil {
		return Choice{}
	}
	for _, spelling := range otherSpellings(name) {
		if best.File == nil {
			best, _ = im.bestDeclarer(spelling)
		}
	}
	if best.File == nil {
		best = im.conventionalDeclarer(name)
	}
	if best.File == nil {
		best = im.installedDeclarer(name)
	}
	return best
}

// Declarers lists every file within an importer's reach that declares a library, under any spelling.
func Declarers(files Files, importer *document.Document, name string) (docs []*document.Document) {
	for _, index := range append(files.LibraryIndexes(importer), files.Index()) {
		for _, spelling := range append(otherSpellings(name), name) {
			for _, doc := range index.MayDeclare(spelling) {
				if doc.Declares(spelling) && !slices.Contains(docs, doc) {
					docs = append(docs, doc)
				}
			}
		}
	}
	return docs
}

// bestDeclarer returns the first library that suits the importer, or else the first of that name.
func (im importer) bestDeclarer(name string) (Choice, fit) {
	best, bestFit := im.bestIn(im.files.Index(), name)
	if best.File != nil && bestFit < otherDialect {
		return best, bestFit
	}
	for _, index := range im.files.LibraryIndexes(im.Document) {
		switch next, fit := im.bestIn(index, name); {
		case next.File == nil:
		case fit < otherDialect:
			return next, fit
		case best.File == nil:
			best, bestFit = next, fit
		}
	}
	return best, bestFit
}

// otherSpellings lists the other names of a SRFI's library: (srfi 1), (srfi :1), (srfi srfi-1), (srfi-1).
func otherSpellings(name string) []string {
	parts := document.NameParts(strings.Replace(name, "(srfi-", "(srfi ", 1))
	if len(parts) < 2 || parts[0] != "srfi" {
		return nil
	}
	number := strings.TrimPrefix(strings.TrimPrefix(parts[1], ":"), "srfi-")
	rests := [][]string{parts[2:]}
	if len(parts) > 2 && strings.HasPrefix(parts[1], ":") {
		rests = append(rests, parts[3:]) // without R6RS's mnemonic, as in (srfi :1 lists)
	}
	var spellings []string
	for _, rest := range rests {
		for _, prefix := range [...]string{"(srfi ", "(srfi :", "(srfi srfi-", "(srfi-"} {
			spellings = append(spellings, strings.Join(append([]string{prefix + number}, rest...), " ")+")")
		}
	}
	return slices.DeleteFunc(spellings, func(spelling string) bool { return spelling == name })
}

// conventionalDeclarer looks for (a b) at a/b.sld and the like. That finds what the search left
// out: ignored files, and those beyond its bounds.
func (im importer) conventionalDeclarer(name string) Choice {
	var bases []string
	for above := range paths.Ancestors(im.files.Folder(im.Document)) {
		if paths.WithinAny(im.files.Roots(), above) {
			bases = append(bases, above, filepath.Join(above, "lib"), filepath.Join(above, "src"))
		}
	}
	if root := im.ImpliedRoot(); root != "" {
		bases = append(bases, root)
	}
	return im.declarerUnder(append(bases, im.files.Config(im.Document).LibraryPath...), name, name)
}

// declarerUnder looks for a library at the path that the name home gives under each of some folders.
func (im importer) declarerUnder(folders []string, home, name string) Choice {
	relative := filepath.Join(document.NameParts(home)...)
	if !filepath.IsLocal(relative) {
		return Choice{}
	}
	var extensions []string
	if profile := dialect.Of(im.dialect); !profile.Portable {
		for _, tag := range profile.Signs.Names {
			extensions = append(extensions, "."+tag+".sls")
		}
	}
	extensions = append(extensions, ".sld", ".sls", ".scm", ".ss")
	// Some systems keep (srfi :9 records) under %3a9.
	spellings := slices.Compact([]string{relative, strings.ReplaceAll(relative, ":", "%3a")})
	for _, folder := range folders {
		for _, spelling := range spellings {
			path := filepath.Join(folder, spelling)
			if !im.files.Exists(filepath.Dir(path)) {
				continue
			}
			for _, extension := range extensions {
				if doc := im.files.At(path + extension); doc != nil && doc != im.Document && doc.Declares(name) {
					return Choice{File: doc, Name: name}
				}
			}
		}
	}
	return Choice{}
}
