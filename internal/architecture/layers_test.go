// Package architecture holds the code to the design in docs/architecture.md.
package architecture

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"schemelint/internal/testenv"
)

// productFiles lists the Go files of the product, without tests and tools, from the top of the module.
func productFiles(t *testing.T) (files []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(testenv.Root(t)), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".cache", ".git", "editors", "testdata", "testenv", "tools"}, entry.Name()):
			return fs.SkipDir
		case strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
			files = append(files, name)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// layers maps each package in the table of layers to its row.
type layers map[string]int

func readLayers(t *testing.T) layers {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "| packages | job |\n| --- | --- |\n")
	table, _, _ = strings.Cut(table, "\n\n")
	rows := layers{}
	for row, line := range strings.Split(table, "\n") {
		for name := range strings.SplitSeq(strings.Split(line, "|")[1], ",") {
			rows[strings.Replace(strings.Trim(name, " *"), "…/", "analysis/internal/", 1)] = row
		}
	}
	return rows
}

// rowOf does not let a pass borrow the row of the door that it lies under.
func (l layers) rowOf(pkg string) (int, bool) {
	for ; pkg != "." && pkg != "analysis/internal"; pkg = path.Dir(pkg) {
		if row, ok := l[pkg]; ok {
			return row, true
		}
	}
	return 0, false
}

func TestPackagesImportOnlyEarlierLayers(t *testing.T) {
	rows := readLayers(t)
	for _, name := range productFiles(t) {
		own, ok := rows.rowOf(path.Dir(name))
		if !ok {
			t.Errorf("the package of %s is not in the table of layers", name)
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(testenv.Root(t), name), nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range file.Imports {
			pkg, isOurs := strings.CutPrefix(strings.Trim(imported.Path.Value, `"`), "schemelint/")
			if row, listed := rows.rowOf(pkg); isOurs && (!listed || row > own) {
				t.Errorf("%s imports %s, which is not in its layer or an earlier one", name, pkg)
			}
		}
	}
}

func TestEveryListedPackageExists(t *testing.T) {
	for pkg := range readLayers(t) {
		if _, err := os.Stat(filepath.Join(testenv.Root(t), pkg)); err != nil {
			t.Errorf("the table of layers lists %s: %v", pkg, err)
		}
	}
}
