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
