package fix

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"schemelint/internal/source"
)

var errChanged = errors.New("it changed while schemelint was running, and was left as it is")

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
	if err != nil {
		return err
	}
	return WriteFile(c.Path, before, after)
}

// WriteFile creates or replaces a file in one step, provided that it still holds old. The file
// keeps its permissions and owner, and a symbolic link to it stays a link.
func WriteFile(path string, old, data []byte) error {
	target, info, err := resolve(path)
	if err != nil {
		return writeError(path, err)
	}
	temporary := filepath.Join(filepath.Dir(target), ".schemelint-"+rand.Text())
	defer os.Remove(temporary)
	if err := create(temporary, data, info); err != nil {
		return writeError(path, err)
	}
	// As late as can be, so that an editor's save has the least time to slip in between.
	current, err := source.ReadBytes(target)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return writeError(path, err)
	}
	if !bytes.Equal(current, old) {
		return writeError(path, errChanged)
	}
	return writeError(path, os.Rename(temporary, target))
}

// resolve follows links to the file itself. Its FileInfo is nil where there is none yet.
func resolve(path string) (string, fs.FileInfo, error) {
	target, err := filepath.EvalSymlinks(path)
	if errors.Is(err, fs.ErrNotExist) {
		return path, nil, nil
	} else if err != nil {
		return "", nil, err
	}
	// Renaming needs no right to the file itself, so ask for that: read-only means hands off.
	file, err := os.OpenFile(target, os.O_RDWR, 0)
	if err != nil {
		return "", nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	return target, info, err
}

// create writes a new file with the permissions and owner of like, which may be nil.
func create(path string, data []byte, like fs.FileInfo) error {
	mode := fs.FileMode(0o666)
	if like != nil {
		mode = like.Mode().Perm()
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil && like != nil {
		copyOwner(file, like)
		err = file.Chmod(like.Mode())
	}
	return errors.Join(err, file.Sync(), file.Close())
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
