package analysis

import (
	"context"
	"errors"
	"io"
	"time"

	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/format"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/unparse"
)

// EvalOptions bound an evaluation. A zero limit stands for the default.
type EvalOptions struct {
	Timeout time.Duration
	// Memory is in bytes.
	Memory int64
	// Output receives what the program prints, and then its last values.
	Output io.Writer
	// ErrorOutput receives what it prints to its error port. The default is Output.
	ErrorOutput io.Writer
}

// SourceError is a failure that is the source's fault: it cannot be read or expanded, raised an
// error, or exhausted a budget.
type SourceError struct {
	// Diagnostics holds at least one finding. Rule is empty for a failure at run time.
	Diagnostics []Diagnostic
}

func (e *SourceError) Error() string { return e.Diagnostics[0].Message }

func sourceError(findings []Diagnostic) error {
	if len(findings) == 0 {
		return nil
	}
	return &SourceError{Diagnostics: findings}
}

// Eval runs a file in the sandbox. The error is a *SourceError where the program is at fault.
func (s *Snapshot) Eval(ctx context.Context, path string, options EvalOptions) error {
	runnable, err := s.state.Runnable(ctx, path)
	if err != nil {
		return err
	}
	if len(runnable.Faults) > 0 {
		return sourceError(runnable.Faults)
	}
	_, err = eval.Run(ctx, runnable.Program, eval.Options{
		Timeout: options.Timeout, Memory: options.Memory,
		Output: options.Output, ErrorOutput: options.ErrorOutput, Print: true,
		Expand: runnable.Options,
	})
	failure, ok := errors.AsType[*eval.Error](err)
	if !ok {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	finding := Diagnostic{Severity: Error, Span: failure.Span, Message: failure.Message}
	if finding.Span.File == nil {
		finding.Span.File = runnable.Program.File
	}
	return sourceError([]Diagnostic{s.state.Conceal(path, finding)})
}

// Expand returns a file's text with its macros expanded. With a *SourceError, the forms that could
// not be expanded stand in the text as they were written.
func (s *Snapshot) Expand(ctx context.Context, path string) (string, error) {
	expanded, err := s.state.Expanded(ctx, path)
	if err != nil {
		return "", err
	}
	if expanded.Program == nil {
		return "", sourceError(expanded.Faults)
	}
	return unparse.Program(expanded.Program), sourceError(expanded.Faults)
}

// Format returns a file's text indented. The error is a *SourceError if it has syntax errors, or
// syntax that only a reader extension can read.
// A text that is not Scheme, or is marked by #lang, is returned as it is.
func (s *Snapshot) Format(ctx context.Context, path string) (string, error) {
	file, tree, err := s.state.Tree(ctx, path)
	if err != nil {
		return "", err
	}
	if !s.state.IsScheme(path) {
		return file.Text, nil
	}
	if err := sourceError(s.state.Unformattable(ctx, path)); err != nil {
		return "", err
	}
	text, err := ide.Style(s.state, path).Text(tree)
	if unknown, ok := errors.AsType[*format.UnknownSyntaxError](err); ok {
		span := Span{File: file, Start: unknown.Start, End: unknown.End}
		return "", sourceError([]Diagnostic{policy.Refusal(span, unknown.Message, "")})
	}
	return text, err
}
