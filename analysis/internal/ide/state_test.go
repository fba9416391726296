package ide_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/testenv"
)

var wantedHover = regexp.MustCompile(`(?m)^; hover (.*?) => (.*)$`)

// Each folder of an archive is a project; the head of the archive explains the comments in its files.
func TestSharedState(t *testing.T) {
	for _, path := range testenv.Cases(t, "state/*.txtar") {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		root := t.TempDir()
		if err := txtar.Write(archive, root); err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			if filepath.Base(file.Name) != config.FileName {
				t.Run(file.Name, func(t *testing.T) { checkFile(t, filepath.Join(root, file.Name), string(file.Data)) })
			}
		}
	}
}

func checkFile(t *testing.T, path, text string) {
	empty, err := workspace.New(config.Overrides{}, true)
	if err != nil {
		t.Fatal(err)
	}
	snapshot := empty.WithFolders([]string{filepath.Dir(path)})
	found, err := snapshot.Diagnostics(t.Context(), path)
	var errors []string
	for _, d := range found {
		if d.Severity == diag.Error && d.Rule != "missing-include" {
			errors = append(errors, d.Message)
		}
	}
	if want := strings.Count(text, "; error\n"); err != nil || len(errors) != want {
		t.Errorf("want %d errors, got %q (%v)", want, errors, err)
	}
	for _, match := range wantedHover.FindAllStringSubmatch(text, -1) {
		hover, err := ide.HoverAt(t.Context(), snapshot, path, int32(strings.Index(text, match[1])))
		if hover == nil {
			t.Fatalf("%s has no hover (%v)", match[1], err)
		}
		got := strings.Join(strings.Fields(hover.Plain), " ")
		if want := match[2]; want == "nothing" && statesValue.MatchString(got) || want != "nothing" && !strings.Contains(got+" ", want+" ") {
			t.Errorf("%s: want %s, got %s", match[1], want, got)
		}
	}
}

var statesValue = regexp.MustCompile(`⇒|Error:|(It|value) is -?\d|is the empty`)

// The findings that an expansion keeps must follow an edit of a file that it does not import.
func TestErrorFollowsAnotherFile(t *testing.T) {
	e := newEditor(t, `dialect = "guile"`)
	const library = `(define dir 5) (define (run) (string-append dir "/a"))`
	for i, loader := range []string{`(load "p0.scm")`, `(load "p0.scm") (set! dir "x")`, `(load "p0.scm") (run)`} {
		e.snapshot = e.open([]string{library, loader})
		found, err := e.snapshot.Diagnostics(t.Context(), e.path(0))
		if want := 1 - i%2; err != nil || len(found) != want {
			t.Errorf("with %s: want %d findings, got %v (%v)", loader, want, found, err)
		}
	}
}
