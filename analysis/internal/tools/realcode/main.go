// Realcode measures schemelint on code that people wrote. It fails if an error is reported that
// true-faults.txt does not list, or if too few of the faults that it plants are found.
//
//	go run ./analysis/internal/tools/realcode                            Debian's six packages
//	go run ./analysis/internal/tools/realcode -packages gimp-data        other installed packages
//	go run ./analysis/internal/tools/realcode -plant 0 -sample 100 DIR   a folder, and some warnings to read
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"schemelint/analysis/internal/tools/edited"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/tools/corpus"
)

type options struct {
	packages, keep, folder string
	plants, sample         int
	seed                   uint64
	share                  float64
	misses                 bool
}

func main() {
	var o options
	flag.StringVar(&o.packages, "packages", strings.Join(corpus.Debian(), ","), "installed Debian `packages` to check")
	flag.StringVar(&o.keep, "keep", "", "gather the packages' files in this `folder`, and leave them there")
	flag.IntVar(&o.plants, "plant", 1000, "`number` of faults of each kind to plant")
	flag.Float64Var(&o.share, "share", 98.5, "least `percentage` of each kind that must be found")
	flag.BoolVar(&o.misses, "misses", false, "list the planted faults that were not found")
	flag.IntVar(&o.sample, "sample", 0, "`number` of random warnings to print")
	flag.Uint64Var(&o.seed, "seed", 1, "seed of the random choices")
	flag.Parse()
	if flag.NArg() > 1 {
		fmt.Fprintln(os.Stderr, "realcode: give at most one folder, after the flags")
		os.Exit(2)
	}
	o.folder = flag.Arg(0)
	if err := run(context.Background(), o); err != nil {
		fmt.Fprintln(os.Stderr, "realcode:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, o options) error {
	dir := cmp.Or(o.folder, o.keep)
	if dir == "" {
		var err error
		if dir, err = os.MkdirTemp("", "realcode"); err != nil {
			return err
		}
		defer os.RemoveAll(dir)
	}
	if o.folder == "" {
		if err := corpus.Gather(dir, strings.Split(o.packages, ",")); err != nil {
			return err
		}
	}
	c, err := check(ctx, dir)
	if err != nil {
		return err
	}
	c.printSummary()
	c.printSample(o.sample, rand.New(rand.NewPCG(o.seed, 0)))
	return errors.Join(c.compareErrors(trueFaults), c.plantFaults(ctx, o))
}

// checked is a folder of code with its findings.
type checked struct {
	dir      string
	snapshot *workspace.Snapshot
	workspace.Report
}

func check(ctx context.Context, dir string) (*checked, error) {
	dir, snapshot, err := edited.Open(dir)
	if err != nil {
		return nil, err
	}
	c := &checked{dir: dir, snapshot: snapshot}
	if c.Report, err = c.snapshot.Check(ctx, []string{dir}, nil); err != nil {
		return nil, err
	}
	if len(c.Files) == 0 {
		return nil, fmt.Errorf("no Scheme files in %s", dir)
	}
	return c, errors.Join(c.Failures...)
}

func (c *checked) withSeverity(severity diag.Severity) (found []diag.Diagnostic) {
	for _, d := range c.Diagnostics {
		if d.Severity == severity {
			found = append(found, d)
		}
	}
	return found
}

func (c *checked) printSummary() {
	lines := 0
	for _, file := range c.Files {
		lines += strings.Count(file.Text, "\n")
	}
	fmt.Printf("%d files, %d lines: %d errors, %d warnings\n",
		len(c.Files), lines, len(c.withSeverity(diag.Error)), len(c.withSeverity(diag.Warning)))
}

func (c *checked) printSample(count int, random *rand.Rand) {
	warnings := c.withSeverity(diag.Warning)
	for _, i := range random.Perm(len(warnings))[:min(max(count, 0), len(warnings))] {
		c.printFinding(warnings[i])
	}
}

func (c *checked) printFinding(d diag.Diagnostic) {
	mapper := source.NewMapper(d.Span.File.Text)
	fmt.Printf("%s: %s: %s\n\t%.160q\n", c.place(d.Span.File, d.Span.Start), d.Rule, d.Message,
		strings.TrimSpace(mapper.LineText(mapper.Line(d.Span.Start))))
}

func (c *checked) name(file *source.File) string {
	return filepath.ToSlash(strings.TrimPrefix(file.Path, c.dir+string(filepath.Separator)))
}

// place returns PATH:LINE.
func (c *checked) place(file *source.File, offset int32) string {
	return fmt.Sprintf("%s:%d", c.name(file), source.NewMapper(file.Text).Line(offset)+1)
}
