package eval

import (
	"testing"
	"time"

	"schemelint/analysis/internal/core"
)

func TestLibrariesKeepToTheBudgets(t *testing.T) {
	expect := func(options Options, kind Kind, expressions ...string) {
		for _, e := range expressions {
			text := "(use-modules (srfi srfi-34) (ice-9 format) (ice-9 vlist)) (guard (e (#t 'caught)) " + e + ")"
			if _, err := evaluate(t, text, options); err == nil || err.Kind != kind {
				t.Errorf("%s\n got %v\nwant %s", e, err, kind)
			}
		}
	}
	expect(Options{Memory: 4 << 20}, OutOfMemory,
		`(do ((h (make-hash-table)) (i 0 (+ i 1))) (#f) (hash-set! h i i))`,
		`(do ((v vlist-null (vhash-consq 'a 1 v))) (#f))`,
		`(ash 1 (expt 10 12))`,
		`(string-pad "" 1000000000000)`,
		`(format #f "~2000000000a" 1)`,
		`(let ((p (open-output-file "a"))) (let grow () (display "some text" p) (grow)))`,
		`(do ((i 0 (+ i 1))) (#f) (close-port (open-output-file (number->string i))))`,
	)
	expect(Options{Timeout: 20 * time.Millisecond, Memory: 1 << 40}, OutOfTime,
		`(let ((h (make-hash-table))) (hash-set! h `+ring+` 1) (let spin () (hash-ref h `+tower+`) (spin)))`,
		`(format #f "~a" `+tower+`)`,
	)
	expect(Options{}, Unsupported,
		`(let ((l (list "~?" 0))) (set-car! (cdr l) l) (format #f "~?" "~?" l))`,
		`(format #f "~{x~}" '(1))`,
		`(apply make-hash-table '(1 2))`,
	)
}

func TestScratchFiles(t *testing.T) {
	expectOutput(t, Options{}, [][2]string{
		{`(with-output-to-file "d/a" (lambda () (write '(1 "λ")))) (call-with-input-file "./d//a" read)`, "(1 \"λ\")\n"},
		{`(call-with-output-file "a" newline) (call-with-output-file "a" list) (eof-object? (with-input-from-file "a" read-char))`, "#t\n"},
		{`(call-with-port (open-binary-output-file "a") (lambda (p) (write-u8 200 p))) (read-u8 (open-binary-input-file "a"))`, "200\n"},
		{`(call-with-output-file "a" newline) (delete-file "a") (list (file-exists? "a") (guard (e (#t (file-error? e))) (open-input-file "a")))`, "(#f #t)\n"},
		{`(define x 1) (call-with-output-file "a" (lambda (p) (write '(set! x (+ x 1)) p))) (load "a") x`, "2\n"},
	})
}

// BenchmarkFirstUse runs a program whose libraries have not been indexed or expanded yet.
func BenchmarkFirstUse(b *testing.B) {
	for name, text := range map[string]string{
		"map":     `(map (lambda (x) x) '(1))`,
		"strings": `(use-modules) (string-join (string-tokenize "a b") ",")`,
		"tables":  `(import (scheme base) (srfi 69)) (let ((t (make-hash-table))) (hash-table-set! t 1 2) (hash-table-ref t 1))`,
		"sort":    `(use-modules) (format #f "~a" (sort '(2 1) <))`,
		"error":   `(import (rnrs)) (guard (e (#t (condition-message e))) (error 'a "b"))`,
	} {
		b.Run(name, func(b *testing.B) { runCold(b, newHost(b).expand(text)) })
	}
}

func runCold(b *testing.B, program *core.Program) {
	for b.Loop() {
		embedded.modules, embedded.environment = nil, nil
		if _, err := Run(b.Context(), program, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
