// Package boundary decides whose text may be shown.
//
// A checkout can name any file, as in (include "../secret.txt") or by a link, and findings quote
// what they are about. So only files that really lie in the project are shown, and libraries where
// the user, never the project, has said that libraries are.
package boundary

import (
	"path/filepath"
	"slices"
	"strings"

	"schemelint/internal/paths"
)

// Boundary is the folders whose files may be shown, by their real paths.
type Boundary struct {
	project, libraries []string
}

// New returns the boundary of a project's folders, and of further folders that hold libraries.
func New(project, libraries []string) Boundary {
	return Boundary{project: realPaths(project), libraries: realPaths(slices.Concat(project, libraries))}
}

// Holds reports whether the file with a real path belongs to the project.
func (b Boundary) Holds(resolved string) bool { return under(b.project, resolved) }

// HoldsLibrary reports whether a library, or a file that one includes, may be shown.
func (b Boundary) HoldsLibrary(resolved string) bool { return under(b.libraries, resolved) }

func realPaths(dirs []string) (resolved []string) {
	for _, path := range dirs {
		resolved = append(resolved, paths.Real(path))
	}
	return resolved
}

func under(roots []string, path string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		inside, err := filepath.Rel(root, path)
		return err == nil && filepath.IsLocal(inside) &&
			!slices.ContainsFunc(strings.Split(inside, string(filepath.Separator)), isRepositoryStore)
	})
}

// isRepositoryStore knows the folders that lie in a checkout and are no part of it. In CI,
// .git/config holds a token.
func isRepositoryStore(name string) bool {
	return slices.Contains([]string{".git", ".hg", ".svn", ".jj"}, strings.ToLower(name))
}
