//go:build unix

package fix

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func saved(t *testing.T, data string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.scm")
	if err := os.WriteFile(path, []byte(data), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func expect(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if err != nil || string(got) != want || len(entries) != 1 {
		t.Errorf("got %q, %v, in a folder with %v; want %q alone", got, err, entries, want)
	}
}

func TestWriteKeepsTheEncoding(t *testing.T) {
	for before, after := range map[string]string{
		"xé\r\n":                            "é\r\n",
		"\xef\xbb\xbfxé\r\n":                "\xef\xbb\xbfé\r\n",
		"x\xe9\r\n":                         "\xe9\r\n",
		"\xff\xfex\x00\xe9\x00\r\x00\n\x00": "\xff\xfe\xe9\x00\r\x00\n\x00",
		"\xfe\xff\x00x\x00\xe9\x00\r\x00\n": "\xfe\xff\x00\xe9\x00\r\x00\n",
	} {
		path := saved(t, before)
		if err := (Change{Path: path, Before: "xé\r\n", After: "é\r\n"}).Write(); err != nil {
			t.Error(err)
		}
		expect(t, path, after)
	}
}

func TestWriteKeepsLinkModeAndOwner(t *testing.T) {
	path := saved(t, "old")
	link := filepath.Join(t.TempDir(), "link.scm")
	owner := os.Getuid()
	if owner == 0 {
		owner = 4321
	}
	if err := errors.Join(os.Symlink(path, link), os.Chown(path, owner, -1), os.Chmod(path, 0o763)); err != nil {
		t.Fatal(err)
	}
	if err := (Change{Path: link, Before: "old", After: "new"}).Write(); err != nil {
		t.Fatal(err)
	}
	expect(t, path, "new")
	info, _ := os.Stat(path)
	if target, _ := os.Readlink(link); target != path || info.Mode() != 0o763 || int(info.Sys().(*syscall.Stat_t).Uid) != owner {
		t.Errorf("link to %q, mode %v, %+v", target, info.Mode(), info.Sys())
	}
}

func TestWriteLeavesAChangedFile(t *testing.T) {
	path := saved(t, "theirs")
	if err := (Change{Path: path, Before: "old", After: "new"}).Write(); !errors.Is(err, errChanged) {
		t.Errorf("changed before the write began: got %v", err)
	}
	if err := WriteFile(path, []byte("old"), []byte("new")); !errors.Is(err, errChanged) {
		t.Errorf("changed during the write: got %v", err)
	}
	expect(t, path, "theirs")
}

func TestWriteLosesNothing(t *testing.T) {
	path := saved(t, "\xe9")
	if err := (Change{Path: path, Before: "é", After: "λ"}).Write(); err == nil {
		t.Error("wrote a character that the encoding lacks")
	}
	expect(t, path, "\xe9")
}

func TestWriteRespectsReadOnly(t *testing.T) {
	path := saved(t, "old")
	if err := os.Chmod(path, 0o444); err != nil {
		t.Fatal(err)
	}
	err := WriteFile(path, []byte("old"), []byte("new"))
	if info, _ := os.Stat(path); info.Mode() != 0o444 || errors.Is(err, fs.ErrPermission) != (os.Getuid() != 0) {
		t.Errorf("mode %v, error %v", info.Mode(), err)
	}
}
