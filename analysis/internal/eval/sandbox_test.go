package eval

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/parser/datum"
)

// expectEnding checks that each expression ends the evaluation, though a handler is waiting.
func expectEnding(t *testing.T, options Options, kind Kind, expressions ...string) {
	t.Helper()
	for _, e := range expressions {
		_, err := evaluate(t, "(guard (e (#t 'caught)) "+e+")", options)
		if err == nil || err.Kind != kind || err.Message == "" || err.Span.File == nil {
			t.Errorf("%s\n got %#v\nwant %s", e, err, kind)
		}
	}
}

const (
	ring = `(let ((r (list 1 2))) (set-cdr! (cdr r) r) r)`
	// tower is small in memory, and has 2^60 leaves.
	tower = `(do ((i 0 (+ i 1)) (x 0 (cons x x))) ((= i 60) x))`
)

func TestTimeLimit(t *testing.T) {
	expectEnding(t, Options{Timeout: 20 * time.Millisecond, Memory: 1 << 40}, OutOfTime,
		`(let spin () (spin))`,
		`(let ((k (call/cc values))) (k k))`,
		`(for-each + `+ring+`)`,
		`(force (let again () (delay-force (again))))`,
		`(do ((n 3 (* n n))) (#f))`,
		`(write `+tower+` (open-output-string))`,
		`(let spin () (eval '(+ 1 2) (environment '(scheme base))) (spin))`,
		`(dynamic-wind list (lambda () (let spin () (spin))) (lambda () (let spin () (spin))))`,
	)
}

