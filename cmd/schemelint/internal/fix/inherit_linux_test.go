package fix

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

// acl lets user 4321 read and write, in the kernel's format: a version, then tag, rights and id.
const acl = "\x02\x00\x00\x00" + "\x01\x00\x06\x00\xff\xff\xff\xff" + "\x02\x00\x06\x00\xe1\x10\x00\x00" +
	"\x04\x00\x04\x00\xff\xff\xff\xff" + "\x10\x00\x06\x00\xff\xff\xff\xff" + "\x20\x00\x00\x00\xff\xff\xff\xff"

func setAttribute(t *testing.T, path, name, value string) {
	t.Helper()
	if err := unix.Setxattr(path, name, []byte(value), 0); err != nil {
		t.Skipf("this file system does not take %s: %v", name, err)
	}
}

// rewrite returns an attribute of the file after a write that must have replaced it in one step.
func rewrite(t *testing.T, path, attribute string) (string, error) {
	t.Helper()
	before, _ := os.Stat(path)
	if err := WriteFile(path, []byte("old"), []byte("new")); err != nil {
		t.Fatal(err)
	}
	expect(t, path, "new")
	if after, _ := os.Stat(path); os.SameFile(before, after) || after.Mode() != before.Mode() {
		t.Errorf("overwritten in place, or the mode went from %v to %v", before.Mode(), after.Mode())
	}
	value, err := sized(func(into []byte) (int, error) { return unix.Getxattr(path, attribute, into) })
	return string(value), err
}

func TestWriteKeepsExtendedAttributes(t *testing.T) {
	for name, want := range map[string]string{"user.origin": "here", "user.empty": "", "system.posix_acl_access": acl} {
		t.Run(name, func(t *testing.T) {
			path := saved(t, "old")
			setAttribute(t, path, name, want)
			if got, err := rewrite(t, path, name); got != want || err != nil {
				t.Errorf("got %q, %v", got, err)
			}
		})
	}
}

func TestWriteDoesNotAddTheFoldersACL(t *testing.T) {
	path := saved(t, "old")
	setAttribute(t, filepath.Dir(path), "system.posix_acl_default", acl)
	if got, err := rewrite(t, path, "system.posix_acl_access"); err == nil {
		t.Errorf("the file gained the ACL %q", got)
	}
}
