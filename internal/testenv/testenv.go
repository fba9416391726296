// Package testenv gives tests the programs that they drive: editors, Schemes and schemelint itself.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// requireVariable names the environment variable that turns a skip into a failure.
const requireVariable = "SCHEMELINT_REQUIRE_TOOLS"

// Require returns the path of a program. Where it is not installed the test is skipped, or fails
// if SCHEMELINT_REQUIRE_TOOLS is set.
func Require(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(t, program)
	}
	return path
}

// Missing ends a test that needs something that is not installed, in the same way as Require.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv(requireVariable) != "" {
		t.Fatalf("%s is not installed, and %s is set", what, requireVariable)
	}
	t.Skipf("%s is not installed", what)
}

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	root, err := moduleRoot()
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// Case returns the path of a file or folder under the top-level testdata.
func Case(t testing.TB, name string) string {
	t.Helper()
	return filepath.Join(Root(t), "testdata", filepath.FromSlash(name))
}

// Cases lists the files under the top-level testdata that match a pattern. There is at least one.
func Cases(t testing.TB, pattern string) []string {
	t.Helper()
	found, err := filepath.Glob(Case(t, pattern))
	if len(found) == 0 {
		t.Fatalf("nothing in testdata matches %s (%v)", pattern, err)
	}
	return found
}

// Binary returns the path of a schemelint built from the current source, once for each test process.
func Binary(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

var moduleRoot = sync.OnceValues(func() (string, error) {
	out, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return "", fmt.Errorf("go env GOMOD: %w", err)
	}
	return filepath.Dir(strings.TrimSpace(string(out))), nil
})

// build installs into one folder for all packages, so that an unchanged binary is not linked again.
var build = sync.OnceValues(func() (string, error) {
	root, err := moduleRoot()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(root, ".cache", "test-bin")
	install := exec.Command("go", "install", "-buildvcs=false", "./cmd/schemelint")
	install.Dir = root
	install.Env = append(os.Environ(), "GOBIN="+dir)
	if out, err := install.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building schemelint: %w\n%s", err, out)
	}
	if runtime.GOOS == "windows" {
		return filepath.Join(dir, "schemelint.exe"), nil
	}
	return filepath.Join(dir, "schemelint"), nil
})
