// Package workspace keeps a project's files and their analyses, from one snapshot to the next. It
// decides nothing and reads nothing itself: the packages under project do that, through a lens.
//
// Everything is computed when it is first asked for, in layers that live as long as their inputs:
//
//   - A document is one text, with what follows from that text alone.
//   - The store holds the saved documents and, for each scope (the folders that make a project), an
//     index of their previews. Snapshots share it until a file is reported changed.
//   - A view is a snapshot seen through one scope. It remembers each file's dialect, and which file an
//     import or include means. Which imports are cyclic is kept in a layout, which outlasts most edits.
//   - An expansion records every question that the expander asked of the view. A later snapshot asks
//     them again, and keeps the expansion if the answers are the same.
//   - For findings alone less will do. A revision follows the edits since a program's last whole check,
//     and has an excerpt checked (revision.go). A file that imports it keeps its old expansion for as long
//     as its code cannot reach an edited definition (drift.go).
//   - A question about one place takes that excerpt too (part.go). Any other makes whole expansions, on demand.
//
// Each answer is a function of the snapshot alone, so no order of opening or scheduling shows.
package workspace

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/scope"
	"schemelint/analysis/internal/project/walk"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/paths"
	"schemelint/internal/source"
)

// Snapshot is the files of a workspace at one moment. It is safe for concurrent use.
type Snapshot struct {
	inputs
	mainScope func() scope.Scope
	views     memo.Table[viewKey, *view]
}

// inputs are what one snapshot hands on to the next.
type inputs struct {
	overrides config.Overrides
	finder    *config.Finder
	// finderErr says why the overrides' configuration file could not be read again.
	finderErr error
	folders   []string
	overlays  map[string]*document.Document
	saved     *store
	// history is nil where no analysis is kept for later snapshots.
	history *history
}

// New returns a snapshot without folders or overlays. For an editor it keeps each analysis, with
// its references, for the snapshots that follow.
func New(overrides config.Overrides, editor bool) (*Snapshot, error) {
	finder, err := config.NewFinder(overrides)
	if err != nil {
		return nil, err
	}
	in := inputs{overrides: overrides, finder: finder, saved: newStore(editor)}
	if editor {
		in.history = &history{}
	}
	return in.snapshot(), nil
}

func (in inputs) snapshot() *Snapshot {
	s := &Snapshot{inputs: in}
	s.mainScope = sync.OnceValue(func() scope.Scope { return s.locator().OfFolders(s.folders) })
	return s
}

func (in inputs) isEditor() bool { return in.history != nil }

// WithFolders returns a snapshot with other workspace folders.
func (s *Snapshot) WithFolders(folders []string) *Snapshot {
	in := s.inputs
	in.folders = nil
	for _, folder := range folders {
		in.folders = append(in.folders, paths.Absolute(folder))
		s.noteConfigs(paths.Absolute(folder))
	}
	slices.Sort(in.folders)
	return in.snapshot()
}

// WithOverlay returns a snapshot in which text stands for the contents of path.
func (s *Snapshot) WithOverlay(path, text string) *Snapshot {
	path = clean(path)
	doc := s.overlays[path]
	if doc.Holds(text) {
		return s
	}
	if doc == nil {
		s.noteConfigs(s.folderOf(path))
	}
	if doc = s.saved.known(path); !doc.Holds(text) {
		doc = document.Unsaved(path, text)
	}
	doc.KeepTrees()
	in := s.inputs
	in.overlays = make(map[string]*document.Document, len(s.overlays)+1)
	maps.Copy(in.overlays, s.overlays)
	in.overlays[path] = doc
	return in.snapshot()
}

// Scratch returns a snapshot with further overlays, for a trial. It profits from the analyses of
// the workspace, and does not displace them.
func (s *Snapshot) Scratch(texts map[string]string) *Snapshot {
	in := s.inputs
	if in.isEditor() {
		in.history = in.history.fork()
	}
	scratch := in.snapshot()
	for path, text := range texts {
		scratch = scratch.WithOverlay(path, text)
	}
	return scratch
}

