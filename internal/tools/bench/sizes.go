package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"
)

const (
	programHead = "(import (scheme base) (scheme write))\n"
	// procedureLines is the length of each procedure that procedures writes.
	procedureLines = 10
)

// procedures writes ordinary code, in which each procedure calls the one before it.
func procedures(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, `;; Sorts the items into those below a limit and the rest.
(define (split-%d items limit)
  (let loop ((rest items) (low '()) (high '()))
    (cond ((null? rest)
           (vector (list->vector (reverse low)) (length high) "done"))
          ((< (car rest) limit)
           (loop (cdr rest) (cons (* %[1]d (car rest)) low) high))
          ((> limit 100) (split-%d (cdr rest) (- limit 1)))
          (else (loop (cdr rest) low (cons (car rest) high))))))

`, i, max(i-1, 0))
	}
	return text.String()
}

func (b *bench) checkSmallFile() error {
	const crowd, limit = 20_000, 10 * time.Millisecond
	for i := range crowd {
		if _, err := b.write(fmt.Sprintf("crowded/other-%d.scm", i), procedures(1)); err != nil {
			return err
		}
	}
	for _, c := range []struct{ work, name, head string }{
		{"`check` of one 50-line program, whole process", "small/a.scm", programHead},
		{"the same as a script without imports", "script/a.scm", ""},
		{"the same as a Guile module", "module/a.scm", "(define-module (a) #:use-module (srfi srfi-1) #:export (split-4))\n"},
		{"the script in a folder of 20,000 files", "crowded/a.scm", ""},
	} {
		path, err := b.write(c.name, c.head+procedures(5))
		if err != nil {
			return err
		}
		took, err := measure(5*b.runs, filepath.Dir(path), b.checkCommand(path)...)
		if err != nil {
			return err
		}
		row(c.work, ms(took.wall), "under 10 ms", took.wall < limit)
	}
	return nil
}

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

func (b *bench) scale() error {
	for i, g := range []growth{
		{"ten times the files", 200, libraries},
		{"one file ten times as long", 1000, func(n int) map[string]string { return oneFile(procedures(n)) }},
		{"a list ten times as long", 100_000, func(n int) map[string]string {
			return oneFile("(display (list->vector '(" + strings.Repeat("1 a\n", n/2) + ")))")
		}},
		{"a `let*` ten times as long", 10_000, longLet},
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
		row(g.work, fmt.Sprintf("%.1f times the time (%s to %s), %.1f times the memory (%.0f to %.0f MB)",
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
	return took.wall, peak, err
}
