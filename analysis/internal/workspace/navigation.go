package workspace

import (
	"context"
	"iter"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/project/resolve"
	"schemelint/parser"
)

// Traced is Programs, with each of the Steps that the expander took.
func (s *Snapshot) Traced(ctx context.Context, path string) ([]*core.Program, error) {
	return s.programs(ctx, path, forPrinting)
}

// InstalledLibrary returns the outline of a library as a system has installed it, or nil. An import
// gets the tables instead, if the library is built in.
func (s *Snapshot) InstalledLibrary(ctx context.Context, path string, system parser.Dialect, name string) *core.Unit {
	v, f := s.open(path, forChecking)
	target := resolve.InstalledSource(v.at(ctx), f.Document, system, name)
	if target.File == nil {
		return nil
	}
	return v.expansionOf(ctx, v.file(target.File), outlined).unit(target.Name)
}

// InstalledCore yields the outlines of those sources of a system's default environment that spell a word.
func (s *Snapshot) InstalledCore(ctx context.Context, path string, system parser.Dialect, word string) iter.Seq[*core.Program] {
	v, f := s.open(path, forChecking)
	return func(yield func(*core.Program) bool) {
		for _, doc := range resolve.CoreSources(v.at(ctx), f.Document, system) {
			if !strings.Contains(doc.Text, word) {
				continue
			}
			if e := v.expansionOf(ctx, v.file(doc), outlined); e != nil && e.program != nil && !yield(e.program) {
				return
			}
		}
	}
}

// InstalledManual returns the text in which a system describes its primitives, or "".
func (s *Snapshot) InstalledManual(path string, system parser.Dialect) string {
	v, f := s.open(path, forChecking)
	if manual := resolve.Manual(v.at(context.Background()), f.Document, system); manual != nil {
		return manual.Text
	}
	return ""
}