// WithoutOverlay returns a snapshot in which path has what is saved there now.
func (s *Snapshot) WithoutOverlay(path string) *Snapshot {
	path = clean(path)
	in := s.inputs
	in.overlays = maps.Clone(s.overlays)
	delete(in.overlays, path)
	if filepath.IsAbs(path) {
		in.saved = s.saved.forget([]string{path})
		in.saved.expect(path, s.overlays[path])
	}
	in.history.prune([]string{path}, in.overlays)
	return in.snapshot()
}

// WithChanges returns a snapshot that reads the given files and folders again; with none, all.
func (s *Snapshot) WithChanges(names []string) *Snapshot {
	var changed []string
	for _, path := range names {
		changed = append(changed, paths.Absolute(path))
	}
	in := s.inputs
	in.saved = s.saved.forget(changed)
	in.history.prune(changed, in.overlays)
	finder, err := config.NewFinder(s.overrides)
	if in.finderErr = err; err == nil {
		in.finder = finder
	}
	return in.snapshot()
}

// WithOverrides returns a snapshot with other settings.
func (s *Snapshot) WithOverrides(overrides config.Overrides) (*Snapshot, error) {
	finder, err := config.NewFinder(overrides)
	if err != nil {
		return nil, err
	}
	in := s.inputs
	in.overrides, in.finder, in.finderErr = overrides, finder, nil
	in.saved = s.saved.forget(nil)
	return in.snapshot(), nil
}

// noteConfigs stamps each place where the configuration of a folder is, or may come to be.
func (s *Snapshot) noteConfigs(dir string) {
	for above := range paths.Ancestors(dir) {
		s.saved.stamps.Note(filepath.Join(above, config.FileName))
	}
	if s.overrides.File != "" {
		s.saved.stamps.Note(paths.Absolute(s.overrides.File))
	}
}

// ChangedOnDisk lists the wanted paths that were read or sought, and have changed since.
func (s *Snapshot) ChangedOnDisk(wanted func(path string) bool) []string {
	return s.saved.stamps.Changed(wanted)
}

// Config returns the configuration of a file. It is never nil, even with an error.
func (s *Snapshot) Config(path string) (*config.Config, error) {
	found, err := s.finder.Find(s.folderOf(path))
	if s.finderErr != nil {
		err = s.finderErr
	}
	return found, err
}

// Excludes reports whether a search would keep a path from being linted, whatever git says of it.
func (s *Snapshot) Excludes(path string) bool {
	return walk.Skips(paths.Absolute(path), s.finder.Excludes)
}

// File returns a file's text. Within a snapshot, every Span in the file has this very pointer.
func (s *Snapshot) File(path string) (*source.File, error) {
	doc := s.document(clean(path))
	if doc.Err != nil {
		return nil, doc.Err
	}
	return doc.File, nil
}

func (s *Snapshot) document(path string) *document.Document {
	if doc := s.overlays[path]; doc != nil {
		return doc
	}
	return s.saved.document(path)
}

// folderOf returns the folder of a file, or the one that stands in for a buffer without a file.
func (s *Snapshot) folderOf(path string) string {
	switch {
	case filepath.IsAbs(path):
		return filepath.Dir(path)
	case len(s.folders) > 0:
		return s.folders[0]
	}
	return paths.Absolute(".")
}

func (s *Snapshot) locator() scope.Locator {
	return scope.Locator{Configs: s.finder, Editor: s.isEditor()}
}

// scopeOf returns the scope of the workspace's folders, or for a file outside them that of the
// project around it.
func (s *Snapshot) scopeOf(path string) scope.Scope {
	dir := s.folderOf(path)
	if main := s.mainScope(); paths.WithinAny(main.Roots, dir) {
		return main
	}
	if !filepath.IsAbs(path) && s.isEditor() {
		return scope.New()
	}
	return s.locator().OfFile(s.document(path), dir)
}

// clean leaves the name of a buffer without a file as it is.
func clean(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return path
}
