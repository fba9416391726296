package scope

import (
	"path/filepath"
	"slices"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/project/boundary"
	"schemelint/analysis/internal/project/document"
	"schemelint/internal/paths"
)

// Locator finds where projects begin.
type Locator struct {
	Configs *config.Finder
	// Editor means that the working directory is an accident of how schemelint was started.
	Editor bool
}

// OfFolders returns the scope of the projects that some folders lie in.
func (l Locator) OfFolders(folders []string) Scope {
	var roots []string
	for _, folder := range folders {
		roots = append(roots, l.projectRoot(folder))
	}
	slices.Sort(roots)
	var outermost []string
	for _, root := range roots {
		if !paths.WithinAny(outermost, root) {
			outermost = append(outermost, root)
		}
	}
	return New(outermost...)
}

// OfFile returns the scope of the project around a file that lies in dir.
func (l Locator) OfFile(doc *document.Document, dir string) Scope {
	root := l.projectRoot(dir)
	if implied := doc.ImpliedRoot(); implied != "" && paths.Within(implied, root) && !paths.IsShared(implied) {
		widened := New(implied)
		widened.project, widened.Key = root, widened.Key+root
		return widened
	}
	if paths.IsShared(root) {
		return New(root).Around(root)
	}
	return New(root)
}

// projectRoot returns the first of these that holds dir: the folder of its configuration, its
// repository, the working directory, dir itself.
func (l Locator) projectRoot(dir string) string {
	isRoot := func(root string) bool { return paths.Within(root, dir) && !paths.IsShared(root) }
	if found, _ := l.Configs.Find(dir); found.Path != "" && isRoot(filepath.Dir(found.Path)) {
		return filepath.Dir(found.Path)
	}
	if repository := repositoryAround(dir); repository != "" {
		return repository
	}
	if working := paths.Absolute("."); !l.Editor && isRoot(working) {
		return working
	}
	return dir
}

func repositoryAround(dir string) string {
	for above := range paths.Ancestors(dir) {
		isRepository := document.Exists(filepath.Join(above, ".git")) || document.Exists(filepath.Join(above, ".hg"))
		if isRepository && !paths.IsShared(above) {
			return above
		}
	}
	return ""
}

// Boundary lets nothing that a project's files say widen what may be shown. Only where no
// repository or configuration marks the project's edge does a library's name show where it is.
func (l Locator) Boundary(s Scope) boundary.Boundary {
	project, libraries := s.Roots, slices.Clone(l.Configs.LibraryPath())
	if s.project != "" {
		project = []string{s.project}
		if found, _ := l.Configs.Find(s.project); found.Path == "" && repositoryAround(s.project) == "" {
			libraries = append(libraries, s.Roots...)
		}
	}
	for _, root := range project {
		if repository := repositoryAround(root); repository != "" {
			libraries = append(libraries, repository)
		}
	}
	return boundary.New(project, libraries)
}
