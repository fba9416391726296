// Completions counts how often real code uses each built-in name, and measures how completion ranks
// the names that other code goes on to write. Each folder is a project.
//
//	go run ./analysis/internal/tools/completions count DIR... > uses.txt
//	go run ./analysis/internal/tools/completions rank DIR...
//
// The counts go to analysis/internal/ide/complete_uses.txt.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"schemelint/analysis"
)

var (
	seed    = flag.Uint64("seed", 1, "for rank: the seed of the sample")
	samples = flag.Int("n", 200, "for rank: how many names to try in each project")
	verbose = flag.Bool("v", false, "for rank: name each miss; place 0 means that it is not offered")
	letters = flag.Int("typed", 2, "for rank: how many characters are typed")
)

func main() {
	flag.Parse()
	if err := run(context.Background(), flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "completions:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string) error {
	switch {
	case len(args) > 1 && args[0] == "count":
		return count(ctx, args[1:])
	case len(args) > 1 && args[0] == "rank":
		return rank(ctx, args[1:])
	}
	return errors.New("usage: completions [flags] count|rank DIR [DIR]")
}

type project struct {
	*analysis.Workspace
	files []string
}

func open(ctx context.Context, dir string) (project, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return project{}, err
	}
	workspace, err := analysis.New(analysis.Options{Editor: true})
	if err != nil {
		return project{}, err
	}
	workspace.SetFolders([]string{dir})
	files, failures := workspace.Snapshot().Search(ctx, []string{dir})
	if len(files) == 0 {
		return project{}, errors.Join(append(failures, fmt.Errorf("%s has no Scheme files", dir))...)
	}
	return project{workspace, files}, nil
}

// uses lists the names that a file uses. One that cannot be read has none.
func (p project) uses(ctx context.Context, path string) (uses []analysis.Name) {
	snapshot := p.Snapshot()
	file, err := snapshot.File(path)
	if err != nil {
		return nil
	}
	names, _ := snapshot.Names(ctx, path, 0, int32(len(file.Text)))
	for _, name := range names {
		if !name.Binds && name.Kind != analysis.KindLibrary && !strings.ContainsAny(name.Span.Text(), "|'`, \t\r\n(") {
			uses = append(uses, name)
		}
	}
	return uses
}
