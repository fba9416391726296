// Packageforms plants faults in the package forms of a checkout of Guix, and counts those that are
// found. It also asks for the definitions of the packages' inputs.
//
//	go run ./analysis/internal/tools/packageforms -files 40 GUIX
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"schemelint/analysis"
	"schemelint/parser"
)

type options struct {
	files, packages int
	seed            uint64
	share           float64
}

func main() {
	var o options
	flag.IntVar(&o.files, "files", 100, "`number` of files of gnu/packages to draw")
	flag.IntVar(&o.packages, "packages", 9, "most `number` of packages to draw from one file")
	flag.Uint64Var(&o.seed, "seed", 1, "seed of the random choices")
	flag.Float64Var(&o.share, "share", 95, "least `percentage` of each kind that must be found")
	flag.Parse()
	if flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "packageforms: give the folder of Guix, after the flags")
		os.Exit(2)
	}
	if err := run(context.Background(), flag.Arg(0), o); err != nil {
		fmt.Fprintln(os.Stderr, "packageforms:", err)
		os.Exit(1)
	}
}

const inputs = "definitions of inputs"

// trial holds the counts so far, by kind.
type trial struct {
	workspace    *analysis.Workspace
	random       *rand.Rand
	tried, found map[string]int
}

func run(ctx context.Context, dir string, o options) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	paths, _ := filepath.Glob(filepath.Join(dir, "gnu", "packages", "*.scm"))
	if len(paths) == 0 {
		return fmt.Errorf("no files in gnu/packages of %s", dir)
	}
	t := trial{random: rand.New(rand.NewPCG(o.seed, 0)), tried: map[string]int{}, found: map[string]int{}}
	if t.workspace, err = analysis.New(analysis.Options{Editor: true}); err != nil {
		return err
	}
	// All files get their faults first, since each edit would outdate the files that import it.
	var files []plantedFile
	for _, i := range t.random.Perm(len(paths))[:min(o.files, len(paths))] {
		text, err := os.ReadFile(paths[i])
		if err != nil {
			return err
		}
		f := plantIn(paths[i], string(text), o.packages, t.random)
		t.workspace.SetOverlay(f.path, f.text)
		files = append(files, f)
	}
	for _, f := range files {
		if err := errors.Join(t.findPlants(ctx, f), t.defineInputs(ctx, f)); err != nil {
			return err
		}
	}
	var failures []error
	for _, name := range []string{kinds[0].name, kinds[1].name, kinds[2].name, inputs} {
		share := 100 * float64(t.found[name]) / float64(max(t.tried[name], 1))
		fmt.Printf("%s: %d of %d found (%.1f%%)\n", name, t.found[name], t.tried[name], share)
		if share < o.share {
			failures = append(failures, fmt.Errorf("%s: %g%% must be found", name, o.share))
		}
	}
	return errors.Join(failures...)
}

func (t *trial) count(kind string, found bool, f plantedFile, at span) {
	if t.tried[kind]++; found {
		t.found[kind]++
	} else {
		fmt.Printf("\tmissed in %s: %s: %.60q\n", filepath.Base(f.path), kind, f.text[at.start:at.end])
	}
}

func (t *trial) findPlants(ctx context.Context, f plantedFile) error {
	findings, err := t.workspace.Snapshot().Diagnostics(ctx, f.path)
	for _, p := range f.plants {
		found := slices.ContainsFunc(findings, func(d analysis.Diagnostic) bool {
			covers := d.Span.Start <= p.start && p.end <= d.Span.End
			return d.Severity >= analysis.Warning && d.Rule == p.kind.rule && covers
		})
		t.count(p.kind.name, found, f, p.span)
	}
	return err
}

// defineInputs asks for the first input of each package that got no fault. The answer must spell it.
func (t *trial) defineInputs(ctx context.Context, f plantedFile) error {
	asked := 0
	for _, form := range packagesIn(parser.Parse(f.text, parser.Options{Dialect: parser.Guile}).Forms) {
		hasPlant := slices.ContainsFunc(f.plants, func(p plant) bool { return form.Start <= p.start && p.end <= form.End })
		names := inputsOf(form)
		if hasPlant || len(names) == 0 || asked == len(f.plants) {
			continue
		}
		asked++
		places, err := t.workspace.Snapshot().Definitions(ctx, f.path, names[0].Start)
		if err != nil {
			return err
		}
		t.count(inputs, len(places) == 1 && places[0].Text() == ownName(names[0]), f, span{names[0].Start, names[0].End})
	}
	return nil
}
