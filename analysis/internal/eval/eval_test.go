package eval

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// host finds libraries in testdata/evaluation/lib.
type host struct {
	t     testing.TB
	units map[string]*core.Unit
}

func (h host) Library(name string) expand.Found {
	path := testenv.Case(h.t, "evaluation/lib/"+strings.ReplaceAll(strings.Trim(name, "()"), " ", "/")+".sld")
	if text, err := os.ReadFile(path); err == nil && h.units[name] == nil {
		h.units[name] = h.expand(string(text)).Units[0]
	}
	return expand.Found{Unit: h.units[name]}
}

// Include gives every file the same text.
func (host) Include(_ *source.File, name string, _ bool) (*source.File, *parser.Tree, error) {
	file := &source.File{Path: name, Text: "'included"}
	return file, parser.Parse(file.Text, parser.Options{}), nil
}

func (host) RefusedGlobally(*datum.Symbol) core.Counts { return 0 }
func (host) DefinesGlobally(*datum.Symbol) bool        { return false }
func (host) DefinesSyntaxGlobally(*datum.Symbol) bool  { return false }

func (h host) expand(text string) *core.Program {
	h.t.Helper()
	dialect := parser.Auto
	if strings.HasPrefix(text, "(use-modules") {
		dialect = parser.Guile
	}
	tree := parser.Parse(text, parser.Options{Dialect: dialect})
	for _, e := range tree.Errors {
		h.t.Fatalf("%s: %s", text[e.Start:e.End], e.Message)
	}
	file := &source.File{Path: "a.scm", Text: text}
	program := expand.File(h.t.Context(), file, tree, expand.Options{Dialect: dialect, Run: true, Host: h})
	for _, problem := range program.Problems {
		if problem.Certainty == finding.Proved && problem.Rule != finding.UnreachableClause {
			h.t.Fatalf("%s: %s", problem.Span.Text(), problem.Message)
		}
	}
	return program
}

func newHost(t testing.TB) host { return host{t, map[string]*core.Unit{}} }

// evaluate returns what a program prints, its last value included, and how it fails.
func evaluate(t testing.TB, text string, options Options) (string, *Error) {
	t.Helper()
	h := newHost(t)
	var output strings.Builder
	options.Output, options.Print, options.Expand.Host = &output, true, h
	if options.Timeout == 0 {
		options.Timeout = 5 * time.Minute // so that a busy machine fails no test
	}
	_, err := Run(t.Context(), h.expand(text), options)
	failure, _ := errors.AsType[*Error](err)
	return output.String(), failure
}

func expectOutput(t *testing.T, options Options, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if got, err := evaluate(t, c[0], options); err != nil || got != c[1] {
			t.Errorf("%s\n got %q, %v\nwant %q", c[0], got, err, c[1])
		}
	}
}

func TestSchemeSuites(t *testing.T) {
	paths := testenv.Cases(t, "evaluation/*.scm")
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if output, failure := evaluate(t, string(text), Options{}); failure != nil || !strings.HasSuffix(output, " passed, 0 failed\n") {
				t.Errorf("%s%v", output, failure)
			}
		})
	}
}

func TestPrintsLastValues(t *testing.T) {
	expectOutput(t, Options{}, [][2]string{
		{``, ""},
		{`(define x 1)`, ""},
		{`(display "a") "b"`, "a\n\"b\"\n"},
		{`(display "a") (newline) (values 1 #\x)`, "a\n1\n#\\x\n"},
		{`(values)`, ""},
		{`(define (f) 1) (list f car map (lambda () 1))`, "(#<procedure f> #<procedure car> #<procedure map> #<procedure>)\n"},
		{`(define-record-type <p> (p x) p? (x x x!)) (define a (p 1)) (x! a a) a`, "#0=#<p #0#>\n"},
		{`(display 1) (display 2 (current-error-port)) (display 3)`, "123"},
		{`(dynamic-wind list (lambda () (exit)) (lambda () (display "after"))) (display "never")`, "after"},
		{`(dynamic-wind list emergency-exit (lambda () (display "never")))`, ""},
	})
}

