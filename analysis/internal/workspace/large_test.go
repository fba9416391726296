package workspace

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestOnlyALargeProjectIsHeldInPart(t *testing.T) {
	small, at := openLayered(t)
	closed := []string{at("apart.scm"), at("high.sld"), at("main.scm")}
	named := func(name string) (int, bool) { return 0, name == "low" }
	if got := small.Focus(t.Context(), closed); !slices.Equal(got, closed) {
		t.Errorf("a small project keeps only %v", got)
	}
	if _, isLarge := small.Outlines(t.Context(), "", 2, named); isLarge {
		t.Error("a small project is taken for a large one")
	}

	writeFile(t, filepath.Dir(at("main.scm")), "filler.scm", "(define filler 1)\n"+strings.Repeat(";"+strings.Repeat("-", 1023)+"\n", largeText/1024))
	s := small.WithChanges(nil).WithOverlay(at("low.sld"), `(define-library (low) (export low) (import (scheme base)) (include "low-body.scm")) `)
	ready := func() (names []string) {
		for _, program := range s.Ready("") {
			names = append(names, filepath.Base(program.File.Path))
		}
		return names
	}
	if err := s.Index(t.Context(), nil); err != nil || len(ready()) > 0 {
		t.Errorf("indexing expanded %v: %v", ready(), err)
	}
	for _, path := range closed {
		diagnose(t, s, path)
	}
	if got := s.Focus(t.Context(), closed); !slices.Equal(got, []string{at("high.sld")}) {
		t.Errorf("the importers of the open file are %v", got)
	}
	if want := []string{"high.sld", "low.sld"}; !slices.Equal(ready(), want) {
		t.Errorf("it keeps %v, not %v", ready(), want)
	}
	if found, isLarge := s.Outlines(t.Context(), "", 2, named); !isLarge || len(found) != 1 || found[0].File.Path != at("low.sld") {
		t.Errorf("low is defined in %d programs", len(found))
	}
	expect(t, diagnose(t, s.WithOverlay(at("low-body.scm"), "(define (low a b) (+ a b))"), at("main.scm")), "main.scm:2 arity")
}
