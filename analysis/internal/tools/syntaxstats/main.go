// Syntaxstats measures the parser and the formatter on real code.
//
//	go run ./analysis/internal/tools/syntaxstats speed|recovery|format DIR...
package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"schemelint/internal/source"
	"schemelint/parser"
)

var (
	verbose    = flag.Bool("v", false, "name each case that goes wrong")
	configFile = flag.String("config", "", "for format: a schemelint.toml to use in place of the nearest")
)

func main() {
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "syntaxstats:", err)
		os.Exit(1)
	}
}

// sample is a file of real code that has no syntax error.
type sample struct {
	path string
	tree *parser.Tree
}

func run(args []string) error {
	measures := map[string]func([]sample) error{"speed": measureSpeed, "recovery": measureRecovery, "format": measureFormat}
	if len(args) < 2 || measures[args[0]] == nil {
		return errors.New("usage: syntaxstats [-v] [-config FILE] speed|recovery|format DIR [DIR]")
	}
	var samples []sample
	for _, dir := range args[1:] {
		found, err := load(dir)
		if err != nil {
			return err
		}
		samples = append(samples, found...)
	}
	if len(samples) == 0 {
		return errors.New("found no Scheme files")
	}
	fmt.Println(len(samples), "files")
	return measures[args[0]](samples)
}

func load(dir string) (samples []sample, err error) {
	extensions := []string{".scm", ".sld", ".sls", ".sps", ".ss", ".sch"}
	err = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || !slices.Contains(extensions, filepath.Ext(path)) {
			return err
		}
		file, _, err := source.ReadFile(path)
		if err != nil {
			return err
		}
		if tree := parser.Parse(file.Text, parser.Options{}); len(tree.Errors) > 0 {
			fmt.Printf("%s: left out: %s\n", path, tree.Errors[0].Message)
		} else {
			samples = append(samples, sample{path, tree})
		}
		return nil
	})
	return samples, err
}

// measureSpeed reports the best of several runs on one core, garbage collection included.
func measureSpeed(samples []sample) error {
	const runs = 20
	runtime.GOMAXPROCS(1)
	var texts []string
	size := 0
	for i := range samples {
		texts = append(texts, samples[i].tree.Source)
		size += len(samples[i].tree.Source)
		samples[i].tree = nil
	}
	var times []time.Duration
	for range runs {
		start := time.Now()
		for _, text := range texts {
			parser.Parse(text, parser.Options{})
		}
		times = append(times, time.Since(start))
	}
	best := slices.Min(times)
	fmt.Printf("%.1f MB in %v: %.0f MB/s\n", float64(size)/1e6, best.Round(time.Millisecond), float64(size)/1e6/best.Seconds())
	return nil
}

func percent(part, whole int) string {
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(max(whole, 1)))
}
