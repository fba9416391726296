package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"schemelint/cmd/schemelint/internal/report"
)

const (
	// A run shows its progress only once it has taken progressDelay.
	progressDelay    = 500 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// understandsEscapes reports whether a file is a terminal that can show colours and redraw a line.
func understandsEscapes(file *os.File) bool {
	return isTerminal(file) && os.Getenv("TERM") != "dumb" && enableEscapes(file)
}

func useColor(when string, file *os.File) bool {
	return when == "always" || when == "auto" && os.Getenv("NO_COLOR") == "" && understandsEscapes(file)
}

// printSource gives a pipe or a file the exact bytes, and a terminal text that cannot steer it.
func printSource(exact []byte, text string) error {
	if isTerminal(os.Stdout) {
		exact = []byte(report.PrintableLines(text))
	}
	_, err := os.Stdout.Write(exact)
	return err
}

// progress is one line that is redrawn as files are checked.
type progress struct {
	out   io.Writer
	next  time.Time
	drawn bool
}

func newProgress() *progress {
	p := &progress{out: io.Discard, next: time.Now().Add(progressDelay)}
	if understandsEscapes(os.Stderr) {
		p.out = os.Stderr
	}
	return p
}

func (p *progress) update(done, total int) {
	if now := time.Now(); now.After(p.next) {
		fmt.Fprintf(p.out, "\rChecking: %d of %d files\x1b[K", done, total)
		p.next, p.drawn = now.Add(progressInterval), true
	}
}

func (p *progress) erase() {
	if p.drawn {
		fmt.Fprint(p.out, "\r\x1b[K")
	}
}