func TestMemoryLimit(t *testing.T) {
	expectEnding(t, Options{Memory: 4 << 20}, OutOfMemory,
		`(let deeper () (+ 1 (deeper)))`,
		`(let grow ((l '())) (grow (cons 0 l)))`,
		`(let grow ((f list)) (grow (lambda () f)))`,
		`(make-vector 1000000000000)`,
		`(make-string 100000000 #\a)`,
		`(expt 7 (expt 10 12))`,
		`(let grow ((s "ab")) (grow (string-append s s)))`,
		`(map + `+ring+`)`,
		`(let ((p (open-output-string))) (let grow () (write-string "some text" p) (grow)))`,
		`(write-simple `+ring+` (open-output-string))`,
		`(read (open-input-string (make-string 500000 #\()))`,
	)
	_, err := evaluate(t, `(let deeper () (+ 1 (deeper)))`, Options{Memory: 16 << 20})
	if want := "out of memory: the limit is 16 MiB, and the recursion is too deep for it"; err == nil || err.Message != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestOutputLimit(t *testing.T) {
	options := Options{OutputLimit: 100}
	expectEnding(t, options, OutputLimit, `(let spin () (display "x") (spin))`, `(write-simple `+ring+`)`, `(display `+tower+`)`)
	if output, err := evaluate(t, `(make-list 1000 1)`, options); len(output) != 100 || err == nil || err.Kind != OutputLimit {
		t.Errorf("got %q, %v", output, err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Run(ctx, newHost(t).expand(`(guard (e (#t 0)) (let spin () 'tick (spin)))`), Options{
		Timeout: time.Hour,
		Watch:   func(e core.Expr) bool { return is[*core.Const](e) },
		Observe: func(core.Expr, datum.Value) { cancel() },
	})
	if failure, ok := errors.AsType[*Error](err); !ok || failure.Kind != Cancelled {
		t.Errorf("got %v", err)
	}
}

// Each loop makes more garbage, or would take more stack, than the limit.
func TestLoopsRunInConstantSpace(t *testing.T) {
	for _, again := range []string{
		`(begin (make-vector 10 0) (loop m))`,
		`(cond (#f 0) (m => loop))`,
		`(case m ((-5) 0) (else (and m (or #f (when m (loop m))))))`,
		`(let-values (((a . b) (values m 2))) (let* ((c a)) (letrec ((d c)) (loop d))))`,
		`(apply loop (list m))`,
		`(call/cc (lambda (k) (loop m)))`,
		`(call-with-values (lambda () m) loop)`,
		`(guard (e (#t (loop m))) (raise 0))`,
	} {
		text := `(let loop ((n 100000)) (if (= n 0) 'done (let ((m (- n 1))) ` + again + `)))`
		expectOutput(t, Options{Memory: 2 << 20}, [][2]string{{text, "done\n"}})
	}
	expectOutput(t, Options{Memory: 4 << 20}, [][2]string{
		{`(force (let loop ((n 300000)) (if (= n 0) (delay 'done) (delay-force (loop (- n 1))))))`, "done\n"},
	})
}

func TestDeepRecursion(t *testing.T) {
	expectOutput(t, Options{}, [][2]string{
		{`(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (sum 1000000)`, "500000500000\n"},
		{`(apply + (map - (make-list 200000 1)))`, "-200000\n"},
		// Capturing at each level would take quadratic time if it copied the whole stack.
		{`(let down ((n 200000)) (if (= n 0) 0 (+ (call/cc (lambda (k) (k 1))) (down (- n 1)))))`, "200000\n"},
		{`(define k #f) (define rounds 0)
		  (define depth (let down ((n 100000)) (if (= n 0) (call/cc (lambda (c) (set! k c) 0)) (+ 1 (down (- n 1))))))
		  (set! rounds (+ rounds 1)) (if (< rounds 3) (k rounds)) depth`, "100002\n"},
	})
}

// numbered repeats a text n times, with each @ replaced by the count so far.
func numbered(text string, n int) string {
	var out strings.Builder
	for i := range n {
		out.WriteString(strings.ReplaceAll(text, "@", fmt.Sprint(i)))
	}
	return out.String()
}

func TestNestedClosuresTakeLinearSpace(t *testing.T) {
	for _, n := range []int{maxFlatDepth - 1, maxFlatDepth, maxFlatDepth + 1, maxFlatDepth + 2, 2000} {
		sum := "(+ " + numbered("x@ ", n) + ")"
		want := fmt.Sprintln(n * (n - 1) / 2)
		expectOutput(t, Options{Memory: 16 << 20}, [][2]string{
			{"(define f " + numbered("(lambda (x@) ", n) + sum + strings.Repeat(")", n+1) + numbered("(set! f (f @))", n) + "f", want},
			{numbered("(let loop@ ((x@ 0)) ", n) + "(if (> x1 0) " + sum + " (begin " + numbered("(set! x@ @)", n) +
				fmt.Sprintf("(loop%d x%[1]d)))", n-1) + strings.Repeat(")", n), want},
			{numbered("(let loop@ ((x@ @)) ", n) + "(if (= x0 0) (loop0 1) (- " + sum + " 1))" + strings.Repeat(")", n), want},
		})
	}
}

func TestCompilingIsWithinTheBudget(t *testing.T) {
	const n = 20_000
	text := "(lambda (" + numbered("x@ ", n) + ")" + strings.Repeat("(lambda () ", 15) + numbered("x@ ", n) + strings.Repeat(")", 16)
	if _, err := evaluate(t, text, Options{Memory: 1 << 20}); err == nil || !strings.Contains(err.Message, "too large to compile") {
		t.Errorf("got %v", err)
	}
}

func TestLongProcedureChargesForItself(t *testing.T) {
	const calls = callsPerCheck / 2
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	rounds := 0
	text := fmt.Sprintf("(do ((i 0 (+ i 1))) ((= i %d)) 'tick %s)", calls, strings.Repeat("(+ i i)", 10_000))
	_, err := Run(ctx, newHost(t).expand(text), Options{
		Watch:   func(e core.Expr) bool { c, ok := e.(*core.Const); return ok && c.Value == datum.Intern("tick") },
		Observe: func(core.Expr, datum.Value) { rounds++; cancel() },
	})
	if err == nil || rounds != 1 {
		t.Errorf("got %v after %d rounds", err, rounds)
	}
}

func TestNoFilesOrEnvironment(t *testing.T) {
	existing, fresh := filepath.Join(t.TempDir(), "old"), filepath.Join(t.TempDir(), "new")
	if err := os.WriteFile(existing, []byte("1"), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("SCHEMELINT_TEST_VARIABLE", "set")
	paths := fmt.Sprintf("(define old %q) (define new %q)", existing, fresh)
	for _, access := range []string{
		"(open-input-file old)", "(open-binary-input-file old)", "(call-with-input-file old read)", "(with-input-from-file old read)",
		"(delete-file old)", "(load old)",
	} {
		expectOutput(t, Options{}, [][2]string{{paths + "(guard (e (#t (file-error? e))) " + access + ")", "#t\n"}})
		if _, err := evaluate(t, paths+access, Options{}); err == nil || !strings.Contains(err.Message, "the sandbox has no files") {
			t.Errorf("%s: got %v", access, err)
		}
	}
	expectOutput(t, Options{}, [][2]string{
		{paths + `(list (file-exists? old) (get-environment-variable "SCHEMELINT_TEST_VARIABLE") (get-environment-variables))`, "(#f #f ())\n"},
		{paths + `(call-with-output-file new newline) (with-output-to-file old newline) (delete-file old) (file-exists? new)`, "#t\n"},
		{`(map eof-object? (list (read) (read-line) (read-u8)))`, "(#t #t #t)\n"},
	})
	if text, err := os.ReadFile(existing); string(text) != "1" {
		t.Errorf("the file holds %q: %v", text, err)
	}
	if _, err := os.Stat(fresh); err == nil {
		t.Error("the program made a file")
	}
}

func TestEvalIncludesNoFiles(t *testing.T) {
	expectOutput(t, Options{}, [][2]string{{`(include "included.scm")`, "included\n"}})
	if output, err := evaluate(t, `(eval '(include "included.scm") (environment '(scheme base)))`, Options{}); err == nil || err.Kind != FileError {
		t.Errorf("got %q, %v", output, err)
	}
}
