package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"sync"
	"syscall"
)

// MaxSize is the size in bytes of the largest file that is read.
const MaxSize = 32 << 20

// The reasons, beside ErrBinary and those of the system, for which a file is refused.
var (
	ErrTooLarge   = errors.New("the file is larger than the limit of 32 MiB")
	ErrNotRegular = errors.New("not a regular file")
	ErrFolder     = errors.New("it is a folder")
)

// spareBuffers hold bytes only until they are decoded.
var spareBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// ReadFile reads and decodes a regular file. Every error is an *fs.PathError.
func ReadFile(path string) (*File, Encoding, error) {
	buffer := spareBuffers.Get().(*bytes.Buffer)
	defer spareBuffers.Put(buffer)
	buffer.Reset()
	data, err := readInto(buffer, path)
	if err != nil {
		return nil, Encoding{}, err
	}
	text, enc, err := Decode(data)
	if err != nil {
		return nil, Encoding{}, &fs.PathError{Op: "read", Path: path, Err: err}
	}
	return &File{Path: path, Text: text}, enc, nil
}

// ReadBytes reads a regular file of at most MaxSize bytes. It never waits on a pipe or a device.
// Every error is an *fs.PathError.
func ReadBytes(path string) ([]byte, error) { return readInto(new(bytes.Buffer), path) }

func readInto(buffer *bytes.Buffer, path string) ([]byte, error) {
	// Merely opening a device can have an effect, so look first.
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	refuse := func(reason error) ([]byte, error) { return nil, &fs.PathError{Op: "read", Path: path, Err: reason} }
	if info.IsDir() {
		return refuse(ErrFolder)
	}
	if !info.Mode().IsRegular() {
		return refuse(ErrNotRegular)
	}
	if info.Size() > MaxSize {
		return refuse(ErrTooLarge)
	}
	// O_NONBLOCK guards against a pipe that has taken the file's place since.
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	// Go waits on the files of /proc that block, which claim to be regular and empty.
	if info.Size() == 0 {
		return nil, nil
	}
	buffer.Grow(int(info.Size()) + bytes.MinRead)
	data, err := readLimited(buffer, f)
	if errors.Is(err, ErrTooLarge) {
		return refuse(err)
	}
	return data, err
}

// ReadAll reads a stream, such as standard input, of at most MaxSize bytes.
func ReadAll(r io.Reader) ([]byte, error) { return readLimited(new(bytes.Buffer), r) }

func readLimited(buffer *bytes.Buffer, r io.Reader) ([]byte, error) {
	if _, err := buffer.ReadFrom(io.LimitReader(r, MaxSize+1)); err != nil {
		return nil, err
	}
	if buffer.Len() > MaxSize {
		return nil, ErrTooLarge
	}
	return buffer.Bytes(), nil
}
