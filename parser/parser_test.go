package parser_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"schemelint/parser"
	"schemelint/parser/datum"
)

func parse(text string, d parser.Dialect) *parser.Tree {
	return parser.Parse(text, parser.Options{Dialect: d})
}

// written returns the tree's data as write prints them, with labels on shared structure.
func written(tree *parser.Tree) string {
	var parts []string
	for i := range tree.Forms {
		text, _ := datum.Printer{Style: datum.WriteShared}.Append(nil, tree.Forms[i].Datum())
		parts = append(parts, string(text))
	}
	return strings.Join(parts, " ")
}

func TestReads(t *testing.T) {
	for dialect, cases := range map[parser.Dialect][][2]string{
		parser.R7RS: {
			{"", ""},
			{"(a . b) (a b . c) () #() #(1 (2))", "(a . b) (a b . c) () #() #(1 (2))"},
			{"'a `(b ,c ,@d) (a,b)", "(quote a) (quasiquote (b (unquote c) (unquote-splicing d))) (a (unquote b))"},
			{"#t #F #true #FALSE", "#t #f #t #f"},
			{"1 -2 +3 1/2 .5 1e2 #xFF #e1.5 #i1/4 +inf.0 1+2i 12345678901234567890", "1 -2 3 1/2 0.5 100.0 255 3/2 0.25 +inf.0 1+2i 12345678901234567890"},
			{"+ - ... ->x -a 1+", "+ - ... ->x -a |1+|"},
			{`|a b| || |\x41;\n\|| a|B|c |1|`, `|a b| || |A\n\|| aBc |1|`},
			{`#\a #\( #\  #\space #\x41 #\x #\λ #\null (#\))`, `#\a #\( #\space #\space #\A #\x #\λ #\null (#\))`},
			{`"a\tb\x3bb;\"\\"`, `"a\tbλ\"\\"`},
			{"\"a\\  \n   b\" \"c\r\nd\"", `"ab" "c\nd"`},
			{"a #| x #| y |# z |# b ; c\rd", "a b d"},
			{"(a #;b c) #;#;x y z '#;p q (a . #;b c)", "(a c) z (quote q) (a . c)"},
			{"A #!fold-case B |C| #\\SPACE #!no-fold-case D", `A b C #\space D`},
			{"#u8(1 255) #f64(1.5) #s8(-1)", "#u8(1 255) #f64(1.5) #s8(-1)"},
			{"#0=(a . #0#) (#1=(b) #01#) #0=#(#0#)", "#0=(a . #0#) (#0=(b) #0#) #0=#(#0#)"},
			{"(#0=#1=(a) #2=#1# #0# #2#)", "(#0=(a) #0# #0# #0#)"},
			{"#!/usr/bin/env chibi-scheme\n[a]\f\x1a", "(a)"},
			{"(cond-expand (gauche #/a(/ #\\what #?x))", "(cond-expand (gauche #/a(/ #\\what #?x))"},
		},
		parser.R6RS: {
			{"#!r6rs #vu8(1) #'a #`(#,b #,@c)", "#u8(1) (syntax a) (quasisyntax ((unsyntax b) (unsyntax-splicing c)))"},
			{"a\\x41;b 1.5|53 1.5|53 x\u00a0y", "aAb 1.5 1.5 x y"},
		},
		parser.R5RS: {{`(DEFINE X "Y" #\A)`, `(define x "Y" #\A)`}},
		parser.Guile: {
			{"(a '. b)", "(a (quote |.|) b)"},
			{"#:key a|b 'c' #{a b}# #{\\x28;}#", `#:key |a\|b| (quote |c'|) |a b| |(|`},
			{"#!/bin/sh\nexec guile ) \"\n!#\na #! b !# c", "a c"},
			{`"\x41;" "\u03bb" "\(" #\101 #\nl`, `"A;" "λ" "(" #\A #\newline`},
			{"#nil #*101 #2((1) (2)) #1@1(a)", "#nil #*101 #2((1) (2)) #1@1(a)"},
			{"(. a) 1/0 #~(a #$b #$@c #$d:e)", `a |1/0| (gexp (a (ungexp b) (ungexp-splicing c) (ungexp d "e")))`},
			{"#{ c' ( #{ d #} #}", "#{ c' ( #{ d #} #}"},
		},
		parser.Chez: {
			{`1+ #vfx(1 2) #\rubout #&1 #3%car #!eof #36rZZ`, `|1+| #vfx(1 2) #\delete #&1 ($primitive car) #!eof 1295`},
			{`#{g a1} |a\| a\ b "\101" a'b`, `|#{g a1}| |a\\| |a b| "A" a (quote b)`},
		},
		parser.Chicken: {
			{"(f #<<END\nlone (\n\"\nEND\n)", `(f "lone (\n\"")`},
			{"k: #:k |a b|: : ##sys#f #!optional", "#:k #:k #:|a b| : |##sys#f| #!optional"},
			{"#> f( <# #$x #${ff} {a} #ci A B", "#> f( <# (location x) #${ff} (a) a B"},
			{"#+unix (a)", "(cond-expand (unix (a)) (else))"},
		},
		parser.Gauche: {
			{`:k k: #/[(]\//i #[[:alpha:])] #?=a #"~x"`, `#:k k: #/[(]\//i #[[:alpha:])] a #"~x"`},
		},
		parser.MIT: {
			{`#!default #\altmode #\c-\] "\q"`, `#!default #\escape #\c-\] "q"`},
		},
		parser.Auto: {
			{"#:k k: :k #!key #/a/ #{a}# #&b #_car x' (| a\n) (b |)", `#:k k: :k #!key #/a/ a #&b #_car |x'| (|\|| a) (b |\||)`},
			{"\ufeff#lang racket\n#!/bin/sh\n\"!#\"", `"!#"`},
			{`*#readers* #<"\d">`, `*#readers* #< "d" >`},
			{"(read-hash-extend #\\y f) #y", "(read-hash-extend #\\y f) #y"},
		},
	} {
		for _, c := range cases {
			tree := parse(c[0], dialect)
			if got := written(tree); got != c[1] || len(tree.Errors) > 0 {
				t.Errorf("%v %q:\n got %s\nwant %s\nerrors %v", dialect, c[0], got, c[1], tree.Errors)
			}
			checkTree(t, tree)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		dialect           parser.Dialect
		text, at, message string
	}{
		{parser.Auto, "#| a #| b |#\n(c", "#|", "block comment is never closed"},
		{parser.Auto, "(a) #;", "#;", "must be followed by a datum"},
		{parser.Auto, "(a ')", "'", "must be followed by a datum"},
		{parser.Auto, "(a . b c)", ".", "2 data follow"},
		{parser.Auto, "(a .)", ".", "nothing follows"},
		{parser.Auto, "(. a)", ".", "nothing stands before"},
		{parser.Auto, "(a . . b)", ".", "only one `.`"},
		{parser.Auto, "#(a . b)", ".", "in a vector"},
		{parser.Auto, "a . b", ".", "outside a list"},
		{parser.Auto, "(a (f [b) c)", "[b", "missing closing bracket"},
		{parser.Auto, "(a b]", "]", "does not match the `(` on line 1"},
		{parser.Auto, "#0=(a) #0#", "#0#", "not defined"},
		{parser.Auto, "#0=#1=#0#", "#0=#1=#0#", "nothing but itself"},
		{parser.Auto, "#u8(1 256)", "256", "bytevector cannot hold"},
		{parser.Auto, "#s8(a)", "a", "cannot hold"},
		{parser.Auto, `#\spcae`, `#\spcae`, "unknown character name"},
		{parser.Auto, `#\xD800`, `#\xD800`, "not a Unicode character"},
		{parser.Auto, `"a\qb"`, `\q`, "unknown escape"},
		{parser.Guile, `"a\.b"`, `\.`, "unknown escape"},
		{parser.Auto, `"\xZ;"`, `\x`, "malformed"},
		{parser.Auto, `"\x110000;"`, `\x110000;`, "not a Unicode character"},
		{parser.Auto, "#xFG", "#xFG", "malformed number"},
		{parser.Auto, "#e1e999999999", "#e1e999999999", "cannot read the number"},
		{parser.R7RS, "1/0", "1/0", "division by zero"},
		{parser.Auto, "#<eof-object>", "#<eof-object>", "cannot be read back"},
		{parser.Auto, "#what", "#what", "unknown `#` syntax"},
		{parser.R7RS, "(a |b)\n(c)", "|b", "never closed"},
		{parser.Chicken, "(a #<<END\nb)", "#<", "here-document is never closed"},
		{parser.Guile, "#/a/", "#/a/", "syntax of Gauche, which Guile does not read"},
		{parser.R7RS, "#vfx(1)", "#vfx(", "syntax of Chez Scheme"},
		{parser.Guile, `#\rubout`, `#\rubout`, "syntax of Chez Scheme"},
		{parser.Auto, "(a\u00a0b)", "\u00a0", "non-breaking space (U+00A0)"},
		{parser.Auto, "(a \u200b b)", "\u200b", "zero-width space"},
		{parser.Auto, "(ab\u200bc)", "\u200b", "zero-width space (U+200B) inside a name"},
		{parser.Auto, "(f “a (b”)", "“", "curly quote"},
		{parser.Auto, "(f ’a)", "’", "curly quote"},
		{parser.Auto, "(f \x00)", "\x00", "control character"},
	} {
		tree := parse(c.text, c.dialect)
		checkTree(t, tree)
		if len(tree.Errors) != 1 {
			t.Errorf("%q: want one error, got %v", c.text, tree.Errors)
			continue
		}
		if e := tree.Errors[0]; c.text[e.Start:e.End] != c.at || !strings.Contains(e.Message, c.message) {
			t.Errorf("%q: got %q at %q, want %q at %q", c.text, e.Message, c.text[e.Start:e.End], c.message, c.at)
		}
	}
}

func TestTemplatesHoldTheirCode(t *testing.T) {
	for text, want := range map[string]string{
		`#"~a, ~~ ~|b|c ~(f \"x)\" d)"`:      `a |b| (f \"x)\" d)`,
		"#<#END\n#a ## #(f b) #{c}d\nEND":    "a (f b) c",
		`#{ \set x = #(f a) $b "#" c # d #}`: "(f a) b",
	} {
		var code []string
		for _, n := range parse(text, parser.Auto).Forms[0].Children {
			code = append(code, text[n.Start:n.End])
		}
		if got := strings.Join(code, " "); got != want {
			t.Errorf("%s: code is %s, want %s", text, got, want)
		}
	}
}

func TestCommentsAreDisjoint(t *testing.T) {
	const text = "#!r6rs ; a\r\n#| b #| c |# |# #;(d ; e\n #;f) g"
	var got []string
	for _, c := range parse(text, parser.Auto).Comments {
		got = append(got, text[c.Start:c.End])
	}
	if want := "#!r6rs/; a/#| b #| c |# |#/#;(d ; e\n #;f)"; strings.Join(got, "/") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTargetIsTheLabel(t *testing.T) {
	label := &parse("#7=(a #7#)", parser.Auto).Forms[0]
	target := label.Children[0].Children[1].Target()
	if target.Value != label.Value || target.End != label.End || label.Target() != nil {
		t.Errorf("target is %+v, want %+v", target, label)
	}
}

func TestSharingCostsLinearTime(t *testing.T) {
	var text strings.Builder
	text.WriteString("(#0=(a)")
	const levels = 50_000
	for i := 1; i <= levels; i++ {
		fmt.Fprintf(&text, " #%d=(#%d# . #%[2]d#)", i, i-1)
	}
	last := parse(text.String()+")", parser.Auto).Forms[0].Children[levels].Datum().(*datum.Pair)
	if last.Car != last.Cdr {
		t.Error("the two references are not the same object")
	}
}

func TestOnlyTheTooDeepFormIsRefused(t *testing.T) {
	nest := func(depth int) string { return strings.Repeat("(", depth) + strings.Repeat(")", depth) }
	if errs := parse(nest(parser.MaxDepth), parser.Auto).Errors; len(errs) > 0 {
		t.Errorf("at the limit: %v", errs)
	}
	for _, deep := range []string{nest(200_000), strings.Repeat("'", 200_000) + "x"} {
		text := "(a)\n" + deep + "\n(b)"
		tree := parse(text, parser.Auto)
		if len(tree.Errors) != 1 || len(tree.Forms) != 3 || !strings.Contains(tree.Errors[0].Message, "10000 levels") {
			t.Fatalf("%d forms, errors %v", len(tree.Forms), tree.Errors)
		}
		if e := tree.Errors[0]; text[e.GuessStart:e.GuessEnd] != deep {
			t.Errorf("the guess is %d to %d", e.GuessStart, e.GuessEnd)
		}
	}
}

func TestTokensAreCapped(t *testing.T) {
	text := "(a) " + strings.Repeat("\u00a0", 5_000_001) + "(b)"
	tree := parse(text, parser.R6RS)
	if len(tree.Forms) != 1 || len(tree.Errors) != 1 || int(tree.Errors[0].GuessEnd) != len(text) {
		t.Errorf("%d forms, errors %v", len(tree.Forms), tree.Errors)
	}
}

func TestExactNumbersShareABudget(t *testing.T) {
	errs := parse(strings.Repeat("#e1e9999 ", 4100), parser.Auto).Errors
	if len(errs) == 0 || !strings.Contains(errs[0].Message, "too large together") {
		t.Errorf("got %v", errs)
	}
}

func TestErrorsAreCapped(t *testing.T) {
	text := strings.Repeat("#what ", 500)
	errs := parse(text, parser.Auto).Errors
	if last := errs[len(errs)-1]; len(errs) != 101 || int(last.GuessEnd) != len(text) {
		t.Errorf("%d errors, the last %+v", len(errs), last)
	}
}

func TestReadTakesOneDatumAtATime(t *testing.T) {
	text, opts := "A #!fold-case #;x (B) C #what (d", parser.Options{}
	var got []string
	for {
		node, length, err := parser.Read(text, &opts)
		text = text[length:]
		var syntaxError *parser.Error
		if node == nil && err == nil {
			break
		}
		if errors.As(err, &syntaxError) {
			got = append(got, "error")
		} else {
			got = append(got, datum.Text(node.Datum()))
		}
	}
	if want := "A (b) c error error"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func ExampleParse() {
	tree := parser.Parse("(define (twice x)\n  (* 2 x)\n\n(twice 4)\n", parser.Options{})
	fmt.Println(tree.Errors[0].Message)
	fmt.Println(tree.Errors[0].Help)
	for i := range tree.Forms {
		fmt.Println(datum.Text(tree.Forms[i].Datum()))
	}
	// Output:
	// missing closing parenthesis: `(define` is never closed
	// going by the indentation, `)` belongs on line 2
	// (define (twice x) (* 2 x))
	// (twice 4)
}

func TestLongListsKeepTheirElements(t *testing.T) {
	const length = 10_000
	long := "(" + strings.Repeat("a ", length) + ")"
	forms := parser.Parse("(before "+long+" after "+long+") last", parser.Options{}).Forms
	if len(forms) != 2 || len(forms[0].Children) != 4 {
		t.Fatalf("got %d forms", len(forms))
	}
	for _, list := range []parser.Node{forms[0].Children[1], forms[0].Children[3]} {
		if len(list.Children) != length {
			t.Fatalf("got %d elements, want %d", len(list.Children), length)
		}
		for i, element := range list.Children {
			if want := list.Start + 1 + 2*int32(i); element.Start != want {
				t.Fatalf("element %d starts at %d, want %d", i, element.Start, want)
			}
		}
	}
}
