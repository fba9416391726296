package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"
)

// growth is an input that comes in any size. It is a set of files, by name.
type growth struct {
	work  string
	base  int
	files func(size int) map[string]string
}

func oneFile(text string) map[string]string { return map[string]string{"a.scm": programHead + text} }

func libraries(count int) map[string]string {
	files := map[string]string{}
	for i := range count {
		imported, call := "", "0"
		if i > 0 {
			imported, call = fmt.Sprintf("(part p%d)", i/2), fmt.Sprintf("(run-%d items)", i/2)
		}
		files[fmt.Sprintf("part/p%d.sld", i)] = fmt.Sprintf(
			"(define-library (part p%d) (export run-%[1]d) (import (scheme base) %s) (begin\n%s(define (run-%[1]d items) (split-19 items %[4]s))))",
			i, imported, procedures(20), call)
	}
	return files
}

func longLet(count int) map[string]string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "(v%d (+ v%d 1))\n", i+1, i)
	}
	return oneFile(fmt.Sprintf("(define (f v0) (let* (%s) v%d))\n(display (f 1))", text.String(), count))
}

// modulesInCycles writes Guile modules that each import their two neighbours and two far ones.
func modulesInCycles(count int) map[string]string {
	files := map[string]string{}
	for i := range count {
		var imports, calls strings.Builder
		for _, other := range [...]int{i + 1, i + count - 1, 7*i + 3, i / 2} {
			if other %= count; other != i {
				fmt.Fprintf(&imports, " #:use-module (part m%d)", other)
				fmt.Fprintf(&calls, " (run-%d (cdr items))", other)
			}
		}
		files[fmt.Sprintf("part/m%d.scm", i)] = fmt.Sprintf(
			"(define-module (part m%d)%s #:export (run-%[1]d))\n%[3]s(define (run-%[1]d items) (if (null? items) (split-1 items 0) (list%[4]s)))",
			i, imports.String(), procedures(2), calls.String())
	}
	return files
}

// chain writes files that each bring in the one before by the given form, and call its procedure.
func chain(form string) func(int) map[string]string {
	return func(count int) map[string]string {
		files := map[string]string{"f0.scm": "(define (run-0 items) items)"}
		for i := 1; i < count; i++ {
			files[fmt.Sprintf("f%d.scm", i)] = fmt.Sprintf("(%s \"f%d.scm\")\n%s(define (run-%d items) (run-%[2]d (part-%[4]d-1 items 0)))",
				form, i-1, numbered(procedures(2), i), i)
		}
		return files
	}
}

// numbered gives the procedures of one file names of their own.
func numbered(text string, file int) string {
	return strings.ReplaceAll(text, "split-", fmt.Sprintf("part-%d-", file))
}

func includes(count int) map[string]string {
	files := map[string]string{}
	var text strings.Builder
	for i := range count {
		files[fmt.Sprintf("f%d.scm", i)] = numbered(procedures(2), i)
		fmt.Fprintf(&text, "(include \"f%d.scm\") (export part-%[1]d-1)\n", i)
	}
	files["a.sld"] = "(define-library (a) (import (scheme base))\n" + text.String() + ")"
	return files
}

// diamond writes layers of two libraries, each of which imports both of the layer below.
func diamond(count int) map[string]string {
	files := map[string]string{}
	for i := range count {
		imported, call := "", "0"
		if below := i/2*2 - 2; below >= 0 {
			imported, call = fmt.Sprintf("(part p%d) (part p%d)", below, below+1), fmt.Sprintf("(run-%d (run-%d items))", below, below+1)
		}
		files[fmt.Sprintf("part/p%d.sld", i)] = fmt.Sprintf(
			"(define-library (part p%d) (export run-%[1]d) (import (scheme base) %s) (begin\n%s(define (run-%[1]d items) (list (split-1 items 0) %[4]s))))",
			i, imported, procedures(2), call)
	}
	return files
}

// repeated writes one program of numbered lines between a head and a tail.
func repeated(head, line, tail string) func(int) map[string]string {
	return func(count int) map[string]string {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, line+"\n", i)
		}
		return oneFile(head + text.String() + tail)
	}
}

const record = "(define-record-type r%d (make-r%[1]d a b) r%[1]d? (a r%[1]d-a) (b r%[1]d-b set-r%[1]d-b!)) (display (r%[1]d-a (make-r%[1]d 1 2)))"

func (b *bench) scale() error {
	for i, g := range []growth{
		{"ten times the files", 200, libraries},
		{"one file ten times as long", 1000, func(n int) map[string]string { return oneFile(procedures(n)) }},
		{"a list ten times as long", 100_000, func(n int) map[string]string {
			return oneFile("(display (list->vector '(" + strings.Repeat("1 a\n", n/2) + ")))")
		}},
		{"a `let*` ten times as long", 10_000, longLet},
		{"ten times the Guile modules in cycles (300)", 300, modulesInCycles},
		{"a chain of `load`s ten times as long (60)", 60, chain("load")},
		{"ten times the records (3,000)", 3000, repeated("", record, "")},
		{"ten times the includes (450)", 450, includes},
		{"a diamond of libraries ten times as deep (400)", 400, diamond},
		{"ten times the quoted rows (30,000)", 30_000, repeated("(define rows '(", `(%d "name" (a . 1.5) #(b))`, "))\n(display (list->vector rows))")},
	} {
		smallTime, smallPeak, err := b.checkFiles(fmt.Sprint("small-", i), g.files(g.base))
		if err != nil {
			return err
		}
		largeTime, largePeak, err := b.checkFiles(fmt.Sprint("large-", i), g.files(10*g.base))
		if err != nil {
			return err
		}
		times, memory := largeTime.Seconds()/smallTime.Seconds(), largePeak/smallPeak
		row(g.work, fmt.Sprintf("%.1f times the CPU time (%s to %s), %.1f times the memory (%.0f to %.0f MB)",
			times, ms(smallTime), ms(largeTime), memory, smallPeak, largePeak), "at most 12 times", max(times, memory) <= 12)
	}
	return nil
}

func (b *bench) checkFiles(folder string, files map[string]string) (time.Duration, float64, error) {
	for name, text := range files {
		if _, err := b.write(filepath.Join(folder, name), text); err != nil {
			return 0, 0, err
		}
	}
	dir := filepath.Join(b.dir, folder)
	took, err := measure(b.runs, dir, b.checkCommand(".")...)
	if err != nil {
		return 0, 0, err
	}
	if strings.Contains(took.output, ": error: ") {
		return 0, 0, fmt.Errorf("the input was refused, so its time says nothing: %.300s", took.output)
	}
	peak, err := b.peakMemory(dir, b.checkCommand(".")...)
	return took.cpu, peak, err
}
