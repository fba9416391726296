// Package analysis is the door to schemelint for programs. A Workspace follows a changing set of
// files; a Snapshot of it checks, evaluates and answers questions by byte offset.
//
// A path is absolute, or else names a buffer that has no file, such as an editor's untitled one.
package analysis

import (
	"sync"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/workspace"
)

// Options configure a Workspace. They win over every schemelint.toml.
type Options struct {
	// Config names a configuration file to use in place of the nearest one.
	Config string
	// Dialect is the name of a dialect, or empty.
	Dialect string
	// LibraryPath lists further folders in which to find libraries and included files.
	LibraryPath []string
	// NoInstalledLibraries keeps what is installed on the machine from having a say.
	NoInstalledLibraries bool
	// Select, unless it is empty, names the only rules to report. Ignore turns rules off.
	Select, Ignore []string
	// Editor keeps each analysis, with the references that queries need, for later snapshots.
	Editor bool
}

func (o Options) overrides() config.Overrides {
	return config.Overrides{
		File:        o.Config,
		Dialect:     o.Dialect,
		LibraryPath: o.LibraryPath,
		NoInstalled: o.NoInstalledLibraries,
		Select:      o.Select,
		Ignore:      o.Ignore,
	}
}

// Workspace is a set of folders and unsaved buffers. It is safe for concurrent use, and none of
// its methods waits for an analysis.
type Workspace struct {
	mutex   sync.Mutex
	current *workspace.Snapshot
}

// Snapshot is a Workspace at one moment. It never changes, and is safe for concurrent use.
type Snapshot struct {
	state *workspace.Snapshot
}

// New returns a workspace without folders, in which each file is seen as part of the project
// around it. The error says what is wrong with the options.
func New(options Options) (*Workspace, error) {
	state, err := workspace.New(options.overrides(), options.Editor)
	if err != nil {
		return nil, err
	}
	return &Workspace{current: state}, nil
}

// Snapshot returns the present state.
func (w *Workspace) Snapshot() *Snapshot {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return &Snapshot{state: w.current}
}

// SetFolders replaces the workspace's folders.
func (w *Workspace) SetFolders(folders []string) {
	w.update(func(s *workspace.Snapshot) *workspace.Snapshot { return s.WithFolders(folders) })
}

// SetOverlay makes text, which is UTF-8, stand for the contents of path.
func (w *Workspace) SetOverlay(path, text string) {
	w.update(func(s *workspace.Snapshot) *workspace.Snapshot { return s.WithOverlay(path, text) })
}

// RemoveOverlay goes back to what is saved at path.
func (w *Workspace) RemoveOverlay(path string) {
	w.update(func(s *workspace.Snapshot) *workspace.Snapshot { return s.WithoutOverlay(path) })
}

// FilesChanged says that files or folders were created, written or deleted, configuration files
// among them. With no paths it says that any may have been.
func (w *Workspace) FilesChanged(paths ...string) {
	w.update(func(s *workspace.Snapshot) *workspace.Snapshot { return s.WithChanges(paths) })
}

// ChangedOnDisk lists those of the files and folders that an Editor's analyses rest on which are wanted,
// and have changed since they were read or last listed. It is for the changes that no watcher reports.
func (w *Workspace) ChangedOnDisk(wanted func(path string) bool) []string {
	return w.Snapshot().state.ChangedOnDisk(wanted)
}

// Configure replaces the options, all but Editor. After an error the old ones stay.
func (w *Workspace) Configure(options Options) error {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	next, err := w.current.WithOverrides(options.overrides())
	if err == nil {
		w.current = next
	}
	return err
}

func (w *Workspace) update(change func(*workspace.Snapshot) *workspace.Snapshot) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.current = change(w.current)
}
