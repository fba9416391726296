// Peers compares schemelint with the warnings of Guile, Chez Scheme and CHICKEN on the programs in
// faults.txt, and prints a Markdown table. It fails if a peer finds a fault that schemelint misses.
//
// Each program is wrapped in the module form of each peer, and schemelint checks those same three
// files. A tool finds a fault if it has more to say about the program than about its mended twin.
//
//	go run ./internal/tools/peers [SET]
//
// SET is the first word of the programs to compare; by default all are.
package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"schemelint/analysis"
)

//go:embed faults.txt
var faults string

// peer is a Scheme compiler that warns.
type peer struct {
	name, dialect string
	// module wraps a program; command compiles the file m.scm.
	module  string
	command []string
	// remark matches each thing that the compiler has to say.
	remark string
}

const chezScript = `(undefined-variable-warnings #t) (compile-library "m.scm" "m.so")`

var peers = []peer{
	{
		"Guile", "guile",
		"(define-module (m) #:export (main) #:use-module (ice-9 format) #:use-module (srfi srfi-11))\n%s\n",
		[]string{"guild", "compile", "-W3", "-o", "m.go", "m.scm"}, `warning:|Syntax error`,
	},
	{
		"Chez", "chez", "(library (m) (export main) (import (chezscheme))\n%s)\n",
		[]string{"chezscheme", "--script", "compile.ss"}, `(?m)^(Warning|Exception)`,
	},
	{
		"CHICKEN", "chicken", "(module m (main) (import scheme (chicken base) (chicken format))\n%s)\n",
		[]string{"csc", "-A", "m.scm"}, `(?m)^(Warning|Error|Note):`,
	},
}

func main() {
	if err := run(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, "peers:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	dir, err := os.MkdirTemp("", "peers")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := os.WriteFile(filepath.Join(dir, "compile.ss"), []byte(chezScript), 0o600); err != nil {
		return err
	}
	fmt.Println("| fault | Guile | Chez | CHICKEN | schemelint |\n| --- | --- | --- | --- | --- |")
	totals, programs := make([]int, len(peers)+1), 0
	var failures error
	for line := range strings.Lines(faults) {
		title, program, ok := strings.Cut(strings.TrimSpace(line), ": ")
		if !ok || line[0] == '#' {
			continue
		}
		set, title, _ := strings.Cut(title, " ")
		if len(os.Args) > 1 && set != os.Args[1] {
			continue
		}
		found, err := compare(ctx, dir, program)
		if found == nil {
			return err
		}
		if err != nil {
			failures = errors.Join(failures, fmt.Errorf("%s: %w", title, err))
		}
		programs++
		printRow(title, found, totals)
	}
	fmt.Printf("| **found, of %d** |", programs)
	for _, total := range totals {
		fmt.Printf(" **%d** |", total)
	}
	fmt.Println()
	return failures
}

func printRow(title string, found []bool, totals []int) {
	fmt.Printf("| %s |", title)
	for i, yes := range found {
		mark := ""
		if yes {
			mark = "yes"
			totals[i]++
		}
		fmt.Printf(" %s |", mark)
	}
	fmt.Println()
}

// compare tells which peers find a program's fault, and lastly whether schemelint does in some
// dialect and in every one whose compiler does. Without a result, the error is the machine's.
func compare(ctx context.Context, dir, program string) ([]bool, error) {
	choice := regexp.MustCompile(`«([^¦]*)¦([^»]*)»`)
	faulty, mended := choice.ReplaceAllString(program, "$1"), choice.ReplaceAllString(program, "$2")
	var found []bool
	var missed error
	ours := false
	for _, p := range peers {
		before, oursBefore, err := p.remarks(ctx, dir, faulty)
		if err != nil {
			return nil, err
		}
		after, oursAfter, err := p.remarks(ctx, dir, mended)
		if err != nil {
			return nil, err
		}
		found, ours = append(found, before > after), ours || oursBefore > oursAfter
		if before > after && oursBefore <= oursAfter {
			missed = errors.Join(missed, fmt.Errorf("only %s finds it", p.name))
		}
	}
	return append(found, ours && missed == nil), missed
}

// remarks counts what the peer and schemelint say about a program.
func (p *peer) remarks(ctx context.Context, dir, program string) (theirs, ours int, err error) {
	path := filepath.Join(dir, "m.scm")
	if err := os.WriteFile(path, fmt.Appendf(nil, p.module, program), 0o600); err != nil {
		return 0, 0, err
	}
	command := exec.CommandContext(ctx, p.command[0], p.command[1:]...)
	command.Dir, command.Env = dir, append(os.Environ(), "GUILE_AUTO_COMPILE=0")
	output, err := command.CombinedOutput()
	var refusal *exec.ExitError
	if err != nil && !errors.As(err, &refusal) {
		return 0, 0, err
	}
	theirs = len(regexp.MustCompile(p.remark).FindAll(output, -1))
	if refusal != nil {
		theirs = max(theirs, 1)
	}
	workspace, err := analysis.New(analysis.Options{Dialect: p.dialect})
	if err != nil {
		return 0, 0, err
	}
	findings, err := workspace.Snapshot().Diagnostics(ctx, path)
	for _, finding := range findings {
		if finding.Severity > analysis.Hint {
			ours++
		}
	}
	return theirs, ours, err
}
