package workspace

import (
	"errors"
	"io/fs"
	"path/filepath"
	"sync"
	"sync/atomic"

	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/source"
	"schemelint/parser"
)

// store is what has been read of the file system since the last reported change.
type store struct {
	mutex sync.Mutex
	files map[string]*savedFile

	installed memo.Cells[parser.Dialect, []string]
	indexes   memo.Cells[string, *index]
	// layouts has the latest for each scope.
	layouts memo.Table[string, *atomic.Pointer[layout]]
	trees   *document.TreeBudget
	// stamps is nil outside an editor. Every later store shares it.
	stamps *source.Stamps
}

// savedFile is a file that is read when it is first needed.
type savedFile struct {
	once sync.Once
	// latest is the file's document, or before the reading one that it may still match. Taking that
	// one again keeps every analysis that depends on it.
	latest atomic.Pointer[document.Document]
}

func newStore(editor bool) *store {
	s := &store{files: map[string]*savedFile{}, trees: &document.TreeBudget{}}
	if editor {
		s.stamps = &source.Stamps{}
	}
	return s
}

func (s *store) file(path string) *savedFile {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	saved := s.files[path]
	if saved == nil {
		saved = &savedFile{}
		s.files[path] = saved
	}
	return saved
}

func (s *store) document(path string) *document.Document {
	saved := s.file(path)
	saved.once.Do(func() {
		s.stamps.Note(path)
		saved.latest.Store(document.Read(path, saved.latest.Load(), s.trees))
	})
	return saved.latest.Load()
}

// known returns the last document that was read at path, or nil. It reads nothing.
func (s *store) known(path string) *document.Document {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if saved := s.files[path]; saved != nil {
		return saved.latest.Load()
	}
	return nil
}

// expect offers a document that a file, not yet read, is likely to match.
func (s *store) expect(path string, doc *document.Document) {
	if doc != nil {
		s.file(path).latest.Store(doc)
	}
}

// forget returns a store that will read again all that is at or under the paths; with none, all.
func (s *store) forget(paths []string) *store {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	next := &store{files: make(map[string]*savedFile, len(s.files)), trees: s.trees, stamps: s.stamps}
	changed := newPathSet(paths)
	for path, saved := range s.files {
		doc := saved.latest.Load()
		switch {
		case doc == nil || errors.Is(doc.Err, fs.ErrNotExist):
		case changed.covers(path):
			next.expect(path, doc)
		default:
			next.files[path] = saved
		}
	}
	return next
}

// A pathSet is some files and folders with all under them. The empty one stands for everything.
type pathSet map[string]bool

func newPathSet(paths []string) pathSet {
	set := pathSet{}
	for _, path := range paths {
		set[path] = true
	}
	return set
}

func (s pathSet) covers(path string) bool {
	if len(s) == 0 || s[path] {
		return true
	}
	for end := len(path) - 1; end > 0; end-- {
		if path[end] == filepath.Separator && s[path[:end]] {
			return true
		}
	}
	return false
}
