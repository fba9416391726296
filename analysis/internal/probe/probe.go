// Package probe finds the value of one expression in its context, or says why it is not known.
//
// A probe has three stages.
//
// The history lists what happens on the way to the target: the forms of imported libraries, the
// earlier top-level forms, and then, going down into the target's own form, the bindings, tests
// and operands that come first. Entering a procedure's body is an event of its own.
//
// The plan chooses the steps that matter. Each step gets a summary of the variables that it can
// reach, those that it can assign, and the kinds of object that it can change. Variables that a
// step could store into each other form a group. A step is chosen if it defines or assigns a
// needed variable, or can change something in a needed group; what it reaches is then needed too.
//
// The replay runs those steps in a sandbox. It never guesses: a variable whose value cannot be had
// is withheld, and the target's value is unknown only if it then reads one. Parameters are
// withheld. So is all that a step might have defined, assigned or changed, if it could not be run.
// And a procedure may be called at any time, so on entering one, all is withheld that the file's
// procedures or later forms can change. Those are the hazards. Package state tells what other files
// can change besides (outside.go).
//
// Where the reports leave an order open, the probe is made again in other orders, and the value
// is shown only if it is the same (order.go).
package probe

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/state"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Options control a probe.
type Options struct {
	// Timeout defaults to 200 ms.
	Timeout time.Duration
	// Length is the number of bytes at which a value or the output is cut. It defaults to 1000.
	Length int
	// Expand is how the program's own calls of eval expand code.
	Expand expand.Options
	// Account tells what other code may change. With nil, no other file is known.
	Account *state.Account
	// InPart means that some top-level forms have no code. The result then NeedsWhole, unless the target
	// needs nothing but procedures that have.
	InPart bool

	// watched is the text whose value an example shows in place of the target's.
	watched source.Span
}

const (
	defaultTimeout = 200 * time.Millisecond
	defaultLength  = 1000
	memoryLimit    = 256 << 20
)

// Evaluate returns what is known of target, which is one of the program's expressions. It is
// safe for concurrent use, and runs nothing outside the sandbox.
func Evaluate(ctx context.Context, program *core.Program, target core.Expr, options Options) Result {
	options.Timeout, options.Length = cmp.Or(options.Timeout, defaultTimeout), cmp.Or(options.Length, defaultLength)
	ctx, cancel := context.WithTimeout(ctx, options.Timeout)
	defer cancel()
	if options.Account == nil {
		options.Account = state.Of(program, nil)
	}
	h := newHistory(program, options.Account, target, nil)
	if h == nil {
		return Result{Reason: "is not part of the program"}
	}
	p := newPlan(ctx, h, false)
	result := p.evaluate(options)
	if result.IsKnown() {
		for _, o := range p.otherOrders(result) {
			other := newPlan(ctx, newHistory(program, options.Account, target, o), false).evaluate(options)
			if result = inEitherOrder(result, other); !result.IsKnown() {
				break
			}
		}
	}
	if result.Outcome == Failed && h.hasTests() {
		// The tests around a failure may be there to prevent it.
		if tested := newPlan(ctx, h, true).evaluate(options); tested.Outcome == Unreached || tested.NeedsWhole {
			return tested
		}
	}
	return result
}

func (h *history) hasTests() bool {
	for _, s := range h.steps {
		if s.admits != nil {
			return true
		}
	}
	return false
}

// evaluate replays a plan. After a linear update it does so again with the update's argument
// ruined, to see whether that matters: it does in (begin (delete! 1 xs) (length xs)).
func (p *plan) evaluate(options Options) Result {
	if options.InPart && !p.alone {
		return Result{NeedsWhole: true}
	}
	r := newReplay(p, options, false)
	result := r.outcome()
	choice := r.session.FreeChoice()
	if choice == "" {
		return result
	}
	other := newReplay(p, options, true).outcome()
	switch {
	case other.Outcome == GaveUp:
		return other
	case result.agrees(other) || result.Outcome == Unknown || result.Outcome == GaveUp:
		result.Arguments = commonArguments(result.Arguments, other.Arguments)
		return result
	}
	return Result{Reason: "depends on " + choice + ", which is unspecified"}
}

func (r Result) agrees(other Result) bool {
	sameEnding := r.Outcome == other.Outcome && r.Kind == other.Kind && r.Cause == other.Cause
	return sameEnding && r.Output == other.Output && slices.Equal(r.Values, other.Values)
}

// commonArguments forgets the value of each argument that is another in a second replay.
func commonArguments(arguments, others []Argument) []Argument {
	for i, a := range arguments {
		if i >= len(others) || a.Text != others[i].Text {
			arguments[i] = Argument{Span: a.Span}
		}
	}
	return arguments
}

func newReplay(p *plan, options Options, spoil bool) *replay {
	r := &replay{plan: p, options: options, doubts: map[*core.Binding]doubt{}, volatile: map[int]doubt{}}
	r.deadline, _ = p.ctx.Deadline()
	r.output.limit = options.Length
	settings := eval.Options{Dialect: p.program.Dialect, Memory: memoryLimit, Output: &r.output, Expand: options.Expand, SpoilUpdated: spoil}
	if options.watched.File != nil {
		settings.Watch, settings.Observe = r.isWatched, r.observe
	}
	r.session = eval.NewSession(p.ctx, settings)
	r.session.Skip(p.units)
	return r
}

func (r *replay) outcome() Result {
	for _, s := range r.steps {
		if s.kind == own && s.summary.traits&tests != 0 {
			return Result{Reason: "depends on the tests that have run"}
		}
	}
	complete := r.run()
	result := Result{Output: strings.ToValidUTF8(string(r.output.text), "\uFFFD"), OutputCut: r.output.cut, Arguments: r.known}
	switch {
	case errors.Is(r.ctx.Err(), context.Canceled):
		return Result{Outcome: GaveUp, Reason: "was cancelled"}
	case r.options.watched.File != nil:
		return r.example()
	case r.bypass != nil:
		return Result{Outcome: Unreached, Reason: "a test before it rules it out", Cause: r.bypass.Where().Span}
	case !complete:
		return Result{Outcome: GaveUp, Reason: r.tooSlow()}
	case r.failure != nil && r.failure.IsFault():
		result.Outcome, result.Reason, result.Kind, result.Cause = Failed, r.failure.Message, r.failure.Kind, r.failure.Span
	case r.failure != nil:
		result.Reason, result.Cause = r.failureDoubt.reason, r.failureDoubt.span
		result.ByParameter = r.failureDoubt.parameter
		if r.failureDoubt.gaveUp {
			result.Outcome = GaveUp
		}
	default:
		result.Outcome = Evaluated
		if value := r.session.Value(r.result); value != datum.Unspecified {
			for _, v := range eval.Values(value) {
				result.Values = append(result.Values, r.preview(v))
			}
		}
	}
	return result
}
