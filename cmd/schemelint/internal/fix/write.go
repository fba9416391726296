package fix

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"schemelint/internal/source"
)

var (
	errChanged     = errors.New("it changed while schemelint was running, and was left as it is")
	errHalfWritten = errors.New("the write failed halfway, and could not be undone")
)

// Encoded returns the bytes that are saved at the change's path, and those that are to replace
// them, in the same encoding. It fails if the file no longer holds the text that was changed.
func (c Change) Encoded() (before, after []byte, err error) {
	if before, err = source.ReadBytes(c.Path); err != nil {
		return nil, nil, err
	}
	text, encoding, err := source.Decode(before)
	if err != nil || text != c.Before {
		return nil, nil, writeError(c.Path, errChanged)
	}
	after, err = source.Encode(c.After, encoding)
	return before, after, writeError(c.Path, err)
}

// Write saves the change with WriteFile, in the file's own encoding.
func (c Change) Write() error {
	before, after, err := c.Encoded()
	if errors.Is(err, errChanged) && c.isSaved() {
		return nil
	} else if err != nil {
		return err
	}
	return WriteFile(c.Path, before, after)
}

// isSaved reports whether the file has the new text already, as it does through a hard link to a
// file that was written before it.
func (c Change) isSaved() bool {
	overwriting.Lock()
	defer overwriting.Unlock()
	file, _, err := source.ReadFile(c.Path)
	return err == nil && file.Text == c.After
}

// overwriting keeps two hard links to one file from being compared and written at once.
var overwriting sync.Mutex

// WriteFile creates or replaces a file, provided that it still holds old. The file keeps its mode,
// owner, extended attributes and links of both kinds.
//
// The data goes to a temporary file first. If that can inherit all of these, it takes the file's
// place in one step. Otherwise the file is overwritten, and the temporary one is the spare copy.
func WriteFile(path string, old, data []byte) error {
	defer holdInterrupts()()
	return writeError(path, replace(path, old, data))
}

func replace(path string, old, data []byte) error {
	target, file, err := openToWrite(path)
	if err != nil {
		return err
	}
	if file != nil {
		defer file.Close()
	}
	temporary := filepath.Join(filepath.Dir(target), ".schemelint-"+rand.Text())
	inherited, err := create(temporary, data, file)
	if err == nil {
		err = commit(target, old, data, func() error {
			if inherited {
				return os.Rename(temporary, target)
			}
			// An editor may have saved by a rename, and left this file without a name.
			if !isAt(file, target) {
				return errChanged
			}
			return overwrite(file, old, data)
		})
	}
	if errors.Is(err, errHalfWritten) {
		return fmt.Errorf("%w; its new text is in %s", errHalfWritten, temporary)
	}
	_ = os.Remove(temporary) // It is gone after a rename.
	return err
}

// commit compares as late as can be, so that an editor's save has the least time to slip in between.
func commit(target string, old, data []byte, write func() error) error {
	overwriting.Lock()
	defer overwriting.Unlock()
	current, err := source.ReadBytes(target)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	case bytes.Equal(current, old):
		return write()
	case err == nil && bytes.Equal(current, data):
		return nil
	}
	return errChanged
}

// openToWrite follows links to the file itself. The file is nil where there is none yet.
func openToWrite(path string) (target string, file *os.File, err error) {
	target, err = filepath.EvalSymlinks(path)
	if errors.Is(err, fs.ErrNotExist) {
		return path, nil, nil
	} else if err != nil {
		return "", nil, err
	}
	// Read-only means hands off, though root may open anything and a rename needs no right to the file.
	if info, err := os.Stat(target); err == nil && info.Mode()&0o222 == 0 {
		return "", nil, fs.ErrPermission
	}
	file, err = os.OpenFile(target, os.O_RDWR, 0)
	return target, file, err
}

// create writes a new file, and reports whether it can take the place of old, which may be nil.
func create(path string, data []byte, old *os.File) (inherited bool, err error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return false, err
	}
	_, err = file.Write(data)
	inherited = old == nil || inherit(file, old)
	return inherited, errors.Join(err, file.Sync(), file.Close())
}

func isAt(file *os.File, path string) bool {
	opened, err := file.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(path)
	return err == nil && os.SameFile(opened, named)
}

// storage is the part of a file that overwrite uses.
type storage interface {
	io.WriterAt
	Truncate(size int64) error
	Sync() error
}

// overwrite puts old back if data cannot be written, as on a full disk.
func overwrite(file storage, old, data []byte) error {
	fill := func(text []byte) error {
		if _, err := file.WriteAt(text, 0); err != nil {
			return err
		}
		return errors.Join(file.Truncate(int64(len(text))), file.Sync())
	}
	err := fill(data)
	if err != nil && fill(old) != nil {
		return errHalfWritten
	}
	return err
}

// writeError names the user's path in place of a temporary one. It returns nil for nil.
func writeError(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}
