//go:build unix

package fix

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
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
	if info, _ := os.Stat(path); info.Mode() != 0o444 || !errors.Is(err, fs.ErrPermission) {
		t.Errorf("mode %v, error %v", info.Mode(), err)
	}
	expect(t, path, "old")
}

func TestWriteKeepsHardLinks(t *testing.T) {
	for _, after := range []string{"a longer text", "x"} {
		path, other := saved(t, "old"), filepath.Join(t.TempDir(), "b.scm")
		if err := os.Link(path, other); err != nil {
			t.Fatal(err)
		}
		// A search finds both names, and the second has the new text when its turn comes.
		for _, name := range []string{path, other} {
			if err := (Change{Path: name, Before: "old", After: after}).Write(); err != nil {
				t.Error(err)
			}
			expect(t, path, after)
			expect(t, other, after)
		}
	}
}

// smallDisk is a file that cannot grow past its room.
type smallDisk struct {
	*os.File
	room int
}

func (d smallDisk) WriteAt(data []byte, offset int64) (int, error) {
	n, err := d.File.WriteAt(data[:min(len(data), d.room)], offset)
	if n < len(data) {
		err = syscall.ENOSPC
	}
	return n, err
}

func TestFailedOverwriteIsUndone(t *testing.T) {
	path := saved(t, "old")
	_, file, err := openToWrite(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := overwrite(smallDisk{file, 5}, []byte("old"), []byte("a longer text")); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %v", err)
	}
	expect(t, path, "old")
	if err := overwrite(smallDisk{file, 1}, []byte("old"), []byte("new")); !errors.Is(err, errHalfWritten) {
		t.Errorf("where the old text cannot be put back: got %v", err)
	}
}

func TestInterruptLeavesNoTemporaryFile(t *testing.T) {
	const variable = "SCHEMELINT_TEST_REWRITE"
	texts := [2]string{strings.Repeat("a", 4<<20), strings.Repeat("b", 4<<20)}
	if path := os.Getenv(variable); path != "" {
		for i := range 1000 {
			if err := WriteFile(path, []byte(texts[i%2]), []byte(texts[1-i%2])); err != nil {
				t.Fatal(err)
			}
		}
		return
	}
	for _, interrupt := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		// A child inherits a signal that is ignored, as in a background job, but not one that is handled.
		handled := make(chan os.Signal, 1)
		signal.Notify(handled, interrupt)
		path := saved(t, texts[0])
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), variable+"="+path)
		err := child.Start()
		signal.Stop(handled)
		if err != nil {
			t.Fatal(err)
		}
		ended := make(chan error, 1)
		go func() { ended <- child.Wait() }()
		for len(ended) == 0 {
			if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) > 1 {
				break
			}
		}
		_ = child.Process.Signal(interrupt)
		err = <-ended
		entries, _ := os.ReadDir(filepath.Dir(path))
		data, _ := os.ReadFile(path)
		whole := string(data) == texts[0] || string(data) == texts[1]
		if status := child.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != interrupt || len(entries) != 1 || !whole {
			t.Errorf("%v: ended with %v, left %v, text whole: %v", interrupt, err, entries, whole)
		}
	}
}