func TestTopLevel(t *testing.T) {
	expectOutput(t, Options{}, [][2]string{
		{`(define old car) (define (car x) (list (old x))) (car '(1))`, "(1)\n"},
		{`(define old abs) (set! abs (lambda (x) (- (old x)))) (abs 3)`, "-3\n"},
		{`(define (length x) 0) (vector-map + #(1 2))`, "#(1 2)\n"},
		{`(define k #f) (define n 0) (call/cc (lambda (c) (set! k c))) (set! n (+ n 1)) (if (< n 3) (k 0)) n`, "3\n"},
		{`(define x 1) (eval '(set! x (+ x 1)) (interaction-environment)) x`, "2\n"},
		{`(import (scheme base) (scheme eval) (counter) (rename (counter user) (next-twice! twice!)))
		  (next!) (twice!) (eval '(next!) (environment '(counter)))`, "started\n4\n"},
		{`(import (scheme base) (scheme eval)) (eval '(next-twice!) (environment '(counter user)))`, "started\n2\n"},
		{`(use-modules (rnrs lists))
		  (list (1+ 1) (acons 'a (1- 1) '()) (fold-left list 0 '(1 2) '(a b)) (symbol-append 'a 'b) (string-null? "")
		        (with-output-to-string (lambda () (display (identity 5)))) (call-with-input-string "x" read))`,
			`(2 ((a . 0)) ((0 1 a) 2 b) ab #t "5" x)` + "\n"},
		{`(use-modules (ice-9 optargs))
		  (define* (f a #:optional (b (+ a 1)) c #:key (d (* b 2)) #:rest r) (list a b c d r))
		  (list (f 1) (f 1 5 6) (f 1 #:d 0))`, "((1 2 #f 4 ()) (1 5 6 10 ()) (1 2 #f 0 (#:d 0)))\n"},
	})
}

func TestErrorsHaveKindAndPlace(t *testing.T) {
	for _, c := range []struct {
		text        string
		kind        Kind
		at, message string
	}{
		{`(define (f x) (+ 1 (car x))) (f 5)`, ArgumentType, `(car x)`, "car"},
		{`(define (f) (map car '(1))) (f)`, ArgumentType, `(map car '(1))`, "car"},
		{`(define (f g) (g car '(1))) (f for-each)`, ArgumentType, `(g car '(1))`, "car"},
		{`(map (lambda (x) (/ 1 x)) '(1 0))`, DivisionByZero, `(/ 1 x)`, "/"},
		{`(map (lambda (a b) a) '(1))`, Arity, `(map (lambda (a b) a) '(1))`, "takes 2 arguments, not 1"},
		{`(define f (case-lambda ((a) 1) ((a b c . d) 2))) (define (g) (f)) (g)`, Arity, `(f)`, "f takes 1 or at least 3 arguments, not 0"},
		{`(let-values (((a b) (values 1))) a)`, Arity, `(let-values (((a b) (values 1))) a)`, "wrong number of values"},
		{`(define (f x) (x)) (f 5)`, NotAProcedure, `(x)`, "5 is not a procedure"},
		{`(list->vector '(1 2) 2 1)`, "start-after-end", `(list->vector '(1 2) 2 1)`, "start 2 is after end 1"},
		{`(apply + '(1 . 2))`, ArgumentType, `(apply + '(1 . 2))`, "apply"},
		{`(write-string "abc" (current-output-port) 4)`, IndexOutOfRange, `(write-string "abc" (current-output-port) 4)`, "write-string"},
		{`(set-car! (cdr '(1 2)) 0)`, MutatedLiteral, `(set-car! (cdr '(1 2)) 0)`, "set-car!"},
		{`(read-bytevector! #u8(1) (open-input-bytevector #u8(2)))`, MutatedLiteral, `(read-bytevector! #u8(1) (open-input-bytevector #u8(2)))`, "read-bytevector!"},
		{`(letrec ((a b) (b 1)) a)`, UseBeforeInit, `b`, "b is used before"},
		{`(let () (define (f) (g)) (define x (f)) (define (g) 1) x)`, UseBeforeInit, `g`, "g is used before"},
		{`(letrec ((a (set! b 2)) (b 1)) a)`, UseBeforeInit, `(set! b 2)`, "b is used before"},
		{`(list nowhere)`, Unbound, `nowhere`, "nowhere is not defined"},
		{`(define (f) (error "bad:" "x" 2)) (guard (e ((string? e) 0)) (f))`, Raised, `(error "bad:" "x" 2)`, `bad: "x" 2`},
		{`(define (f) (raise 'oops)) (guard (e ((string? e) 0)) (f))`, Raised, `(raise 'oops)`, "uncaught exception: oops"},
		{`(with-exception-handler list (lambda () (+ 1 (raise 2))))`, Raised, `(raise 2)`, "handler returned"},
		{`(eval '(car 1) (environment '(scheme base)))`, ArgumentType, `(eval '(car 1) (environment '(scheme base)))`, "car"},
		{`(eval '(if) (environment '(scheme base)))`, BadForm, `(eval '(if) (environment '(scheme base)))`, "eval: "},
		{`(read (open-input-string "(1"))`, ReadError, `(read (open-input-string "(1"))`, "read: "},
		{`(define (deep n) (if (= n 0) (map car '(1)) (+ 1 (deep (- n 1))))) (deep 50000)`, ArgumentType, `(map car '(1))`, "car"},
		{`(import (scheme base)) (substring "abc" 1)`, Arity, `(substring "abc" 1)`, "substring takes 3 arguments, not 2"},
		{`(use-modules (srfi srfi-34)) (list (string-upcase "abc" 1))`, Unsupported, `(string-upcase "abc" 1)`, "with 2 arguments"},
		{`(exit 3)`, Exited, `(exit 3)`, "status 3"},
		{`(use-modules (srfi srfi-34)) (guard (e (#t 0)) (list (getpid)))`, Unsupported, `getpid`, "cannot be evaluated"},
		{`(use-modules (srfi srfi-34)) (define-macro (m) (list '+)) (list (m))`, Unsupported, `(m)`, "cannot be evaluated"},
	} {
		_, err := evaluate(t, c.text, Options{})
		if err == nil || err.Kind != c.kind || err.Span.File == nil || err.Span.Text() != c.at || !strings.Contains(err.Message, c.message) {
			t.Errorf("%s\n got %#v\nwant %s at %s: %s", c.text, err, c.kind, c.at, c.message)
		}
	}
}

