// Package workspace relates files to each other and keeps their analyses.
package workspace

import (
	"context"
	"errors"

	"schemelint/internal/config"
	"schemelint/internal/core"
	"schemelint/internal/diag"
	"schemelint/internal/expand"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Snapshot is the files of a workspace at one moment.
type Snapshot struct{}

// Report is the outcome of Check.
type Report struct {
	Files       []*source.File
	Diagnostics []diag.Diagnostic
	Failures    []error
}

var errPending = errors.ErrUnsupported

// New returns an empty snapshot.
func New(config.Overrides, bool) (*Snapshot, error) { return &Snapshot{}, nil }

func (s *Snapshot) WithFolders([]string) *Snapshot                    { return s }
func (s *Snapshot) WithOverlay(path, text string) *Snapshot           { return s }
func (s *Snapshot) WithoutOverlay(string) *Snapshot                   { return s }
func (s *Snapshot) WithChanges([]string) *Snapshot                    { return s }
func (s *Snapshot) WithOverrides(config.Overrides) (*Snapshot, error) { return s, nil }

// Config returns the configuration of a file; it is never nil.
func (s *Snapshot) Config(path string) (*config.Config, error) { return &config.Config{}, nil }

// File returns a file's text. Within a snapshot, every Span in the file has this very pointer.
func (s *Snapshot) File(path string) (*source.File, error) { return nil, errPending }

// Tree returns a file's text and its tree, read in its dialect, without expanding it.
func (s *Snapshot) Tree(ctx context.Context, path string) (*source.File, *parser.Tree, error) {
	return nil, nil, errPending
}

// Programs returns the expansions that cover a file: its own, or those of its includers.
// There is at least one unless the file is binary or in another language.
func (s *Snapshot) Programs(ctx context.Context, path string) ([]*core.Program, error) {
	return nil, errPending
}

// Runnable expands a file for the evaluator, and returns the options with which it did.
func (s *Snapshot) Runnable(ctx context.Context, path string) (*core.Program, expand.Options, error) {
	return nil, expand.Options{}, errPending
}

// Files lists the files of the project around path, or with an empty path those of the
// workspace's folders and the overlays, sorted.
func (s *Snapshot) Files(ctx context.Context, path string) ([]string, error) { return nil, errPending }

// Vendored reports whether a file serves imports only: it is vendored, excluded or on the library path.
func (s *Snapshot) Vendored(ctx context.Context, path string) bool { return false }

// Libraries lists the names of the user's libraries that a file could import, sorted.
func (s *Snapshot) Libraries(ctx context.Context, path string) ([]string, error) {
	return nil, errPending
}

// Library returns the user's library that a file would get by importing name, or nil.
func (s *Snapshot) Library(ctx context.Context, path, name string) (*core.Unit, error) {
	return nil, errPending
}

func (s *Snapshot) Diagnostics(ctx context.Context, path string) ([]diag.Diagnostic, error) {
	return nil, errPending
}

func (s *Snapshot) Check(context.Context, []string, func(done, total int)) (Report, error) {
	return Report{}, errPending
}
func (s *Snapshot) Search(context.Context, []string) ([]string, []error) { return nil, nil }
func (s *Snapshot) Index(context.Context, func(done, total int)) error   { return nil }
