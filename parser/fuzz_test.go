package parser_test

import (
	"strings"
	"testing"

	"schemelint/parser"
	"schemelint/parser/datum"
)

// checkTree checks what holds for every text: the tokens give it back, and all spans nest.
func checkTree(t *testing.T, tree *parser.Tree) {
	t.Helper()
	var end int32
	for token := range parser.Tokens(tree.Source, tree.Dialect) {
		if token.Start != end || token.End <= token.Start {
			t.Fatalf("%q: token %+v follows offset %d", tree.Source, token, end)
		}
		end = token.End
	}
	if int(end) != len(tree.Source) {
		t.Fatalf("%q: the tokens end at %d", tree.Source, end)
	}
	checkNodes(t, tree, tree.Forms, 0, end)
	var previous int32
	for _, c := range tree.Comments {
		if c.Start < previous || c.End <= c.Start || c.End > end {
			t.Fatalf("%q: comment %+v is out of place", tree.Source, c)
		}
		previous = c.End
	}
	for _, e := range tree.Errors {
		if e.Start < 0 || e.End < e.Start || e.End > end || e.GuessStart < 0 || e.GuessEnd < e.GuessStart || e.GuessEnd > end {
			t.Fatalf("%q: error %+v is out of place", tree.Source, e)
		}
	}
}

func checkNodes(t *testing.T, tree *parser.Tree, nodes []parser.Node, start, end int32) {
	t.Helper()
	for i := range nodes {
		n := &nodes[i]
		if n.Start < start || n.End < n.Start || n.End > end {
			t.Fatalf("%q: node %+v is not within %d to %d", tree.Source, n, start, end)
		}
		if n.Kind == parser.Bad && len(tree.Errors) == 0 {
			t.Fatalf("%q: a Bad node has no error", tree.Source)
		}
		if n.Kind == parser.LabelRef && n.Target().Kind != parser.Label {
			t.Fatalf("%q: the reference at %d has no label", tree.Source, n.Start)
		}
		checkNodes(t, tree, n.Children, n.Start, n.End)
		start = n.End
	}
}

func FuzzParse(f *testing.F) {
	for i, seed := range []string{
		definitions, "#0=(a #1=#(#0#) . #1#) #&#0=b", "#| #| |# #;(a", `"\x41;\ ` + "\n" + `" |a\|| #\x41 #\c-\]`,
		"#!/bin/sh\n!# #{a}# #{ #(f $x) #} #2u8((1))", "#<#E\n#{a} #(b)\nE\n#> <# #+a b #ci A k: #${0}",
		`#"~(f \"a\") ~|b|" #/a/ #[[:a:]] #?=x`, "(a\n  [b)\n c]))\n“d” \u200b #u8(1) #e1.5 1.5|53 #3%a #36rZ",
	} {
		f.Add(seed, uint8(i))
		f.Add(seed, uint8(parser.Auto))
	}
	dialects := parser.Dialects()
	f.Fuzz(func(t *testing.T, text string, d uint8) {
		tree := parse(text, dialects[int(d)%len(dialects)])
		checkTree(t, tree)
		for i := range tree.Forms {
			datum.Brief(tree.Forms[i].Datum())
		}
	})
}

func BenchmarkParse(b *testing.B) {
	text := strings.Repeat(definitions+"\n\n;; A comment between the definitions.\n", 300)
	middle := strings.Index(text[len(text)/2:], ")") + len(text)/2
	for name, text := range map[string]string{"balanced": text, "recovery": text[:middle] + text[middle+1:]} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				parse(text, parser.Auto)
			}
		})
	}
}
