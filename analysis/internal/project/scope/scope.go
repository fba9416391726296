// Package scope finds the project around a file, and the files in it.
package scope

import (
	"context"
	"slices"
	"strings"

	"schemelint/analysis/internal/project/walk"
	"schemelint/internal/paths"
)

// maxSearched bounds the folders and Scheme files that a search visits unasked.
const maxSearched = 20_000

// Scope is the part of the file system in which a file's libraries, includers and neighbours are
// sought.
type Scope struct {
	// Roots are searched with all that is under them, unless the scope is Around a folder.
	Roots []string
	// Key is the same for scopes that hold the same files.
	Key string

	// project is the one root before a library's name widened it, or else empty.
	project string
	// near asks for a quick look around this folder, where the one root is too large to search.
	near string
	// listed are files known to belong. They are all that the roots hold if complete is set.
	listed   []walk.File
	complete bool
}

// New returns the scope of some folders.
func New(roots ...string) Scope {
	return Scope{Roots: roots, Key: strings.Join(roots, "\x00") + "\x01"}
}

// Around returns a scope that takes only a quick look around a folder, if its root is large.
func (s Scope) Around(near string) Scope {
	if s.near == "" {
		s.near, s.Key = near, s.Key+"\x01"+near
	}
	return s
}

// WithListed returns a scope that has some files for certain; with complete, only those.
func (s Scope) WithListed(files []walk.File, complete bool) Scope {
	s.listed, s.complete = files, complete
	var key strings.Builder
	key.WriteString(s.Key)
	for _, file := range files {
		key.WriteString("\x02" + file.Path)
	}
	s.Key = key.String()
	return s
}

// Holds reports whether a file would belong to the scope once it is saved.
func (s Scope) Holds(path, folder string) bool {
	return paths.WithinAny(s.Roots, path) && (s.near == "" || !paths.IsShared(s.near) || folder == s.near)
}

// Search lists the scope's files. partial means that it was only looked at quickly.
func (s Scope) Search(ctx context.Context, excluded func(string) bool) (files []walk.File, partial bool) {
	switch {
	case s.complete:
	case s.near != "" && paths.IsShared(s.Roots[0]):
		files = filesNear(s.near, s.near)
	case s.near != "" && !isSmall(s.Roots[0]):
		files, partial = filesNear(s.near, s.Roots[0]), true
	default:
		files = searchBounded(ctx, s.Roots, excluded)
	}
	// The listed files come first, so that they are the ones kept.
	return Sorted(slices.Concat(s.listed, files)), partial
}

// Sorted orders files by path, and keeps the first of each.
func Sorted(files []walk.File) []walk.File {
	slices.SortStableFunc(files, func(a, b walk.File) int { return strings.Compare(a.Path, b.Path) })
	return slices.CompactFunc(files, func(a, b walk.File) bool { return a.Path == b.Path })
}

func searchBounded(ctx context.Context, roots []string, excluded func(string) bool) []walk.File {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	visited := 0
	// What cannot be read here is reported only if it is to be checked itself.
	files, _ := walk.Search(ctx, roots, func(path string) bool {
		if visited++; visited > maxSearched {
			stop()
		}
		return excluded(path)
	})
	return files
}
