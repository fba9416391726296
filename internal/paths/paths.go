// Package paths answers questions about the names of files.
package paths

import (
	"path/filepath"
	"strings"
)

// IsScheme reports whether a file is named as Scheme source is. Its text may still be something else.
func IsScheme(path string) bool {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".scm", ".sld", ".sls", ".sps", ".ss", ".sch":
		// Emacs's lock files and macOS's attribute files borrow the name of a source file.
		name := filepath.Base(path)
		return !strings.HasPrefix(name, ".#") && !strings.HasPrefix(name, "._")
	}
	return false
}

// Through spells target, a path without links, as a search of roots does: a root may itself be
// reached by a link. It reports false for a target outside them all.
func Through(roots []string, target string) (string, bool) {
	for _, root := range roots {
		realRoot, err := filepath.EvalSymlinks(root)
		if err != nil {
			continue
		}
		if inside, err := filepath.Rel(realRoot, target); err == nil && filepath.IsLocal(inside) {
			return filepath.Join(root, inside), true
		}
	}
	return "", false
}
