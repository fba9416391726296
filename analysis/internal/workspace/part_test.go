package workspace_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
)

type question func(ctx context.Context, s *workspace.Snapshot, path string, offset int32) (any, error)

func asQuestion[T any](ask func(context.Context, *workspace.Snapshot, string, int32) (T, error)) question {
	return func(ctx context.Context, s *workspace.Snapshot, path string, offset int32) (any, error) {
		return ask(ctx, s, path, offset)
	}
}

var questions = map[string]question{
	"hover": asQuestion(ide.HoverAt), "completion": asQuestion(ide.Complete),
	"signature": asQuestion(ide.Signatures), "definition": asQuestion(ide.Definitions),
}

// asker compares the answers right after an edit with those that the whole file gives.
type asker struct {
	*testing.T
	random *rand.Rand
	// asked counts the places, and spared the answers to each question that expanded no whole file.
	asked  int
	spared map[string]int
}

func (a *asker) open(root string) *workspace.Snapshot {
	s, err := workspace.New(config.Overrides{}, true)
	if err != nil {
		a.Fatal(err)
	}
	return s.WithFolders([]string{root})
}

func (a *asker) write(s *workspace.Snapshot, path, text string) *workspace.Snapshot {
	s = s.WithOverlay(path, text)
	if _, err := s.Diagnostics(a.Context(), path); err != nil {
		a.Fatal(err)
	}
	return s
}

func (a *asker) compareAt(s *workspace.Snapshot, path string, offsets ...int) {
	a.Helper()
	// Each question gets snapshots of its own, since a completion offers more once an earlier one has expanded more.
	expanded := func(s *workspace.Snapshot) *workspace.Snapshot {
		s = s.Scratch(nil)
		if _, err := s.Programs(a.Context(), path); err != nil {
			a.Fatal(err)
		}
		return s
	}
	whole := expanded(s)
	for _, offset := range offsets {
		a.asked++
		for name, ask := range questions {
			var got, want any
			var edited *workspace.Snapshot
			// An evaluation may run out of time on a busy machine.
			const tries = 3
			for try := 0; try == 0 || (try < tries && !reflect.DeepEqual(got, want)); try++ {
				edited = s.Scratch(nil)
				got, want = a.answer(ask, edited, path, offset), a.answer(ask, expanded(whole), path, offset)
			}
			if !edited.HasExpandedWhole(a.Context(), path) {
				a.spared[name]++
			}
			if !reflect.DeepEqual(got, want) {
				a.Errorf("%s at %s:#%d (-whole +excerpt):\n%.3000s", name, path, offset, cmp.Diff(want, got, cmpopts.EquateComparable(source.Span{})))
			}
		}
	}
}

func (a *asker) answer(ask question, s *workspace.Snapshot, path string, offset int) any {
	answer, err := ask(a.Context(), s, path, int32(offset))
	if err != nil {
		a.Fatal(err)
	}
	return answer
}

// editFirst saves some files, by name, as a project, and edits the first.
func (a *asker) editFirst(files [][2]string, edits int) {
	root := a.TempDir()
	for _, file := range files {
		if err := os.WriteFile(filepath.Join(root, file[0]), []byte(file[1]), 0o644); err != nil {
			a.Fatal(err)
		}
	}
	a.editAtRandom(a.open(root), filepath.Join(root, files[0][0]), edits)
}

// editAtRandom asks at each edit, and at some other places.
func (a *asker) editAtRandom(s *workspace.Snapshot, path string, edits int) {
	a.Helper()
	file, err := s.File(path)
	if err != nil {
		a.Fatal(err)
	}
	texts := []string{file.Text}
	s = a.write(s, path, file.Text)
	for range edits {
		from := texts[a.random.IntN(2)*(len(texts)-1)]
		text, at := workspace.EditAtRandom(a.random, from), 0
		for at < min(len(from), len(text)) && from[at] == text[at] {
			at++
		}
		texts, s = append(texts, text), a.write(s, path, text)
		anywhere := func() int { return a.random.IntN(len(text) + 1) }
		operator := anywhere()
		operator += strings.IndexByte(text[operator:], '(') + 1
		if a.compareAt(s, path, min(at+a.random.IntN(4), len(text)), anywhere(), operator); a.Failed() {
			a.Fatalf("in\n%.3000s\nafter the edits\n%s", text, workspace.LastEdits(texts, 3))
		}
	}
}

