package workspace

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/internal/paths"
)

type inclusionKey struct{ dir, name string }

// inclusionTarget is the file that an include or load names, or the reason why there is none.
type inclusionTarget struct {
	file    *file
	problem string
}

// includer is a file that includes or loads another.
type includer struct {
	*file
	kind inclusionKind
}

func (v *view) findInclusion(ctx context.Context, from *file, name string) inclusionTarget {
	dir := v.folderOf(from.Path)
	return v.inclusions.get(ctx, inclusionKey{dir, name}, func() inclusionTarget {
		for _, base := range v.inclusionFolders(from, dir, name) {
			for _, extension := range [...]string{"", ".scm", ".ss"} {
				if doc := v.documentIfPresent(filepath.Join(base, name+extension)); doc != nil {
					return v.inclusionTarget(v.withoutLinks(doc))
				}
			}
		}
		return inclusionTarget{problem: "there is no such file beside this one or on the library path"}
	})
}

// inclusionFolders lists where a name is sought: beside the file, on the library path, and then in
// the folders above, one of which is likely to be the working directory or on the system's path.
func (v *view) inclusionFolders(from *file, dir, name string) []string {
	if filepath.IsAbs(name) {
		return []string{""}
	}
	folders := append([]string{dir}, from.config.LibraryPath...)
	hasFolder := strings.Contains(name, "/") && !strings.HasPrefix(name, ".")
	for above := range ancestors(filepath.Dir(dir)) {
		if hasFolder || withinAny(v.scope.roots, above) {
			folders = append(folders, above)
		}
	}
	return folders
}

// documentIfPresent returns nil where there is nothing at path, or a folder.
func (v *view) documentIfPresent(path string) *document {
	if v.overlays[path] == nil {
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			return nil
		}
	}
	return v.document(path)
}

// withoutLinks returns a file under the name that the search gives it, where a link led to it.
func (v *view) withoutLinks(doc *document) *document {
	target, err := filepath.EvalSymlinks(doc.Path)
	if err != nil || target == doc.Path || v.overlays[doc.Path] != nil {
		return doc
	}
	if found, ok := paths.Through(v.scope.roots, target); ok {
		return v.document(found)
	}
	return doc
}

func (v *view) inclusionTarget(doc *document) inclusionTarget {
	if doc.err != nil {
		return inclusionTarget{problem: cause(doc.err).Error()}
	}
	return inclusionTarget{file: v.file(doc)}
}

// cause returns an error without the path and operation that it may name.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// includersOf lists the files whose headers include or load f.
func (v *view) includersOf(ctx context.Context, f *file) []includer {
	return f.includers.get(ctx, func() (found []includer) {
		if !filepath.IsAbs(f.Path) {
			return nil
		}
		wanted := stem(f.Path)
		for _, doc := range v.withOverlays(v.index(ctx).byStem[wanted]) {
			if doc == f.document || !slices.Contains(doc.hints().stems, wanted) || !v.inProject(doc) {
				continue
			}
			from := v.file(doc)
			for _, inclusion := range doc.header().inclusions {
				if stem(inclusion.name) != wanted {
					continue
				}
				if target := v.findInclusion(ctx, from, inclusion.name).file; target != nil && sameFile(target.Path, f.Path) {
					found = append(found, includer{from, inclusion.kind})
				}
			}
		}
		return found
	})
}

// ownersOf lists the files whose programs hold f, through any chain of includes. It is empty for a
// file that is a program of its own.
func (v *view) ownersOf(ctx context.Context, f *file) (owners []*file) {
	queue, seen := []*file{f}, map[*file]bool{f: true}
	for i := 0; i < len(queue); i++ {
		isIncluded := false
		if !queue[i].header().standalone {
			for _, by := range v.includersOf(ctx, queue[i]) {
				if by.kind == loaded {
					continue
				}
				if isIncluded = true; !seen[by.file] {
					seen[by.file] = true
					queue = append(queue, by.file)
				}
			}
		}
		if !isIncluded && i > 0 {
			owners = append(owners, queue[i])
		}
	}
	return owners
}

// visitInclusions calls visit once for each file that f includes or loads through any chain, with
// the place in f where the chain starts. It goes no further from a file for which visit is false.
func (v *view) visitInclusions(ctx context.Context, f *file, visit func(*file, inclusion) bool) {
	type step struct {
		file *file
		at   position
	}
	queue, seen := []step{{f, position{certain: true}}}, map[*file]bool{f: true}
	for i := 0; i < len(queue); i++ {
		for _, next := range queue[i].file.header().inclusions {
			target := v.findInclusion(ctx, queue[i].file, next.name).file
			if target == nil || seen[target] {
				continue
			}
			seen[target] = true
			if next.position = next.under(queue[i].at); visit(target, next) {
				queue = append(queue, step{target, next.position})
			}
		}
	}
}

// under returns a position in an included file as seen from outer, where it is included.
func (p position) under(outer position) position {
	if p.library == "" {
		p.library = outer.library
	}
	p.certain = p.certain && outer.certain
	return p
}
