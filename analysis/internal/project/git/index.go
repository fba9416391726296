package git

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"schemelint/internal/paths"
)

const (
	sha1Size   = 20
	sha256Size = 32

	// maxIndexSize has room for a million files. maxIndexNames bounds the bytes of their paths, which
	// version 4 compresses so well that a small file could stand for gigabytes.
	maxIndexSize  = 128 << 20
	maxIndexNames = 128 << 20
	// minEntrySize is that of an entry without a name.
	minEntrySize = 64
)

// index holds the tracked paths that a search may ask about: Scheme files, links and submodules.
// A sparse index has one entry for a whole folder that is not checked out; that tracks no path here.
type index struct {
	sorted   []string
	foldCase bool
}

func (x index) has(path string) bool {
	_, found := slices.BinarySearch(x.sorted, x.key(path))
	return found
}

func (x index) hasUnder(prefix string) bool {
	prefix = x.key(prefix)
	i, _ := slices.BinarySearch(x.sorted, prefix)
	return i < len(x.sorted) && strings.HasPrefix(x.sorted[i], prefix)
}

func (x index) key(path string) string {
	if !x.foldCase {
		return path
	}
	folded := []byte(path)
	for i, c := range folded {
		folded[i] = lower(c)
	}
	return string(folded)
}

func (x *index) add(path []byte, mode uint32) {
	const kind, link, submodule = 0o170000, 0o120000, 0o160000
	if name := string(path); mode&kind == link || mode&kind == submodule || paths.IsScheme(name) {
		x.sorted = append(x.sorted, x.key(name))
	}
}

// readIndex returns an empty index in place of a corrupt one. The format is in gitformat-index(5).
func readIndex(gitDir string, hashSize int, foldCase bool) index {
	x := index{foldCase: foldCase}
	// A split index starts with entries without names, which replace some of the shared index.
	var replacements []uint32
	split, ok := parseIndex(readIndexFile(filepath.Join(gitDir, "index")), hashSize, func(path []byte, mode uint32) {
		if len(path) == 0 {
			replacements = append(replacements, mode)
		} else {
			x.add(path, mode)
		}
	})
	if ok && split != nil {
		ok = x.addShared(gitDir, hashSize, &cursor{data: split}, replacements)
	}
	if !ok {
		return index{}
	}
	slices.Sort(x.sorted)
	return x
}

// addShared adds the entries of the shared index that a split index keeps.
func (x *index) addShared(gitDir string, hashSize int, split *cursor, replacements []uint32) bool {
	hash := split.take(hashSize)
	if len(bytes.Trim(hash, "\x00")) == 0 {
		return !split.failed
	}
	data := readIndexFile(filepath.Join(gitDir, "sharedindex."+hex.EncodeToString(hash)))
	var deleted, replaced bitmap
	if len(split.data) > 0 {
		deleted = split.bitmap(len(data) / minEntrySize)
		replaced = split.bitmap(len(data) / minEntrySize)
	}
	position := 0
	_, ok := parseIndex(data, hashSize, func(path []byte, mode uint32) {
		if replaced.has(position) && len(replacements) > 0 {
			mode, replacements = replacements[0], replacements[1:]
		}
		if !deleted.has(position) {
			x.add(path, mode)
		}
		position++
	})
	return ok && !split.failed
}

func readIndexFile(path string) []byte {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > maxIndexSize {
		return nil
	}
	// O_NONBLOCK guards against a pipe that has taken the file's place since.
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil
	}
	defer file.Close()
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return nil
	}
	return data
}

// parseIndex visits each entry, and returns the extension that makes it a split index, if any.
// The path is valid only during the visit.
func parseIndex(data []byte, hashSize int, visit func(path []byte, mode uint32)) (split []byte, ok bool) {
	c := &cursor{data: data}
	signature, version, count := string(c.take(4)), c.number(4), c.number(4)
	if signature != "DIRC" || version < 2 || version > 4 {
		return nil, false
	}
	var path []byte
	names := 0
	for range count {
		var mode uint32
		path, mode = c.entry(version, hashSize, path)
		if names += len(path); c.failed || names > maxIndexNames {
			return nil, false
		}
		visit(path, mode)
	}
	// The file ends in a checksum. Git itself does not verify it when it lists files.
	for len(c.data) > hashSize {
		name := string(c.take(4))
		if body := c.take(int(c.number(4))); name == "link" {
			split = body
		}
	}
	return split, !c.failed
}

// entry reads one entry, and may overwrite the previous one's path.
func (c *cursor) entry(version uint64, hashSize int, previous []byte) (path []byte, mode uint32) {
	const timesAndInode, ownerAndSize, extended = 24, 12, 0x4000
	before := len(c.data)
	c.take(timesAndInode)
	mode = uint32(c.number(4))
	c.take(ownerAndSize + hashSize)
	if flags := c.number(2); flags&extended != 0 {
		c.take(2)
	}
	if version == 4 {
		// The path is the previous one less so many bytes, and then a new ending.
		kept := len(previous) - c.offset(len(previous))
		return append(previous[:kept], c.text()...), mode
	}
	path = c.text()
	c.take((8 - (before-len(c.data))%8) % 8)
	return path, mode
}

// cursor reads binary data. Once it has failed, it has no data left and gives zeros.
type cursor struct {
	data   []byte
	failed bool
}

func (c *cursor) fail() { c.data, c.failed = nil, true }

func (c *cursor) take(n int) (taken []byte) {
	if n < 0 || n > len(c.data) {
		c.fail()
		return nil
	}
	taken, c.data = c.data[:n], c.data[n:]
	return taken
}

// number reads a big-endian number of up to 8 bytes.
func (c *cursor) number(size int) uint64 {
	var padded [8]byte
	copy(padded[8-size:], c.take(size))
	return binary.BigEndian.Uint64(padded[:])
}

// text reads up to a NUL, and passes it.
func (c *cursor) text() []byte {
	text := c.take(bytes.IndexByte(c.data, 0))
	c.take(1)
	return text
}

// offset reads a number in git's variable-length form, and fails if it is above limit.
func (c *cursor) offset(limit int) int {
	for value := uint64(0); ; value = (value + 1) << 7 {
		b := c.number(1)
		if value |= b & 0x7f; value > uint64(limit) {
			c.fail()
			return 0
		}
		if b&0x80 == 0 {
			return int(value)
		}
	}
}

type bitmap []uint64

func (b bitmap) has(i int) bool { return i/64 < len(b) && b[i/64]>>(i%64)&1 != 0 }

// bitmap reads an EWAH bitmap, and keeps at least its first size bits. Each marker word gives a run
// of words that are all zeros or all ones, and how many plain words follow it.
func (c *cursor) bitmap(size int) (b bitmap) {
	c.take(4) // The number of bits.
	words := cursor{data: c.take(int(c.number(4)) * 8)}
	c.take(4) // The place of the last marker.
	room := func() uint64 { return uint64(size/64 + 1 - len(b)) }
	for len(words.data) > 0 && room() > 0 {
		marker := words.number(8)
		fill, run, plain := -(marker & 1), marker>>1&0xffffffff, marker>>33
		for range min(run, room()) {
			b = append(b, fill)
		}
		for range min(plain, room()) {
			b = append(b, words.number(8))
		}
	}
	return b
}
