package workspace

import (
	"errors"
	"io/fs"
	"sync"
	"sync/atomic"

	"schemelint/internal/source"
)

// disk is what has been read of the file system since the last reported change.
type disk struct {
	mutex sync.Mutex
	files map[string]*savedFile

	indexes cells[string, index]
	// trees is nil where every tree is kept.
	trees *treeBudget
	// stamps is nil outside an editor. Every later disk shares it.
	stamps *source.Stamps
}

// savedFile is a file that is read when it is first needed.
type savedFile struct {
	once sync.Once
	// latest is the file's document, or before the reading one that it may still match. Taking that
	// one again keeps every analysis that depends on it.
	latest atomic.Pointer[document]
}

func newDisk(editor bool) *disk {
	d := &disk{files: map[string]*savedFile{}}
	if editor {
		d.stamps = &source.Stamps{}
	} else {
		d.trees = &treeBudget{}
	}
	return d
}

func (d *disk) file(path string) *savedFile {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	saved := d.files[path]
	if saved == nil {
		saved = &savedFile{}
		d.files[path] = saved
	}
	return saved
}

func (d *disk) document(path string) *document {
	saved := d.file(path)
	saved.once.Do(func() {
		d.stamps.Note(path)
		file, _, err := source.ReadFile(path)
		switch {
		case err != nil:
			saved.latest.Store(refusedDocument(path, err))
		case !saved.latest.Load().holds(file.Text):
			saved.latest.Store(newDocument(file, d.trees))
		}
	})
	return saved.latest.Load()
}

// known returns the last document that was read at path, or nil. It reads nothing.
func (d *disk) known(path string) *document {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if saved := d.files[path]; saved != nil {
		return saved.latest.Load()
	}
	return nil
}

// expect offers a document that a file, not yet read, is likely to match.
func (d *disk) expect(path string, doc *document) {
	if doc != nil {
		d.file(path).latest.Store(doc)
	}
}

// forget returns a disk that will read again all that is at or under the paths; with none, all.
func (d *disk) forget(paths []string) *disk {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	next := &disk{files: make(map[string]*savedFile, len(d.files)), trees: d.trees, stamps: d.stamps}
	changed := newPathSet(paths)
	for path, saved := range d.files {
		doc := saved.latest.Load()
		switch {
		case doc == nil || errors.Is(doc.err, fs.ErrNotExist):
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
		if path[end] == separator[0] && s[path[:end]] {
			return true
		}
	}
	return false
}
