package workspace

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/project/boundary"
	"schemelint/analysis/internal/project/walk"
)

// maxSearched bounds the folders and Scheme files that a search visits unasked.
const maxSearched = 20_000

// scope is the part of the file system in which a file's libraries, includers and neighbours are
// sought.
type scope struct {
	// roots are searched with all that is under them, unless near is set.
	roots []string
	// project is the one root before a library's name widened it, or else empty.
	project string
	// near asks for a quick look around this folder, where the one root is too large to search.
	near string
	// listed are files known to belong. They are all that the roots hold if complete is set.
	listed   []walk.File
	complete bool
	// key is the same for scopes that hold the same files.
	key string
}

func newScope(roots []string, near string) scope {
	return scope{roots: roots, near: near, key: strings.Join(roots, "\x00") + "\x01" + near}
}

// around returns the scope for a quick look around a folder.
func (s scope) around(near string) scope {
	s.near, s.key = near, s.key+"\x01"+near
	return s
}

func (s scope) withListed(files []walk.File, complete bool) scope {
	s.listed, s.complete = files, complete
	var key strings.Builder
	key.WriteString(s.key)
	for _, file := range files {
		key.WriteString("\x02" + file.Path)
	}
	s.key = key.String()
	return s
}

func (s *Snapshot) scopeOfFolders(folders []string) scope {
	var roots []string
	for _, folder := range folders {
		roots = append(roots, s.projectRoot(folder))
	}
	slices.Sort(roots)
	var outermost []string
	for _, root := range roots {
		if !withinAny(outermost, root) {
			outermost = append(outermost, root)
		}
	}
	return newScope(outermost, "")
}

// scopeOf returns the scope of the workspace's folders, or for a file outside them that of the
// project around it.
func (s *Snapshot) scopeOf(path string) scope {
	dir := s.folderOf(path)
	if main := s.mainScope(); withinAny(main.roots, dir) {
		return main
	}
	if !filepath.IsAbs(path) && s.isEditor() {
		return newScope(nil, "")
	}
	root := s.projectRoot(dir)
	if implied := impliedRoot(s.document(path)); implied != "" && within(implied, root) && !isShared(implied) {
		widened := newScope([]string{implied}, "")
		widened.project, widened.key = root, widened.key+root
		return widened
	}
	if isShared(root) {
		return newScope([]string{root}, root)
	}
	return newScope([]string{root}, "")
}

// projectRoot returns the first of these that holds dir: the folder of its configuration, its
// repository, the working directory, dir itself.
func (s *Snapshot) projectRoot(dir string) string {
	isRoot := func(root string) bool { return within(root, dir) && !isShared(root) }
	if config, _ := s.finder.Find(dir); config.Path != "" && isRoot(filepath.Dir(config.Path)) {
		return filepath.Dir(config.Path)
	}
	if repository := repositoryAround(dir); repository != "" {
		return repository
	}
	// An editor's working directory is an accident of how it was started.
	if working := absolute("."); !s.isEditor() && isRoot(working) {
		return working
	}
	return dir
}

func repositoryAround(dir string) string {
	for above := range ancestors(dir) {
		if !isShared(above) && (exists(filepath.Join(above, ".git")) || exists(filepath.Join(above, ".hg"))) {
			return above
		}
	}
	return ""
}

// boundaryOf lets nothing that a project's files say widen what may be shown. Only where no
// repository or configuration marks the project's edge does a library's name show where it is.
func (s *Snapshot) boundaryOf(scope scope) boundary.Boundary {
	project, libraries := scope.roots, slices.Clone(s.finder.LibraryPath())
	if scope.project != "" {
		project = []string{scope.project}
		if found, _ := s.finder.Find(scope.project); found.Path == "" && repositoryAround(scope.project) == "" {
			libraries = append(libraries, scope.roots...)
		}
	}
	for _, root := range project {
		if repository := repositoryAround(root); repository != "" {
			libraries = append(libraries, repository)
		}
	}
	return boundary.New(project, libraries)
}

// isShared reports whether a folder holds unrelated things, and so is never a project.
func isShared(dir string) bool {
	home, _ := os.UserHomeDir()
	return dir == filepath.Dir(dir) || dir == home || dir == filepath.Clean(os.TempDir()) ||
		dir == "/tmp" || dir == "/var/tmp"
}

// impliedRoot returns /x for a file in /x/a/b that declares (a b c), and "" where the folders do
// not match the name.
func impliedRoot(doc *document) string {
	if !filepath.IsAbs(doc.Path) || len(doc.hints().libraries) == 0 {
		return ""
	}
	parts := nameParts(doc.hints().libraries[0])
	root := filepath.Dir(doc.Path)
	for _, part := range slices.Backward(parts[:max(len(parts)-1, 0)]) {
		if !slices.Contains(fileSpellings(part), filepath.Base(root)) {
			return ""
		}
		root = filepath.Dir(root)
	}
	return root
}

func nameParts(library string) []string { return strings.Fields(strings.Trim(library, "()")) }

// fileSpellings lists the ways in which part of a library's name is written in a path.
func fileSpellings(part string) []string {
	if number, ok := strings.CutPrefix(part, ":"); ok {
		return []string{part, "%3a" + number}
	}
	return []string{part}
}

// search lists the scope's files. partial means that a search without near would find more.
func (s scope) search(ctx context.Context, excluded func(string) bool) (files []walk.File, partial bool) {
	switch {
	case s.complete:
	case s.near != "" && isShared(s.roots[0]):
		files = filesNear(s.near, s.near)
	case s.near != "" && !isSmall(s.roots[0]):
		files, partial = filesNear(s.near, s.roots[0]), true
	default:
		files = searchBounded(ctx, s.roots, excluded)
	}
	// The listed files come first, so that they are the ones kept.
	files = slices.Concat(s.listed, files)
	slices.SortStableFunc(files, func(a, b walk.File) int { return strings.Compare(a.Path, b.Path) })
	return slices.CompactFunc(files, func(a, b walk.File) bool { return a.Path == b.Path }), partial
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
