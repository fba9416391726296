package flow_test

import (
	"context"
	"errors"
	"flag"
	"slices"
	"testing"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/prim"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

var (
	programs  = flag.Uint64("programs", 3000, "how many programs TestGeneratedPrograms tries")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first of them")
	showMiss  = flag.Bool("misses", false, "print the failing programs that draw no error")
)

// tally counts the programs of one sort.
type tally struct{ all, failing, flagged int }

func (c tally) share() float64 { return 100 * float64(c.flagged) / float64(c.failing) }

// TestGeneratedPrograms holds the analysis to the evaluator. No expression that is reported as an
// error completes, what is said of the last value is true, and most failing programs are flagged.
func TestGeneratedPrograms(t *testing.T) {
	var open, closed tally
	for seed := *firstSeed; seed < *firstSeed+*programs && !t.Failed(); seed++ {
		hides, count := seed%2 == 1, &closed
		if hides {
			count = &open
		}
		text := generate(seed, hides)
		fails, flagged := tryProgram(t, seed, text)
		if count.all++; fails {
			count.failing++
		}
		if fails && flagged {
			count.flagged++
		} else if fails && !hides && *showMiss {
			t.Logf("seed %d is missed:\n%s", seed, text)
		}
	}
	t.Logf("without unknown inputs: %+v, %.1f%% flagged", closed, closed.share())
	t.Logf("with unknown inputs: %+v, %.1f%% flagged", open, open.share())
	if !t.Failed() && !(closed.share() >= 80) {
		t.Errorf("only %.1f%% of the failing programs without unknown inputs are flagged", closed.share())
	}
}

func tryProgram(t *testing.T, seed uint64, text string) (fails, flagged bool) {
	t.Helper()
	ctx := context.Background()
	program := expandText(t, text, expand.Options{Run: true})
	if slices.ContainsFunc(policy.Rate(program.Problems), func(d diag.Diagnostic) bool { return d.Severity == diag.Error }) ||
		len(program.Unbound) > 0 {
		t.Fatalf("seed %d is malformed: %v %v\n%s", seed, program.Problems, program.Unbound, text)
	}
	faults := slices.DeleteFunc(flow.Analyze(ctx, program, nil).Faults, func(f *fault.Fault) bool { return f.Certainty != finding.Proved })
	faultOf := func(e core.Expr) int {
		return slices.IndexFunc(faults, func(f *fault.Fault) bool { return f.Expr == e })
	}
	values, err := eval.Run(ctx, program, eval.Options{
		Timeout: time.Second, Memory: 8 << 20,
		Watch: func(e core.Expr) bool { return faultOf(e) >= 0 },
		Observe: func(e core.Expr, _ datum.Value) {
			t.Errorf("seed %d: %s completes, despite %q\n%s", seed, e.Where().Text(), faults[faultOf(e)].Message, text)
		},
	})
	if err == nil && len(values) == 1 {
		forms := program.Units[0].Body.Forms
		if fact, known := flow.Describe(ctx, program, nil, forms[len(forms)-1].Where().Span); known && !holds(fact, values[0]) {
			t.Errorf("seed %d: the value is %s, not %s\n%s", seed, datum.Brief(values[0]), fact.Text, text)
		}
	}
	// A program that calls error means to stop, and no rule is about that.
	var failure *eval.Error
	return errors.As(err, &failure) && failure.IsFault() && failure.Kind != eval.Raised, len(faults) > 0
}

func holds(fact flow.Fact, value datum.Value) bool {
	if fact.Constant != nil {
		return prim.Eqv(fact.Constant, value)
	}
	if fact.List == nil {
		return true
	}
	said, actual := fact.List, srfi274.ShapeOf(value)
	if said.Pairs != actual.Len || said.Cycle != actual.Cycle || said.Dotted != (actual.Kind == srfi274.Dotted) {
		return false
	}
	for _, element := range said.Elements {
		pair := value.(*datum.Pair)
		if element != "?" && element != datum.Brief(pair.Car) {
			return false
		}
		value = pair.Cdr
	}
	return true
}
