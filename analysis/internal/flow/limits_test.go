package flow_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/flow"
)

// repeated joins n copies of a text, in which %[1]d counts from 1 and %[2]d from 0.
func repeated(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i+1, i)
	}
	return b.String()
}

// Each of these would take for ever, or all memory, if it were followed to its end. The fault after
// it must be found all the same.
func TestWorkIsBounded(t *testing.T) {
	for name, text := range map[string]string{
		"endless loop":      `(let loop ((i 0)) (loop (+ i 1)))`,
		"endless recursion": `(define (f n) (+ (f (+ n 1)) (f (+ n 2)))) (f 0)`,
		"self-application":  `((lambda (f) (f f)) (lambda (f) (f f)))`,
		"apply on a cycle":  `(let ((xs (list apply 0))) (set-car! (cdr xs) xs) (apply apply xs))`,
		"map on a cycle": `(let* ((fs (list map map)) (ls (list 0 0)) (args (list apply fs ls)))
			(set-car! ls args) (set-car! (cdr ls) args) (map apply fs ls))`,
		"huge objects":    `(list-tail (make-list 1000000000000 (expt 10 1000000000)) 999999999999)`,
		"huge index":      `(list-ref '#0=(1 2 . #0#) 1000000000000)`,
		"doubling data":   `(let* ((x0 '(1))` + repeated(200, "(x%[1]d (append x%[2]d x%[2]d))") + `) x200)`,
		"doubling test":   `(lambda (x0) (let* (` + repeated(200, "(x%[1]d (and x%[2]d x%[2]d))") + `) (if x200 1 2)))`,
		"doubling calls":  `(define (f0 x) x)` + repeated(200, "(define (f%[1]d x) (f%[2]d (f%[2]d x)))") + `(f200 1)`,
		"nested operands": `(let ((x 0))` + strings.Repeat("(list (set! x 1) x ", 200) + strings.Repeat(")", 201),
		"nested loops":    strings.Repeat("(do ((i 0 (+ i 1))) ((= i 1)) ", 5000) + strings.Repeat(")", 5000),
		"deep variables":  repeated(2000, "(let l%[1]d ((x%[1]d %[2]d)) ") + "(+ " + repeated(2000, "x%[1]d (- %[2]d) ") + strings.Repeat(")", 2001),
		"cyclic globals":  `(define (f) a) (define a (+ b 1)) (define b (+ a 1))`,
	} {
		t.Run(name, func(t *testing.T) {
			found := lint(expandText(t, text+"(car (cdr (list 1)))", expand.Options{}))
			if len(found) == 0 || found[len(found)-1].Span.Text() != "(cdr (list 1))" {
				t.Errorf("the last fault is missed: %+v", found)
			}
		})
	}
}

func TestTooManyValuesEndTheAnalysis(t *testing.T) {
	const twice = "(define-syntax twice (syntax-rules () ((_ x) (list x x))))"
	large := strings.Repeat("(twice ", 14) + "(car (list 1))" + strings.Repeat(")", 14)
	result := flow.Analyze(t.Context(), expandText(t, twice+"(car 1)"+strings.Repeat(large, 8)+"(car 2)", expand.Options{}), nil)
	if result.Unchecked == nil || result.Unchecked.Where().Text() != large {
		t.Errorf("the analysis stopped at %v", result.Unchecked)
	}
	if len(result.Faults) != 1 || result.Faults[0].Span.Text() != "1" {
		t.Errorf("want the fault before the limit, got %+v", result.Faults)
	}
}

func TestCancelledAnalysisStops(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	program := expandText(t, "(car 5)", expand.Options{})
	cancel()
	if faults := flow.Analyze(ctx, program, nil).Faults; len(faults) > 0 {
		t.Errorf("the analysis went on to %+v", faults[0])
	}
}

// BenchmarkAnalyze shows how time grows with a file, a list and a let*.
func BenchmarkAnalyze(b *testing.B) {
	const procedure = `(define (f%[1]d items limit)
  (let loop ((rest items) (count %[2]d) (kept '()))
    (cond ((or (null? rest) (> count limit)) (reverse kept))
          ((string? (car rest)) (loop (cdr rest) (+ count 1) (cons (string-length (car rest)) kept)))
          (else (loop (cdr rest) count (f%[2]d kept 3))))))
`
	for _, n := range []int{1000, 10000} {
		for _, c := range [][2]string{
			{"procedures", "(define (f0 a b) a)" + repeated(n, procedure)},
			{"list", "(list->u16vector (list " + repeated(n, "%[1]d %[2]d ") + "))"},
			{"let*", "(lambda (x0) (let* (" + repeated(n, "(x%[1]d (cons (length x%[2]d) x%[2]d))") + ") x1))"},
		} {
			b.Run(fmt.Sprint(c[0], "/", n), func(b *testing.B) {
				program := expandText(b, c[1], expand.Options{})
				b.ReportAllocs()
				for b.Loop() {
					flow.Analyze(context.Background(), program, nil)
				}
			})
		}
	}
}
