package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// guixFile is one of Guix's longest files.
const guixFile = "gnu/packages/python-xyz.scm"

// guixReader is guileReader with the notations that Guix adds, at which it would stop.
const guixReader = `(for-each (lambda (mark) (read-hash-extend mark (lambda (mark port) (list mark (read port))))) '(#\~ #\$ #\+))` + guileReader

// mostGuixRuns keeps the rows that take many seconds from taking many minutes.
const mostGuixRuns = 3

func (b *bench) checkGuix() error {
	if b.guix == "" {
		return nil
	}
	few := *b
	few.runs = min(b.runs, mostGuixRuns)
	paths, err := schemeFiles(b.guix)
	if err != nil {
		return err
	}
	guile, err := few.readFiles(paths, guixReader, "guile", "--no-auto-compile", "-s")
	if err != nil {
		return err
	}
	ours, err := measure(few.runs, b.guix, b.checkCommand(".")...)
	if err != nil {
		return err
	}
	peak, err := b.peakMemory(b.guix, b.checkCommand(".")...)
	row("`check` of Guix", timesGuile(ours, guile), fmt.Sprintf("at most twice Guile's `read`: %s for %.1f MB", ms(guile.wall), guile.bytes/1e6), ours.wall <= 2*guile.wall)
	row("its peak memory", fmt.Sprintf("%.0f MB", peak), "under 700 MB", peak < 700)
	return err
}

func (b *bench) startInGuix() error {
	if b.guix == "" {
		return nil
	}
	path := filepath.Join(b.guix, guixFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	times, peak := make([]time.Duration, min(b.runs, mostGuixRuns)), 0.0
	for i := range times {
		start := time.Now()
		c, err := startClient(b.binary, b.guix)
		if err != nil {
			return err
		}
		c.open(path, string(text))
		c.diagnostics()
		times[i] = time.Since(start)
		size, sizeErr := residentMemory(c.process.Process.Pid)
		if err := errors.Join(c.stop(), sizeErr); err != nil {
			return err
		}
		peak = max(peak, size)
	}
	took := percentile(times, 50)
	row("server start to first diagnostics in that file", fmt.Sprintf("%s, %.0f MB", ms(took), peak), "under 1 s, and under 400 MB", took < time.Second && peak < 400)
	return nil
}
