package state

import "schemelint/analysis/internal/core"

// text tells how far a program's core forms cover the files that it runs.
type text struct {
	// files are in the core forms once, also those that are reloaded.
	files, reloaded map[string]bool
	// lacksFile means that a file which it includes or loads was not found.
	lacksFile bool
}

func (a *Account) textOf(program *core.Program) *text {
	t := a.texts[program]
	if t != nil {
		return t
	}
	t = &text{files: map[string]bool{program.File.Path: true}, reloaded: map[string]bool{}}
	for _, include := range program.Includes {
		if include.File == nil {
			// A load that is not followed stays a call, and has the power of reflection from there on.
			t.lacksFile = t.lacksFile || !include.Loaded && !program.IsForeign(include.Span)
			continue
		}
		if include.Loaded && t.files[include.File.Path] {
			t.reloaded[include.File.Path] = true
		}
		t.files[include.File.Path] = true
	}
	a.texts[program] = t
	return t
}

func (t *text) holds(path string) bool { return t.files[path] }

// mayReset reports whether a global may be assigned by a missing file, or defined anew by the second
// load in (load "a.scm") (set! n 2) (load "a.scm").
func (t *text) mayReset(b *core.Binding) bool {
	if t.lacksFile {
		return true
	}
	_, constant := b.Init.(*core.Const)
	mayDiffer := b.Assigned || !constant
	return mayDiffer && b.Span.File != nil && t.reloaded[b.Span.File.Path]
}
