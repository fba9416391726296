package resolve

import (
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/project/document"
	"schemelint/internal/paths"
)

// buildFiles name the files that a build makes.
var buildFiles = []string{"Makefile.am", "Makefile", "meson.build", "CMakeLists.txt", ".gitignore"}

// isMadeByBuild reports whether a build file names the file that a missing library would have. It looks
// in the folders above the importer, and from each of them in the one that the library's name implies. It
// also looks from the roots of the project's other libraries of that collection.
func isMadeByBuild(files Files, importer *document.Document, library string, collection []string) bool {
	parts := document.NameParts(library)
	if len(parts) == 0 {
		return false
	}
	inner, stem := filepath.Join(parts[:len(parts)-1]...), parts[len(parts)-1]
	namesIt := func(path string) bool {
		if !paths.WithinAny(files.Roots(), path) {
			return false
		}
		build := files.At(path)
		return build != nil && slices.ContainsFunc(strings.Fields(build.Text), func(word string) bool {
			name := filepath.Base(strings.Trim(word, `'",:;\`))
			return paths.IsScheme(name) && strings.TrimSuffix(name, filepath.Ext(name)) == stem
		})
	}
	folders := slices.Collect(paths.Ancestors(files.Folder(importer)))
	for _, other := range collection {
		for _, doc := range files.Index().MayDeclare(other) {
			if root := doc.ImpliedRoot(); root != "" && !slices.Contains(folders, root) {
				folders = append(folders, root)
			}
		}
	}
	for _, above := range folders {
		for _, name := range buildFiles {
			if namesIt(filepath.Join(above, name)) || namesIt(filepath.Join(above, inner, name)) {
				return true
			}
		}
	}
	return false
}
