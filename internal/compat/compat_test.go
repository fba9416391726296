// Package compat holds the product to what has been released.
//
// Each test observes a checkout or its binary from outside, and states what it sees as lines. The
// lines of the release are kept in testdata/released, and none of them may go away. To record them
// from a checkout of a new release, and the binary built from it:
//
//	go test ./internal/compat -record -source DIR -binary FILE
package compat

import (
	"bytes"
	"errors"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/internal/testenv"
)

var (
	record     = flag.Bool("record", false, "rewrite testdata/released from -source and -binary")
	sourceFlag = flag.String("source", "", "the checkout to observe, in place of this one")
	binaryFlag = flag.String("binary", "", "the binary to observe, in place of one built from this checkout")
)

func TestMain(m *testing.M) {
	flag.Parse()
	named := *sourceFlag != "" && *binaryFlag != ""
	if *record && !named {
		os.Stderr.WriteString("-record needs the -source and the -binary of a release\n")
		os.Exit(2)
	}
	os.Exit(m.Run())
}

func source(t *testing.T) string {
	if *sourceFlag != "" {
		return *sourceFlag
	}
	root := testenv.Root(t)
	looked.Do(func() { lookAt(root) })
	return root
}

var looked sync.Once

// lookAt makes go test's cache depend on the folders of the checkout, which otherwise only other
// processes read.
func lookAt(root string) {
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, _ error) error {
		if path != root && entry.IsDir() && (entry.Name()[0] == '.' || entry.Name() == "node_modules") {
			return fs.SkipDir
		}
		return nil
	})
}

func binary(t *testing.T) string {
	if *binaryFlag != "" {
		return *binaryFlag
	}
	source(t)
	return testenv.Binary(t)
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		t.Fatal(err)
	}
}

func released(t *testing.T, name string) string { return testenv.Case(t, "released/"+name) }

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
}

// pinned returns the lines that were recorded under a name.
func pinned(t *testing.T, name string) []string {
	t.Helper()
	found := lines(read(t, released(t, name)))
	if len(found) == 0 {
		t.Fatalf("%s is empty", name)
	}
	return found
}

// keeps fails for each recorded line that is not among those seen now.
func keeps(t *testing.T, name string, seen []string) {
	t.Helper()
	if *record {
		write(t, released(t, name), strings.Join(slices.Compact(slices.Sorted(slices.Values(seen))), "\n")+"\n")
	}
	for _, line := range pinned(t, name) {
		if !slices.Contains(seen, line) {
			t.Errorf("released in %s, and gone or changed: %s", name, line)
		}
	}
}

// unpack returns a new folder with the files of an archive in testdata/released.
func unpack(t *testing.T, name string) string {
	t.Helper()
	dir := t.TempDir()
	for _, file := range txtar.Parse([]byte(read(t, released(t, name)))).Files {
		write(t, filepath.Join(dir, file.Name), string(file.Data))
	}
	return dir
}

type result struct {
	status         int
	stdout, stderr string
}

func command(t *testing.T, dir string, arguments ...string) *exec.Cmd {
	c := exec.CommandContext(t.Context(), binary(t), arguments...)
	// In CI these would move the start of the paths in a report.
	c.Dir, c.Env = dir, append(os.Environ(), "GITHUB_WORKSPACE=", "CI_PROJECT_DIR=")
	return c
}

func run(t *testing.T, dir string, arguments ...string) result {
	t.Helper()
	var stdout, stderr bytes.Buffer
	c := command(t, dir, arguments...)
	c.Stdout, c.Stderr = &stdout, &stderr
	if err := c.Run(); c.ProcessState == nil {
		t.Fatal(err)
	}
	return result{c.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}
