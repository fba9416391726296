package workspace

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/project/scope"
	"schemelint/internal/diag"
)

func TestFilesThatCannotBeChecked(t *testing.T) {
	root := writeProject(t, "-- good.scm --\n(car)\n")
	writeFile(t, root, "binary.scm", "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00(car)\x00\x03")
	if err := os.Symlink("nowhere", filepath.Join(root, "dangling.scm")); err != nil {
		t.Skip(err)
	}
	report := check(t, root, filepath.Join(root, "absent.scm"))
	expect(t, report.Diagnostics, "good.scm:1 arity")
	if text := fmt.Sprint(report.Failures); len(report.Failures) != 2 || !strings.Contains(text, "dangling.scm") || !strings.Contains(text, "absent.scm") {
		t.Errorf("failures: %v", text)
	}
}

func TestLimitOnFindings(t *testing.T) {
	text := strings.Repeat("(lambda () (let ((unused 1)) 2))\n", policy.MaxFindings+20) + "(car)"
	findings := check(t, writeFile(t, t.TempDir(), "many.scm", text)).Diagnostics
	if len(findings) != policy.MaxFindings+1 {
		t.Fatalf("%d findings", len(findings))
	}
	if note := findings[policy.MaxFindings-1]; !strings.Contains(note.Message, "20 more") {
		t.Errorf("note: %s", note.Message)
	}
	if last := findings[policy.MaxFindings]; last.Severity != diag.Error {
		t.Errorf("the error was left out for %s", last.Message)
	}
}

func TestNamedLibraryBringsItsIncludes(t *testing.T) {
	root := writeProject(t, `
-- a.sld --
(define-library (a) (export f g) (import (scheme base)) (include "f.scm" "g.inc"))
-- f.scm --
(define (f) (g 1))
-- g.inc --
(define (g) (f 1))
`)
	for _, path := range []string{root, filepath.Join(root, "a.sld")} {
		expect(t, check(t, path).Diagnostics, "f.scm:1 arity", "g.inc:1 arity")
	}
}

func TestIncludeThroughALink(t *testing.T) {
	root := writeProject(t, `
-- a.sld --
(define-library (a) (export f) (import (scheme base)) (begin (define (g) 1)) (include "alias/f.scm"))
-- real/f.scm --
(define (f) (g 1))
`)
	if err := os.Symlink("real", filepath.Join(root, "alias")); err != nil {
		t.Skip(err)
	}
	expect(t, check(t, root).Diagnostics, "f.scm:1 arity")
}

func TestSelectKeepsOtherSuppressionsUsed(t *testing.T) {
	path := writeFile(t, t.TempDir(), "a.scm", "(define (f) (car)) ; schemelint:ignore arity\n(let ((x 1)) (cdr))")
	s, err := New(config.Overrides{Select: []string{"unused-suppression", "unused-binding"}}, false)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, diagnose(t, s, path), "a.scm:2 unused-binding")
}

func TestRootThatALibraryNameImplies(t *testing.T) {
	root := t.TempDir()
	writeFile(t, root, "elsewhere/b.sld", "(define-library (b) (export f) (import (scheme base)) (begin (define (f) 1)))")
	path := writeFile(t, root, "x/y/a.sld", "(define-library (x y a) (import (scheme base) (b)) (begin (f 1)))")
	expect(t, check(t, path).Diagnostics, "a.sld:1 arity")
}

func TestLibraryPathOutsideTheProject(t *testing.T) {
	outside := t.TempDir()
	writeFile(t, outside, "odd/name.scm", "(define-library (b) (export f) (import (scheme base)) (begin (define (f) (car))))")
	writeFile(t, outside, "part.scm", "(define (g) 1)")
	path := writeFile(t, t.TempDir(), "a.scm", "(import (scheme base) (b))\n(include \"part.scm\")\n(f (g 1))")
	s, err := New(config.Overrides{LibraryPath: []string{outside}}, false)
	if err != nil {
		t.Fatal(err)
	}
	report, err := s.Check(t.Context(), []string{path}, nil)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, report.Diagnostics, "a.scm:3 arity", "a.scm:3 arity")
}

