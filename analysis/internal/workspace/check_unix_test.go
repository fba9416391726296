//go:build unix

package workspace

import (
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestIncludeOfADeviceOrPipe(t *testing.T) {
	root := writeProject(t, "-- a.scm --\n(include \"/dev/zero\")\n(include \"pipe\")\n")
	if err := syscall.Mkfifo(filepath.Join(root, "pipe"), 0o600); err != nil {
		t.Fatal(err)
	}
	findings := check(t, root).Diagnostics
	expect(t, findings, "a.scm:1 missing-include", "a.scm:2 missing-include")
	for _, d := range findings {
		if !strings.Contains(d.Message, "not a regular file") {
			t.Errorf("message: %s", d.Message)
		}
	}
}
