// Bench measures schemelint against its targets, beside Guile's and Chez Scheme's readers and
// Guile's compiler. It needs Linux, those two systems and the packages of the real-code corpus.
//
//	go run ./internal/tools/bench [-only check,server] [-runs 9] [-guix FOLDER]
//
// It prints a Markdown table. Whole processes are timed by the wall clock, as the median of the runs.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"schemelint/internal/tools/corpus"
)

// bench is one run of the command.
type bench struct {
	// dir is for temporary files; corpus is a folder in it.
	dir, corpus, binary string
	// guix is the folder of a checkout of Guix, or empty.
	guix string
	runs int
}

type group struct {
	name    string
	measure func(*bench) error
}

func groups() []group {
	return []group{
		{"check", (*bench).checkCorpus},
		{"compile", (*bench).compileWithGuile},
		{"parse", (*bench).parseCorpus},
		{"small", (*bench).checkSmallFile},
		{"server", (*bench).answerRequests},
		{"form", (*bench).editOneForm},
		{"guix-edit", (*bench).editGuix},
		{"guix-start", (*bench).startInGuix},
		{"guix-check", (*bench).checkGuix},
		{"importers", (*bench).editLibrary},
		{"start", (*bench).startServer},
		{"scale", (*bench).scale},
		{"edits", (*bench).editForLong},
	}
}

func main() {
	var names []string
	for _, g := range groups() {
		names = append(names, g.name)
	}
	b := &bench{}
	only := flag.String("only", strings.Join(names, ","), "the `groups` to measure")
	flag.IntVar(&b.runs, "runs", 9, "`number` of runs of each process")
	flag.StringVar(&b.binary, "binary", "", "the schemelint to measure, in place of a fresh build")
	flag.StringVar(&b.guix, "guix", "", "the `folder` of a checkout of Guix, without which its rows are left out")
	flag.Parse()
	wanted := strings.Split(*only, ",")
	if b.runs < 1 || slices.ContainsFunc(wanted, func(name string) bool { return !slices.Contains(names, name) }) {
		fmt.Fprintf(os.Stderr, "bench: -runs must be at least 1, and the groups are %s\n", strings.Join(names, ", "))
		os.Exit(2)
	}
	if err := b.run(wanted); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(wanted []string) (err error) {
	if b.dir, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	if err := b.prepare(); err != nil {
		return err
	}
	fmt.Printf("%s, %d cores, %s\n\n", processorName(), runtime.NumCPU(), runtime.Version())
	fmt.Println("| work | measured | target or baseline | met |\n| --- | --- | --- | --- |")
	for _, g := range groups() {
		if !slices.Contains(wanted, g.name) {
			continue
		}
		if err := g.measure(b); err != nil {
			return fmt.Errorf("%s: %w", g.name, err)
		}
	}
	return nil
}

func (b *bench) prepare() (err error) {
	if b.binary == "" {
		b.binary = filepath.Join(b.dir, "schemelint")
		build := exec.Command("go", "build", "-o", b.binary, "schemelint/cmd/schemelint")
		build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
		if err := build.Run(); err != nil {
			return fmt.Errorf("building schemelint: %w", err)
		}
	}
	if b.binary, err = filepath.Abs(b.binary); err != nil {
		return err
	}
	if b.guix != "" {
		if b.guix, err = filepath.Abs(b.guix); err != nil {
			return err
		}
	}
	b.corpus = filepath.Join(b.dir, "corpus")
	return corpus.Gather(b.corpus, corpus.Debian())
}

func processorName() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // Without it the name is left empty.
	return field(string(info), "model name")
}

// field returns the value on the first line "name: value" of a text.
func field(text, name string) string {
	for line := range strings.Lines(text) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

func row(work, measured, target string, met bool) {
	verdict := "no"
	if met {
		verdict = "yes"
	}
	fmt.Printf("| %s | %s | %s | %s |\n", work, measured, target, verdict)
}

// write saves a text under the temporary folder, and returns its path.
func (b *bench) write(name, text string) (string, error) {
	path := filepath.Join(b.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, []byte(text), 0o644)
}
