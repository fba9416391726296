package scan

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/internal/paths"
	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func scanText(path, text string) (Preview, Header) {
	preview := Text(path, text)
	return preview, Tree(path, &preview, parser.Parse(text, parser.Options{FoldCase: preview.UpperCase}))
}

func TestOneWalkFindsImportsInclusionsAndGlobals(t *testing.T) {
	_, header := scanText("a.scm", `(use-modules (ice-9 match))
(cond-expand (guile (import (only (a b) c)) (define when-guile 1)))
(define (f) (define inner 1) (load "later.scm"))
(let () (define hidden 1))
(define-syntax m (syntax-rules ()))
'(include "quoted.scm")`)
	want := Header{
		Imports:    []Import{{Position: Position{Certain: true}, Name: "(ice-9 match)"}, {Name: "(a b)"}},
		Inclusions: []Inclusion{{Name: "later.scm", Kind: Loaded}},
		ByStem:     map[string][]Inclusion{"later": {{Name: "later.scm", Kind: Loaded}}},
		Dialect:    parser.Guile,
	}
	wantGlobals := map[string]Global{"when-guile": Defined, "f": isDefined | 1<<countShift, "m": Defined | DefinedAsSyntax}
	for name, kind := range wantGlobals {
		if got := header.Globals[datum.Intern(name)]; got != kind || len(header.Globals) != len(wantGlobals) {
			t.Errorf("%s is %d among %d globals, want %d", name, got, len(header.Globals), kind)
		}
	}
	header.Globals = nil
	if diff := cmp.Diff(want, header); diff != "" {
		t.Error(diff)
	}
}

func TestPreviewMissesNothingThatTheHeaderHas(t *testing.T) {
	found := 0
	for _, name := range testenv.Cases(t, "projects/*.txtar") {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			preview, header := scanText(file.Name, string(file.Data))
			if !preview.IsScheme() {
				continue
			}
			for _, library := range header.Libraries {
				if found++; !slices.Contains(preview.Libraries, library) {
					t.Errorf("%s: the preview lacks %s", file.Name, library)
				}
			}
			for _, inclusion := range header.Inclusions {
				if found++; !slices.Contains(preview.Stems, paths.Stem(inclusion.Name)) {
					t.Errorf("%s: the preview lacks %s", file.Name, inclusion.Name)
				}
			}
		}
	}
	if found == 0 {
		t.Error("the cases declare and include nothing")
	}
}
