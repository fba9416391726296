// Package probe finds the value of one expression in its context.
package probe

import (
	"context"
	"time"

	"schemelint/internal/core"
	"schemelint/internal/expand"
)

// Options control a probe.
type Options struct {
	// Timeout defaults to 200 ms.
	Timeout time.Duration
	// Expand is how the program's own calls of eval expand code.
	Expand expand.Options
}

// Evaluate returns what is known of target, which is one of the program's expressions. It is
// safe for concurrent use, and runs nothing outside the sandbox.
func Evaluate(ctx context.Context, program *core.Program, target core.Expr, options Options) Result {
	return Result{Reason: "the evaluator is not built yet"}
}