func TestOneFileReadsNoMoreThanItNeeds(t *testing.T) {
	const crowd = 4 * scope.QuickFiles
	root := writeProject(t, `
-- standalone.scm --
(import (scheme base) (scheme write))
(display (car))
-- script.scm --
(car)
-- needy.scm --
(import (scheme base) (far))
(far 1)
-- deep/down/lib.sld --
(define-library (far) (export far) (import (scheme base)) (begin (define (far) 1)))
`)
	for i := range crowd {
		writeFile(t, root, fmt.Sprintf("other%d.scm", i), "(define x 1)")
	}
	for name, most := range map[string]int{"standalone.scm": 1, "script.scm": scope.QuickFiles + 1, "needy.scm": 2 * crowd} {
		s := newSnapshot(t, false)
		report, err := s.Check(t.Context(), []string{filepath.Join(root, name)}, nil)
		if err != nil || len(s.saved.files) > most {
			t.Errorf("%s: read %d files, want at most %d; %v", name, len(s.saved.files), most, err)
		}
		if report.Diagnostics[len(report.Diagnostics)-1].Rule != "arity" {
			t.Errorf("%s: %v", name, brief(report.Diagnostics))
		}
	}
}

// Each case once hung on a spelling: of an unbound name, or of a message.
func TestSlightlyKnownSystems(t *testing.T) {
	for text, want := range map[string][]diag.Severity{
		"(define (f x) x) (f 1 2) (gimp-foo)":                                              {diag.Error, diag.Warning},
		"(define (f x) x) (f 1 2) (script-fu-register)":                                    {diag.Warning, diag.Warning},
		"(define (script-fu-register) 1) (script-fu-register 2)":                           {diag.Error},
		"(define* (g (x 1)) x) (car 1 2) (define (f xs) (list->vector xs)) (f '(1 2 . 3))": {diag.Error},
	} {
		var got []diag.Severity
		for _, d := range check(t, writeFile(t, t.TempDir(), "a.scm", text)).Diagnostics {
			if d.Severity > diag.Hint {
				got = append(got, d.Severity)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestChainOfIncludesWithOtherExtensions(t *testing.T) {
	root := writeProject(t, `-- main.scm --
(import (scheme base))
(define (helper x) x)
(include "a.inc")
-- a.inc --
(include "b.inc")
-- b.inc --
(helper)
(include "c.scm")
-- c.scm --
(helper 1 2)
`)
	expect(t, check(t, root).Diagnostics, "b.inc:1 arity", "c.scm:1 arity")
}

func TestTwoRecordTypesOfOneName(t *testing.T) {
	root := writeProject(t, `-- geo.scm --
(define-module (geo) #:use-module (srfi srfi-9) #:export (left))
(define-record-type <pt> (pt x) pt? (x pt-x))
(define (left p) (pt-x p))
-- main.scm --
(use-modules (geo) (srfi srfi-9)) (define-record-type <pt> (pt x) pt? (x pt-x))
(left (pt 1))
`)
	found := inFile(check(t, root).Diagnostics, filepath.Join(root, "main.scm"))
	if len(found) != 1 || !strings.Contains(found[0].Message, "geo.scm:2") || !strings.Contains(found[0].Message, "main.scm:1") {
		t.Errorf("got %+v", found)
	}
}

func TestWhatTheFilesAroundSayOfAFile(t *testing.T) {
	for name, c := range map[string]struct {
		archive string
		want    []diag.Severity
	}{
		"ex2.51.scm": {"-- ex2.51.scm --\n(define (f) 1)\n(define (f) (make-wire))", []diag.Severity{diag.Hint, diag.Hint}},
		"plain.scm":  {"-- plain.scm --\n(define (f) 1)\n(define (f) (make-wire))", []diag.Severity{diag.Warning, diag.Warning}},
		"user.scm": {`-- user.scm --
(import (scheme base) (typed))
(greet "a")
-- typed.sld --
(define-library (typed) (export greet) (import (scheme base)) (begin (define (greet name ::String) name)))`, []diag.Severity{diag.Hint}},
		"heir.scm": {`-- heir.scm --
(define-module heir (extend base))
(select-module heir)
(secret 1)
-- base.scm --
(define-module base)
(select-module base)
(define (secret) 1)`, []diag.Severity{diag.Error}},
	} {
		root := writeProject(t, c.archive)
		var got []diag.Severity
		for _, d := range inFile(check(t, root).Diagnostics, filepath.Join(root, name)) {
			got = append(got, d.Severity)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
