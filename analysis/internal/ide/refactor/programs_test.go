package refactor

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"schemelint/analysis/internal/format"
	"schemelint/parser"
)

// A production is code in which I stands for an integer expression, L for a list of at least three
// integers, S for a statement, X and Y for new integer variables, M for a new list variable, and V for
// an integer variable in scope. A binder is seen by what follows the next |, as far as a ^.
var productions = map[byte][]string{
	'I': {
		"(+ I I)", "(- I I)", "(* 2 I)", "(max I I)", "(abs I)", "(length L)", "(car L)", "(apply + L)", "(square-of I)",
		"(if (< I I)\nI\nI)", "(cond ((even? I) I)\n(else I))", "(or (and (odd? I) I) I)", "(case (modulo I 3)\n((0) I)\n(else I))",
		"(let ((X I))\n|I)", "(let ((X I))\n|S\n(+ V I))", "(let ((X I)\n(Y I))\n|(+ V V I))", "(let* ((X I)\n|(Y I))\n|(- V I))",
		"(let ((M L))\n|S\nI)", "(let ((X I)) ; a note\n|;; another\n(* V V))", "(let ()\n(define z I)\n(+ z I))", "((lambda (X) |I)^ I)",
		"(let loop ((i 0) (X I))\n|(if (< i 2)\n(loop (+ i 1) I)\nV))", "(let-values (((X Y) (both I)))\n|I)",
		"(let ((k (lambda () I)))\nS\n(+ (k) (k)))", "(let ((m (cons I I)))\n(set-car! m I)\n(car m))",
		"(let ((X (* 2 V)))\n|S\n(- V I))", "(let ((X (- V 1))\n(Y 3))\n|(+ V V))", "(let ((M (list V 1 2)))\n|(+ (car xs) (length xs) I))",
		"(noted I)", "(next!)", "(vector-ref cells 0)", "(twice I)", "(shown I)", "(first-true (odd? I) I)", "(begin S I)",
		"(guard (e (#t I))\nS\n(if (odd? I) (error \"odd\") I))", "(call/cc (lambda (return) (+ I (return I))))",
		"(point-x (make-point I I))", "(parameterize ((level I))\n(+ (level) I))", "(let ((abs -)) (abs I))", "(force (delay I))",
		"(vector-length (list->vector (take (drop L 1) 2)))", "(vector-ref (list->vector (list-tail L (modulo I 2))) 0)",
	},
	'L': {"(list I I I)", "(cons I L)", "(map (lambda (X) |I)^ L)", "(reverse L)", "`(1 ,I ,@L)", "(append (take (drop L 1) 2) L)"},
	'S': {
		"(say I)", "(say L)", "(set! V I)", "(vector-set! cells 0 I)", "(when (odd? I)\nS\nS)", "(for-each (lambda (X) |(say I))^ L)",
		"(call-with-values (lambda () (both I)) (lambda r (say r)))", "(swap! V V)",
	},
}

const (
	helpers = `(define (say v) (write v) (newline))
(define (noted n) (say n) n)
(define (square-of n) (modulo (* n n) 97))
(define (both n) (values n (+ n 1)))
(define (unexported n) (+ n 1))
(define-syntax twice (syntax-rules () ((_ e) (+ e e))))
(define-syntax shown (syntax-rules () ((_ e) (begin (say (if (pair? 'e) (length 'e) 0)) e))))
(define-syntax first-true (syntax-rules () ((_ a b) (let ((x a)) (if x 1 b)))))
(define-syntax swap! (syntax-rules () ((_ a b) (let ((y a)) (set! a b) (set! b y)))))
`
	exported = "say noted square-of both twice shown first-true swap!"
	globals  = `(define counter 0)
(define (next!) (set! counter (+ counter 1)) counter)
(define cells (make-vector 1 0))
(define level (make-parameter 0))
(define base 7)
`
)

type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// scope lists the visible variables by sort.
type scope struct{ integers, lists []string }

