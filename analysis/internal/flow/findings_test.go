package flow_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// onlyFinding returns the one finding of a program.
func onlyFinding(t *testing.T, text string, options expand.Options) diag.Diagnostic {
	t.Helper()
	found := lint(expandText(t, text, options))
	if len(found) != 1 {
		t.Fatalf("%s\nhas the findings %+v", text, found)
	}
	return found[0]
}

// show prints a finding as its span's text, its message and help, and its related places.
func show(d diag.Diagnostic) string {
	parts := []string{d.Span.Text(), d.Message, d.Help}
	for _, r := range d.Related {
		parts = append(parts, r.Span.Text()+": "+r.Message)
	}
	return strings.Join(parts, " | ")
}

func TestMessages(t *testing.T) {
	for _, c := range [][2]string{
		{
			`(list->vector '(1 2 3 4 5 . 6))`,
			"'(1 2 3 4 5 . 6) | list->vector needs an end index here: the list is dotted (5 elements, then `. 6`) | pass 0 5 to convert all of it",
		},
		{
			`(list->vector '(a b c) 2 1)`,
			"2 1 | list->vector: start 2 is after end 1 | swap them: start comes first, and end is an index, not a count",
		},
		{
			`(let ((xs (cons 1 2))) (reverse xs))`,
			"xs | reverse needs a proper list: the list is dotted (1 element, then `. 2`) | end the list with '(), or cut a proper list out of it with SRFI 274's (list-copy list start end) | (cons 1 2): the value is made here",
		},
		{
			`(define (all xs) (list->vector xs)) (let ((d '(1 . 2))) (all d))`,
			"d | this call of all fails: list->vector needs an end index here: the list is dotted (1 element, then `. 2`) | where it fails, pass 0 1 to convert all of it | xs: it fails here | '(1 . 2): the value is made here",
		},
		{
			`(define (last v) (vector-ref v (vector-length v)))`,
			"(vector-length v) | vector-ref: the index is out of range: it equals the length | the largest valid index is the length less 1",
		},
		{
			`(let ((v (vector 1))) (do ((i 0 (+ i 1))) ((> i 1)) (vector-ref v i)))`,
			"i | vector-ref: index 1 is out of range: the length is 1 | the largest valid index is 0 | (vector 1): the value is made here",
		},
		{
			`(define (area w h) (* w h)) (area 3)`,
			"(area 3) | area takes 2 arguments, but is given 1 | call it as (area w h) | (area w h): its parameters are listed here",
		},
		{
			`(map (lambda (a b) a) '(1))`,
			"(lambda (a b) a) | map calls the procedure with 1 argument, but it takes 2 | pass a procedure of 1 argument",
		},
		{
			`(apply list->vector '((1 2) 0 3))`,
			"'((1 2) 0 3) | list->vector: end 3 is out of range: the list has 2 elements | the largest valid end is 2",
		},
		{
			`(map car '((1) 2))`,
			"'((1) 2) | car: the argument must be a pair, but it is 2 | pass a pair",
		},
		{
			`(vector-ref '(1 2) 0)`,
			"'(1 2) | vector-ref: argument 1 must be a vector, but it is a proper list of 2 elements | pass a vector; the order is (vector-ref vector index)",
		},
		{
			`(define (f x) (if (pair? x) 0 (car x)))`,
			"x | car: the argument must be a pair, but it is anything but a pair | pass a pair",
		},
		{
			`(cadr '(1))`,
			"'(1) | cadr: the cdr of the argument must be a pair, but it is the empty list | pass a longer list, or test with pair? first",
		},
		{
			`(let ((f 5)) (f))`,
			"f | cannot call f: it is 5, not a procedure | call a procedure, or remove the parentheses | 5: the value is made here",
		},
		{
			`(define s "abc") (string-set! s 0 #\x)`,
			`s | string-set! changes the constant "abc" | change a copy made with string-copy | "abc": the value is made here`,
		},
		{
			`(list->string (map char->integer '(#\a)))`,
			"(map char->integer '(#\\a)) | list->string: element 0 is 97, but the result holds only characters | change the element, or pass a start and end that leave it out",
		},
		{
			`(let-values (((a b) (values 1 2 3))) a)`,
			"(values 1 2 3) | this yields 3 values, but its variables take 2 | bind one variable for each value",
		},
		{
			`(import (scheme base)) (list->vector '(1 2) 0 1)`,
			`0 1 | the list->vector of (scheme base) need not accept a start or an end | import it from (srfi 274 base), or set srfi-274 = "builtin" if your Scheme extends it`,
		},
	} {
		if got := show(onlyFinding(t, c[0], expand.Options{})); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func applyFix(text string, fix diag.Fix) string {
	edits := slices.Clone(fix.Edits)
	slices.SortFunc(edits, func(x, y diag.Edit) int { return int(y.Span.Start - x.Span.Start) })
	for _, e := range edits {
		text = text[:e.Span.Start] + e.NewText + text[e.Span.End:]
	}
	return text
}

func TestFixes(t *testing.T) {
	const slice = `(define-syntax slice (syntax-rules () ((_ l a b) (list->vector l b a)))) `
	for _, c := range [][2]string{
		{`(list->vector '(1 2 . 3))`, `(list->vector '(1 2 . 3) 0 2)`},
		{`(list->vector '(1 2 . 3) 1)`, `(list->vector '(1 2 . 3) 1 2)`},
		{`(list-copy '#0=(1 2 . #0#))`, `(list-copy '#0=(1 2 . #0#) 0 2)`},
		{`(substring "abc" (+ 1 1) 1)`, `(substring "abc" 1 (+ 1 1))`},
		{`(list->vector '(1 2) 0 5)`, `(list->vector '(1 2) 0 2)`},
		{`(vector-ref #(1 2) 2)`, `(vector-ref #(1 2) 1)`},
		{`(list->vector '(1 2) -1)`, `(list->vector '(1 2) 0)`},
		{`(list->vector '(1 2) 1.0)`, `(list->vector '(1 2) 1)`},
		{`(length (1 2))`, `(length '(1 2))`},
		{
			`(import (scheme base)) (list->vector '(1) 1)`,
			"(import (except (scheme base) list->string list->vector list-copy)\n        (srfi 274 base)) (list->vector '(1) 1)",
		},
		{
			`(import (prefix (scheme base) s:)) (s:list->vector (s:list 1) 1)`,
			"(import (except (prefix (scheme base) s:) s:list->vector)\n" +
				"        (rename (only (srfi 274 base) list->vector) (list->vector s:list->vector))) (s:list->vector (s:list 1) 1)",
		},
		{
			`(import (except (scheme base) list-copy)) (define (list-copy l) l) (list->vector '(1) 1)`,
			"(import (except (scheme base) list-copy list->vector)\n" +
				"        (only (srfi 274 base) list->vector)) (define (list-copy l) l) (list->vector '(1) 1)",
		},
		{
			`(import (scheme base) (only (srfi 274 base) list-copy)) (list-copy '(1) 1)`,
			`(import (except (scheme base) list-copy) (only (srfi 274 base) list-copy)) (list-copy '(1) 1)`,
		},
		// No fix is offered where the text is not the call's own, or no value would do.
		{slice + `(slice '(1 2) 1 2)`, ""},
		{`(apply list->vector '((1 2) 2 1))`, ""},
		{`(define (all xs) (list->vector xs)) (all '(1 . 2))`, ""},
		{`(vector-ref #() 0)`, ""},
		{`(length '(1 . 2))`, ""},
	} {
		got := ""
		if d := onlyFinding(t, c[0], expand.Options{}); len(d.Fixes) > 0 {
			got = applyFix(c[0], d.Fixes[0])
			mended := expandText(t, got, expand.Options{})
			if left := lint(mended); len(mended.Problems) > 0 || len(left) > 0 && left[0].Rule == d.Rule {
				t.Errorf("%s\nstill has %+v %+v", got, mended.Problems, left)
			}
		}
		if got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestRangeOnStandardBindingIsAllowed(t *testing.T) {
	const call = `(list->vector '(1 2) 1)`
	for name, c := range map[string]struct {
		text     string
		dialect  parser.Dialect
		settings rules.Settings
	}{
		"without imports": {text: call},
		"under Gauche":    {text: "(import (scheme base))" + call, dialect: parser.Gauche},
		"where built in":  {text: "(import (scheme base))" + call, settings: rules.Settings{Builtin274: true}},
	} {
		program := expandText(t, c.text, expand.Options{Dialect: c.dialect})
		if found := rules.Check(context.Background(), program, c.settings); len(found) > 0 {
			t.Errorf("%s: %+v", name, found)
		}
	}
}

func TestAcrossLibraries(t *testing.T) {
	const library = `(define-library (shapes)
  (export dotted size buffer state alias all checked broken point point-x make-adder add-one bump! count)
  (import (scheme base))
  (begin
    (define dotted '(1 2 . 3))
    (define size (* 2 2))
    (define buffer (make-vector size 0))
    (define state (cons 1 2))
    (define (all xs) (list->vector xs))
    (define alias all)
    (define (checked xs) (and (list? xs) (all xs)))
    (define (broken x) (car 5))
    (define-record-type <point> (point x) point? (x point-x))
    (define (make-adder n) (lambda (x) (+ x n)))
    (define add-one (make-adder 1))
    (define count 0)
    (define (bump!) (set! count (+ count 1)))))`
	host := libraryHost{unit: expandText(t, library, expand.Options{}).Units[0]}
	for use, want := range map[string]string{
		`(list->vector dotted)`:    "dotted-list-without-end",
		`(vector-ref buffer size)`: "index-out-of-range",
		`(all '(1 . 2))`:           "dotted-list-without-end",
		`(alias dotted)`:           "dotted-list-without-end",
		`(all)`:                    "arity",
		`(point 1 2)`:              "arity",
		`(point-x 1)`:              "argument-type",
		`((make-adder 1) "s")`:     "argument-type",
		`(add-one 1 2)`:            "arity",
		`(checked dotted)`:         "",
		`(length state)`:           "dotted-list-without-end",
		`(/ 1 count)`:              "",
		`(broken 1)`:               "",
	} {
		got := ""
		for _, d := range lint(expandText(t, "(import (scheme base) (shapes))"+use, expand.Options{Host: host})) {
			got += d.Rule
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", use, got, want)
		}
	}
}

// In each text the part to describe stands between « and ».
func TestDescribe(t *testing.T) {
	for _, c := range [][2]string{
		{`(let ((«xs» '(1 2 . 3))) xs)`, "a dotted list of 2 elements, each an exact integer [1 2] 3"},
		{`(define r (list 1 (read))) (set-cdr! (cdr r) r) (car «r»)`, "a circular list with a cycle of 2 elements [1 ?] "},
		{`(define (f x) (if (string? x) «x» 0))`, "a string"},
		{`(define (f xs) (let ((n (length xs))) «(+ n 1)»))`, "an exact integer, at least 1"},
		{`(define (f . «more») more)`, "a proper list"},
		{`(define (f a b) a) (map «f» '() '())`, "a procedure of 2 arguments"},
		{`(define (f) «v») (define v (make-vector 3))`, "a vector of length 3"},
		{`(define (f x) «x») (f 1)`, ""},
		{`(let ((«x» 1)) (set! x "s") x)`, ""},
		{`(let ((x 1)) (set! x "s") «x»)`, `the string "s"`},
		{`(define (f) (if #f «(+ 1 2)»))`, ""},
	} {
		before, rest, _ := strings.Cut(c[0], "«")
		part, after, _ := strings.Cut(rest, "»")
		program := expandText(t, before+part+after, expand.Options{})
		span := source.Span{File: program.File, Start: int32(len(before)), End: int32(len(before + part))}
		fact, known := flow.Describe(context.Background(), program, nil, span)
		got := fact.Text
		if fact.List != nil {
			got = fmt.Sprint(got, " ", fact.List.Elements, " ", fact.List.Tail)
		}
		if got != c[1] || known != (got != "") {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

// libraryHost knows one library, and is asked for nothing else.
type libraryHost struct {
	expand.Host
	unit *core.Unit
}

func (h libraryHost) Library(name string) expand.Found {
	if name != h.unit.Name {
		return expand.Found{}
	}
	return expand.Found{Unit: h.unit}
}

// Each program is checked under several names for NAME, some of which suggest a purpose.
func TestSpellingDecidesNothing(t *testing.T) {
	for text, want := range map[string]string{
		`(define-syntax NAME (syntax-rules () ((_ e) (guard (c (#t #f)) e)))) (NAME (car 1))`: "warning",
		`(define (NAME thunk) (guard (c (#t #f)) (thunk))) (NAME (lambda () (car 1)))`:        "warning",
		`(define (NAME thunk) (thunk)) (NAME (lambda () (car 1)))`:                            "error",
		`(define q '(head)) (NAME q) (cadr q)`:                                                "",
		`(define (NAME p) ((read) p)) (define q '(head)) (NAME q) (define (f) (cadr q))`:      "",
		`(define (NAME p) (car p)) (define q '(head)) (NAME q) (cadr q)`:                      "error",
		`(NAME (lambda () (car 1)))`:                                                          "warning",
		`(NAME (lambda (x) (car 1)))`:                                                         "error",
	} {
		for _, name := range []string{"attempt", "checked-or-fail", "assert-error", "try", "change!"} {
			program, got := strings.ReplaceAll(text, "NAME", name), ""
			// With Run, an unbound operator is a procedure, as where another script defines it.
			for _, d := range lint(expandText(t, program, expand.Options{Run: true})) {
				got += d.Severity.String()
			}
			if got != want {
				t.Errorf("%s: got %q, want %q", program, got, want)
			}
		}
	}
}
