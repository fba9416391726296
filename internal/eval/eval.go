// Package eval runs core forms in a sandbox.
package eval

import (
	"context"
	"io"
	"time"

	"schemelint/internal/core"
	"schemelint/internal/expand"
	"schemelint/parser/datum"
)

// Options control an evaluation. The zero value has the default limits and discards output.
type Options struct {
	// Timeout limits the time, and Memory the bytes of live data.
	Timeout time.Duration
	Memory  int64
	// Output receives what the program writes to its output port, and ErrorOutput what it writes
	// to its error port, OutputLimit bytes at most in all. ErrorOutput defaults to Output.
	Output, ErrorOutput io.Writer
	OutputLimit         int
	// Print makes Run write the program's last values to Output, each on a line of its own.
	Print bool
	// Expand is how eval and environment expand code. Its Host finds the user's libraries.
	Expand expand.Options
	// Observe is called each time that an expression for which Watch is true completes normally.
	Watch   func(core.Expr) bool
	Observe func(core.Expr, datum.Value)
}

// Run evaluates a program that has no syntax errors or expander problems, after the libraries
// that it imports. It returns the values of the last form: none where that is unspecified. The
// error is an *Error.
func Run(ctx context.Context, program *core.Program, options Options) ([]datum.Value, error) {
	return nil, errPending
}
