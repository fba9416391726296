package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

// longFile returns 5,000 lines, in which every fifth starts a procedure.
func longFile() string {
	var b strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&b, "(define (step-%d items n)\n  (let ((window (list->vector '(1 2 3 4 5 . 6) 1 4)))\n"+
			"    (cond ((null? items) (vector-ref window 0))\n          ((> n %d) (step-%d (cdr items) (- n 1)))\n"+
			"          (else (map (lambda (x) (+ x n)) items)))))\n", i, i, i/2)
	}
	return b.String()
}

// BenchmarkLatency times round trips in a long file, the test client's own work included.
func BenchmarkLatency(b *testing.B) {
	e := start(b, nil, nil)
	uri, version := e.uri("long.scm"), 1
	e.open(uri, longFile())
	e.diagnostics(uri, version)
	measure := func(name string, trip func(firstLine int)) {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				began := time.Now()
				trip(len(times) * 37 % 1000 * 5)
				times = append(times, time.Since(began))
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "p95-ms")
		})
	}
	measure("edit", func(line int) {
		version++
		e.change(uri, version, insert(position{line, 999}, " "))
		e.diagnostics(uri, version)
	})
	measure("hover", func(line int) { e.must("textDocument/hover", at(uri, position{line + 1, 20}), nil) })
	measure("completion", func(line int) { e.must("textDocument/completion", at(uri, position{line + 2, 29}), nil) })
	measure("definition", func(line int) { e.must("textDocument/definition", at(uri, position{line + 3, 25}), nil) })
	measure("tokens", func(int) { e.must("textDocument/semanticTokens/full", in(uri), nil) })
	measure("hints", func(line int) {
		e.must("textDocument/inlayHint", with(in(uri), "range", span{position{line, 0}, position{line + 100, 0}}), nil)
	})
}
