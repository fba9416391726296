// Package workspace relates files to each other and keeps their analyses.
//
// Everything is computed when it is first asked for, in layers that live as long as their inputs:
//
//   - A document is one text, with what follows from that text alone: hints found by substring
//     search, the syntax tree, and the header of declarations and imports.
//   - The disk holds the saved documents and, for each scope (the folders that make a project), an
//     index of their hints. Snapshots share it until a file is reported changed.
//   - A view is a snapshot seen through one scope. It decides each file's dialect, which file an
//     import or include means, and which imports are cyclic.
//   - An expansion records every question that the expander asked of the view. A later snapshot asks
//     them again, and keeps the expansion if the answers are the same.
//
// Each answer is a function of the snapshot alone, so no order of opening or scheduling shows.
package workspace

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/project/walk"
	"schemelint/internal/source"
)

// Snapshot is the files of a workspace at one moment. It is safe for concurrent use.
type Snapshot struct {
	inputs
	mainScope func() scope
	views     table[viewKey, *view]
}

// inputs are what one snapshot hands on to the next.
type inputs struct {
	overrides config.Overrides
	finder    *config.Finder
	// finderErr says why the overrides' configuration file could not be read again.
	finderErr error
	folders   []string
	overlays  map[string]*document
	disk      *disk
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
	in := inputs{overrides: overrides, finder: finder, disk: newDisk(editor)}
	if editor {
		in.history = &history{}
	}
	return in.snapshot(), nil
}

func (in inputs) snapshot() *Snapshot {
	s := &Snapshot{inputs: in}
	s.mainScope = sync.OnceValue(func() scope { return s.scopeOfFolders(s.folders) })
	return s
}

func (in inputs) isEditor() bool { return in.history != nil }

// WithFolders returns a snapshot with other workspace folders.
func (s *Snapshot) WithFolders(folders []string) *Snapshot {
	in := s.inputs
	in.folders = nil
	for _, folder := range folders {
		in.folders = append(in.folders, absolute(folder))
		s.noteConfigs(absolute(folder))
	}
	slices.Sort(in.folders)
	return in.snapshot()
}

// WithOverlay returns a snapshot in which text stands for the contents of path.
func (s *Snapshot) WithOverlay(path, text string) *Snapshot {
	path = clean(path)
	doc := s.overlays[path]
	if doc.holds(text) {
		return s
	}
	if doc == nil {
		s.noteConfigs(s.folderOf(path))
	}
	if doc = s.disk.known(path); !doc.holds(text) {
		doc = newOverlay(path, text)
	}
	in := s.inputs
	in.overlays = make(map[string]*document, len(s.overlays)+1)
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
		in.disk = s.disk.forget([]string{path})
		in.disk.expect(path, s.overlays[path])
	}
	in.history.prune([]string{path}, in.overlays)
	return in.snapshot()
}

// WithChanges returns a snapshot that reads the given files and folders again; with none, all.
func (s *Snapshot) WithChanges(paths []string) *Snapshot {
	var changed []string
	for _, path := range paths {
		changed = append(changed, absolute(path))
	}
	in := s.inputs
	in.disk = s.disk.forget(changed)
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
	in.disk = s.disk.forget(nil)
	return in.snapshot(), nil
}

// noteConfigs stamps each place where the configuration of a folder is, or may come to be.
func (s *Snapshot) noteConfigs(dir string) {
	for above := range ancestors(dir) {
		s.disk.stamps.Note(filepath.Join(above, config.FileName))
	}
	if s.overrides.File != "" {
		s.disk.stamps.Note(absolute(s.overrides.File))
	}
}

// ChangedOnDisk lists the wanted paths that were read or sought, and have changed since.
func (s *Snapshot) ChangedOnDisk(wanted func(path string) bool) []string {
	return s.disk.stamps.Changed(wanted)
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
func (s *Snapshot) Excludes(path string) bool { return walk.Skips(absolute(path), s.finder.Excludes) }

// File returns a file's text. Within a snapshot, every Span in the file has this very pointer.
func (s *Snapshot) File(path string) (*source.File, error) {
	doc := s.document(clean(path))
	if doc.err != nil {
		return nil, doc.err
	}
	return doc.File, nil
}

func (s *Snapshot) document(path string) *document {
	if doc := s.overlays[path]; doc != nil {
		return doc
	}
	return s.disk.document(path)
}

// folderOf returns the folder of a file, or the one that stands in for a buffer without a file.
func (s *Snapshot) folderOf(path string) string {
	switch {
	case filepath.IsAbs(path):
		return filepath.Dir(path)
	case len(s.folders) > 0:
		return s.folders[0]
	}
	return absolute(".")
}
