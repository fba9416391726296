package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"schemelint/internal/source"
)

// The lines of the edited file that follow its import.
const (
	editedLine = 1 + iota
	hoveredLine
)

// openProgram starts a server on a folder with one program of about the given length.
func (b *bench) openProgram(lines int) (*client, error) {
	text := "(import (except (scheme base) list->vector) (scheme write) (only (srfi 274 base) list->vector))\n" +
		"(display 0)\n(list->vector (map (lambda (n) (* n n)) '(1 2 3 4 5)) 2 5)\n" + procedures(lines/procedureLines)
	path, err := b.write("edited/a.scm", text)
	if err != nil {
		return nil, err
	}
	c, err := startClient(b.binary, strings.TrimSuffix(path, "/a.scm"))
	if err != nil {
		return nil, err
	}
	c.open(path, text)
	c.diagnostics()
	return c, nil
}

// edit makes a fault in even steps and mends it in odd ones, and waits for the server to agree.
func (c *client) edit(step int) {
	faults := 1 - step%2
	c.replaceLine(editedLine, "(display "+call(step, faults > 0)+")")
	if found := c.diagnostics(); c.err == nil && found != faults {
		c.err = fmt.Errorf("edit %d drew %d findings, not %d", step, found, faults)
	}
}

func (b *bench) answerRequests() error {
	const lines, samples = 5000, 200
	c, err := b.openProgram(lines)
	if err != nil {
		return err
	}
	lastCall := hoveredLine + lines - 2
	requests := []struct {
		work, method, expected string
		line, column           int
	}{
		{"hover with evaluation", "hover", "#(9 16 25)", hoveredLine, 3},
		{"completion", "completion", "split-498", lastCall, 34},
		{"definition", "definition", "a.scm", lastCall, 28},
	}
	// Each request comes after an edit, so that none is answered from the one before.
	edits, times := make([]time.Duration, samples), make([][]time.Duration, len(requests))
	for step := range samples {
		start := time.Now()
		c.edit(step)
		edits[step] = time.Since(start)
		for i, r := range requests {
			start := time.Now()
			result := c.call("textDocument/"+r.method, object{
				"textDocument": object{"uri": c.uri}, "position": object{"line": r.line, "character": r.column},
			})
			times[i] = append(times[i], time.Since(start))
			if c.err == nil && !strings.Contains(string(result), r.expected) {
				c.err = fmt.Errorf("%s lacks %s: %.300s", r.method, r.expected, result)
			}
		}
	}
	if err := c.stop(); err != nil {
		return err
	}
	latencyRow("an edit to a top-level expression to its diagnostics, in a 5,000-line file", edits, 5*time.Millisecond)
	for i, r := range requests {
		latencyRow(r.work+", in that file", times[i], 5*time.Millisecond)
	}
	return nil
}

func latencyRow(work string, times []time.Duration, limit time.Duration) {
	row(work, latencies(times), fmt.Sprintf("p95 under %d ms", limit.Milliseconds()), percentile(times, 95) < limit)
}

func (b *bench) startServer() error {
	const samples = 60
	paths, err := schemeFiles(b.corpus)
	if err != nil {
		return err
	}
	var times []time.Duration
	for _, i := range rand.New(rand.NewPCG(1, 0)).Perm(len(paths))[:samples] {
		file, _, err := source.ReadFile(paths[i])
		if err != nil {
			return err
		}
		start := time.Now()
		c, err := startClient(b.binary, b.corpus)
		if err != nil {
			return err
		}
		c.open(file.Path, file.Text)
		c.diagnostics()
		times = append(times, time.Since(start))
		if err := c.stop(); err != nil {
			return err
		}
	}
	latencyRow(fmt.Sprintf("server start to first diagnostics, for %d random files of the corpus", samples), times, 100*time.Millisecond)
	return nil
}

func (b *bench) editForLong() error {
	const lines, edits, window, tolerance = 500, 10_000, 2000, 1.1
	c, err := b.openProgram(lines)
	if err != nil {
		return err
	}
	// The collector makes the size swing, so each stretch of edits is known by its peak.
	peaks := make([]float64, edits/window)
	for step := 0; step < edits && c.err == nil; step++ {
		if c.edit(step); step%20 == 0 && c.err == nil {
			var size float64
			size, c.err = residentMemory(c.process.Process.Pid)
			peaks[step/window] = max(peaks[step/window], size)
		}
	}
	if err := c.stop(); err != nil {
		return err
	}
	first, last := peaks[0], peaks[len(peaks)-1]
	row("10,000 edits to a 500-line file", fmt.Sprintf("%.0f MB in the first 2,000, %.0f MB in the last", first, last),
		"flat, within 10%", last <= tolerance*first)
	return nil
}