func (a *asker) demand(percent int) {
	a.Helper()
	a.Logf("of %d places, these were answered by an excerpt: %v", a.asked, a.spared)
	for name := range questions {
		if 100*a.spared[name] < percent*a.asked {
			a.Errorf("too few answers to %s came from an excerpt", name)
		}
	}
}

func newAsker(t *testing.T, edits int) (*asker, int) {
	random, edits := workspace.Effort(edits)
	return &asker{T: t, random: random, spared: map[string]int{}}, edits
}

func TestQuestionsAfterEditsToTangledForms(t *testing.T) {
	const shapes, edits = 6, 6
	a, programs := newAsker(t, 6)
	for i := range programs {
		a.editFirst(workspace.Tangle(a.random, i%shapes), edits)
	}
	a.demand(10)
}

func TestQuestionsAfterEditsToGuilesLibraries(t *testing.T) {
	folder, err := exec.CommandContext(t.Context(), testenv.Require(t, "guile"), "-c", "(display (%library-dir))").Output()
	if err != nil {
		t.Fatal(err)
	}
	a, edits := newAsker(t, 5)
	for _, name := range []string{"web/uri.scm", "ice-9/getopt-long.scm", "sxml/xpath.scm", "ice-9/q.scm"} {
		text, err := os.ReadFile(filepath.Join(string(folder), name))
		if err != nil {
			t.Fatal(err)
		}
		a.editFirst([][2]string{{filepath.Base(name), string(text)}}, edits)
	}
	a.demand(10)
}

func TestQuestionsNeedNotExpandTheFormsThatTheyName(t *testing.T) {
	text := `(define-module (a) #:export (scale adder other))
(define (edited) 1)
(define (filler) 2)
;; Doubles it.
(define (scale x) (* x 2))
(define ((adder a) b) "Adds two numbers." (+ a b))
(define other scale)
(define (user) (list (adder 1) (other 2) (scale 3) (sc)))
(display (scale 21))
`
	a, _ := newAsker(t, 0)
	path := filepath.Join(t.TempDir(), "a.scm")
	s := a.write(a.open(filepath.Dir(path)), path, text)
	text = strings.Replace(text, "(edited) 1", "(edited)\n  ;; Moves all that follows.\n  1", 1)
	s = a.write(s, path, text)
	for _, c := range []struct{ question, before, want string }{
		{"hover", "(display (sc", "42"},
		{"signature", "(adder 1", "Adds two numbers."},
		{"signature", "(other 2", "Doubles it."},
		{"completion", "(scale 3) (sc", "(scale x) Doubles it."},
		{"definition", "(other 2) (sc", fmt.Sprint(strings.Index(text, "scale x"))},
	} {
		offset, edited := strings.Index(text, c.before)+len(c.before), s.Scratch(nil)
		if got := a.answer(questions[c.question], edited, path, offset); !strings.Contains(fmt.Sprint(got), c.want) || edited.HasExpandedWhole(t.Context(), path) {
			t.Errorf("%s after %s is %v; want %s, from an excerpt", c.question, c.before, got, c.want)
		}
		a.compareAt(s, path, offset)
	}
}

// TestQuestionsInAnyFolder is for trying more code than the tests have: that in SCHEMELINT_CORPUS.
func TestQuestionsInAnyFolder(t *testing.T) {
	root := os.Getenv("SCHEMELINT_CORPUS")
	if root == "" {
		t.Skip("set SCHEMELINT_CORPUS to a folder of Scheme code")
	}
	const files, longest = 40, 60_000
	a, edits := newAsker(t, 5)
	s := a.open(root)
	if err := s.Index(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	paths, _ := s.Search(t.Context(), []string{root})
	for _, i := range a.random.Perm(len(paths))[:min(files, len(paths))] {
		if file, err := s.File(paths[i]); err == nil && len(file.Text) < longest {
			a.editAtRandom(s, paths[i], edits)
		}
	}
	a.demand(10)
}
