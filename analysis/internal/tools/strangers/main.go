// Command strangers measures a first run, with no configuration, on each of some projects.
//
//	go run ./analysis/internal/tools/strangers -sample 100 -plant 30 PROJECT...
//
// It prints every error and a sample of the warnings, to be read and judged, and every warning that rests on
// a near spelling. Then it tells how many misspelt parameters are found that it plants in the files of the
// supported dialects.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"path/filepath"
	"strings"

	"schemelint/analysis/internal/tools/edited"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

var (
	seed   = flag.Uint64("seed", 1, "the seed of the random choices")
	sample = flag.Int("sample", 100, "the `number` of warnings to print")
	plants = flag.Int("plant", 30, "the most `files` of a project in which to plant a misspelling")
	misses = flag.Bool("misses", false, "print the planted misspellings that are not found")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	ctx := context.Background()
	var warnings, alarms []string
	var total tally
	considered := 0
	for i, dir := range flag.Args() {
		p, err := open(ctx, dir)
		if err != nil {
			log.Fatal(err)
		}
		errors := p.describe(diag.Error)
		warnings = append(warnings, p.describe(diag.Warning)...)
		planted := p.plant(ctx, rand.New(rand.NewPCG(*seed, uint64(i))))
		total = tally{total.planted + planted.planted, total.found + planted.found, total.byLikeness + planted.byLikeness}
		near, names := p.nearSpellings(ctx)
		alarms, considered = append(alarms, near...), considered+names
		fmt.Printf("%s: %d files, %d errors, %d warnings; found %d of %d\n",
			filepath.Base(p.dir), len(p.Files), len(errors), len(p.describe(diag.Warning)), planted.found, planted.planted)
		fmt.Print(strings.Join(errors, ""))
	}
	fmt.Printf("\n%d warnings, among them:\n", len(warnings))
	for _, i := range rand.New(rand.NewPCG(*seed, 0)).Perm(len(warnings))[:min(*sample, len(warnings))] {
		fmt.Print(warnings[i])
	}
	fmt.Printf("\n%d near spellings among %d names that may be defined out of sight:\n%s", len(alarms), considered, strings.Join(alarms, ""))
	fmt.Printf("\nmisspelt parameters: %d of %d found (%.1f%%), %d of them as near spellings\n",
		total.found, total.planted, 100*float64(total.found)/float64(max(total.planted, 1)), total.byLikeness)
}

// project is a folder with its findings.
type project struct {
	dir      string
	snapshot *workspace.Snapshot
	workspace.Report
}

func open(ctx context.Context, dir string) (*project, error) {
	dir, snapshot, err := edited.Open(dir)
	if err != nil {
		return nil, err
	}
	report, err := snapshot.Check(ctx, []string{dir}, nil)
	return &project{dir, snapshot, report}, err
}

func (p *project) describe(severity diag.Severity) (lines []string) {
	for _, d := range p.Diagnostics {
		if d.Severity == severity {
			lines = append(lines, p.line(d.Span, d.Rule+": "+d.Message))
		}
	}
	return lines
}

func (p *project) line(at source.Span, message string) string {
	mapper := source.NewMapper(at.File.Text)
	line := mapper.Line(at.Start)
	return fmt.Sprintf("  %s%s:%d: %.140s\n      %.120q\n", filepath.Base(p.dir), strings.TrimPrefix(at.File.Path, p.dir), line+1,
		message, strings.TrimSpace(mapper.LineText(line)))
}
