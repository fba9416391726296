package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"schemelint/analysis"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Each reader reads the files on its command line, each up to its end or its first error. It
// prints the bytes that it got through, and the seconds that they took.
const (
	guileReader = `
(define (read-file path)
  (call-with-input-file path
    (lambda (port)
      (catch #t (lambda () (let loop () (unless (eof-object? (read port)) (loop)))) (const #f))
      (ftell port))
    #:encoding "UTF-8"))
(define start (get-internal-real-time))
(define bytes (apply + (map read-file (cdr (command-line)))))
(format #t "~a ~a" bytes (/ (- (get-internal-real-time) start) 1.0 internal-time-units-per-second))`

	chezReader = `
(define (read-file path)
  (call-with-input-file path
    (lambda (port)
      (guard (e (#t #f)) (let loop () (unless (eof-object? (read port)) (loop))))
      (port-position port))))
(define start (real-time))
(define bytes (apply + (map read-file (cdr (command-line)))))
(printf "~a ~a" bytes (/ (- (real-time) start) 1000.0))`
)

// reading is a reader's pass over the corpus.
type reading struct {
	cost
	bytes, seconds float64
}

func (r reading) megabytesPerSecond() float64 { return r.bytes / 1e6 / r.seconds }

func schemeFiles(dir string) (paths []string, err error) {
	workspace, err := analysis.New(analysis.Options{})
	if err != nil {
		return nil, err
	}
	paths, failures := workspace.Snapshot().Search(context.Background(), []string{dir})
	return paths, errors.Join(failures...)
}

func (b *bench) read(script string, command ...string) (r reading, err error) {
	paths, err := schemeFiles(b.corpus)
	if err != nil {
		return r, err
	}
	return b.readFiles(paths, script, command...)
}

func (b *bench) readFiles(paths []string, script string, command ...string) (r reading, err error) {
	path, err := b.write("reader", script)
	if err != nil {
		return r, err
	}
	if r.cost, err = measure(b.runs, b.dir, append(append(command, path), paths...)...); err != nil {
		return r, err
	}
	_, err = fmt.Sscan(r.output, &r.bytes, &r.seconds)
	return r, err
}

func (b *bench) readWithChez() (reading, error) { return b.read(chezReader, "chezscheme", "--script") }

func (b *bench) checkCommand(path string) []string {
	return []string{b.binary, "check", "--fail-on", "never", "--format", "short", path}
}

func (b *bench) checkCorpus() error {
	guile, err := b.read(guileReader, "guile", "--no-auto-compile", "-s")
	if err != nil {
		return err
	}
	chez, err := b.readWithChez()
	if err != nil {
		return err
	}
	ours, err := measure(b.runs, b.corpus, b.checkCommand(".")...)
	if err != nil {
		return err
	}
	peak, err := b.peakMemory(b.corpus, b.checkCommand(".")...)
	if err != nil {
		return err
	}
	row("`check` of the corpus", timesGuile(ours, guile),
		fmt.Sprintf("at most 0.75 times Guile's `read`: %s for %.1f MB", ms(guile.wall), guile.bytes/1e6), ours.wall <= guile.wall*3/4)
	row("the same, further goal", fmt.Sprintf("%.1f times Chez's `read`", ours.wall.Seconds()/chez.wall.Seconds()),
		fmt.Sprintf("twice Chez's %s for %.1f MB", ms(chez.wall), chez.bytes/1e6), ours.wall <= 2*chez.wall)
	row("its peak memory", fmt.Sprintf("%.0f MB", peak), "under 250 MB", peak < 250)
	return nil
}

func timesGuile(ours cost, guile reading) string {
	return fmt.Sprintf("%.2f times: %s, with %s of CPU", ours.wall.Seconds()/guile.wall.Seconds(), ms(ours.wall), ms(ours.cpu))
}

func (b *bench) parseCorpus() error {
	chez, err := b.readWithChez()
	if err != nil {
		return err
	}
	paths, err := schemeFiles(b.corpus)
	if err != nil {
		return err
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	// This collects at about 48 MB, the least heap that any of schemelint's commands allows itself.
	defer debug.SetGCPercent(debug.SetGCPercent(1100))
	var times []time.Duration
	var ours reading
	for range b.runs {
		start := time.Now()
		ours.bytes = 0
		for _, path := range paths {
			file, _, err := source.ReadFile(path)
			if err != nil {
				return err
			}
			ours.bytes += float64(len(parser.Parse(file.Text, parser.Options{}).Source))
		}
		times = append(times, time.Since(start))
	}
	ours.seconds = percentile(times, 50).Seconds()
	row("reading and parsing alone, on one core", fmt.Sprintf("%.0f MB/s", ours.megabytesPerSecond()),
		fmt.Sprintf("Chez's `read`: %.0f MB/s", chez.megabytesPerSecond()), ours.megabytesPerSecond() > chez.megabytesPerSecond())
	return nil
}

// compileWithGuile takes guile-json and guile-library, since the compiler would need many minutes
// for the corpus. It does not optimize, which is the fastest way to get its warnings.
func (b *bench) compileWithGuile() error {
	site := filepath.Join(b.corpus, "guile", "site")
	paths, err := schemeFiles(site)
	if err != nil {
		return err
	}
	lines, cpu := 0.0, time.Duration(0)
	for _, path := range paths {
		file, _, err := source.ReadFile(path)
		if err != nil {
			return err
		}
		lines += float64(strings.Count(file.Text, "\n"))
		took, err := measure(1, site, "env", "GUILE_AUTO_COMPILE=0", "guild", "compile", "-W3", "-O0", "-o", filepath.Join(b.dir, "compiled"), path)
		if err != nil {
			return err
		}
		cpu += took.cpu
	}
	ours, err := measure(b.runs, site, b.checkCommand(".")...)
	if err != nil {
		return err
	}
	row(fmt.Sprintf("`check` of guile-json and guile-library (%.0f lines)", lines),
		fmt.Sprintf("%.0f lines a CPU second", lines/ours.cpu.Seconds()),
		fmt.Sprintf("`guild compile -W3 -O0`: %.0f", lines/cpu.Seconds()), ours.cpu < cpu)
	return nil
}
