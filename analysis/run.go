package analysis

import (
	"context"
	"errors"
	"io"
	"time"
)

// EvalOptions bound an evaluation. A zero limit stands for the default.
type EvalOptions struct {
	Timeout time.Duration
	// Memory is in bytes.
	Memory int64
	// Output receives what the program prints.
	Output io.Writer
}

// SourceError is a failure that is the source's fault: it cannot be read or expanded, raised an
// error, or exhausted a budget.
type SourceError struct {
	// Diagnostics holds at least one finding. Rule is empty for a failure at run time.
	Diagnostics []Diagnostic
}

func (e *SourceError) Error() string { return e.Diagnostics[0].Message }

// Outcome is how an evaluation ended.
type Outcome struct {
	// Values holds the last form's values as write prints them; none if it is unspecified.
	Values []string
	// Status is what the program passed to exit, or 0.
	Status int
}

// Eval runs a file in the sandbox. The error is a *SourceError where the program is at fault.
func (s *Snapshot) Eval(ctx context.Context, path string, options EvalOptions) (Outcome, error) {
	return Outcome{}, errors.ErrUnsupported
}

// Expand returns a file's text with its macros expanded. With a *SourceError the text is that of
// the forms that could be expanded.
func (s *Snapshot) Expand(ctx context.Context, path string) (string, error) {
	return "", errors.ErrUnsupported
}

// Format returns a file's text indented. The error is a *SourceError if it has syntax errors.
func (s *Snapshot) Format(ctx context.Context, path string) (string, error) {
	return "", errors.ErrUnsupported
}
