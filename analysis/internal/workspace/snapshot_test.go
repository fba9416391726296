package workspace

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"weak"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/core"
)

const layered = `
-- low.sld --
(define-library (low) (export low) (import (scheme base)) (include "low-body.scm"))
-- low-body.scm --
(define (low a) a)
-- high.sld --
(define-library (high) (export low) (import (low)))
-- main.scm --
(import (scheme base) (high))
(low 1)
-- apart.scm --
(import (scheme base))
(car)
`

func openLayered(t *testing.T) (*Snapshot, func(name string) string) {
	t.Helper()
	root := writeProject(t, layered)
	return newSnapshot(t, true).WithFolders([]string{root}), func(name string) string { return filepath.Join(root, name) }
}

func programOf(t *testing.T, s *Snapshot, path string) *core.Program {
	t.Helper()
	programs, err := s.Programs(t.Context(), path)
	if err != nil || len(programs) != 1 {
		t.Fatalf("%d programs, %v", len(programs), err)
	}
	return programs[0]
}

func TestEditRefreshesImportersAndNothingElse(t *testing.T) {
	before, at := openLayered(t)
	expect(t, diagnose(t, before, at("main.scm")))
	apart, low := programOf(t, before, at("apart.scm")), programOf(t, before, at("low.sld"))

	after := before.WithOverlay(at("low-body.scm"), "(define (low a b) (+ a b))")
	expect(t, diagnose(t, after, at("main.scm")), "main.scm:2 arity")
	expect(t, diagnose(t, before, at("main.scm")))
	if programOf(t, after, at("apart.scm")) != apart || programOf(t, after, at("low.sld")) == low {
		t.Error("the edit must expand its includer again, and no unrelated file")
	}
	low = programOf(t, after, at("low.sld"))
	if programOf(t, after.WithOverlay(at("main.scm"), "(import (high))"), at("low.sld")) != low {
		t.Error("an edit to an importer expanded the library again")
	}
	expect(t, diagnose(t, after.WithoutOverlay(at("low-body.scm")), at("main.scm")))
}

func TestSameTextKeepsAnalyses(t *testing.T) {
	s, at := openLayered(t)
	main := programOf(t, s, at("main.scm"))
	for name, next := range map[string]*Snapshot{
		"opening":    s.WithOverlay(at("main.scm"), main.File.Text),
		"closing":    s.WithOverlay(at("main.scm"), main.File.Text).WithoutOverlay(at("main.scm")),
		"any change": s.WithChanges(nil),
	} {
		if programOf(t, next, at("main.scm")) != main {
			t.Errorf("%s expanded the file again", name)
		}
	}
	programOf(t, s.Scratch(map[string]string{at("low-body.scm"): ""}), at("main.scm"))
	if !slices.Contains(s.Ready(at("main.scm")), main) {
		t.Error("a scratch snapshot displaced the workspace's analysis")
	}
}

func TestChangesOnDisk(t *testing.T) {
	s, at := openLayered(t)
	expect(t, diagnose(t, s, at("main.scm")))
	if err := os.Remove(at("high.sld")); err != nil {
		t.Fatal(err)
	}
	s = s.WithChanges([]string{at("high.sld")})
	expect(t, diagnose(t, s, at("main.scm")), "main.scm:1 unknown-library")

	writeFile(t, at("new"), "x.sld", "(define-library (high) (export low) (import (scheme base)) (begin (define (low) 1)))")
	s = s.WithChanges([]string{at("new")})
	expect(t, diagnose(t, s, at("main.scm")), "main.scm:2 arity")

	s = s.WithChanges([]string{writeFile(t, at(""), config.FileName, "[rules]\narity = \"off\"")})
	expect(t, diagnose(t, s, at("main.scm")))

	s = s.WithChanges([]string{writeFile(t, at(""), config.FileName, "dialekt = 1")})
	expect(t, diagnose(t, s, at("main.scm")), "main.scm:2 arity")
	if _, err := s.Config(at("main.scm")); err == nil {
		t.Error("a faulty configuration gave no error")
	}
}

