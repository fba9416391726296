package walk

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/internal/paths"
)

const (
	separator  = string(filepath.Separator)
	configName = "schemelint.toml"
)

// Skips reports whether a search from above would keep an absolute path from being linted, whatever
// git says of it: it is excluded, vendored or another tool's, or a link takes it out of the project.
// The search is that of the working directory if the path lies in it, or else of the path's project.
func Skips(path string, excluded func(path string) bool) bool {
	if excluded != nil && excluded(path) {
		return true
	}
	root, _ := os.Getwd()
	if path == root {
		return false
	}
	if _, inside := relativeTo(root, path); !inside || root == "" {
		root = projectAround(filepath.Dir(path))
	}
	for below, dir := path, filepath.Dir(path); below != root && below != dir; below, dir = dir, filepath.Dir(dir) {
		name := filepath.Base(below)
		if isForeign(name) || isVendored(name, func() bool { return dir == root || holds(dir, ".git", configName) }) {
			return true
		}
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil || target == path {
		return false
	}
	return !projectOf([]string{paths.Real(cmp.Or(root, filepath.Dir(path)))}).contains(target)
}

// project is the real paths of the folders that a search may lint, and so write.
type project []string

func projectOf(roots []string) project {
	p := slices.Clone(roots)
	for _, root := range roots {
		if around := projectAround(root); around != "" {
			p = append(p, around)
		}
	}
	return p
}

// contains reports whether a real path is in the project, of which .git is no part.
func (p project) contains(path string) bool {
	return slices.ContainsFunc(p, func(dir string) bool {
		relative, inside := relativeTo(dir, path)
		return path == dir || inside && !inVersionControl(relative)
	})
}

// projectAround returns the repository that holds dir, or else the folder of the nearest
// schemelint.toml, or else "".
func projectAround(dir string) (configured string) {
	for ; !paths.IsShared(dir); dir = filepath.Dir(dir) {
		if holds(dir, ".git", ".hg", ".jj") {
			return dir
		}
		if configured == "" && holds(dir, configName) {
			configured = dir
		}
	}
	return configured
}

// isVendored reports whether a package manager fills a folder. snow is also the name of a library's
// folder, as in lib/snow, so it counts only at the top of a project.
func isVendored(name string, atTop func() bool) bool {
	return name == ".akku" || name == ".snow" || name == "snow" && atTop()
}

// isForeign reports whether a folder belongs to another tool.
func isForeign(name string) bool { return name == "node_modules" || isVersionControl(name) }

// isVersionControl ignores case, as some file systems do: there, a link to .GIT leads into .git.
func isVersionControl(name string) bool {
	return slices.ContainsFunc([]string{".git", ".hg", ".svn", ".jj"}, func(own string) bool { return strings.EqualFold(own, name) })
}

func inVersionControl(path string) bool {
	return slices.ContainsFunc(strings.Split(path, separator), isVersionControl)
}

// holds reports whether a folder has an entry with one of the names.
func holds(dir string, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		_, err := os.Lstat(filepath.Join(dir, name))
		return err == nil
	})
}

// relativeTo returns what follows dir in path, where both are clean and path lies under dir.
func relativeTo(dir, path string) (string, bool) {
	return strings.CutPrefix(path, strings.TrimSuffix(dir, separator)+separator)
}
