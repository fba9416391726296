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
}

type historyKey struct {
	view    viewKey
	path    string
	outline bool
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

func (h *history) fork() *history {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return &history{latest: maps.Clone(h.latest)}
}

// prune drops the files at or under the changed paths that are gone.
func (h *history) prune(changed []string, overlays map[string]*document.Document) {
	if h == nil {
		return
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	set := newPathSet(changed)
	maps.DeleteFunc(h.latest, func(key historyKey, _ *expansion) bool {
		return set.covers(key.path) && overlays[key.path] == nil && !isSaved(key.path)
	})
}

func isSaved(path string) bool { return filepath.IsAbs(path) && document.Exists(path) }
