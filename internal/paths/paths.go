// Package paths answers questions about the names of files.
package paths

import (
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// IsScheme reports whether a file is named as Scheme source is. Its text may still be something else.
func IsScheme(path string) bool {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".scm", ".sld", ".sls", ".sps", ".ss", ".sch", ".stk":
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

// Separator is filepath.Separator as a string.
const Separator = string(filepath.Separator)

// Absolute returns a path from the root, or the path as it is if there is no working directory.
func Absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// Within reports whether path is dir or lies under it. Both are clean.
func Within(dir, path string) bool {
	rest, ok := strings.CutPrefix(path, dir)
	return ok && (rest == "" || strings.HasPrefix(rest, Separator) || strings.HasSuffix(dir, Separator))
}

// WithinAny is Within for several folders.
func WithinAny(dirs []string, path string) bool {
	return slices.ContainsFunc(dirs, func(dir string) bool { return Within(dir, path) })
}

// Ancestors yields a folder and each one above it.
func Ancestors(dir string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := dir; yield(at) && at != filepath.Dir(at); {
			at = filepath.Dir(at)
		}
	}
}

// Stem returns a file's name without its folder and extensions, in lower case.
func Stem(path string) string {
	name, _, _ := strings.Cut(path[strings.LastIndexAny(path, `/\`)+1:], ".")
	return strings.ToLower(name)
}

// IsShared reports whether a folder holds unrelated things, and so is never a project. A repository
// of dotfiles does not make ~/.ssh part of every project.
func IsShared(dir string) bool {
	if dir == filepath.Dir(dir) {
		return true
	}
	home, _ := os.UserHomeDir()
	return slices.ContainsFunc([]string{home, os.TempDir(), "/tmp", "/var/tmp"}, func(shared string) bool {
		return dir == filepath.Clean(shared) || dir == Real(shared)
	})
}

// Real returns a path without links. Of a file that is not saved yet it resolves the folders.
func Real(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if dir := filepath.Dir(path); dir != path && filepath.IsAbs(path) {
		return filepath.Join(Real(dir), filepath.Base(path))
	}
	return path
}

// IsTemplate reports whether a build makes Scheme source from a file, as it does from a.scm.in.
func IsTemplate(path string) bool {
	made, ok := strings.CutSuffix(path, ".in")
	return ok && IsScheme(made)
}

// IsFolder reports whether a path leads to a folder, perhaps through links.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