func TestFailingTestFileSaysSo(t *testing.T) {
	output, err := evaluate(t, `(import (scheme base) (scheme process-context) (srfi 64))
(test-begin "demo")
(test-equal "sum" 3 (+ 1 1))
(test-assert (car '()))
(test-error (+ 1 1))
(test-skip "slow") (test-assert "slow" #f)
(test-expect-fail 2) (test-assert #f) (test-eqv 1 1)
(test-group "inner" (test-approximate 1 1.05 0.1))
(test-end "demo")
(exit 0)`, Options{})
	for _, want := range []string{
		"a.scm:3: FAIL sum\n  expected: 3\n  actual:   2\n",
		"a.scm:4: FAIL (car (quote ()))\n  raised:   #<error \"car",
		"a.scm:5: FAIL (+ 1 1)\n  expected an error, got: 2\n",
		"a.scm:7: XPASS 1\n",
		"demo: 1 passed, 3 failed, 1 passed unexpectedly, 1 failed as expected, 1 skipped\n",
	} {
		if !strings.Contains(output, want) {
			t.Errorf("the output lacks %q:\n%s", want, output)
		}
	}
	if err == nil || err.Kind != TestsFailed || err.Message != "4 tests failed" || err.Span.Text() != `(test-equal "sum" 3 (+ 1 1))` {
		t.Errorf("got %#v", err)
	}
}

func TestEvaluationsShareNothing(t *testing.T) {
	program := newHost(t).expand(`(import (scheme base) (scheme eval) (scheme repl) (srfi 64) (counter))
		(define literal '(1))
		(define before (list (test-runner-current) (guard (e (#t 'unbound)) (eval 'x (interaction-environment)))))
		(test-begin "left open")
		(eval '(define x 1) (interaction-environment))
		(guard (e (#t #f)) (set-car! literal 2))
		(close-port (current-output-port))
		(list before literal (next!))`)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 2 {
				values, err := Run(t.Context(), program, Options{Timeout: time.Minute})
				if got := datum.Text(datum.List(values...)); err != nil || got != "(((#f unbound) (1) 1))" {
					t.Errorf("got %s, %v", got, err)
				}
			}
		})
	}
	group.Wait()
}

func TestObserveSeesNormalCompletions(t *testing.T) {
	var seen []string
	_, err := evaluate(t, `(define (f x) (car x)) (f '(1)) (guard (e (#t 0)) (f 2)) (f '(3))`, Options{
		Watch:   func(e core.Expr) bool { return is[*core.Call](e) && e.Where().Text() == "(car x)" },
		Observe: func(_ core.Expr, v datum.Value) { seen = append(seen, datum.Text(v)) },
	})
	if got := strings.Join(seen, " "); err != nil || got != "1 3" {
		t.Errorf("got %s, %v", got, err)
	}
}
