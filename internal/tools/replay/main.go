// Command replay checks a git repository before and after each of its small fix commits, and prints
// the findings that the fix removes.
//
//	go run ./internal/tools/replay REPOSITORY             its small fixes, the newest first
//	go run ./internal/tools/replay REPOSITORY COMMIT...   these commits
//
// Every rule is on, and a finding of one that is off by default is marked "off". A removed finding
// need not be about the bug, so each has to be read beside the commit. The repository is only read.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"

	"schemelint/analysis"
	"schemelint/internal/source"
)

var (
	maxLines = flag.Int("lines", 6, "the most `lines` that a small fix adds and removes")
	limit    = flag.Int("n", 100, "the most `commits` to pick")
	whole    = flag.Bool("whole", false, "check the whole project, and not only the files that a commit changes")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() == 0 {
		log.Fatal("usage: replay [flags] REPOSITORY [COMMIT...]")
	}
	if err := run(context.Background(), os.Stdout, repository(flag.Arg(0)), flag.Args()[1:]); err != nil {
		log.Fatal("replay: ", err)
	}
}

func run(ctx context.Context, out io.Writer, repo repository, revisions []string) error {
	commits, err := repo.fixes(ctx, revisions, *maxLines, *limit)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "replay")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	tree := checkout{repo: repo, dir: dir}
	removing := 0
	for _, c := range commits {
		before, err := check(ctx, &tree, c.id+"^", c.paths)
		if err != nil {
			return err
		}
		after, err := check(ctx, &tree, c.id, c.paths)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%.10s %q\n", c.id, c.subject)
		gone := removed(before, after)
		for _, f := range gone {
			fmt.Fprintf(out, "  %q:%d: %s[%s]: %q\n", f.path, f.line, f.severity, f.rule, f.message)
		}
		removing += min(len(gone), 1)
	}
	fmt.Fprintf(out, "%d of %d commits remove a finding\n", removing, len(commits))
	return nil
}

// identity is what stays of a finding when lines move.
type identity struct{ path, rule, message string }

type finding struct {
	identity
	severity string
	line     int
}

// check returns the findings for some files of a revision, and for the files that they include.
func check(ctx context.Context, tree *checkout, revision string, paths []string) ([]finding, error) {
	if err := tree.switchTo(ctx, revision); err != nil {
		return nil, err
	}
	targets := []string{tree.dir}
	if !*whole {
		if targets = tree.locate(paths); targets == nil {
			return nil, nil
		}
	}
	var options analysis.Options
	off := map[string]bool{}
	for _, rule := range analysis.Rules() {
		options.Select, off[rule.Name] = append(options.Select, rule.Name), rule.Severity < analysis.Hint
	}
	workspace, err := analysis.New(options)
	if err != nil {
		return nil, err
	}
	workspace.SetFolders([]string{tree.dir})
	report, err := workspace.Snapshot().Check(ctx, targets, nil)
	var findings []finding
	for _, d := range report.Diagnostics {
		path, _ := filepath.Rel(tree.dir, d.Span.File.Path)
		f := finding{identity{filepath.ToSlash(path), d.Rule, d.Message}, d.Severity.String(), source.NewMapper(d.Span.File.Text).Line(d.Span.Start) + 1}
		if off[d.Rule] {
			f.severity = "off"
		}
		findings = append(findings, f)
	}
	return findings, err
}

// removed returns the findings that have no partner afterwards. Of several that are alike, those on
// an unchanged line are paired first.
func removed(before, after []finding) []finding {
	for _, alike := range []func(a, b finding) bool{
		func(a, b finding) bool { return a == b },
		func(a, b finding) bool { return a.identity == b.identity },
	} {
		before = slices.DeleteFunc(before, func(f finding) bool {
			at := slices.IndexFunc(after, func(g finding) bool { return alike(f, g) })
			if at >= 0 {
				after = slices.Delete(after, at, at+1)
			}
			return at >= 0
		})
	}
	return before
}
