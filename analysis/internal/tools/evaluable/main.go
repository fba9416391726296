// Evaluable measures how many of the calls of effect-free built-ins in real code name a procedure
// that the evaluator has. Effect-free means that the built-in table calls it pure or says that it
// only applies its arguments. A procedure whose effect the table does not give is counted apart, and
// the last figure takes each of those that the evaluator lacks for a miss. It also tells, for each
// system, how many calls name a procedure whose parameters the table describes.
//
//	go run ./analysis/internal/tools/evaluable              Debian's six packages
//	go run ./analysis/internal/tools/evaluable -list 50 DIR   a folder, and its commonest misses
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/tools/edited"
	"schemelint/internal/tools/corpus"
	"schemelint/parser"
)

func main() {
	listed := flag.Int("list", 20, "`number` of the commonest missing procedures to print")
	least := flag.Float64("share", 95, "least `percentage` of the calls that must be evaluable")
	flag.Parse()
	if err := run(context.Background(), flag.Arg(0), *listed, *least); err != nil {
		fmt.Fprintln(os.Stderr, "evaluable:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, dir string, listed int, least float64) (err error) {
	if dir == "" {
		if dir, err = os.MkdirTemp("", "evaluable"); err != nil {
			return err
		}
		defer os.RemoveAll(dir)
		if err := corpus.Gather(dir, corpus.Debian()); err != nil {
			return err
		}
	}
	calls, err := countCalls(ctx, dir)
	if err != nil {
		return err
	}
	printDescribed(calls, listed)
	evaluable, missing, unknown := 0, tally{}, tally{}
	for b, count := range calls {
		has, name := eval.Implements(b.entry, b.system), b.entry.Library+" "+b.entry.Name
		effectFree := b.entry.Effect == library.Pure || b.entry.Effect == library.Applies
		switch {
		case effectFree && has:
			evaluable += count
		case effectFree:
			missing[name] += count
		case b.entry.Effect == library.Unknown && b.entry.Result.Type != library.None && !has:
			unknown[name] += count
		}
	}
	if evaluable == 0 {
		return fmt.Errorf("no call of an evaluable built-in in %s", dir)
	}
	total := evaluable + missing.sum()
	share := 100 * float64(evaluable) / float64(total)
	fmt.Printf("%d of %d calls of effect-free built-ins are evaluable: %.1f%%\n", evaluable, total, share)
	missing.print(listed)
	fmt.Printf("%d more calls name a missing procedure of unknown effect; were all effect-free: %.1f%%\n",
		unknown.sum(), 100*float64(evaluable)/float64(total+unknown.sum()))
	unknown.print(listed)
	if share < least {
		return fmt.Errorf("the share is below %v%%", least)
	}
	return nil
}

// printDescribed prints each system's share of calls that have a signature, and the commonest without.
func printDescribed(calls map[builtin]int, listed int) {
	for _, system := range parser.Dialects() {
		described, bare := 0, tally{}
		for b, count := range calls {
			switch {
			case b.system != system || b.entry.Kind != library.Procedure:
			case len(b.entry.Params) > 0 || b.entry.Doc != "":
				described += count
			default:
				bare[b.entry.Library+" "+b.entry.Name] += count
			}
		}
		if total := described + bare.sum(); total > 0 {
			fmt.Printf("%v: %d of %d calls have a signature: %.1f%%\n", system, described, total, 100*float64(described)/float64(total))
			bare.print(listed)
		}
	}
}

type builtin struct {
	entry  *library.Entry
	system parser.Dialect
}

// countCalls counts each place in a folder's files where a built-in is called. A call in a macro's
// template counts once, however often the macro is used.
func countCalls(ctx context.Context, dir string) (map[builtin]int, error) {
	dir, snapshot, err := edited.Open(dir)
	if err != nil {
		return nil, err
	}
	files, failures := snapshot.Search(ctx, []string{dir})
	if len(failures) > 0 {
		return nil, failures[0]
	}
	type place struct {
		path  string
		start int32
	}
	calls, seen := map[builtin]int{}, map[place]bool{}
	for _, path := range files {
		programs, err := snapshot.Programs(ctx, path)
		if err != nil {
			return nil, err
		}
		for _, program := range programs {
			visitCalls(program, func(operator *core.Ref, system parser.Dialect) {
				at := place{operator.File.Path, operator.Start}
				if operator.File.Path == path && !seen[at] {
					seen[at] = true
					calls[builtin{operator.Binding.Entry, system}]++
				}
			})
		}
	}
	return calls, nil
}

// visitCalls yields the operator of each call of a built-in that has a place in a file.
func visitCalls(program *core.Program, visit func(*core.Ref, parser.Dialect)) {
	for _, unit := range program.Units {
		look := func(e core.Expr) bool {
			if call, ok := e.(*core.Call); ok {
				if ref, ok := call.Proc.(*core.Ref); ok && ref.Binding.Kind == core.Builtin && ref.File != nil {
					visit(ref, unit.Dialect)
				}
			}
			return true
		}
		if unit.Body != nil {
			core.Walk(unit.Body, look)
		}
		for _, transformer := range unit.Transformers {
			core.Walk(transformer, look)
		}
	}
}

// tally counts calls by procedure.
type tally map[string]int

func (t tally) sum() (sum int) {
	for _, count := range t {
		sum += count
	}
	return sum
}

func (t tally) print(most int) {
	names := slices.SortedFunc(maps.Keys(t), func(a, b string) int { return cmp.Or(t[b]-t[a], cmp.Compare(a, b)) })
	for _, name := range names[:min(max(most, 0), len(names))] {
		fmt.Printf("%7d %s\n", t[name], name)
	}
}
