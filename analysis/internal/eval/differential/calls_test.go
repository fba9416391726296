package differential_test

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
)

// sort is a type of argument, with expressions that give a fresh value of it in every system.
type sort struct {
	types           library.Type
	ordinary, edges string
}

var sorts = []sort{
	{library.Integer, "0|1|2|3|0|1|2|4|5|10|16", "-1|-7|65|255|256|955|1152921504606846976|-9223372036854775808|100000000000000000000"},
	{library.Flonum, "0.5|2.0|-2.5|3.75|100.0|0.1", "0.0|-0.0|1.0|1e21|-1.52587890625e-5|123456.789|(/ 1.0 3.0)|+inf.0|-inf.0|+nan.0"},
	{library.Ratio, "1/2|-7/3|5/2", "1/100000000000000000000"},
	{library.Complex, "", "1+2i|1.5-0.5i|+i"},
	{library.Char, `#\a|#\Z|#\l|#\0|#\space`, `#\newline|#\(|(integer->char 0)|(integer->char 127)|#\xe9|#\x3bb|#\xdf`},
	{
		library.String,
		`(string-append "hello")|(string-append "a b c")|(string-append "Hello, World")|(string-append "l")|(string-append "12")|(string-append "abc")`,
		`(string-append "")|(string-append "héλlo")|(string-append "Straße")|(string-append " a\n\"b\" ")|(string-append "1e2")|(string-append "~a")|(string-append "/a/b.c")`,
	},
	{library.Symbol, "'a|'b|'hello", `(string->symbol "A b")|(string->symbol "")`},
	{library.Boolean, "#t|#f", ""},
	{
		library.List,
		`(list 1 2 3)|(list 3 1 2 1)|(list 'a 'b 'c)|(list (cons 'a 1) (cons 'b 2))|(list (list 1 2) (list 3 4))|(list #\a #\b)|(list "a" "bc")|(list)`,
		`(list 1)|(cons 1 2)|(cons 1 (cons 2 3))|(list 0.5 2.0)|(list (cons 0.5 1) (cons "abc" 2))|(list (cons 'a 1) 'b)|(list 1 2 3 4 5 6 7 8 9 10)|(list (list (list (list 1) 2) 3) (list (list 4) 5 6) (list 7 8) 9)`,
	},
	{library.Vector, `(vector 1 2 3)|(vector 'a 'b)|(vector 3 1 2 1 5)|(vector #\a #\b)`, "(vector)"},
	{
		library.Proc,
		"(lambda (x) x)|(lambda x x)|(lambda (x) (equal? x 1))|(lambda (a b) (< a b))|(lambda (a b) (equal? a b))|(lambda (a b) (cons a b))|(lambda (x) (char? x))|(lambda () 7)",
		"(lambda x #f)|(lambda (x) (+ x 1))|(lambda (x) (values x x))",
	},
}

// argument is an expression that may be passed.
type argument struct {
	text  string
	types library.Type
	edge  bool
	expr  core.Expr
}

// arguments lists what may be passed to the procedures of a library.
func (s *system) arguments(t *testing.T, header string) []argument {
	var all []argument
	add := func(texts string, types library.Type, edge bool) {
		for text := range strings.SplitSeq(texts, "|") {
			if text != "" {
				_, expr := s.expand(t, header, text)
				all = append(all, argument{text, types, edge, expr})
			}
		}
	}
	for _, sort := range slices.Concat(sorts, s.sorts) {
		add(sort.ordinary, sort.types, false)
		add(sort.edges, sort.types, true)
	}
	return all
}

// caller makes calls of one procedure.
type caller struct {
	*rand.Rand
	entry *library.Entry
	pool  []argument
}

func newCaller(entry *library.Entry, pool []argument) caller {
	name := fnv.New64()
	name.Write([]byte(entry.Library + entry.Name))
	return caller{rand.New(rand.NewPCG(*seed, name.Sum64())), entry, pool}
}

// pick returns an argument that is mostly ordinary, and of one of some types if there is such.
func (c caller) pick(types library.Type) argument {
	edge := c.IntN(4) == 0
	for tries := 0; ; tries++ {
		a := c.pool[c.IntN(len(c.pool))]
		if a.edge == edge && a.types&types != 0 || tries > 200 {
			return a
		}
	}
}

func (c caller) fresh() []argument {
	count := c.IntN(4)
	if arities := c.entry.Arities; len(arities) > 0 {
		a := arities[c.IntN(len(arities))]
		if a.Max == library.Many {
			a.Max = a.Min + 3
		}
		count = a.Min + c.IntN(1+c.IntN(a.Max-a.Min+1))
	}
	args := make([]argument, count)
	for i := range args {
		types := library.Any
		if p := c.entry.Param(i, count); p != nil {
			types = p.Type
		} else if i > 0 && c.IntN(2) == 0 {
			types = args[i-1].types
		}
		args[i] = c.pick(types)
	}
	return args
}

// vary replaces one argument, mostly by another of its type.
func (c caller) vary(args []argument) []argument {
	args = slices.Clone(args)
	if len(args) > 0 {
		i, types := c.IntN(len(args)), library.Any
		if c.IntN(4) > 0 {
			types = args[i].types
		}
		args[i] = c.pick(types)
	}
	return args
}

// calls returns the texts of some calls. The tables give no types for many procedures, so it searches
// for arguments that the evaluator accepts, and takes those and their neighbours.
func (c caller) calls(t *testing.T, system parser.Dialect, operator core.Expr) (texts []string) {
	const triesPerCall = 25
	session := eval.NewSession(t.Context(), eval.Options{Dialect: system, Memory: 1 << 30, Unspecified: func(string) {}})
	accepts := func(args []argument) bool {
		call := &core.Call{Proc: operator}
		for _, a := range args {
			call.Args = append(call.Args, a.expr)
		}
		_, err := session.Eval(call, time.Now().Add(patience/40))
		return err == nil
	}
	var accepted []argument
	for range *callsEach {
		args := c.fresh()
		for try := 0; try < triesPerCall && !accepts(args); try++ {
			if args = c.fresh(); accepted != nil && try%2 == 1 {
				args = c.vary(accepted)
			}
		}
		if accepts(args) {
			accepted = args
		}
		if c.IntN(3) == 0 {
			args = c.vary(args)
		}
		if text := c.text(args); !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// text spells a call. For a procedure that changes an argument, it may ask for that afterwards.
func (c caller) text(args []argument) string {
	words := []string{c.entry.Name}
	for _, a := range args {
		words = append(words, a.text)
	}
	if len(args) == 0 || !strings.HasSuffix(c.entry.Name, "!") || c.IntN(3) == 0 {
		return "(" + strings.Join(words, " ") + ")"
	}
	i := 1 + c.IntN(1+c.IntN(len(args)))
	subject := words[i]
	words[i] = "subject"
	return "(let ((subject " + subject + ")) (" + strings.Join(words, " ") + ") subject)"
}
