// Hovers measures how many of the calls of list->vector, list->string and the other list->
// built-ins show a value on hover, or an example. Each folder is opened as an editor's workspace.
//
//	go run ./analysis/internal/tools/hovers DIR...
//	go run ./analysis/internal/tools/hovers -list DIR     also each call, with the start of its hover
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
)

func main() {
	list := flag.Bool("list", false, "print each call and the start of its hover")
	flag.Parse()
	if flag.NArg() == 0 {
		fmt.Fprintln(os.Stderr, "hovers: give a folder of Scheme code")
		os.Exit(2)
	}
	for _, folder := range flag.Args() {
		if err := measure(context.Background(), folder, *list); err != nil {
			fmt.Fprintf(os.Stderr, "hovers: %s: %v\n", folder, err)
			os.Exit(1)
		}
	}
}

var example = regexp.MustCompile(`(?s)^⇒ .*\n\nfor \(.* at \S+:\d+`)

func measure(ctx context.Context, folder string, list bool) error {
	empty, err := workspace.New(config.Overrides{}, true)
	if err != nil {
		return err
	}
	snapshot := empty.WithFolders([]string{folder})
	calls, err := conversions(ctx, snapshot)
	if err != nil {
		return err
	}
	if len(calls) == 0 {
		return fmt.Errorf("no file calls a list-> built-in")
	}
	values, examples := 0, 0
	var times []time.Duration
	for _, call := range calls {
		start := time.Now()
		hover, err := ide.HoverAt(ctx, snapshot, call.File.Path, call.Start)
		times = append(times, time.Since(start))
		switch {
		case err != nil:
			return err
		case hover == nil:
			continue
		case example.MatchString(hover.Plain):
			examples++
		case strings.HasPrefix(hover.Plain, "⇒"):
			values++
		}
		if list {
			fmt.Printf("%s:%d: %.150q\n", call.File.Path, source.NewMapper(call.File.Text).Line(call.Start)+1, hover.Plain)
		}
	}
	slices.Sort(times)
	fmt.Printf("%s: %d calls, %d values, %d examples (%.1f%% in all); median %v, p95 %v\n", folder, len(calls), values, examples,
		100*float64(values+examples)/float64(len(calls)), times[len(times)/2], times[len(times)*95/100])
	return nil
}

// conversions lists the written calls of list-> built-ins, each once.
func conversions(ctx context.Context, snapshot *workspace.Snapshot) (calls []source.Span, err error) {
	if err := snapshot.Index(ctx, func(int, int) {}); err != nil {
		return nil, err
	}
	paths, err := snapshot.Files(ctx, "")
	seen := map[source.Span]bool{}
	for _, path := range paths {
		visit := func(e core.Expr) bool {
			if at := e.Where().Span; isConversion(e) && at.File.Path == path && !seen[at] {
				seen[at], calls = true, append(calls, at)
			}
			return true
		}
		programs, _ := snapshot.Programs(ctx, path) // A file that cannot be read has no calls.
		for _, program := range programs {
			for _, unit := range program.Units {
				if unit.Body != nil {
					core.Walk(unit.Body, visit)
				}
			}
		}
	}
	return calls, err
}

func isConversion(e core.Expr) bool {
	call, ok := e.(*core.Call)
	if !ok || call.Generated {
		return false
	}
	operator, ok := call.Proc.(*core.Ref)
	return ok && operator.Binding.Entry != nil && strings.HasPrefix(operator.Binding.Entry.Name, "list->")
}
