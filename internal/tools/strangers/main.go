// Command strangers measures a first run, with no configuration, on each of some projects.
//
//	go run ./internal/tools/strangers -sample 100 -plant 30 PROJECT...
//
// It prints every error and a sample of the warnings, to be read and judged, and then how many
// misspelt parameters are found that it plants in the files of the supported dialects.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"path/filepath"
	"strings"

	"schemelint/analysis"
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
	var warnings []string
	var total tally
	for i, dir := range flag.Args() {
		p, err := open(ctx, dir)
		if err != nil {
			log.Fatal(err)
		}
		errors := p.describe(analysis.Error)
		warnings = append(warnings, p.describe(analysis.Warning)...)
		planted := p.plant(ctx, rand.New(rand.NewPCG(*seed, uint64(i))))
		total.planted, total.found = total.planted+planted.planted, total.found+planted.found
		fmt.Printf("%s: %d files, %d errors, %d warnings; found %d of %d\n",
			filepath.Base(p.dir), len(p.Files), len(errors), len(p.describe(analysis.Warning)), planted.found, planted.planted)
		fmt.Print(strings.Join(errors, ""))
	}
	fmt.Printf("\n%d warnings, among them:\n", len(warnings))
	for _, i := range rand.New(rand.NewPCG(*seed, 0)).Perm(len(warnings))[:min(*sample, len(warnings))] {
		fmt.Print(warnings[i])
	}
	fmt.Printf("\nmisspelt parameters: %d of %d found (%.1f%%)\n", total.found, total.planted, 100*float64(total.found)/float64(max(total.planted, 1)))
}

// project is a folder with its findings.
type project struct {
	dir       string
	workspace *analysis.Workspace
	analysis.Report
}

func open(ctx context.Context, dir string) (*project, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	// An editor's workspace keeps its analyses, so that a planted fault costs only its own file.
	workspace, err := analysis.New(analysis.Options{Editor: true})
	if err != nil {
		return nil, err
	}
	workspace.SetFolders([]string{dir})
	report, err := workspace.Snapshot().Check(ctx, []string{dir}, nil)
	return &project{dir, workspace, report}, err
}

func (p *project) describe(severity analysis.Severity) (lines []string) {
	for _, d := range p.Diagnostics {
		if d.Severity == severity {
			lines = append(lines, p.line(d.Span, d.Rule+": "+d.Message))
		}
	}
	return lines
}

func (p *project) line(at analysis.Span, message string) string {
	mapper := source.NewMapper(at.File.Text)
	line := mapper.Line(at.Start)
	return fmt.Sprintf("  %s%s:%d: %.140s\n      %.120q\n", filepath.Base(p.dir), strings.TrimPrefix(at.File.Path, p.dir), line+1,
		message, strings.TrimSpace(mapper.LineText(line)))
}
