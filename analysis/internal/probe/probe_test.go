package probe

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/parser"
)

func expandText(t testing.TB, text string, dialect parser.Dialect) *core.Program {
	t.Helper()
	tree := parser.Parse(text, parser.Options{Dialect: dialect})
	if len(tree.Errors) > 0 {
		t.Fatalf("%s: %s", text, tree.Errors[0].Message)
	}
	return expand.File(t.Context(), &source.File{Path: "a.scm", Text: text}, tree, expand.Options{Dialect: dialect})
}

// marked expands a text, and returns the expression that stands between braces in it.
func marked(t testing.TB, text string) (*core.Program, core.Expr) {
	t.Helper()
	start, end := strings.Index(text, "{"), strings.Index(text, "}")-1
	dialect := parser.Auto
	if strings.HasPrefix(text, "(use-modules") {
		dialect = parser.Guile
	}
	program := expandText(t, strings.NewReplacer("{", "", "}", "").Replace(text), dialect)
	var target core.Expr
	for _, unit := range program.Units {
		for _, form := range unit.Body.Forms {
			core.Walk(form, func(e core.Expr) bool {
				if at := e.Where(); target == nil && int(at.Start) == start && int(at.End) == end {
					target = e
				}
				return true
			})
		}
	}
	if target == nil {
		t.Fatalf("no expression is marked in %s", text)
	}
	return program, target
}

// patient keeps a busy machine from turning a value into a timeout.
var patient = Options{Timeout: time.Minute}

func describe(r Result) string {
	if r.Outcome != Evaluated {
		return [...]string{Unknown: "unknown", Failed: "failed", Unreached: "unreached", GaveUp: "gave up"}[r.Outcome] + ": " + r.Reason
	}
	var texts []string
	for _, v := range r.Values {
		if texts = append(texts, v.Text); v.Note != "" {
			texts = append(texts, "; "+v.Note)
		}
	}
	return strings.Join(texts, " ")
}

