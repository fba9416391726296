package workspace

import (
	"maps"
	"path/filepath"
	"sync"

	"schemelint/analysis/internal/project/document"
)

// history holds the latest expansion of each file, for later snapshots. The nil history keeps none.
type history struct {
	mutex  sync.Mutex
	latest map[historyKey]*expansion
	// revisions are those of the programs that have an open file.
	revisions map[historyKey]*revision
}

type historyKey struct {
	view    viewKey
	path    string
	outline bool
}

func (v *view) keyOf(f *file, extent extent) historyKey {
	return historyKey{viewKey{v.scope.Key, v.purpose}, f.Path, extent == outlined}
}

func (h *history) find(key historyKey) *expansion {
	if h == nil {
		return nil
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.latest[key]
}

func (h *history) record(key historyKey, e *expansion) {
	if h == nil {
		return
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.latest == nil {
		h.latest = map[historyKey]*expansion{}
	}
	h.latest[key] = e
}

func (h *history) revision(key historyKey) *revision {
	if h == nil {
		return nil
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.revisions[key]
}

// revisionsWith lists those of a key's view whose programs hold its file.
func (h *history) revisionsWith(file historyKey) (found []*revision) {
	if h == nil {
		return nil
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	for key, r := range h.revisions {
		if _, holds := r.base.texts[file.path]; holds && key.view == file.view {
			found = append(found, r)
		}
	}
	return found
}

func (h *history) revise(key historyKey, r *revision) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.revisions == nil {
		h.revisions = map[historyKey]*revision{}
	}
	h.revisions[key] = r
}

func (h *history) fork() *history {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return &history{latest: maps.Clone(h.latest), revisions: maps.Clone(h.revisions)}
}

// prune drops the files at or under the changed paths that are gone, and the revisions of closed files.
func (h *history) prune(changed []string, overlays map[string]*document.Document) {
	if h == nil {
		return
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	maps.DeleteFunc(h.revisions, func(_ historyKey, r *revision) bool { return !r.base.isOpen(overlays) })
	set := newPathSet(changed)
	maps.DeleteFunc(h.latest, func(key historyKey, _ *expansion) bool {
		return set.covers(key.path) && overlays[key.path] == nil && !isSaved(key.path)
	})
}

// keepOnly drops all but the outlines, the expansions of some files, and those that either import.
func (h *history) keepOnly(paths map[string]bool) {
	if h == nil {
		return
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	var todo []*expansion
	for key, e := range h.latest {
		if paths[key.path] || key.outline {
			todo = append(todo, e)
		}
	}
	for _, r := range h.revisions {
		todo = append(todo, r.base, r.latest)
	}
	needed := map[*expansion]bool{}
	for i := 0; i < len(todo); i++ {
		if e := todo[i]; !needed[e] {
			needed[e], todo = true, append(todo, e.imported...)
		}
	}
	// A later expansion of an imported file is what the next check of the importer will ask for.
	imported := map[historyKey]bool{}
	for e := range needed {
		imported[historyKey{path: e.document.Path, outline: e.extent == outlined}] = true
	}
	maps.DeleteFunc(h.latest, func(key historyKey, _ *expansion) bool {
		return !imported[historyKey{path: key.path, outline: key.outline}]
	})
}

func isSaved(path string) bool { return filepath.IsAbs(path) && document.Exists(path) }
