package workspace

import (
	"context"
	"maps"
	"path/filepath"
	"reflect"
	"sync"
	"weak"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// expansion is a file's program with all that it was made from.
type expansion struct {
	document *document
	// source is the document's text, or its blank stand-in.
	source  *source.File
	reading reading
	config  *config.Config
	asked   *questions
	// imported keeps the expansions whose bindings the program uses, so that none is made twice.
	imported []*expansion

	// program is nil where err tells of a panic.
	program *core.Program
	err     error
	checked cell[verdict]
}

// A slot is a cell that can let go of its expansion. That is then found again for as long as an
// importer holds it, and otherwise made anew.
type slot struct {
	mutex sync.Mutex
	held  *cell[*expansion]
	last  weak.Pointer[expansion]
}

func (s *slot) get(ctx context.Context, compute func() *expansion) *expansion {
	s.mutex.Lock()
	if s.held == nil {
		s.held = new(cell[*expansion])
	}
	held, last := s.held, s.last.Value()
	s.mutex.Unlock()
	if last != nil {
		return last
	}
	return held.get(ctx, compute)
}

func (s *slot) isFilled() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.held != nil && s.held.done.Load()
}

func (s *slot) release() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.held != nil && s.held.done.Load() {
		s.held, s.last = nil, weak.Make(s.held.value)
	}
}

// extent is how much of a file is expanded.
type extent uint8

const (
	whole extent = iota
	// outlined leaves out the code of definitions, and waits for no library that may import the file.
	outlined
)

// extentFor returns the most that an importer may have of a library.
func (v *view) extentFor(library *file) extent {
	if v.withholdsLibrary(library.document) {
		return outlined
	}
	return whole
}

// expansionOf returns a file's one expansion in this view, or nil if ctx is cancelled.
func (v *view) expansionOf(ctx context.Context, f *file, extent extent) *expansion {
	return f.expansions[extent].get(ctx, func() *expansion {
		key := historyKey{viewKey{v.scope.key, v.purpose}, f.Path, extent == outlined}
		if old := v.history.find(key); old != nil && v.stillHolds(ctx, f, extent, old) {
			return old
		}
		e := v.expand(ctx, f, extent)
		if ctx.Err() != nil {
			return nil
		}
		v.history.record(key, e)
		return e
	})
}

func (v *view) stillHolds(ctx context.Context, f *file, extent extent, old *expansion) bool {
	h := host{ctx: ctx, view: v, file: f, extent: extent}
	return old.document == f.document && old.source == h.source() && old.reading == v.readingOf(ctx, f) &&
		(old.config == f.config || reflect.DeepEqual(old.config, f.config)) && h.sameAnswers(old.asked)
}

func (v *view) expand(ctx context.Context, f *file, extent extent) *expansion {
	e := &expansion{document: f.document, reading: v.readingOf(ctx, f), config: f.config}
	if v.isEditor() {
		e.asked = newQuestions()
	}
	h := &host{ctx: ctx, view: v, file: f, extent: extent, asked: e.asked}
	e.source = h.source()
	e.err = guard(f.Path, func() { e.program = expand.File(ctx, e.source, f.tree(e.reading), v.expandOptions(h)) })
	// The program may outlive this view, and must not keep it alive.
	e.imported, *h = h.imported, host{}
	return e
}

func (v *view) expandOptions(h *host) expand.Options {
	options := expand.Options{
		Dialect:  v.readingOf(h.ctx, h.file).dialect,
		Features: h.file.config.Features,
		Index:    v.purpose == forPrinting || v.purpose == forChecking && v.isEditor(),
		Run:      v.purpose == forRunning,
		Outline:  h.extent == outlined,
		Host:     h,
	}
	options.Index = options.Index && !options.Outline
	// A resemblance is good enough to check by, but would change what the program does.
	if v.purpose == forChecking {
		options.LintAs = h.file.config.LintAs
	}
	return options
}

// expansionApart is expansionOf on a stack of its own, so that a long chain of imports cannot add up
// to an overflow.
func (v *view) expansionApart(ctx context.Context, f *file, extent extent) (e *expansion) {
	if f.expansions[extent].isFilled() {
		return v.expansionOf(ctx, f, extent)
	}
	var group sync.WaitGroup
	group.Go(func() {
		// Whoever checks the library itself meets the same panic and reports it.
		_ = guard(f.Path, func() { e = v.expansionOf(ctx, f, extent) })
	})
	group.Wait()
	return e
}

// unit returns the named library, or nil if the expansion did not yield it.
func (e *expansion) unit(name string) *core.Unit {
	if e == nil || e.program == nil {
		return nil
	}
	for _, unit := range e.program.Units {
		if unit.Name == name {
			return unit
		}
	}
	return nil
}

// check runs the rules. The findings are in the program's own file and in those that it includes.
func (e *expansion) check(ctx context.Context) verdict {
	return e.checked.get(ctx, func() verdict {
		if e.err != nil {
			return verdict{err: e.err}
		}
		var findings []diag.Diagnostic
		err := guard(e.document.Path, func() {
			findings = rules.Check(ctx, e.program, rules.Settings{Builtin274: e.config.Builtin274, IsGlobal: e.config.IsGlobal})
		})
		return verdict{findings, err}
	})
}

// history holds the latest expansion of each file, for later snapshots. The nil history keeps none.
type history struct {
	mutex  sync.Mutex
	latest map[historyKey]*expansion
}

type historyKey struct {
	view    viewKey
	path    string
	outline bool
}

func (h *history) find(key historyKey) *expansion {
	if h == nil {
		return nil
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.latest[key]
}

func (h *history) record(key historyKey, e *expansion) {
	if h == nil {
		return
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.latest == nil {
		h.latest = map[historyKey]*expansion{}
	}
	h.latest[key] = e
}

func (h *history) fork() *history {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return &history{latest: maps.Clone(h.latest)}
}

// prune drops the files at or under the changed paths that are gone.
func (h *history) prune(changed []string, overlays map[string]*document) {
	if h == nil {
		return
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	set := newPathSet(changed)
	maps.DeleteFunc(h.latest, func(key historyKey, _ *expansion) bool {
		return set.covers(key.path) && overlays[key.path] == nil && (!filepath.IsAbs(key.path) || !exists(key.path))
	})
}
