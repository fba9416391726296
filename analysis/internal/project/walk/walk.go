// Package walk finds the Scheme files under a set of paths.
//
// Folders are searched depth first, in the order of their names. Every file and folder is known by
// its real path and visited once. Symbolic links wait until all else has been seen, so a file that
// is reached both ways keeps its own name, and a link back to a folder above it is a loop and is
// dropped. What a link reaches outside the project is never linted, and so never written.
package walk

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"schemelint/analysis/internal/project/git"
	"schemelint/internal/paths"
)

// maxOutside bounds the entries of the folders that are read outside the project, so that a link to
// /usr does not search the disk.
const maxOutside = 10_000

// File is a file that the search found.
type File struct {
	// Path is absolute, and runs through the root under which the file was found.
	Path string
	// ResolveOnly marks a file that is vendored, excluded, or behind a link that leaves the project:
	// imports may resolve to it, but it is not linted.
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
	if len(s.links) > 0 {
		s.project = projectOf(s.roots)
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
	// roots are the real paths of the folders that were named.
	roots   []string
	project project
	// outside counts towards maxOutside.
	outside int
}

// place is a file or folder with what it inherits from the folders above it.
type place struct {
	path, real string
	excluded   func(string) bool
	// git is what decides about a folder's entries. A link has that of the folder that it is in.
	git                  git.Folder
	resolveOnly, outside bool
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
	p.real = paths.Real(p.path)
	if !info.IsDir() {
		s.addFile(p)
		return
	}
	// A folder that is named outright is wanted, whatever is said of it from above.
	if excluded != nil && excluded(p.path) {
		p.excluded = nil
	}
	p.git = git.Above(p.real)
	s.roots = append(s.roots, p.real)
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
	entries := s.list(folder)
	isRepository := contains(entries, ".git")
	folder.git = folder.git.Enter(folder.real, isRepository, contains(entries, ".gitignore") && !folder.resolveOnly)
	isProject := isRoot || isRepository || contains(entries, configName)
	for _, entry := range entries {
		s.visitEntry(folder, entry, isProject)
	}
}

// list returns a folder's entries in the order of their names.
func (s *search) list(folder place) []fs.DirEntry {
	if !folder.outside {
		entries, err := os.ReadDir(folder.path)
		s.fail(folder, err)
		return entries
	}
	if s.outside >= maxOutside {
		return nil
	}
	dir, err := os.Open(folder.path)
	if err != nil {
		return nil
	}
	defer dir.Close()
	entries, _ := dir.ReadDir(maxOutside - s.outside + 1)
	// Which part of a folder comes first is an accident, so one that does not fit is left out whole.
	if s.outside += len(entries); s.outside > maxOutside {
		return nil
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return cmp.Compare(a.Name(), b.Name()) })
	return entries
}

func (s *search) visitEntry(folder place, entry fs.DirEntry, inProjectRoot bool) {
	name := entry.Name()
	isLink := entry.Type()&fs.ModeSymlink != 0
	mayHoldScheme := entry.IsDir() || isLink || paths.IsScheme(name) || paths.IsTemplate(name) || mayChooseDialect(entry)
	if !mayHoldScheme || isForeign(name) {
		return
	}
	p, listed := folder, true
	p.path, p.real = filepath.Join(folder.path, name), filepath.Join(folder.real, name)
	switch {
	case isVendored(name, func() bool { return inProjectRoot }):
		// Package managers' folders are usually in .gitignore, and imports need them all the same.
		p.resolveOnly, p.git = true, git.Folder{}
	case entry.IsDir():
		p.git, listed = folder.git.Subfolder(name)
	default:
		listed = folder.git.Lists(name)
	}
	if !listed || (mayChooseDialect(entry) && !choosesDialect(p.path)) {
		return
	}
	p.resolveOnly = p.resolveOnly || (!entry.IsDir() && paths.IsTemplate(name))
	if !p.resolveOnly && p.excluded != nil {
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
	link.real, link.outside = target, !s.project.contains(target)
	if isLoop || link.outside && inVersionControl(target) {
		return
	}
	link.resolveOnly = link.resolveOnly || link.outside
	if info.IsDir() {
		var listed bool
		if link.git, listed = link.git.Subfolder(filepath.Base(link.path)); listed {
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

func contains(sorted []fs.DirEntry, name string) bool {
	_, found := slices.BinarySearchFunc(sorted, name, func(entry fs.DirEntry, name string) int {
		return cmp.Compare(entry.Name(), name)
	})
	return found
}