func expectAll(t *testing.T, options Options, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		program, target := marked(t, c[0])
		got := describe(Evaluate(t.Context(), program, target, options))
		if prefix, open := strings.CutSuffix(c[1], "…"); got != c[1] && (!open || !strings.HasPrefix(got, prefix)) {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestContext(t *testing.T) {
	expectAll(t, patient, [][2]string{
		{`{(list->vector '(1 2 3 4 5) 2)}`, `#(3 4 5)`},
		{`(list {"text"})`, `"text"`},
		{`{(values 1 'a)}`, `1 a`},
		{`{(newline)}`, ``},
		{`(let* ((a 1) (b (+ a 1))) (define c (* b 5)) {(list a b c)})`, `(1 2 10)`},
		{`(let-values (((q r) (floor/ 7 2))) {(list q r)})`, `(3 1)`},
		{`(call-with-values (lambda () (values 1 2)) (lambda (a . b) {(list a b)}))`, `(1 (2))`},
		{`((lambda (a b) {(- a b)}) 5 3)`, `2`},
		{`(define (twice x) (* 2 x)) (define n (twice 4)) {(twice n)}`, `16`},
		{`(define (f) {(list->vector xs)}) (define xs (list 1 2))`, `#(1 2)`},
		{`(define (fact n) (if (= n 0) {(fact2 3)} (fact (- n 1)))) (define (fact2 n) (* n 2))`, `6`},
		{`(define (f p) {(if #t 1 p)})`, `1`},
		{`(define (f p) (let ((xs (list 1 2))) (p) {(list->vector xs)}))`, `#(1 2)`},
		{`(define x 1) (define x 2) {(+ x 0)} (define x 3)`, `2`},
		{`(define-record-type point (point x) point? (x px set-px!)) (define p (point 1)) (set-px! p 2) {(list p)}`, `(#<point 2>)`},
		{`(define p (make-parameter 1)) (parameterize ((p 2)) {(p)})`, `2`},
		{`(define o (open-output-string)) (parameterize ((current-output-port o)) (display 5) {(get-output-string o)})`, `"5"`},
		{`(define xs (list 1)) (guard (e (#t 0)) (set-car! xs 2) {(car xs)}) (set-car! xs 3)`, `2`},
		{`(import (scheme base) (srfi 64)) (define xs (list 1)) (test-equal 1 {(car xs)}) (set-car! xs 3)`, `1`},
		{`(define-syntax inc! (syntax-rules () ((_ v) (set! v (+ v 1))))) (define n 0) (inc! n) {(* n 7)}`, `7`},
		{`(define-library (counter) (export next!) (import (scheme base))
		    (begin (define n 0) (define (next!) (set! n (+ n 1)) n) (next!)))
		  (import (scheme base) (counter)) (next!) {(next!)}`, `3`},
		{`(define (f x) {(eval '(* 6 7) (environment '(scheme base)))})`, `42`},
		{`(define r (call/cc (lambda (k) (k 5)))) {(+ r 1)} (for-each display (list r))`, `6`},
	})
}

func TestUnrelatedFormsAreNotRun(t *testing.T) {
	expectAll(t, patient, [][2]string{
		{`(define (spin) (spin)) (define xs (list 1 2)) (spin) (define y (spin)) (car 5) {(list->vector xs)}`, `#(1 2)`},
		{`(define xs (list 1 2)) (let spin () (for-each display xs) (spin)) {(length xs)}`, `2`},
		{`(define xs (list 1 2)) (define v (vector 0)) (let spin () (vector-set! v 0 1) (spin)) {(length xs)}`, `2`},
		{`(define xs (list 1 2)) (define n 0) (let spin () (set! n (length xs)) (spin)) {(car xs)}`, `1`},
		{`(define xs (list 1 2)) (define (f) {(length xs)}) (let spin () (f) (spin))`, `2`},
		{`(let ((a (let spin () (spin))) (b 2)) {(+ b 1)})`, `3`},
		{`(define xs (list 1 2)) (frobnicate 3) {(car xs)}`, `1`},
		{`(define xs (list 1 2)) (define v (list->vector xs)) (vector-set! v 0 (read)) {(car xs)}`, `1`},
	})
}

func TestMutationsAreReplayed(t *testing.T) {
	expectAll(t, patient, [][2]string{
		{`(define ring (list 1 2)) (set-cdr! (cdr ring) ring) {(list->vector ring 0 5)}`, `#(1 2 1 2 1)`},
		{`(define ring (list 1 2)) (set-cdr! (cdr ring) ring) (define (f) {(list->vector ring 0 3)}) (display (f))`, `#(1 2 1)`},
		{`(define a (list 1 2)) (define b (cdr a)) (set-car! b 9) {(list-copy a)} (set-car! a 0)`, `(1 9)`},
		{`(define a (list 1)) (define v (vector 0)) (vector-set! v 0 a) (set-car! (vector-ref v 0) 5) {(car a)}`, `5`},
		{`(define a (list 1)) (define (zap! l) (set-car! l 7)) (define (go) (zap! a)) (go) {(car a)}`, `7`},
		{`(define a (list 1)) (define zap! set-car!) (zap! a 3) {(car a)}`, `3`},
		{`(define n 0) (define hooks (list 0)) (set-car! hooks (lambda () (set! n 4))) ((car hooks)) {(+ n)}`, `4`},
		{`(define c (let ((n 0)) (lambda () (set! n (+ n 1)) n))) (c) (c) {(c)}`, `3`},
		{`(define v (make-vector 3 0)) (do ((i 0 (+ i 1))) ((= i 3)) (vector-set! v i i)) {(vector->list v)}`, `(0 1 2)`},
		{`(define n 1) (if (> n 0) (set! n 5) (set! n 6)) {(+ n)}`, `5`},
		{`(define g (list->generator '(1 2 3))) (g) {(generator->list g)}`, `(2 3)`},
		{`(define g (make-coroutine-generator (lambda (y) (y 1) (y 2) (y 3)))) (g) (g) {(g)}`, `3`},
		{`(define p (open-input-string "abc")) (read-char p) {(read-char p)}`, `#\b`},
		{`(define x 1) (define p (delay x)) (force p) (set! x 2) {(force p)}`, `1`},
		{`(define c (list (lambda () y))) (define y 2) {((car c))}`, `2`},
		{`(define n (read)) (set! n 3) {(+ n)}`, `3`},
		{`(define n 0) (define (f) (set! n 5) {(+ n 1)})`, `6`},
	})
}

func TestNothingIsGuessed(t *testing.T) {
	const mayChange, mayAssign = ", which other code may change before this runs", ", which other code may assign before this runs"
	expectAll(t, patient, [][2]string{
		{`(define (f n) {(+ n 1)}) (f 1)`, `unknown: depends on the parameter n`},
		{`(define (f n) (let ((m (* n 2))) {(+ m 1)}))`, `unknown: depends on m, which depends on the parameter n`},
		{`(do ((i 0 (+ i 1))) ((= i 3)) {(* i i)})`, `unknown: depends on the parameter i`},
		{`{(current-second)}`, `unknown: depends on the clock`},
		{`(define line (read-line)) {(list line)}`, `unknown: depends on line, which depends on input`},
		{`{(guard (e (#t 'none)) (open-input-file "x"))}`, `unknown: depends on a file`},
		{`{(get-environment-variable "HOME")}`, `unknown: depends on the environment`},
		{`{(guard (e (#t 0)) (list mystery))}`, `unknown: depends on mystery, which has no known definition`},
		{`(with-exception-handler list (lambda () {(raise-continuable 1)}))`, `unknown: depends on the exception handler`},
		{`(define xs (list 1)) (set-car! xs (read)) {(car xs)}`, `unknown: depends on xs, which may be changed by code that depends on input`},
		{`(define n 1) (when (> (current-jiffy) 0) (set! n 2)) {(+ n)}`, `unknown: depends on n, which may be assigned by code that depends on the clock`},
		{`(define xs '(1)) (set-car! xs 2) {(car xs)}`, `unknown: depends on xs, which may be changed by code that fails: …`},
		{`(define xs (list 1)) (frobnicate xs) {(car xs)}`, `unknown: depends on xs, …`},
		{`(define n 1) (frobnicate! n) {(+ n)}`, `unknown: depends on n, …`},
		{`(define n 1) (eval '(set! n 2) (interaction-environment)) {(+ n)}`, `unknown: depends on n, …`},
		{`(use-modules (srfi srfi-1)) (define n 1) (define-macro (bump) '(set! n 2)) (bump) {(+ n)}`, `unknown: depends on n, …`},
		{`(define xs (list 1)) (define (f) {(car xs)}) (set-car! xs 2) (f)`, `unknown: depends on xs` + mayChange},
		{`(define xs (list 1)) (define (g) (set-car! xs 2)) (define (f) {(car xs)})`, `unknown: depends on xs` + mayChange},
		{`(define xs (list 1)) (define (f) {(car xs)} (set-car! xs 2))`, `unknown: depends on xs` + mayChange},
		{`(define (f) {(+ z)}) (define y (list 1)) (set-car! y 2) (define z (car y))`, `2`},
		{`(define n 0) (define (f) {(+ n)}) (define (g) (set! n 1))`, `unknown: depends on n` + mayAssign},
		{`(define (f) {(car '(1 2))}) (set! car cdr)`, `unknown: depends on car` + mayAssign},
		{`(when (read) (set! car cdr)) {(car '(1 2))}`, `unknown: depends on car, …`},
		{`(define (counter) (let ((n 0)) (lambda () (set! n (+ n 1)) {(+ n)})))`, `unknown: depends on n, …`},
		{`(let ((n 0)) (let loop () {(+ n)} (set! n (+ n 1)) (loop)))`, `unknown: depends on n` + mayAssign},
		{`(define n 0) (define (f p) (set! n 1) (p) {(+ n)})`, `unknown: depends on n` + mayAssign},
		{`(define (f p) (let ((xs (list 1))) (p xs) {(car xs)}))`, `unknown: depends on xs, …`},
		{`(define g #f) (define (f p) (let ((xs (list 1))) (set! g xs) (p) {(car xs)}))`, `unknown: depends on xs, …`},
		{`(define g (list->generator '(1 2))) (define (f) {(g)})`, `unknown: depends on g` + mayChange},
		{`(define p (make-parameter 1)) (define (f) {(p)}) (parameterize ((p 2)) (f))`, `unknown: depends on p` + mayChange},
		{`(define k #f) (define n 0) (call/cc (lambda (c) (set! k c))) {(+ n)} (set! n 1) (k #f)`, `unknown: depends on n` + mayAssign},
		{`(define k #f) {(+ 1 (call/cc (lambda (c) (set! k c) 1)))} (k 5)`, `unknown: is computed again if its continuation is called`},
		{`(define-library (a) (export xs f) (import (scheme base)) (begin (define xs (list 1)) (define (f) {(car xs)})))`,
			`unknown: depends on xs, which code in another file may change`},
		{`(import (scheme base) (srfi 64)) (test-assert #t) {(test-passed?)}`, `unknown: depends on the tests that have run`},
		{`{(exit 0)}`, `unknown: ends the program`},
	})
}

func TestOpenOrdersAreNotChosen(t *testing.T) {
	const counter, open = `(define n 0) (define (next) (set! n (+ n 1)) n)`, `unknown: depends on the order of evaluation, which is unspecified`
	expectAll(t, patient, [][2]string{
		{counter + `{(list (next) (next))}`, open},
		{counter + `(define (f m) (+ m (begin (set! m 1) (next)))) (define r #f) (- (next) (begin (set! r (f 0)) 0)) {(+ r)}`, open},
		{counter + `{(+ (next) (next))}`, `3`},
		{counter + `(define (two) (list (next) (next))) {(two)}`, open},
		{counter + "{`(,(next) ,(next))}", open},
		{counter + `(list (next) {(+ n)})`, open},
		{counter + `(list {(+ n)} (next))`, open},
		{counter + `(let* ((a (next)) (b (next))) {(list a b)})`, `(1 2)`},
		{counter + `{(map (lambda (x) (next)) '(a b))}`, open},
		{counter + `{(vector-map (lambda (x) (next)) '#(a b))}`, open},
		{counter + `(map (lambda (x) (next)) '(a b)) {(+ n)}`, `2`},
		{`(use-modules (srfi srfi-1))` + counter + `(sort '(2 1) (lambda (a b) (next) (< a b))) {(+ n)}`, open},
		{`(use-modules (srfi srfi-1))` + counter + `{(sort '(2 1) (lambda (a b) (next) (< a b)))}`, `(1 2)`},
		{`{(list (display 1) (display 2))}`, open},
	})
}

func TestUnknownCodeMayCallBack(t *testing.T) {
	expectAll(t, patient, [][2]string{
		{`(define n 0) (register (lambda () (set! n 1))) (set! n 0) (fire) {(+ n)}`, `unknown: depends on n, …`},
		{`(define n 0) (define (hook) (set! n 1)) (fire) {(+ n)}`, `unknown: depends on n, …`},
		{`(define n 0) (define (hook) (set! n 1)) (fire) (set! n 2) {(+ n)}`, `2`},
	})
}

func TestFailures(t *testing.T) {
	expectAll(t, patient, [][2]string{
		{`{(list->vector '(1 2 3) 3 1)}`, `failed: list->vector: start 3 is after end 1`},
		{`{(list 1 (error "no good:" 2))}`, `failed: no good: 2`},
		{`{(f)} (define (f) 1)`, `failed: f is used before it is initialized`},
		{`(define x (car 1)) {(+ x)}`, `unknown: depends on x, which fails: …`},
		{`(let ((xs '(1 . 2))) (if (list? xs) {(list->vector xs)} 'dotted))`, `unreached: …`},
		{`(let ((x 0)) (or (zero? x) {(/ 1 x)}))`, `unreached: …`},
		{`(let ((x 0)) (case x ((0) 0) (else {(/ 1 x)})))`, `unreached: …`},
		{`(define (f p) (if p {(car 1)}))`, `failed: …`},
	})
}

func TestLimits(t *testing.T) {
	expectAll(t, Options{Timeout: 20 * time.Millisecond}, [][2]string{
		{`{(let spin () (spin))}`, `gave up: takes longer than 20ms`},
		{`(define x (let spin () (spin))) {(+ x)}`, `gave up: …`},
	})
	expectAll(t, patient, [][2]string{{`{(make-vector 10000000000 0)}`, `gave up: is past a limit (out of memory: the limit is 256 MiB)`}})

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	program, target := marked(t, `{(let spin () (spin))}`)
	if got := describe(Evaluate(ctx, program, target, patient)); got != "gave up: was cancelled" {
		t.Errorf("after cancellation: %s", got)
	}
}

func TestPreviews(t *testing.T) {
	expectAll(t, Options{Timeout: time.Minute, Length: 30}, [][2]string{
		{`{(let ((r (list 1 2))) (set-cdr! (cdr r) r) r)}`, `#0=(1 2 . #0#)`},
		{`{(list->stream '(1 2 3) 1)}`, `#<stream 2 3>`},
		{`{(stream-from 0)}`, `#<stream 0 1 2 3 4 5 6 7 8 9 ...> ; the first 10 elements`},
		{`{(stream-map (lambda (x) (if (= x 2) (read) x)) (stream 1 2))}`, `#<stream 1 ...> ; the next element depends on input`},
		{`{(list->generator '#0=(a b . #0#) 0 3)}`, `#<generator a b a>`},
		{`{(gmap - (make-iota-generator 3))}`, `#<generator 0 -1 -2>`},
		{`(list {generator})`, `#<procedure generator>`},
		{`{(list->ideque '(1 2 3))}`, `#<ideque 1 2 3>`},
		{`{(make-list 5000 'abc)}`, `(abc abc abc abc abc abc abc a ... ; a list of 5000 elements`},
		{`{(make-string 99 #\a)}`, `"aaaaaaaaaaaaaaaaaaaaaaaaaaaaa ... ; a string of 99 characters`},
		{`{(expt 10 99)}`, `100000000000000000000000000000 ... ; an integer of about 100 digits`},
	})
}

func TestOutputIsOnlyTheTargets(t *testing.T) {
	program, target := marked(t, `(define x (begin (display "early") 1)) (list {(begin (display "λλλ") x)})`)
	got := Evaluate(t.Context(), program, target, Options{Timeout: time.Minute, Length: 5})
	if describe(got) != "1" || got.Output != "λλ" || !got.OutputCut {
		t.Errorf("got %+v", got)
	}
}

func TestArgumentsAreKnownOneByOne(t *testing.T) {
	program, target := marked(t, `(define (f start) (let ((xs (list 1 2))) {(list->vector xs start (+ 1 1))}))`)
	var got []string
	for _, argument := range Evaluate(t.Context(), program, target, patient).Arguments {
		got = append(got, fmt.Sprintf("%s=%s,%t", argument.Span.Text(), argument.Text, argument.Value != nil))
	}
	if want := "xs=(1 2),true start=,false (+ 1 1)=2,true"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// BenchmarkProbe probes the end of a file of 5,000 lines.
func BenchmarkProbe(b *testing.B) {
	var text strings.Builder
	for i := range 625 {
		fmt.Fprintf(&text, `(define table%[1]d (list %[1]d 2 3))
(define (walk%[1]d items seen)
  (cond ((null? items) (reverse seen))
        ((member (car items) table%[1]d)
         (walk%[2]d (cdr items) seen))
        (else (walk%[1]d (cdr items) (cons (* 2 (car items)) seen)))))
(set-car! table%[1]d (length (walk%[1]d '(1 2) '())))

`, i, i/2)
	}
	for _, c := range [][2]string{
		{"literal", `{(list->vector '(1 2 3) 1)}`},
		{"variable", `(define ring (list 1 2)) (set-cdr! (cdr ring) ring) {(list->vector ring 0 5)}`},
		{"in-procedure", `(define ring (list 1 2)) (define (f) {(list->vector ring)})`},
		{"entangled", `{(list->vector table600)}`},
	} {
		program, target := marked(b, text.String()+c[1])
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				if result := Evaluate(b.Context(), program, target, patient); result.Outcome != Evaluated {
					b.Fatal(result.Reason)
				}
			}
		})
	}
}
