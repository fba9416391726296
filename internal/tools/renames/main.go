// Command renames makes seeded random renames in a copy of Debian's Guile libraries, and has Guile's
// compiler judge each: it must be refused, or draw no new warning or error.
//
//	go run ./internal/tools/renames -seed 1 -n 200
//
// With -drop it leaves one edit out of each rename, to show that the judge notices.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"schemelint/analysis"
)

var (
	seed    = flag.Uint64("seed", 1, "the seed of the random choices")
	count   = flag.Int("n", 200, "the number of renames")
	drop    = flag.Bool("drop", false, "leave out one edit of each rename")
	dry     = flag.Bool("dry", false, "only count the refusals, and compile nothing")
	verbose = flag.Bool("v", false, "print each refusal")
)

// tally counts the outcomes for one kind of name.
type tally struct{ refused, clean, broken, unjudged int }

func main() {
	flag.Parse()
	log.SetFlags(0)
	dir, err := os.MkdirTemp("", "renames")
	if err != nil {
		log.Fatal(err)
	}
	// An interrupt ends the run with the figures so far.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	broken, err := run(ctx, dir)
	stop()
	_ = os.RemoveAll(dir)
	if err != nil {
		log.Fatal(err)
	}
	if broken > 0 {
		os.Exit(1)
	}
}

func run(ctx context.Context, dir string) (broken int, err error) {
	tree, err := copyLibraries(dir)
	if err != nil {
		return 0, err
	}
	workspace, err := analysis.New(analysis.Options{Editor: true})
	if err != nil {
		return 0, err
	}
	workspace.SetFolders([]string{tree.root})
	// The snapshot reads every file now, and so never sees the edits of a trial.
	snapshot := workspace.Snapshot()
	if err := snapshot.Index(ctx, nil); err != nil {
		return 0, err
	}
	random, judge, tallies := rand.New(rand.NewPCG(*seed, 0)), newJudge(tree), make([]tally, len(kinds))
	for i := range *count {
		kind, t := kinds[i%len(kinds)], &tallies[i%len(kinds)]
		name, err := kind.choose(ctx, random, snapshot, tree)
		if ctx.Err() != nil {
			break
		} else if err != nil {
			return 0, err
		}
		where := fmt.Sprintf("%s in %s", name.Text(), strings.TrimPrefix(name.File.Path, tree.root+"/"))
		edits, err := snapshot.Rename(ctx, name.File.Path, name.Start, name.Text()+suffix)
		if ctx.Err() != nil {
			break
		} else if err != nil {
			if t.refused++; *verbose {
				fmt.Printf("refused  %s: %v\n", where, err)
			}
			continue
		}
		if *drop && len(edits) > 1 {
			edits = edits[:len(edits)-1]
		}
		var outcome outcome
		if !*dry {
			if outcome, err = judge.try(ctx, name, edits, kind.topLevel); err != nil {
				return 0, err
			}
		}
		switch {
		case ctx.Err() != nil:
		case len(outcome.news) > 0:
			t.broken++
			fmt.Printf("BROKEN   %s\n    %s\n", where, strings.Join(outcome.news, "\n    "))
		case *dry || outcome.unjudged:
			t.unjudged++
		default:
			t.clean++
		}
	}
	fmt.Printf("%d modules, %d of them in cycles; %d compilations\n", len(tree.modules), len(tree.cyclic), judge.compilations.Load())
	for i, t := range tallies {
		fmt.Printf("%-22s %3d refused, %3d clean, %3d broken, %3d not judged\n", kinds[i].title, t.refused, t.clean, t.broken, t.unjudged)
		broken += t.broken
	}
	return broken, nil
}

// suffix makes the new name.
const suffix = "-anew"

// kind is a class of names, which take turns.
type kind struct {
	title            string
	topLevel, cyclic bool
}

var kinds = []kind{{"local", false, false}, {"top-level", true, false}, {"top-level, in a cycle", true, true}}

// choose picks a module, and then a name that it binds.
func (k kind) choose(ctx context.Context, random *rand.Rand, snapshot *analysis.Snapshot, tree *libraries) (analysis.Span, error) {
	paths := tree.modules
	if k.cyclic {
		paths = tree.cyclic
	}
	for {
		path := paths[random.IntN(len(paths))]
		outline, err := snapshot.Outline(ctx, path)
		if err != nil {
			return analysis.Span{}, err
		}
		names, err := snapshot.Names(ctx, path, 0, int32(len(tree.texts[path])))
		if err != nil {
			return analysis.Span{}, err
		}
		top := topLevelStarts(outline)
		names = slices.DeleteFunc(names, func(name analysis.Name) bool {
			return !name.Binds || name.Kind == analysis.KindLibrary || slices.Contains(top, name.Span.Start) != k.topLevel
		})
		if len(names) > 0 {
			return names[random.IntN(len(names))].Span, nil
		}
	}
}

func topLevelStarts(outline []analysis.Symbol) (starts []int32) {
	for _, symbol := range outline {
		starts = append(starts, symbol.Span.Start)
		if symbol.Kind == analysis.KindLibrary || symbol.Kind == analysis.KindRecord {
			starts = append(starts, topLevelStarts(symbol.Children)...)
		}
	}
	return starts
}
