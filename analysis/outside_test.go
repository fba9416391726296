package analysis_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/analysis"
	"schemelint/internal/testenv"
)

// unpackOutside returns the folder around the project. A file that holds "-> TARGET" is a link.
func unpackOutside(t *testing.T) string {
	t.Helper()
	archive, err := txtar.ParseFile(testenv.Case(t, "outside.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	root := t.TempDir()
	for _, file := range archive.Files {
		path := filepath.Join(root, file.Name)
		err := os.MkdirAll(filepath.Dir(path), 0o755)
		if target, isLink := strings.CutPrefix(string(file.Data), "-> "); isLink && err == nil {
			err = os.Symlink(strings.TrimSpace(target), path)
		} else if err == nil {
			err = os.WriteFile(path, file.Data, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func editorOf(t *testing.T, project string, libraryPath ...string) *analysis.Snapshot {
	t.Helper()
	workspace, err := analysis.New(analysis.Options{Editor: true, LibraryPath: libraryPath})
	if err != nil {
		t.Fatal(err)
	}
	workspace.SetFolders([]string{project})
	return workspace.Snapshot()
}

// describe gives all that a report may print of findings, and so the whole text of their files.
func describe(findings []analysis.Diagnostic) (text string) {
	for _, d := range findings {
		text += fmt.Sprintln(d.Rule, d.Message, d.Help, d.Span.File.Text)
		for _, related := range d.Related {
			text += fmt.Sprintln(related.Message, related.Span.File.Text)
		}
	}
	return text
}

// shown gives the findings in a file, its expansion, and the answers at each of its offsets.
func shown(t *testing.T, snapshot *analysis.Snapshot, path string) string {
	t.Helper()
	ctx := t.Context()
	findings, err := snapshot.Diagnostics(ctx, path)
	if err != nil {
		t.Fatal(err)
	}
	var all strings.Builder
	expansion, err := snapshot.Expand(ctx, path)
	fmt.Fprintln(&all, describe(findings), expansion, err)
	file, _ := snapshot.File(path)
	for offset := range int32(len(file.Text)) {
		if hover, _ := snapshot.Hover(ctx, path, offset); hover != nil {
			fmt.Fprintln(&all, hover.Markdown)
		}
		signatures, _ := snapshot.Signatures(ctx, path, offset)
		value, err := snapshot.EvalRange(ctx, path, offset, offset)
		step, _ := snapshot.ExpandMacro(ctx, path, offset, offset)
		fmt.Fprintln(&all, signatures, value, err, step)
	}
	return all.String()
}

func expectNoSecret(t *testing.T, what, text string) {
	t.Helper()
	for line := range strings.Lines(text) {
		if strings.Contains(line, "hunter") || strings.Contains(line, "271828") {
			t.Errorf("%s shows: %s", what, line)
			return
		}
	}
}

func TestTextOutsideTheProjectIsNeverShown(t *testing.T) {
	project := filepath.Join(unpackOutside(t), "project")
	snapshot := editorOf(t, project)
	paths, _ := filepath.Glob(filepath.Join(project, "uses-*.scm"))
	for _, path := range paths {
		expectNoSecret(t, filepath.Base(path), shown(t, snapshot, path))
		alone, _ := analysis.New(analysis.Options{})
		report, err := alone.Snapshot().Check(t.Context(), []string{path}, nil)
		expectNoSecret(t, filepath.Base(path)+" alone", fmt.Sprint(describe(report.Diagnostics), err))
	}
	report, err := snapshot.Check(t.Context(), []string{project}, nil)
	if err != nil || len(paths) < 5 || len(report.Files) != len(paths) {
		t.Errorf("checked %d files of %d: %v", len(report.Files), len(paths), err)
	}
	expectNoSecret(t, "the folder", describe(report.Diagnostics))
	expectNoSecret(t, "a linked configuration", snapshot.ConfigError(filepath.Join(project, "linked", "a.scm")).Error())
	fault := snapshot.Eval(t.Context(), filepath.Join(project, "uses-text.scm"), analysis.EvalOptions{Output: io.Discard})
	failure, ok := errors.AsType[*analysis.SourceError](fault)
	if !ok {
		t.Fatalf("eval gave %v", fault)
	}
	expectNoSecret(t, "eval", describe(failure.Diagnostics))
}

func TestDefinitionsOutsideTheProjectAreKnown(t *testing.T) {
	project := filepath.Join(unpackOutside(t), "project")
	for _, name := range []string{"uses-include.scm", "uses-load.scm", "uses-library.scm"} {
		findings, err := editorOf(t, project).Diagnostics(t.Context(), filepath.Join(project, name))
		var rules []string
		for _, d := range findings {
			rules = append(rules, d.Rule)
		}
		if err != nil || !slices.Equal(rules, []string{"arity"}) {
			t.Errorf("%s: want only the wrong call of helper, got %v (%v)", name, rules, err)
		}
	}
}

func TestTheUserMayShowALibraryOrNameAFile(t *testing.T) {
	root := unpackOutside(t)
	project := filepath.Join(root, "project")
	snapshot := editorOf(t, project, filepath.Join(root, "outside"))
	if !strings.Contains(shown(t, snapshot, filepath.Join(project, "uses-library.scm")), "hunter") {
		t.Error("a library on the user's library path is not shown")
	}
	expectNoSecret(t, "an include from the library path", shown(t, snapshot, filepath.Join(project, "uses-include.scm")))
	if !strings.Contains(shown(t, snapshot, filepath.Join(project, "link.scm")), "hunter") {
		t.Error("a link that the user opened is not shown")
	}
}
