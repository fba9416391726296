// Package include relates files by their includes and loads.
package include

import (
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/scan"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
)

// Files is a project at one moment.
type Files interface {
	// Roots lists the project's folders.
	Roots() []string
	// Folder returns a file's folder, or the one that stands in for a buffer without a file.
	Folder(*document.Document) string
	Config(*document.Document) *config.Config
	// At returns the file or buffer at path, or nil where there is nothing, or a folder.
	At(path string) *document.Document
	InstalledFolders(parser.Dialect) []string
	IsUnsaved(*document.Document) bool
	InProject(*document.Document) bool
	// MayInclude lists at least the files whose previews have a stem.
	MayInclude(stem string) []*document.Document

	// Included and Includers are Find and FindIncluders, perhaps remembered.
	Included(from *document.Document, name string) Target
	Includers(*document.Document) []Includer
}

// Target is the file that an include or load names, or the reason why there is none.
type Target struct {
	File    *document.Document
	Problem string
}

// Includer is a file that includes or loads another.
type Includer struct {
	*document.Document
	Kind scan.InclusionKind
}

// Find returns the file that a name means in an include or load. It depends only on from's folder.
func Find(files Files, from *document.Document, name string) Target {
	places := folders(files, from, name)
	if rest, d, ok := cutInstalled(name); ok {
		// The system's own sources find their neighbours in this way too.
		name, places = rest, []string{files.Folder(from)}
		if !files.Config(from).NoInstalled {
			places = append(places, files.InstalledFolders(d)...)
		}
	}
	for _, folder := range places {
		for _, extension := range [...]string{"", ".scm", ".ss"} {
			switch doc := files.At(filepath.Join(folder, name+extension)); {
			case doc == nil:
			case doc.Err != nil:
				return Target{Problem: doc.Problem()}
			default:
				return Target{File: withoutLinks(files, doc)}
			}
		}
	}
	return Target{Problem: "there is no such file beside this one or on the library path"}
}

// IsInstalled reports whether a name is that of a file among a system's own, as ~~lib/a.scm is.
func IsInstalled(name string) bool {
	_, _, ok := cutInstalled(name)
	return ok
}

func cutInstalled(name string) (rest string, d parser.Dialect, ok bool) {
	for _, d := range parser.Dialects() {
		for _, prefix := range dialect.Of(d).Libraries.InstalledPrefixes {
			if rest, ok := strings.CutPrefix(name, prefix); ok {
				return rest, d, true
			}
		}
	}
	return name, parser.Auto, false
}

// folders lists where a name is sought: beside the file, on the library path, and then in the
// project's folders above, one of which is likely to be the working directory or on the system's path.
// Outside the project it is sought only where it leads back in: in /x for a/c.scm, named in /x/a/b.scm.
func folders(files Files, from *document.Document, name string) []string {
	if filepath.IsAbs(name) {
		return []string{""}
	}
	dir := files.Folder(from)
	folders := append([]string{dir}, files.Config(from).LibraryPath...)
	first, _, _ := strings.Cut(name, "/")
	for above := range paths.Ancestors(filepath.Dir(dir)) {
		if paths.Within(filepath.Join(above, first), dir) || paths.WithinAny(files.Roots(), above) {
			folders = append(folders, above)
		}
	}
	return folders
}

// withoutLinks returns a file under the name that the search gives it, where a link led to it.
func withoutLinks(files Files, doc *document.Document) *document.Document {
	if doc.Real() == doc.Path || files.IsUnsaved(doc) {
		return doc
	}
	if path, ok := paths.Through(files.Roots(), doc.Real()); ok {
		if found := files.At(path); found != nil {
			return found
		}
	}
	return doc
}

// FindIncluders lists the project's files whose headers include or load a file.
func FindIncluders(files Files, doc *document.Document) (found []Includer) {
	if !filepath.IsAbs(doc.Path) {
		return nil
	}
	stem := paths.Stem(doc.Path)
	for _, from := range files.MayInclude(stem) {
		if from == doc || !slices.Contains(from.Preview().Stems, stem) || !files.InProject(from) {
			continue
		}
		for _, inclusion := range from.Header().ByStem[stem] {
			if target := files.Included(from, inclusion.Name).File; target != nil && document.SameFile(target, doc) {
				found = append(found, Includer{from, inclusion.Kind})
			}
		}
	}
	return found
}

// Owners lists the files whose programs hold a file, through any chain of includes. It is empty for
// a file that is a program of its own.
func Owners(files Files, doc *document.Document) (owners []*document.Document) {
	queue, seen := []*document.Document{doc}, map[*document.Document]bool{doc: true}
	for i := 0; i < len(queue); i++ {
		isIncluded := false
		if !queue[i].Header().Standalone {
			for _, by := range files.Includers(queue[i]) {
				if by.Kind == scan.Loaded {
					continue
				}
				if isIncluded = true; !seen[by.Document] {
					seen[by.Document] = true
					queue = append(queue, by.Document)
				}
			}
		}
		if !isIncluded && i > 0 {
			owners = append(owners, queue[i])
		}
	}
	return owners
}

// Visit calls visit once for each file that doc includes or loads through any chain, with the place
// in doc where the chain starts. It goes no further from a file for which visit is false.
func Visit(files Files, doc *document.Document, visit func(*document.Document, scan.Inclusion) bool) {
	type step struct {
		doc *document.Document
		at  scan.Position
	}
	queue, seen := []step{{doc, scan.Position{Certain: true}}}, map[*document.Document]bool{doc: true}
	for i := 0; i < len(queue); i++ {
		for _, next := range queue[i].doc.Header().Inclusions {
			target := files.Included(queue[i].doc, next.Name).File
			if target == nil || seen[target] {
				continue
			}
			seen[target] = true
			if next.Position = next.Under(queue[i].at); visit(target, next) {
				queue = append(queue, step{target, next.Position})
			}
		}
	}
}

// FindUnsearched lists the files that some of docs include, and that no search finds by their names.
func FindUnsearched(files Files, docs []*document.Document) (found []*document.Document) {
	seen := map[*document.Document]bool{}
	for _, doc := range docs {
		if !doc.Preview().MayIncludeOther {
			continue
		}
		Visit(files, doc, func(included *document.Document, _ scan.Inclusion) bool {
			isNew := !paths.IsScheme(included.Path) && !seen[included]
			if isNew {
				seen[included], found = true, append(found, included)
			}
			return isNew
		})
	}
	return found
}
