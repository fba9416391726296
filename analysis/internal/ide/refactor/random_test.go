package refactor

import (
	"cmp"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/ide/rewrite"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/paths"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the random programs")
	count = flag.Int("refactorings", 20, "how many refactorings TestRandom applies")
)

// srfi274 stands in for the library, which Guile lacks.
const srfi274 = `(define-module (srfi srfi-274) #:use-module (srfi srfi-1) #:replace (list-copy list->vector list->string))
(define* (list-copy items #:optional (start 0) (end (length items))) (drop (take items end) start))
(define (list->vector . range) ((@ (guile) list->vector) (apply list-copy range)))
(define (list->string . range) ((@ (guile) list->string) (apply list-copy range)))
`

// kinds gives more turns to the refactorings that move code.
var kinds = []string{
	"refactor.extract.variable", "refactor.extract.function", "refactor.inline.variable", "refactor.rewrite.range", "record", "move",
	"refactor.extract.variable", "refactor.extract.function", "refactor.inline.variable", "refactor.rewrite.export", "source.organizeImports", "define",
}

// TestRandom has Guile run random programs before and after a random refactoring.
func TestRandom(t *testing.T) {
	guile, shim := testenv.Require(t, "guile"), t.TempDir()
	save(t, shim, map[string]string{"srfi/srfi-274.scm": srfi274})
	g, applied, refused, total := generator{rand.New(rand.NewPCG(*seed, 0))}, map[string]int{}, map[string]int{}, 0
	for turn := 0; total < *count && !t.Failed(); turn++ {
		kind, dir := kinds[turn%len(kinds)], t.TempDir()
		isR7RS := kind == "refactor.rewrite.range" || g.IntN(2) == 0
		files := g.project(isR7RS, kind == "define")
		save(t, dir, files)
		run := func() string {
			command := exec.Command(guile, "--no-auto-compile", "-L", ".", "-L", shim, "main.scm")
			var stderr strings.Builder
			command.Dir, command.Stderr = dir, &stderr
			out, err := command.Output()
			if err != nil {
				t.Errorf("%s: %v\n%s", kind, err, stderr.String())
			}
			return string(out)
		}
		edits, moves, err := choose(t, g, kind, dir)
		if err != nil {
			refused[kind]++
			t.Logf("%s: %v", kind, err)
		}
		if len(edits) == 0 {
			continue
		}
		before, texts := run(), rewrite.New(edits).Texts()
		save(t, "", texts)
		for from, to := range moves {
			if err := cmp.Or(os.MkdirAll(filepath.Dir(to), 0o755), os.Rename(from, to)); err != nil {
				t.Fatal(err)
			}
		}
		for path, text := range texts {
			old := files[filepath.ToSlash(strings.TrimPrefix(path, dir+paths.Separator))]
			if crlf := strings.Count(text, "\r\n"); strings.Contains(old, "\r") != (crlf > 0) || crlf > 0 && crlf != strings.Count(text, "\n") {
				t.Errorf("%s mixed the line ends", kind)
			}
		}
		if after := run(); after != before || t.Failed() {
			t.Errorf("%s changed\n%s\nto\n%v\nand the output %q to %q", kind, files["main.scm"], texts, before, after)
		}
		applied[kind], total = applied[kind]+1, total+1
	}
	refusals := 0
	for _, kind := range slices.Compact(slices.Sorted(slices.Values(kinds))) {
		t.Logf("%-26s %4d applied %4d refused", kind, applied[kind], refused[kind])
		if refusals += refused[kind]; applied[kind] == 0 {
			t.Errorf("%s was never applied", kind)
		}
	}
	if refusals > total {
		t.Errorf("%d were refused, and only %d applied", refusals, total)
	}
}

func save(t *testing.T, dir string, files map[string]string) {
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
}

// choose makes a refactoring of one kind at a random place where that is offered. The error is its refusal.
func choose(t *testing.T, g generator, kind, dir string) (edits []diag.Edit, moves map[string]string, err error) {
	snapshot, err := workspace.New(config.Overrides{NoInstalled: true}, true)
	if err != nil {
		t.Fatal(err)
	}
	snapshot = snapshot.WithFolders([]string{dir})
	ctx, path, helpers := t.Context(), filepath.Join(dir, "main.scm"), filepath.Join(dir, "util", "helpers.scm")
	if kind == "refactor.rewrite.export" {
		path = helpers
	}
	text, tree, err := snapshot.Tree(ctx, path)
	if err != nil {
		t.Fatal(err)
	}
	switch kind {
	case "move":
		moves = map[string]string{helpers: filepath.Join(dir, g.pick("util", "tools", "util/more"), "aids.scm")}
		if g.IntN(3) == 0 {
			moves = map[string]string{filepath.Dir(helpers): filepath.Join(dir, "lib", "tools")}
		}
		edits, err = Move(ctx, snapshot, moves)
		return edits, moves, err
	case "record":
		record := &tree.Forms[1]
		offset := record.Start + int32(strings.Index(text.Text[record.Start:], g.pick(" point ", " x ", " y)"))) + 1
		edits, err = ide.Rename(ctx, snapshot, path, offset, g.pick("spot", "place", "a"))
		return edits, nil, err
	case "define":
		found, _ := snapshot.Diagnostics(ctx, path)
		at := slices.IndexFunc(found, func(d diag.Diagnostic) bool { return finding.Rule(d.Rule) == finding.UnboundIdentifier })
		fixes, err := Fixes(ctx, snapshot, found[at])
		fixes = slices.DeleteFunc(fixes, func(fix diag.Fix) bool {
			return !strings.HasPrefix(fix.Title, "Define") && !strings.HasPrefix(fix.Title, "Export")
		})
		if len(fixes) == 0 {
			return nil, nil, cmp.Or(err, errors.New("no fix was offered"))
		}
		return fixes[g.IntN(len(fixes))].Edits, nil, err
	}
	selections := selectionsIn(tree.Forms)
	if kind == "refactor.inline.variable" { // Each variable that is used gets one chance, however often.
		programs, _ := snapshot.Programs(ctx, path)
		selections = nil
		for _, b := range programs[0].Bindings {
			if b.Used {
				selections = append(selections, [2]int32{b.Span.Start, b.Span.End})
			}
		}
	}
	for _, i := range g.Perm(len(selections)) {
		found, err := At(ctx, snapshot, path, selections[i][0], selections[i][1], func(offered string) bool { return offered == kind })
		switch {
		case err != nil:
			t.Fatal(err)
		case len(found) > 0 && found[0].Refusal != "":
			return nil, nil, errors.New(found[0].Refusal)
		case len(found) > 0:
			return found[0].Edits, nil, nil
		case kind == "source.organizeImports":
			return nil, nil, nil
		}
	}
	return nil, nil, nil
}

// selectionsIn lists the ends of each node, and of the last two in each list.
func selectionsIn(nodes []parser.Node) (selections [][2]int32) {
	for i := range nodes {
		selections = append(selections, [2]int32{nodes[i].Start, nodes[i].End})
		if i > 1 && i == len(nodes)-1 {
			selections = append(selections, [2]int32{nodes[i-1].Start, nodes[i].End})
		}
		selections = append(selections, selectionsIn(nodes[i].Children)...)
	}
	return selections
}
