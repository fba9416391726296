package baseline

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// faults pretends that each (car) in a text is an arity fault.
func faults(dir, name, text string) []diag.Diagnostic {
	file := &source.File{Path: filepath.Join(dir, name), Text: text}
	var found []diag.Diagnostic
	for i := range text {
		if strings.HasPrefix(text[i:], "(car)") {
			found = append(found, diag.Diagnostic{Rule: "arity", Span: source.Span{File: file, Start: int32(i), End: int32(i + 5)}})
		}
	}
	return found
}

const original = "(define (f)\n  (when a (car))\n  (when a (car))\n  (list \"λ\" (car)))\n"

// The fixture was written by the first version. It is never to be made again.
func TestVersion1StillMatches(t *testing.T) {
	b, err := Read("testdata/version1.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		name, file, text string
		fresh            int
	}{
		{"unchanged", "src/a.scm", original, 0},
		{"moved", "src/a.scm", "; new\r\n(let ()\r\n\t(list  \"λ\" (car)) ; why\r\n (when a (car))\r\n (when a (car)))", 0},
		{"one mended", "src/a.scm", "(when a (car))", 0},
		{"copied", "src/a.scm", original + "(when a (car))", 1},
		{"swapped for another", "src/a.scm", "(when b (car))", 1},
		{"another file", "src/b.scm", original, 3},
	} {
		if fresh := b.Filter(faults(b.dir, test.file, test.text)); len(fresh) != test.fresh {
			t.Errorf("%s: %d new findings, want %d", test.name, len(fresh), test.fresh)
		}
	}
}

func TestWriteGivesTheFixture(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "baseline.json")
	for _, text := range []string{"(car)", original} {
		if err := Write(path, faults(dir, "src/a.scm", text)); err != nil {
			t.Fatal(err)
		}
	}
	got, _ := os.ReadFile(path)
	want, err := os.ReadFile("testdata/version1.json")
	if err != nil || string(got) != string(want) {
		t.Errorf("%v; got\n%s", err, got)
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "other")
	for text, want := range map[string]string{
		`{"format": "schemelint-baseline", "version": 2, "entries": {}}`: "is a version 2 baseline",
		`{"format": "schemelint-baseline", "version": 1, "entries": {}}`: "is not a valid baseline",
		`{"version": 1}`: "is not a schemelint baseline",
		`(define x 1)`:   "is not a valid baseline",
	} {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
		if err := Write(path, nil); (err == nil) != strings.Contains(text, formatName) {
			t.Errorf("writing over %s: %v", text, err)
		}
	}
}
