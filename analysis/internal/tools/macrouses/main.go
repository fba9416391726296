// Macrouses measures how many of the uses of procedural macros in real code are expanded. Each place
// where such a use is written counts once. It is not expanded if its transformer cannot be run, or if
// it stands inside an opaque form. The uses that other macros make are listed apart.
//
//	go run ./analysis/internal/tools/macrouses                Debian's six packages
//	go run ./analysis/internal/tools/macrouses -list 50 DIR   a folder, and its commonest obstacles
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/internal/tools/corpus"
)

func main() {
	listed := flag.Int("list", 15, "`number` of the commonest obstacles to print")
	least := flag.Float64("share", 95, "least `percentage` of the uses that must be expanded")
	flag.Parse()
	if err := run(context.Background(), flag.Arg(0), *listed, *least); err != nil {
		fmt.Fprintln(os.Stderr, "macrouses:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, dir string, listed int, least float64) (err error) {
	if dir == "" {
		if dir, err = os.MkdirTemp("", "macrouses"); err != nil {
			return err
		}
		defer os.RemoveAll(dir)
		if err := corpus.Gather(dir, corpus.Debian()); err != nil {
			return err
		}
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	c := census{dir: dir, written: tally{}, made: tally{}}
	if err := c.take(ctx); err != nil {
		return err
	}
	total := c.expanded + c.written.sum()
	if total == 0 {
		return fmt.Errorf("no use of a procedural macro in %s", dir)
	}
	share := 100 * float64(c.expanded) / float64(total)
	fmt.Printf("%d of %d written uses of procedural macros are expanded: %.1f%%\n", c.expanded, total, share)
	c.written.print(listed)
	fmt.Printf("%d uses that other macros made are not expanded\n", c.made.sum())
	c.made.print(listed)
	if share < least {
		return fmt.Errorf("the share is below %v%%", least)
	}
	return nil
}

type census struct {
	dir      string
	expanded int
	// written and made hold the uses that are not expanded, by cause.
	written, made tally
}

func (c *census) take(ctx context.Context) error {
	snapshot, err := workspace.New(config.Overrides{}, true)
	if err != nil {
		return err
	}
	snapshot = snapshot.WithFolders([]string{c.dir})
	files, failures := snapshot.Search(ctx, []string{c.dir})
	if len(failures) > 0 {
		return failures[0]
	}
	for _, path := range files {
		programs, err := snapshot.Programs(ctx, path)
		if err != nil {
			return err
		}
		f := fileCensus{census: c, path: path, seen: map[int32]bool{}}
		for _, program := range programs {
			f.add(program)
		}
	}
	return nil
}

// fileCensus counts the uses in one file, which several programs may include.
type fileCensus struct {
	*census
	path string
	// seen holds the offsets at which the written uses start.
	seen map[int32]bool
}

func (f *fileCensus) isNew(use source.Span) bool {
	if use.File.Path != f.path || f.seen[use.Start] {
		return false
	}
	f.seen[use.Start] = true
	return true
}

func (f *fileCensus) add(program *core.Program) {
	for _, o := range program.Obstacles {
		cause := o.Macro.Name.Name() + ": " + o.Cause
		if o.Generated && o.File.Path == f.path {
			f.made.add(cause, f.place(o.Span))
		} else if !o.Generated && f.isNew(o.Span) {
			f.written.add(cause, f.place(o.Span))
		}
	}
	for _, use := range program.MacroUses {
		if expand.IsProcedural(use.Macro) && f.isNew(use.Span) {
			f.expanded++
		}
	}
	opaque := opaqueForms(program)
	for _, ref := range program.References {
		use := ref.Span
		use.Start--
		heads := use.Start >= 0 && strings.ContainsAny(use.Text()[:1], "([")
		if ref.Role != core.Mentions || !heads || !expand.IsProcedural(ref.Binding) {
			continue
		}
		around := slices.IndexFunc(opaque, func(e *core.Opaque) bool { return e.Contains(use) })
		if around >= 0 && f.isNew(use) {
			f.written.add("inside an opaque form: "+opaque[around].Reason, f.place(use))
		}
	}
}

func opaqueForms(program *core.Program) (forms []*core.Opaque) {
	visit := func(e core.Expr) bool {
		if opaque, ok := e.(*core.Opaque); ok && (!opaque.Generated || holdsWritten(opaque)) {
			forms = append(forms, opaque)
		}
		return true
	}
	for _, unit := range program.Units {
		core.Walk(unit.Body, visit)
		for _, code := range unit.Transformers {
			core.Walk(code, visit)
		}
	}
	return forms
}

// holdsWritten reports whether an opaque form that a macro made has operands.
func holdsWritten(e *core.Opaque) bool { return e.Syntax == nil || len(e.Syntax.Children) > 1 }

func (c *census) place(span source.Span) func() string {
	return func() string {
		line := strings.Count(span.File.Text[:span.Start], "\n") + 1
		return fmt.Sprintf("%s:%d", strings.TrimPrefix(span.File.Path, c.dir+string(filepath.Separator)), line)
	}
}

// tally counts uses by cause, and keeps the place of the first.
type tally map[string]*count

type count struct {
	uses  int
	first string
}

func (t tally) add(cause string, place func() string) {
	if t[cause] == nil {
		t[cause] = &count{first: place()}
	}
	t[cause].uses++
}

func (t tally) sum() (total int) {
	for _, c := range t {
		total += c.uses
	}
	return total
}

func (t tally) print(most int) {
	causes := slices.SortedFunc(maps.Keys(t), func(a, b string) int { return cmp.Or(t[b].uses-t[a].uses, cmp.Compare(a, b)) })
	for _, cause := range causes[:min(max(most, 0), len(causes))] {
		fmt.Printf("%8d  %.170q, first at %s\n", t[cause].uses, cause, t[cause].first)
	}
}
