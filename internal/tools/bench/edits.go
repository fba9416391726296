package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// timeEdits makes edits of which the even ones make a fault and the odd ones mend it, and returns how
// long each took to show. known is the number of findings that the file has anyway.
func (c *client) timeEdits(count, known int, edit func(step int, isFaulty bool)) []time.Duration {
	times := make([]time.Duration, count)
	for step := range times {
		start, faults := time.Now(), 1-step%2
		edit(step, faults > 0)
		if found := c.diagnostics(); c.err == nil && found != known+faults {
			c.err = fmt.Errorf("edit %d drew %d findings, not %d", step, found, known+faults)
		}
		times[step] = time.Since(start)
	}
	return times
}

// call is one of cons, with an argument too many if it is to be faulty.
func call(step int, isFaulty bool) string {
	if isFaulty {
		return fmt.Sprintf("(cons %d 0 0)", step)
	}
	return fmt.Sprintf("(cons %d 0)", step)
}

func latencies(times []time.Duration) string {
	return fmt.Sprintf("p95 %s (median %s)", ms(percentile(times, 95)), ms(percentile(times, 50)))
}

func (b *bench) editOneForm() error {
	const lines, samples, wholeSamples, limit = 5000, 200, 40, 5 * time.Millisecond
	// That is the line with the result of the procedure in the middle.
	const resultLine = hoveredLine + 1 + lines/2 + 4
	c, err := b.openProgram(lines)
	if err != nil {
		return err
	}
	inProcedure := c.timeEdits(samples, 0, func(step int, isFaulty bool) {
		c.replaceLine(resultLine, "           (vector (list->vector (reverse low)) (length high) "+call(step, isFaulty)+"))")
	})
	inMacro := c.timeEdits(wholeSamples, 0, func(step int, isFaulty bool) {
		c.replaceLine(editedLine, "(define-syntax show (syntax-rules () ((_) (display "+call(step, isFaulty)+")))) (show)")
	})
	if err := c.stop(); err != nil {
		return err
	}
	row("an edit inside a procedure to its diagnostics, in a 5,000-line file", latencies(inProcedure),
		"p95 under 5 ms; an edit to a macro, which redoes the file: "+latencies(inMacro), percentile(inProcedure, 95) < limit)
	return nil
}

// editGuix edits the package in the middle of one of Guix's longest files, once the server is at rest.
func (b *bench) editGuix() error {
	const field, samples, share = "    (build-system python-build-system)", 200, 10
	if b.guix == "" {
		return nil
	}
	path := filepath.Join(b.guix, guixFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	lines := strings.Split(string(text), "\n")
	offset := slices.Index(lines[len(lines)/2:], field)
	if offset < 0 {
		return fmt.Errorf("the second half of %s has no line %q", path, field)
	}
	guile, err := b.readFiles([]string{path}, guixReader, "guile", "--no-auto-compile", "-s")
	if err != nil {
		return err
	}
	c, err := startClient(b.binary, b.guix)
	if err != nil {
		return err
	}
	c.open(path, string(text))
	known := c.diagnostics()
	c.awaitRest()
	times := c.timeEdits(samples, known, func(step int, isFaulty bool) {
		c.replaceLine(len(lines)/2+offset, field+" (replacement "+call(step, isFaulty)+")")
	})
	if err := c.stop(); err != nil {
		return err
	}
	read := time.Duration(guile.seconds * float64(time.Second))
	row("the same in Guix's "+guixFile, latencies(times), "a tenth of Guile's `read` of it: "+ms(read), percentile(times, 95) <= read/share)
	return nil
}

// awaitRest waits until the server has read its project, which it does on its own after the start.
func (c *client) awaitRest() {
	const pause = 500 * time.Millisecond
	for last := ""; c.err == nil; time.Sleep(pause) {
		var stat []byte
		stat, c.err = os.ReadFile(fmt.Sprintf("/proc/%d/stat", c.process.Process.Pid))
		// The 14th field is the CPU time.
		if fields := strings.Fields(string(stat)); len(fields) > 13 {
			if fields[13] == last {
				return
			}
			last = fields[13]
		}
	}
}

// editLibrary opens a library and its importers. Only the last of those calls the procedure that is
// edited, so that its new findings show that the server has been through them all.
func (b *bench) editLibrary() error {
	const importers, procedureCount, samples = 100, 50, 40
	library := func(macro, result string) string {
		return "(define-library (shared) (export edited kept pair) (import (scheme base)) (begin\n" +
			"(define-syntax pair (syntax-rules () ((_ x) (cons x " + macro + "))))\n(define (edited) " + result + ")\n(define (kept x) (list x))))\n"
	}
	home, err := b.write("imported/shared.sld", library("0", "(list 0)"))
	if err != nil {
		return err
	}
	c, err := startClient(b.binary, filepath.Dir(home))
	if err != nil {
		return err
	}
	for i := range importers {
		text := programHead + "(import (shared))\n" + procedures(procedureCount) + "(display (kept (pair 1)))\n"
		if i == importers-1 {
			text += "(display (car (edited)))\n"
		}
		path, err := b.write(fmt.Sprintf("imported/user-%03d.scm", i), text)
		if err != nil {
			return err
		}
		c.open(path, text)
		c.diagnostics()
	}
	last := c.uri
	c.open(home, library("0", "(list 0)"))
	c.diagnostics()
	measure := func(macro func(step int) int) []time.Duration {
		times := make([]time.Duration, samples)
		for step := range times {
			start := time.Now()
			c.replaceAll(library(fmt.Sprint(macro(step)), [...]string{"5", "(list 0)"}[step%2]))
			found := c.await(func(m *message) bool { return m.Method == "textDocument/publishDiagnostics" && m.Params.URI == last })
			if times[step] = time.Since(start); c.err == nil && len(found.Params.Diagnostics) != 1-step%2 {
				c.err = fmt.Errorf("edit %d drew %d findings in the last importer", step, len(found.Params.Diagnostics))
			}
		}
		return times
	}
	inProcedure, inMacro := measure(func(int) int { return 0 }), measure(func(step int) int { return step + 1 })
	if err := c.stop(); err != nil {
		return err
	}
	// To look at an importer that is not redone takes a small part of the time to redo it.
	const share = 5
	row("an edit inside a procedure of a library that 100 open files import, and one calls", latencies(inProcedure),
		"a fifth of an edit to its macro, which redoes them all: "+latencies(inMacro), percentile(inProcedure, 50) <= percentile(inMacro, 50)/share)
	return nil
}