func TestUnsavedBuffers(t *testing.T) {
	s, at := openLayered(t)
	s = s.WithOverlay("untitled:1", "(import (scheme base) (low) (fresh))\n(low)\n(fresh)")
	expect(t, diagnose(t, s, "untitled:1"), "untitled:1:1 unknown-library", "untitled:1:2 arity")
	s = s.WithOverlay(at("fresh.sld"), "(define-library (fresh) (export fresh) (import (scheme base)) (begin (define (fresh a) a)))")
	expect(t, diagnose(t, s, "untitled:1"), "untitled:1:2 arity", "untitled:1:3 arity")
	expect(t, diagnose(t, newSnapshot(t, true).WithOverlay("untitled:2", "(car)"), "untitled:2"), "untitled:2:1 arity")
}

func TestSeveralFolders(t *testing.T) {
	s, at := openLayered(t)
	other := writeProject(t, "-- user.scm --\n(import (low))\n(low)\n")
	user := filepath.Join(other, "user.scm")
	expect(t, diagnose(t, s, user), "user.scm:1 unknown-library")
	expect(t, diagnose(t, s.WithFolders([]string{at(""), other}), user), "user.scm:2 arity")
}

func TestOldVersionsAreReleased(t *testing.T) {
	s, at := openLayered(t)
	var versions []weak.Pointer[core.Program]
	for i := range 50 {
		s = s.WithOverlay(at("low-body.scm"), fmt.Sprintf("(define (low a) (+ a %d))", i))
		expect(t, diagnose(t, s, at("main.scm")))
		versions = append(versions, weak.Make(programOf(t, s, at("low.sld"))))
	}
	runtime.GC()
	runtime.GC() // The second empties the pools of scratch memory.
	for i, version := range versions[:len(versions)-1] {
		if version.Value() != nil {
			t.Errorf("version %d is still held", i)
		}
	}
	runtime.KeepAlive(s)
}

// fuse is a context that is cancelled when it has been asked a number of times.
type fuse struct {
	context.Context
	left   atomic.Int32
	cancel func()
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

func TestCancellationPoisonsNothing(t *testing.T) {
	root := writeProject(t, layered+"-- script.scm --\n(low)\n(nowhere)\n")
	writeFile(t, root, "low-body.scm", "(define (low) 1)")
	for name, want := range map[string]string{"main.scm": "main.scm:2 arity", "script.scm": "script.scm:2 unbound-identifier"} {
		path := filepath.Join(root, name)
		for steps := int32(0); ; steps++ {
			s := newSnapshot(t, true).WithFolders([]string{root})
			ctx := &fuse{}
			ctx.Context, ctx.cancel = context.WithCancel(t.Context())
			ctx.left.Store(steps)
			_, err := s.Diagnostics(ctx, path)
			expect(t, diagnose(t, s, path), want)
			expect(t, diagnose(t, s.WithOverlay("untitled:1", ""), path), want)
			if ctx.cancel(); err == nil || t.Failed() {
				break
			}
		}
	}
}

// randomLibrary imports other libraries at random, so that cycles come and go.
func randomLibrary(random *rand.Rand, i, count int) string {
	other := random.IntN(count)
	imports := [...]string{"(import (l%d))", "(cond-expand (else (import (l%d))))", "(include \"l%d.sld\")", "; %d\n"}
	return fmt.Sprintf("(define-library (l%d) (export f%[1]d) (import (scheme base))\n%s\n(begin (define (f%[1]d %[3]s) (f%[4]d 1))))",
		i, fmt.Sprintf(imports[random.IntN(len(imports))], other), [...]string{"", "a"}[random.IntN(2)], other)
}

func TestEditsEndAsAFreshCheckDoes(t *testing.T) {
	const count = 6
	random := rand.New(rand.NewPCG(1, 2))
	root, mirror := writeProject(t, ""), writeProject(t, "")
	s := newSnapshot(t, true).WithFolders([]string{root})
	names := map[string]bool{}
	for step := 0; step < 150 && !t.Failed(); step++ {
		i := random.IntN(count)
		name, text := fmt.Sprintf("l%d.sld", i), randomLibrary(random, i, count)
		names[name] = true
		writeFile(t, mirror, name, text)
		if path := filepath.Join(root, name); random.IntN(2) == 0 {
			s = s.WithOverlay(path, text)
		} else {
			s = s.WithoutOverlay(writeFile(t, root, name, text))
		}
		fresh := check(t, mirror).Diagnostics
		var group sync.WaitGroup
		for name := range names {
			group.Go(func() {
				findings, err := s.Diagnostics(t.Context(), filepath.Join(root, name))
				if err != nil {
					t.Error(err)
				}
				expect(t, findings, brief(inFile(fresh, filepath.Join(mirror, name)))...)
			})
		}
		group.Wait()
	}
}
