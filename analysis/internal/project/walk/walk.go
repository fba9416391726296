// Package walk finds the Scheme files under a set of paths.
//
// Folders are searched depth first, in the order of their names. Every file and folder is known by
// its real path and visited once. Symbolic links wait until all else has been seen, so a file that
// is reached both ways keeps its own name, and a link back to a folder above it is a loop and is
// dropped.
package walk

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/internal/paths"
)

// File is a file that the search found.
type File struct {
	// Path is absolute, and runs through the root under which the file was found.
	Path string
	// ResolveOnly marks a vendored or excluded file: imports may resolve to it, but it is not linted.
	ResolveOnly bool
}

// Search lists each root that is a file, whatever its name, and the Scheme files under each root
// that is a folder, sorted by path. The errors name what could not be read; the search goes on
// without it. excluded is given absolute paths, and may be nil.
func Search(ctx context.Context, roots []string, excluded func(path string) bool) ([]File, []error) {
	s := &search{ctx: ctx, files: map[string]File{}, folders: map[string]bool{}}
	for _, root := range roots {
		s.visitRoot(root, excluded)
	}
	for len(s.links) > 0 {
		link := s.links[0]
		s.links = s.links[1:]
		s.follow(link)
	}
	files := make([]File, 0, len(s.files))
	for _, file := range s.files {
		files = append(files, file)
	}
	slices.SortFunc(files, func(a, b File) int { return cmp.Compare(a.Path, b.Path) })
	return files, s.errors
}

type search struct {
	ctx context.Context
	// files and folders are keyed by real path; folders tells whether the visit was for linting.
	files   map[string]File
	folders map[string]bool
	links   []place
	errors  []error
}

// place is a file or folder with what it inherits from the folders above it.
type place struct {
	path, real  string
	ignores     *ignoreFile
	excluded    func(string) bool
	resolveOnly bool
}

func (s *search) visitRoot(root string, excluded func(string) bool) {
	info, err := os.Stat(root)
	p := place{excluded: excluded}
	if err == nil {
		p.path, err = filepath.Abs(root)
	}
	if err != nil {
		s.errors = append(s.errors, err)
		return
	}
	if p.real, err = filepath.EvalSymlinks(p.path); err != nil {
		p.real = p.path
	}
	if !info.IsDir() {
		s.addFile(p)
		return
	}
	// A folder that is named outright is wanted, whatever is said of it from above.
	if excluded != nil && excluded(p.path) {
		p.excluded = nil
	}
	p.ignores = ignoresAbove(p.path)
	s.visitFolder(p, true)
}

func (s *search) addFile(p place) {
	if seen, ok := s.files[p.real]; !ok || seen.ResolveOnly && !p.resolveOnly {
		s.files[p.real] = File{Path: p.path, ResolveOnly: p.resolveOnly}
	}
}

func (s *search) visitFolder(folder place, isRoot bool) {
	if linted, seen := s.folders[folder.real]; seen && (linted || folder.resolveOnly) || s.ctx.Err() != nil {
		return
	}
	s.folders[folder.real] = !folder.resolveOnly
	entries, err := os.ReadDir(folder.path)
	s.fail(folder, err)
	isRepository := contains(entries, ".git")
	if isRepository {
		folder.ignores = repositoryIgnores(folder.path)
	}
	if contains(entries, ".gitignore") && !folder.resolveOnly {
		folder.ignores = readIgnores(folder.ignores, folder.path, ".gitignore")
	}
	isProject := isRoot || isRepository || contains(entries, "schemelint.toml")
	for _, entry := range entries {
		s.visitEntry(folder, entry, isProject)
	}
}

func (s *search) visitEntry(folder place, entry fs.DirEntry, inProjectRoot bool) {
	name := entry.Name()
	isLink := entry.Type()&fs.ModeSymlink != 0
	if !entry.IsDir() && !isLink && !paths.IsScheme(name) || isForeign(name) {
		return
	}
	p := folder
	p.path, p.real = filepath.Join(folder.path, name), filepath.Join(folder.real, name)
	switch {
	case name == ".akku" || name == ".snow" || name == "snow" && inProjectRoot:
		// Package managers' folders are usually in .gitignore, and imports need them all the same.
		p.resolveOnly, p.ignores = true, nil
	case p.ignores.match(p.path, entry.IsDir()):
		return
	case !p.resolveOnly && p.excluded != nil:
		p.resolveOnly = p.excluded(p.path)
	}
	switch {
	case isLink:
		s.links = append(s.links, p)
	case entry.IsDir():
		s.visitFolder(p, false)
	default:
		s.addFile(p)
	}
}

func (s *search) follow(link place) {
	info, err := os.Stat(link.path)
	if err != nil {
		if paths.IsScheme(link.path) {
			s.fail(link, err)
		}
		return
	}
	target, err := filepath.EvalSymlinks(link.path)
	if err != nil {
		s.fail(link, err)
		return
	}
	_, isLoop := relativeTo(target, link.real)
	link.real = target
	if info.IsDir() {
		if !isLoop && !link.ignores.match(link.path, true) {
			s.visitFolder(link, false)
		}
	} else if paths.IsScheme(link.path) {
		s.addFile(link)
	}
}

// fail records an error, unless the place was not to be linted anyway.
func (s *search) fail(p place, err error) {
	if err != nil && !p.resolveOnly {
		s.errors = append(s.errors, err)
	}
}

// isForeign reports whether a folder belongs to another tool.
func isForeign(name string) bool {
	return name == ".git" || name == ".hg" || name == ".svn" || name == ".jj" || name == "node_modules"
}

func contains(sorted []fs.DirEntry, name string) bool {
	_, found := slices.BinarySearchFunc(sorted, name, func(entry fs.DirEntry, name string) int {
		return cmp.Compare(entry.Name(), name)
	})
	return found
}

// relativeTo returns what follows dir in path, where both are clean and path lies under dir.
func relativeTo(dir, path string) (string, bool) {
	const separator = string(filepath.Separator)
	return strings.CutPrefix(path, strings.TrimSuffix(dir, separator)+separator)
}
