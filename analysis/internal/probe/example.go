package probe

import (
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Example evaluates one of the program's calls, and returns the first values that the expression with
// the given text yields during it. The outcome is Evaluated or Unknown. The text may be another
// file's, which the program imports or loads.
func Example(ctx context.Context, program *core.Program, call *core.Call, text source.Span, options Options) Result {
	options.watched = text
	if result := Evaluate(ctx, program, call, options); result.Outcome == Evaluated {
		return result
	}
	return Result{}
}

// watch is what has been seen of an example's expression.
type watch struct {
	// on means that the call itself is running, and no longer what comes before it.
	on     bool
	first  []Preview
	count  int
	varies bool
}

// comparedValues bounds the printing that a loop can cause.
const comparedValues = 100

func (r *replay) isWatched(e core.Expr) bool {
	at, text := e.Where(), r.options.watched
	return at.Start == text.Start && at.End == text.End && at.File != nil && at.File.Path == text.File.Path && !at.Generated
}

// observe prints at once, since the rest of the call may change the value.
func (r *replay) observe(_ core.Expr, value datum.Value) {
	w := &r.watch
	if !w.on || w.varies {
		return
	}
	var shown []Preview
	for _, v := range eval.Values(value) {
		if v != datum.Unspecified {
			shown = append(shown, r.previewData(v))
		}
	}
	if w.count++; w.count == 1 {
		w.first = shown
	}
	w.varies = w.count > comparedValues || !slices.Equal(shown, w.first)
}

func (r *replay) example() Result {
	if len(r.watch.first) == 0 {
		return Result{}
	}
	cutShort := r.failure != nil && !r.failure.IsFault()
	return Result{Outcome: Evaluated, Values: r.watch.first, Repeats: r.watch.varies || cutShort}
}
