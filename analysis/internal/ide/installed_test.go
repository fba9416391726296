package ide

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
)

// A load path comes before the machine's own folders, so these sources stand in for Guile's.
var installedSources = map[string]string{
	"ice-9/q.scm": `(define-module (ice-9 q) #:export (q-remove!))
(define (q-remove! queue item)
  "Take @var{item} out of
@var{queue}."
  queue)`,
	"srfi/srfi-8.scm":   "(define-module (srfi srfi-8) #:use-module (ice-9 receive) #:re-export (receive))",
	"ice-9/receive.scm": "(define-module (ice-9 receive) #:export (receive))\n(define-syntax-rule (receive names e body) e)",
	"ice-9/boot-9.scm":  "(define (and=> value procedure) value)\n(define-syntax _ (lambda (x) x))",
}

const installedUser = `(use-modules ((ice-9 q) #:prefix q:) (srfi srfi-8))
(receive (a) (q:q-remove! 1 2) (and=> a car) '_)
(define-syntax m (syntax-rules () ((_ x) x)))
(list->string (sloppy-assq 1 '()))`

func userOfInstalled(t *testing.T, settings config.Overrides) (snapshot *workspace.Snapshot, path string) {
	site, path := t.TempDir(), filepath.Join(t.TempDir(), "main.scm")
	t.Setenv("GUILE_LOAD_PATH", site)
	for name, text := range installedSources {
		file := filepath.Join(site, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	snapshot, err := workspace.New(settings, true)
	if err != nil {
		t.Fatal(err)
	}
	return snapshot.WithFolders([]string{filepath.Dir(path)}).WithOverlay(path, installedUser), path
}

func TestDefinitionInInstalledSources(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		snapshot, path := userOfInstalled(t, config.Overrides{NoInstalled: hidden})
		for at, want := range map[string]string{
			"q:q-remove!": "q.scm:2", "ice-9 q": "q.scm:1", "receive (a)": "receive.scm:2", "and=>": "boot-9.scm:1", "_ x": "boot-9.scm:2",
			"car": "", "_)": "",
		} {
			spans, err := Definitions(t.Context(), snapshot, path, int32(strings.Index(installedUser, at)))
			got := ""
			for _, span := range spans {
				got += source.Place(span)
			}
			if hidden {
				want = ""
			}
			if err != nil || got != want {
				t.Errorf("at %s, with NoInstalled %v: got %q, %v; want %q", at, hidden, got, err, want)
			}
		}
	}
}

func expectHover(t *testing.T, at string, wanted ...string) {
	t.Helper()
	snapshot, path := userOfInstalled(t, config.Overrides{})
	hover, err := HoverAt(t.Context(), snapshot, path, int32(strings.Index(installedUser, at)))
	for _, want := range wanted {
		if err != nil || !strings.Contains(hover.Markdown, want) {
			t.Errorf("the hover on %s is %v, %v; it lacks %q", at, hover, err, want)
		}
	}
}

func TestHoverFromInstalledSource(t *testing.T) {
	expectHover(t, "q:q-remove!", "(q:q-remove! queue item)", "Take `item` out of `queue`.")
}

func TestHoverGivesNoRangeThatTheSystemLacks(t *testing.T) {
	expectHover(t, "list->string", "(list->string list)\n")
}

func TestHoverFromInstalledManual(t *testing.T) {
	testenv.Require(t, "guile")
	expectHover(t, "sloppy-assq", "(sloppy-assq key alist)", "any error checking.  Recommended only")
}
