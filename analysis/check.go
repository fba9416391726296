package analysis

import (
	"context"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/rules"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

type (
	// File is one version of a source file: its Path and its Text, in UTF-8.
	File = source.File
	// Span is a range of bytes in a File.
	Span = source.Span
	// Diagnostic is one finding, with its related places and fixes.
	Diagnostic = diag.Diagnostic
	// Severity orders findings: a greater one is graver.
	Severity = diag.Severity
	// Rule describes one check.
	Rule = rules.Rule
	// Gap is a Cause for which files were checked only in part, with its Remedy and a Hint in each file.
	Gap = workspace.Gap
	// ConfigError is a fault in a configuration file: its Path, Line, Column and Message.
	ConfigError = config.Error
)

// The severities of findings.
const (
	Hint    = diag.Hint
	Warning = diag.Warning
	Error   = diag.Error
)

// Rules lists every rule.
func Rules() []*Rule { return rules.All() }

// Report is the outcome of Check.
type Report struct {
	// Files lists the files that were checked, sorted by path.
	Files []*File
	// Diagnostics are sorted by path and position.
	Diagnostics []Diagnostic
	// Failures name each path that could not be checked, and say why.
	Failures []error
	// Skipped lists the files under folders that are named as Scheme is, and are something else.
	Skipped []string
	// Gaps are the causes for which files were checked only in part, the widest first.
	Gaps []Gap
}

// Check lints files, overlays, and the Scheme files under folders. Paths may be relative to the
// working directory. progress may be nil, and is never called concurrently. The error is that of
// the context or of a configuration file.
func (s *Snapshot) Check(ctx context.Context, paths []string, progress func(done, total int)) (Report, error) {
	report, err := s.state.Check(ctx, paths, progress)
	return Report(report), err
}

// Diagnostics returns the findings in one file, sorted by position: the same as Check gives. The
// caller must not change them. Under a faulty configuration file they are those of the default
// configuration; ConfigError tells.
func (s *Snapshot) Diagnostics(ctx context.Context, path string) ([]Diagnostic, error) {
	return s.state.Diagnostics(ctx, path)
}

// ConfigError returns what is wrong with the configuration file that governs path, or nil.
func (s *Snapshot) ConfigError(path string) error {
	_, err := s.state.Config(path)
	return err
}

// OtherLanguage says what a file that is not Scheme seems to be, such as "a web page". It returns
// "" for any other file.
func (s *Snapshot) OtherLanguage(path string) string { return s.state.OtherLanguage(path) }

// Excludes reports whether a search of the folders above path would leave it out.
func (s *Snapshot) Excludes(path string) bool { return s.state.Excludes(path) }

// File returns the text at path: that of its overlay, or else what is saved.
func (s *Snapshot) File(path string) (*File, error) { return s.state.File(path) }

// Search lists the files that Check would visit, and an error for each path that cannot be read.
func (s *Snapshot) Search(ctx context.Context, paths []string) ([]string, []error) {
	return s.state.Search(ctx, paths)
}

// Focus returns those of some closed files that an editor should keep checked: all of them, but in a very
// large project only some that depend on an overlay. It then also frees the analyses of the others.
func (s *Snapshot) Focus(ctx context.Context, closed []string) []string {
	return s.state.Focus(ctx, closed)
}

// Index reads the workspace's folders ahead of need, so that later questions are answered sooner.
// progress is as for Check.
func (s *Snapshot) Index(ctx context.Context, progress func(done, total int)) error {
	return s.state.Index(ctx, progress)
}