func (g generator) code(sort byte, in scope, depth int) string {
	if depth <= 0 || sort != 'S' && g.IntN(5) == 0 {
		switch sort {
		case 'I':
			return g.pick(strconv.Itoa(g.IntN(9)), "base", g.pick(in.integers...), g.pick(in.integers...))
		case 'L':
			return g.pick(slices.Concat(in.lists, in.lists, []string{"'(1 2 3)"})...)
		}
	}
	var b strings.Builder
	outer, next, names := in, in, g.Perm(3)
	for _, c := range []byte(g.pick(productions[sort]...)) {
		switch c {
		case 'I', 'L':
			b.WriteString(g.code(c, in, depth-1))
		case 'S':
			if depth > 0 {
				b.WriteString(g.code(c, in, depth-1))
			} else {
				b.WriteString("(say 0)")
			}
		case 'X', 'Y':
			name := string("xya"[names[c-'X']])
			next.integers = append(slices.Clip(next.integers), name)
			b.WriteString(name)
		case 'M':
			next.lists = append(slices.Clip(next.lists), "xs")
			b.WriteString("xs")
		case 'V':
			b.WriteString(in.integers[len(in.integers)-1-g.IntN(min(2, len(in.integers)))])
		case '|':
			in = next
		case '^':
			in = outer
		default:
			b.WriteByte(c)
		}
	}
	return b.String()
}

// project returns the files of a program that prints, for R7RS or as Guile's modules.
func (g generator) project(isR7RS, lacksName bool) map[string]string {
	files := map[string]string{"schemelint.toml": "", "util/spare.scm": "(define-module (util spare) #:export (spare))\n(define (spare) 1)\n"}
	shuffled := func(imports ...string) string {
		g.Shuffle(len(imports), func(i, j int) { imports[i], imports[j] = imports[j], imports[i] })
		return strings.Join(imports, "\n")
	}
	var main string
	if isR7RS {
		files["util/spare.scm"] = "(define-library (util spare) (export spare) (import (scheme base) (scheme write))\n(begin (define (spare) 1) (display 'loaded)))\n"
		files["util/helpers.scm"] = "(define-library (util helpers)\n(export " + exported + ")\n(import (scheme base) (scheme write))\n(begin\n" + helpers + "))\n"
		main = "(import " + shuffled("(scheme base)", "(scheme lazy)", "(scheme char)", "(only (srfi 1) take drop fold)", "(util helpers)", "(util spare)") + ")\n" +
			"(define-record-type point (make-point x y) point? (x point-x) (y point-y))\n"
	} else {
		files["util/helpers.scm"] = "(define-module (util helpers)\n#:export (" + exported + "))\n" + helpers
		main = "(use-modules " + shuffled("(srfi srfi-1)", "(srfi srfi-11)", "(srfi srfi-34)", "(ice-9 q)", "(rnrs records syntactic)", "(util helpers)", "(util spare)") + ")\n" +
			"(define-record-type point (fields x (mutable y)))\n"
	}
	main += globals
	for _, name := range []string{"f", "g", "h"} {
		in := scope{integers: []string{"a", "b"}}
		main += fmt.Sprintf("(define (%s a b)\n%s\n%s)\n(say (%[1]s 1 2))\n(say (%[1]s 4 3))\n", name, g.code('S', in, 2), g.code('I', in, 3))
	}
	main += "(define (cut-up a b)\n(list->vector (take (drop " + g.code('L', scope{integers: []string{"a", "b"}}, 1) + " a) " + g.pick("1", "(- b a)", "(noted 1)", "a") + ")))\n(say (cut-up 1 2))\n"
	main += "(define (scale a)\n(let* ((x " + g.code('I', scope{integers: []string{"a"}}, 1) + ")\n(y (+ x 1)))\n(list x y)))\n(say (scale 3))\n"
	if lacksName {
		main += "(define (never n)\n(" + g.pick("missing n 1", "unexported n", "+ n missing") + "))\n"
	}
	files["main.scm"] = main + "(say (list counter cells (point-y (make-point 1 2))))\n"
	for name, text := range files {
		if files[name], _ = format.Text(parser.Parse(text, parser.Options{})); g.IntN(4) == 0 {
			files[name] = strings.ReplaceAll(files[name], "\n", "\r\n")
		}
	}
	return files
}
